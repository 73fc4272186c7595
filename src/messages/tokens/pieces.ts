import type { Span } from '../../text/edits.js';
import type { Mask } from '../sentence.js';

/** A mask, with what this layer knows about it. */
export interface Token extends Mask {
  /**
   * The runtime fills in an `argument` and looks up a `reference`. A `literal`, such as a URL, is kept from engines,
   * but people may change it. An `escape` stands for `text`.
   */
  readonly kind: 'argument' | 'reference' | 'tag' | 'literal' | 'escape';
  /** Equal in tokens that mean the same, however they are spelt: `%s` and `%1$s`, `#` and `{n, number}`. */
  readonly id: string;
  readonly name?: string | undefined;
  /** What a printf directive or an ICU argument takes. */
  readonly type?: string | undefined;
  /** The place, from 1, of an argument that is known only by its order. */
  readonly position?: number | undefined;
  /** What a `#` takes off the count before it shows it. */
  readonly offset?: number | undefined;
  readonly text?: string | undefined;
  /** What it is made of, where it may hold arguments, as `<a href="{url}">` does. */
  readonly parts?: readonly Piece[] | undefined;
  /** Shared by a tag and the one that closes it. */
  readonly pair?: string | undefined;
  /** How the text around it must be written, as around the fields of a date pattern. */
  readonly quote?: ((text: string) => string) | undefined;
}

/** A stretch of a text that is to become a token. */
export interface TokenSpan extends Span {
  readonly token: Omit<Token, 'raw'>;
}

export type Piece = string | Token;

export const literal = (raw: string): Token => ({ kind: 'literal', role: 'atom', raw, id: '' });

export const escaped = (raw: string, text: string): Token => ({ kind: 'escape', role: 'atom', raw, id: '', text });

export function argument(
  raw: string,
  id: string,
  details?: Pick<Token, 'name' | 'type' | 'position' | 'offset'>,
): Token {
  return { kind: 'argument', role: 'atom', raw, id, ...details };
}

/** Adds an item, joining text to the text before it. */
export function append<T>(list: (string | T)[], item: string | T): void {
  const last = list.at(-1);
  if (typeof item === 'string' && typeof last === 'string') list[list.length - 1] = last + item;
  else if (item !== '') list.push(item);
}

/** Every token, with those inside others. */
export function tokensIn(pieces: readonly Piece[], found: Token[] = []): Token[] {
  for (const piece of pieces) {
    if (typeof piece === 'string') continue;
    found.push(piece);
    if (piece.parts) tokensIn(piece.parts, found);
  }
  return found;
}

export function argumentsIn(pieces: readonly Piece[]): Token[] {
  return tokensIn(pieces).filter((token) => token.kind === 'argument');
}

export const hasLetters = (text: string): boolean => /\p{L}/u.test(text);

export function hasWords(pieces: readonly Piece[]): boolean {
  return pieces.some((piece) => typeof piece === 'string' && hasLetters(piece));
}

export function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? [];
}

/** Whether two words may be forms of one, as "entry" and "entries" are. */
export function shareStem(a: string, b: string): boolean {
  const length = Math.max(2, Math.min(a.length, b.length) - 2);
  return a.slice(0, length) === b.slice(0, length);
}
