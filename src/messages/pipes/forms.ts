import { MAX_FORMS, type SourceForms } from '../plurals/counts.js';
import { formsWith } from '../plurals/split-forms.js';
import { hasLetters, type Piece, shareStem, wordsOf } from '../tokens/pieces.js';
import { inInterval, type PipeDialect, type PipePart, splitPipes } from './parser.js';

const COUNT = /%count%|\{\{? ?(?:count|n|number|limit)\b/;
const PLACEHOLDER = /%\w{1,99}%|\{[^{}]{0,99}\}/g;

/** The forms of a pipe plural. Undefined for a message whose pipes, if it has any, only separate things. */
export function pluralParts(text: string, dialect: PipeDialect): PipePart[] | undefined {
  if (!text.includes('|') && (!dialect.pluralSign || !/^\s*[{[\]]/.test(text))) return undefined;
  const parts = splitPipes(text, dialect);
  if (parts.length > MAX_FORMS) return undefined;
  if (parts.length === 1)
    return parts[0]?.interval && (COUNT.test(text) || dialect.count.test(text)) ? parts : undefined;
  if (dialect.separator) return parts;
  return parts.some(({ interval }) => interval) ||
    looksPlural(
      parts.map(({ raw }) => raw),
      /\s\|\s/.test(text),
      dialect.count,
    )
    ? parts
    : undefined;
}

/** "apple|apples" and "One|%count% apples" do; "Home | Shop", "Yes|No" and "Upvote | %count%" do not. */
export function looksPlural(texts: readonly string[], isSpaced: boolean, count = COUNT): boolean {
  const bare = texts.map((text) => text.replace(PLACEHOLDER, ' '));
  const counted = texts.filter((text) => COUNT.test(text) || count.test(text)).length;
  if (counted === texts.length) return true;
  if (!bare.every(hasLetters)) return false;
  if (counted > 0) return true;
  const [before = [], last = []] = bare.slice(-2).map((text) => wordsOf(text).slice(0, 50));
  const isAkin = (a: string, b: string): boolean =>
    shareStem(a, b) || (!isSpaced && before.length === 1 && a[0] === b[0]);
  const akin = last.filter((word) => before.some((other) => isAkin(word, other)));
  return isSpaced ? akin.length > last.length / 2 : akin.length > 0;
}

export const positionalOf = (parts: readonly PipePart[]): PipePart[] => parts.filter(({ interval }) => !interval);

export const indexedOf = (parts: readonly PipePart[], dialect: PipeDialect): readonly PipePart[] =>
  dialect.indexesIntervals ? parts : positionalOf(parts);

export function explicitPart(parts: readonly PipePart[], count: number): PipePart | undefined {
  return parts.find(({ interval }) => interval && inInterval(interval, count));
}

/** The part that the runtime shows, or undefined where it has none that suits the count. */
export function partFor(
  parts: readonly PipePart[],
  count: number,
  locale: string,
  dialect: PipeDialect,
): PipePart | undefined {
  const index = parts.length === 1 ? 0 : Number(dialect.scheme(locale).select(count));
  const indexed = indexedOf(parts, dialect)[index];
  // `{1} One file` does not suit 21, though `{1} :count file` does.
  return explicitPart(parts, count) ?? (indexed?.interval && !dialect.count.test(indexed.raw) ? undefined : indexed);
}

export interface PipeForms extends SourceForms<Piece> {
  readonly pieces: ReadonlyMap<PipePart, readonly Piece[]>;
}

export function pipeForms(
  parts: readonly PipePart[],
  locale: string,
  dialect: PipeDialect,
  read: (text: string) => readonly Piece[],
): PipeForms {
  const pieces = new Map(parts.map((part) => [part, read(part.raw)]));
  const piecesOf = (part: PipePart | undefined): readonly Piece[] | undefined => part && pieces.get(part);
  const general = piecesOf(positionalOf(parts).at(-1) ?? parts.at(-1)) ?? [];
  // Writers do not expect an interval to take up an index, so the forms are read as they were meant.
  const asMeant = { ...dialect, indexesIntervals: false };
  return { ...formsWith((count) => piecesOf(partFor(parts, count, locale, asMeant)) ?? general, general), pieces };
}

const EVERYDAY_COUNTS = Array.from({ length: 125 }, (_, count) => count);

/** The counts for which the source has a text and the translation has none. */
export function unservedCounts(
  source: readonly PipePart[],
  translated: readonly PipePart[],
  { from, to }: { readonly from: string; readonly to: string },
  dialect: PipeDialect,
): number[] {
  const isMeant = (n: number): unknown =>
    positionalOf(source).length > 0 ? partFor(source, n, from, dialect) : explicitPart(source, n);
  return EVERYDAY_COUNTS.filter((n) => !partFor(translated, n, to, dialect) && isMeant(n));
}
