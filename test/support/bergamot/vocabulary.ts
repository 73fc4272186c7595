/** SentencePiece's kinds of piece. */
const [NORMAL, UNKNOWN, CONTROL, BYTE] = [1, 2, 3, 6];
const SPACE = '▁';
const PRINTABLE = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));
const BYTES = Array.from({ length: 256 }, (_, byte) => `<0x${byte.toString(16).toUpperCase().padStart(2, '0')}>`);

/** The number of the first word. Before it come two marks, the bytes, the space and the printable characters. */
export const FIRST_WORD = 2 + BYTES.length + 1 + PRINTABLE.length;

/** A SentencePiece model of `size` pieces. It spells all but the given words character by character. */
export function vocabularyFile(words: readonly string[], size: number): Buffer {
  const unused = Array.from({ length: size - FIRST_WORD - words.length }, (_, index) => `unused${index}`);
  const normal = [SPACE, ...PRINTABLE, ...[...words, ...unused].map((word) => SPACE + word)];
  // Fields of TrainerSpec: a unigram model, bytes for unknown characters, and the numbers of <unk> and </s>.
  const trainer = [integer(3, 1), integer(35, 1), integer(40, 1), integer(42, 0)];
  // Fields of NormalizerSpec: no rules, a space before the first word, single spaces, written as ▁.
  const normalizer = [message(1, Buffer.from('identity')), integer(3, 1), integer(4, 1), integer(5, 1)];
  return Buffer.concat([
    piece('</s>', CONTROL, 0),
    piece('<unk>', UNKNOWN, 0),
    ...BYTES.map((byte) => piece(byte, BYTE, 0)),
    ...normal.map((text) => piece(text, NORMAL, -1)),
    message(2, ...trainer),
    message(3, ...normalizer),
  ]);
}

function piece(text: string, kind: number, score: number): Buffer {
  const scoreField = Buffer.concat([varint((2 << 3) | 5), Buffer.from(Float32Array.of(score).buffer)]);
  return message(1, message(1, Buffer.from(text)), scoreField, integer(3, kind));
}

// The file is a Protocol Buffers message.

function message(field: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([varint((field << 3) | 2), varint(body.length), body]);
}

function integer(field: number, value: number): Buffer {
  return Buffer.concat([varint(field << 3), varint(value)]);
}

function varint(value: number): Buffer {
  return value < 128 ? Buffer.of(value) : Buffer.concat([Buffer.of((value & 127) | 128), varint(value >>> 7)]);
}
