import { readModelFile } from '../models/files.js';

/** Larger batches are hardly faster for each token, and leave other threads idle for longer at the end. */
const MOST_SENTENCES = 64;
const MOST_TOKENS = 1024;
/** SentencePiece's default limit. */
const LONGEST_PIECE = 16;

/** Sentences of like length together, the longest first. The engine pads each to the longest of its batch. */
export function batchesOf(sentences: readonly string[], vocabulary: string): string[][] {
  if (sentences.length < 2) return sentences.map((sentence) => [sentence]);
  const pieces = piecesIn(vocabulary);
  const byLength = new Map<number, string[]>();
  for (const sentence of sentences) {
    const tokens = countTokens(sentence, pieces);
    const group = byLength.get(tokens) ?? [];
    group.push(sentence);
    byLength.set(tokens, group);
  }
  const batches: string[][] = [];
  let width = 0;
  for (const [tokens, group] of [...byLength].sort(([a], [b]) => b - a)) {
    // Starting a batch costs about as much as one more sentence, so a length joins the longer ones only if that is cheaper.
    let batch = group.length * (width - tokens) <= tokens ? batches.at(-1) : undefined;
    for (const sentence of group) {
      if (!batch || batch.length >= MOST_SENTENCES || (batch.length + 1) * width > MOST_TOKENS) {
        batch = [];
        batches.push(batch);
        width = tokens;
      }
      batch.push(sentence);
    }
  }
  return batches;
}

/** Takes the longest piece at each place, which is close to how the engine divides a text. The end is a token too. */
function countTokens(html: string, pieces: ReadonlySet<string>): number {
  let count = 1;
  for (const word of html.replace(/<[^<>]*>/g, '').split(' ')) {
    const text = `▁${word}`;
    for (let start = 0, end = 0; start < text.length; start = end, count++) {
      end = Math.min(text.length, start + LONGEST_PIECE);
      while (end > start + 1 && !pieces.has(text.slice(start, end))) end--;
    }
  }
  return count;
}

/**
 * A SentencePiece file starts with a record for each piece: 0x0a, the record's length, 0x0a, the text's length, the
 * text and a score. Reading stops at anything else, which can only make the batches less even.
 */
function piecesIn(path: string): Set<string> {
  const pieces = new Set<string>();
  let file: Buffer;
  try {
    file = readModelFile(path);
  } catch {
    // The worker reports a file that cannot be read.
    return pieces;
  }
  for (let at = 0; file[at] === 0x0a && file[at + 2] === 0x0a; at += 2 + (file[at + 1] ?? 0)) {
    pieces.add(file.toString('utf8', at + 4, at + 4 + (file[at + 3] ?? 0)));
  }
  return pieces;
}
