import { append, type Piece } from '../tokens/pieces.js';

export interface Factored {
  readonly before: readonly Piece[];
  readonly middles: readonly (readonly Piece[])[];
  readonly after: readonly Piece[];
}

const rawOf = (piece: Piece | undefined): string | undefined => (typeof piece === 'object' ? piece.raw : piece);
const isBlank = (piece: Piece | undefined): boolean => piece === undefined || rawOf(piece)?.trim() === '';

/** Words, runs of space, other signs and tokens. */
export const splitWords = (pieces: readonly Piece[]): Piece[] =>
  pieces.flatMap((piece): Piece[] =>
    typeof piece === 'string' ? (piece.match(/[\p{L}\p{M}\p{N}]+|\s+|./gsu) ?? []) : [piece],
  );

export function joinWords(words: readonly Piece[]): Piece[] {
  const pieces: Piece[] = [];
  for (const word of words) append(pieces, word);
  return pieces;
}

/**
 * Takes out the words with which all the sentences start and end: "I own $1 boat." and "I own $1 boats." leave "boat"
 * and "boats". No middle is empty or has space at an edge, since runtimes drop such forms or trim them.
 */
export function factor(sentences: readonly (readonly Piece[])[]): Factored {
  const all = sentences.map(splitWords);
  const [first = []] = all;
  const shortest = Math.min(...all.map(({ length }) => length));
  const agreeAt = (index: number): boolean => all.every((words) => rawOf(words.at(index)) === rawOf(first.at(index)));
  let [start, end] = [0, 0];
  while (start < shortest && agreeAt(start)) start++;
  while (start + end < shortest && agreeAt(-1 - end)) end++;
  const isEmpty = (): boolean => start + end >= shortest;
  while (start > 0 && (isEmpty() || all.some((words) => isBlank(words[start])))) start--;
  while (end > 0 && (isEmpty() || all.some((words) => isBlank(words.at(-1 - end))))) end--;
  // A bracket closes in the form that opens it.
  if (end > 0 && first.at(-end) === ')' && first.slice(start, -end).includes('(')) end--;
  return {
    before: first.slice(0, start),
    middles: all.map((words) => joinWords(words.slice(start, words.length - end))),
    after: first.slice(first.length - end),
  };
}
