import type { PluralScheme } from '../message.js';
import { argumentsIn, type Piece, shareStem, type Token, tokensIn, wordsOf } from '../tokens/pieces.js';

const COUNT_NAME = /^(n|count|counter|num|number|cnt|smart_count|amount|quantity)$|^num[_A-Z]|(_count|Count)$/;

/** The argument of a plural's general form that holds the count, going by its name, its type and the singular. */
export function findCount(general: readonly Piece[], singular: readonly Piece[]): Token | undefined {
  const candidates = argumentsIn(general);
  const inSingular = new Set(argumentsIn(singular).map(({ id }) => id));
  const [wordsAfter, wordsAfterOne] = [followingWords(general), followingWords(singular)];
  const isShifted = inSingular.size < candidates.length;
  let best: Token | undefined;
  let highest = 0;
  for (const token of candidates) {
    const after = wordsAfter.get(token.id) ?? [];
    const afterOne = wordsAfterOne.get(token.id) ?? [];
    const inflects = after.some((word, index) => word !== afterOne[index] && shareStem(word, afterOne[index] ?? ''));
    const isAlone = candidates.length === 1 && after.length > 0;
    const score =
      (token.name === 'count' ? 16 : COUNT_NAME.test(token.name ?? '') ? 4 : 0) +
      // Leaving out one unnumbered argument renames those after it.
      (inSingular.has(token.id) || (isShifted && token.position !== undefined && inSingular.size > 0) ? 0 : 3) +
      (/integer|number|any/.test(token.type ?? '') ? 4 : 0) +
      (inflects ? 3 : isAlone ? 1 : 0);
    if (score > highest) [best, highest] = [token, score];
  }
  return best;
}

const NUMBER_NAME =
  /^(?:n|\d+)$|(?:^|_)(?:count(?:er)?|num(?:ber)?|total|amount)(?![a-z])|(?:Count|Num(?:ber)?|Total)(?![a-z])/;
const LONE_ONE = /(?<![\w.,])1(?![\w]|[.,]\d)/;

/**
 * The argument that shows the count of a plural that chooses by another: `{m}` in "1 post" and "{m} posts", or in
 * "{k} post" and "{m} posts" if its name or type is a number's. Undefined unless exactly one is such.
 */
export function findStandIn(general: readonly Piece[], singular: readonly Piece[]): Token | undefined {
  const [wordsAfter, wordsAfterOne] = [followingWords(general), followingWords(singular)];
  const text = singular.filter((piece) => typeof piece === 'string').join(' ');
  const counted = wordsOf(text.match(/(?<=(?<![\w.,])(?:1|one) )\p{L}+/giu)?.join(' ') ?? '');
  const replaced = argumentsIn(singular).filter(({ id }) => !shows(general, id));
  const found = argumentsIn(general).filter((token) => {
    const after = wordsAfter.get(token.id) ?? [];
    // A noun grows in the plural. The verb after a list of names, as in "{names} like", does not.
    const isPluralOf = (words: readonly string[]): boolean =>
      after.some((word) => words.some((one) => word.length > one.length && shareStem(word, one)));
    const inSingular = shows(singular, token.id) ? [token] : replaced;
    const [noun] = after;
    if (noun && counted.length > 0 && inSingular[0] !== token) return counted.some((word) => shareStem(word, noun));
    if (inSingular.length === 0) return noun ? isPluralOf(wordsOf(text)) : LONE_ONE.test(text);
    const isNumber = token.type === 'number' || NUMBER_NAME.test(token.name ?? '');
    return isNumber && inSingular.some(({ id }) => isPluralOf(wordsAfterOne.get(id) ?? []));
  });
  return new Set(found.map(({ id }) => id)).size === 1 ? found[0] : undefined;
}

/** By argument, up to three words that follow it before any punctuation or other argument. */
function followingWords(pieces: readonly Piece[]): Map<string, string[]> {
  const words = new Map<string, string[]>();
  let last: string | undefined;
  for (const piece of pieces) {
    if (typeof piece !== 'string') last = argumentsIn([piece]).at(-1)?.id ?? last;
    else if (last !== undefined && piece.trim() !== '') {
      words.set(last, wordsOf(/^[^.,;:!?()]{0,99}/.exec(piece)?.[0] ?? '').slice(0, 3));
      last = undefined;
    }
  }
  return words;
}

export const shows = (pieces: readonly Piece[], id: string): boolean =>
  tokensIn(pieces).some((token) => token.id === id);

/** What a target form is translated from. */
export interface Model<Node> {
  readonly nodes: readonly Node[];
  /** Counts of the target form that the text suits. */
  readonly samples: readonly number[];
}

export interface SourceForms<Node> {
  /** Counts that have the same text get the same array, so the results can be compared with `===`. */
  textFor(count: number): readonly Node[];
  readonly general: readonly Node[];
  readonly count: Token | undefined;
  showsCount(nodes: readonly Node[]): boolean;
}

/**
 * Chooses the source text for a target form with these counts. A singular that spells out its number cannot serve a
 * form that other counts share, as 21 does in Russian and 0 in French.
 */
export function modelFor<Node>(samples: readonly number[], source: SourceForms<Node | Piece>): Model<Node | Piece> {
  const { general, count } = source;
  const suiting = (nodes: readonly (Node | Piece)[]): number[] => samples.filter((n) => source.textFor(n) === nodes);
  const [first] = samples;
  const nodes = first === undefined ? general : source.textFor(first);
  const isShared = suiting(nodes).length < samples.length;
  if (!isShared || !count || source.showsCount(nodes)) return { nodes, samples: suiting(nodes) };
  const larger = suiting(general).filter((n) => n > 1);
  if (larger.length > 0) return { nodes: general, samples: larger };
  return { nodes: withCount(nodes, count) ?? general, samples: samples.slice(0, 1) };
}

/** "One file" as "{n} file", where exactly one word could be the number. */
function withCount<Node>(nodes: readonly (Node | Piece)[], count: Token): (Node | Piece)[] | undefined {
  for (const one of [LONE_ONE, /\bone(?= \w)/i]) {
    const split = nodes.flatMap((node): (Node | Piece)[] =>
      typeof node === 'string' ? node.split(one).flatMap((text, index) => (index ? [count, text] : [text])) : [node],
    );
    if (split.length === nodes.length + 2) return split.filter((node) => node !== '');
  }
  return undefined;
}

const FIRST_COUNTS = Array.from({ length: 21 }, (_, count) => count);

/** A singular, dual or zero form, which may spell its number out. */
export function isSmallForm(scheme: PluralScheme, form: string): boolean {
  const first = scheme.samples(form).filter((n) => Number.isInteger(n) && n <= 20);
  return scheme.samples(form).length === 0 || (first.length > 0 && first.length <= 2);
}

/** For one text that has to serve several of a language's forms: the counts of the commonest form first. */
export function commonestFirst(counts: readonly number[], scheme: PluralScheme): number[] {
  const forms = FIRST_COUNTS.map((count) => scheme.select(count));
  const share = new Map(counts.map((n) => [n, forms.filter((form) => form === scheme.select(n)).length]));
  return counts.toSorted((a, b) => (share.get(b) ?? 0) - (share.get(a) ?? 0));
}

/** A text with more pipes than this is a table, and no plural. */
export const MAX_FORMS = 100;
