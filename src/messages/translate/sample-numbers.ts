import { append, type Piece, type Token } from '../tokens/pieces.js';

/** The argument that chooses a plural form, and numbers that could stand for it in the form wanted, best first. */
export interface Count {
  /** Empty where the message does not show the number. */
  readonly id: string;
  readonly samples: readonly number[];
  /** With an offset, only `#` shows the number that chooses the form. */
  readonly offset?: number;
}

export const countsOf = (count: Token | undefined, samples: readonly number[]): Count[] => [
  { id: count?.id ?? '', samples },
];

/** By number, the tokens that it stands for. */
type Samples = ReadonlyMap<number, readonly Token[]>;

/** Puts numbers in place of the counts. Undefined where none can be put. */
export function putSamples(
  sentence: readonly Piece[],
  counts: readonly Count[],
): { sentence: Piece[]; samples: Samples } | undefined {
  if (counts.length === 0) return undefined;
  const taken = new Set(sentence.flatMap((piece) => (typeof piece === 'string' ? (piece.match(/\d+/g) ?? []) : [])));
  const samples = new Map<number, Token[]>();
  const numbers = new Map<Piece, string>();
  for (const { id, offset = 0, samples: candidates } of counts) {
    if (id === '') continue;
    const tokens = sentence.filter(
      (piece, index): piece is Token =>
        typeof piece !== 'string' &&
        piece.id === id &&
        (piece.offset ?? 0) === offset &&
        !numbers.has(piece) &&
        standsAlone(sentence, index),
    );
    const sample = candidates.find((n) => n >= 0 && !digitRuns(n).some((run) => taken.has(run)));
    if (sample === undefined || tokens.length === 0) continue;
    for (const run of digitRuns(sample)) taken.add(run);
    for (const token of tokens) numbers.set(token, String(sample));
    samples.set(sample, tokens);
  }
  if (samples.size === 0) return undefined;
  const sampled: Piece[] = [];
  for (const piece of sentence) append(sampled, numbers.get(piece) ?? piece);
  return { sentence: sampled, samples };
}

const digitRuns = (count: number): string[] => String(count).split('.');

/** Beside a digit or another argument, a number would run into its neighbour. */
function standsAlone(sentence: readonly Piece[], index: number): boolean {
  const touches = (piece: Piece | undefined, edge: RegExp): boolean =>
    typeof piece === 'string' ? edge.test(piece) : piece?.kind === 'argument';
  return !touches(sentence[index - 1], /\d[.,]?$|^[.,]$/) && !touches(sentence[index + 1], /^[.,]?\d/);
}

/** The zeros of the scripts that engines write numbers in. */
const ZEROS = [
  0x660, 0x6f0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66, 0xe50, 0xed0, 0xf20, 0x1040, 0x17e0,
  0xff10,
];

function withAsciiDigits(text: string): string {
  return text.replace(/[\u0660-\u17e9\uff10-\uff19]/g, (character) => {
    const code = character.charCodeAt(0);
    const zero = ZEROS.find((candidate) => code >= candidate && code <= candidate + 9);
    return zero === undefined ? character : String(code - zero);
  });
}

/** A number in any locale's grouping and decimal sign. */
const NUMBER = /\d{1,3}(?:[,.'’ \u00a0\u202f\u066c]\d{3})+(?!\d)|\d{1,2}(?:,\d\d)+,\d{3}(?!\d)|(\d+[.,\u066b]\d+)|\d+/g;

/** Puts the counts back. Undefined unless each number came back as often as it was sent. */
export function restoreCounts(reply: readonly Piece[], samples: Samples): Piece[] | undefined {
  const left = new Map([...samples].map(([sample, tokens]) => [sample, tokens.toReversed()]));
  const restored: Piece[] = [];
  for (const piece of reply) {
    if (typeof piece !== 'string') {
      restored.push(piece);
      continue;
    }
    let start = 0;
    for (const { 0: number, 1: fraction, index } of withAsciiDigits(piece).matchAll(NUMBER)) {
      const tokens = left.get(Number(number.replace(/\D/g, fraction ? '.' : '')));
      if (!tokens) continue;
      const token = tokens.pop();
      if (!token) return undefined;
      append(restored, piece.slice(start, index));
      restored.push(token);
      start = index + number.length;
    }
    append(restored, piece.slice(start));
  }
  return [...left.values()].every((tokens) => tokens.length === 0) ? restored : undefined;
}
