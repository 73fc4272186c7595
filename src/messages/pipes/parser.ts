import type { PluralScheme } from '../message.js';

/** How a runtime reads forms that pipes divide, as in `{0} none|one apple|%count% apples`. */
export interface PipeDialect {
  /** The forms that it indexes for a locale, where no interval holds the count. */
  scheme(locale: string): PluralScheme;
  /** The placeholder that it fills with the count. */
  readonly count: RegExp;
  /** A character that it trims from a form. */
  readonly space: RegExp;
  /** The interval at the start of a form, with the length of its spelling. */
  readInterval?(form: string): { interval: Interval; length: number } | undefined;
  /** A label such as `one:`, which it drops unless a line break follows within the form. */
  readonly tag?: RegExp;
  /** The index that `scheme` gives counts the forms with an interval too. */
  readonly indexesIntervals?: boolean;
  /** It shows the first form for a count that has none, and does not throw. */
  readonly fallsBackToFirst?: boolean;
  /** Several pipes that divide the forms, where fewer are text. */
  readonly separator?: string;
  /** `||` is a pipe in the text. */
  readonly doubledPipes?: boolean;
  /** A text that holds this is read as a plural even if it has no pipe. */
  readonly pluralSign?: string;
}

/** `{1,2}` is a set; `]1,Inf]` is a range. */
export type Interval =
  | { readonly kind: 'set'; readonly values: readonly number[] }
  | {
      readonly kind: 'range';
      readonly low: number;
      readonly high: number;
      readonly includesLow: boolean;
      readonly includesHigh: boolean;
    };

/** `prefix + raw + suffix` is the part as written, and the parts joined by `|` are the message. */
export interface PipePart {
  /** Leading space, then the interval or tag with the space after it. */
  readonly prefix: string;
  readonly interval?: Interval | undefined;
  /** What the runtime shows: trimmed, with `||` read as one pipe. */
  readonly text: string;
  /** `text` as written. */
  readonly raw: string;
  /** Trailing space, then all but the last pipe of a dialect's `separator`. */
  readonly suffix: string;
}

const NUMBER = String.raw`-?\d+(?:\.\d+)?`;
const SET = /^\{\s*(-?\d[\d\s,.-]*)\}/;
const RANGE = new RegExp(String.raw`^([[\]])\s*(-Inf|${NUMBER})\s*,\s*(\+?Inf|${NUMBER})\s*([[\]])`);

/** The parts of a message as the runtime divides it. A message with no pipe has one. */
export function splitPipes(text: string, dialect: PipeDialect): PipePart[] {
  const { separator = '|' } = dialect;
  return (dialect.doubledPipes ? splitAtLonePipes(text) : text.split(separator)).map((written, index, all) => {
    const part = readPart(written, dialect);
    return index < all.length - 1 ? { ...part, suffix: part.suffix + separator.slice(1) } : part;
  });
}

function splitAtLonePipes(text: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let at = text.indexOf('|'); at >= 0; at = text.indexOf('|', at + 1)) {
    if (text[at + 1] === '|') at++;
    else {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  parts.push(text.slice(start));
  return parts;
}

function readPart(part: string, dialect: PipeDialect): PipePart {
  let end = part.length;
  const pastSpace = (offset: number): number => {
    let at = offset;
    while (at < end && dialect.space.test(part.charAt(at))) at++;
    return at;
  };
  const start = pastSpace(0);
  while (start < end && dialect.space.test(part.charAt(end - 1))) end--;
  const body = part.slice(start, end);
  const { interval, length = dialect.tag?.exec(body)?.[0].length ?? 0 } = dialect.readInterval?.(body) ?? {};
  const afterPrefix = pastSpace(start + length);
  const textStart = interval || !part.slice(afterPrefix, end).includes('\n') ? afterPrefix : start;
  const raw = part.slice(textStart, end);
  return {
    prefix: part.slice(0, textStart),
    interval,
    text: dialect.doubledPipes ? raw.replaceAll('||', '|') : raw,
    raw,
    suffix: part.slice(end),
  };
}

/** Reads `{1,2}` and `]1,Inf]`, the notation of ISO 31-11. */
export function readIsoInterval(body: string): { interval: Interval; length: number } | undefined {
  const set = SET.exec(body);
  if (set) {
    const values = (set[1] ?? '').split(',').filter((value) => value.trim() !== '');
    return { interval: { kind: 'set', values: values.map(Number).filter(Number.isFinite) }, length: set[0].length };
  }
  const range = RANGE.exec(body);
  if (!range) return undefined;
  const [whole, open, low = '', high = '', close] = range;
  const bound = (value: string): number => Number(value.replace('Inf', 'Infinity'));
  const ends = { low: bound(low), high: bound(high), includesLow: open === '[', includesHigh: close === ']' };
  return { interval: { kind: 'range', ...ends }, length: whole.length };
}

export function inInterval(interval: Interval, count: number): boolean {
  if (interval.kind === 'set') return interval.values.includes(count);
  const { low, high, includesLow, includesHigh } = interval;
  return (includesLow ? count >= low : count > low) && (includesHigh ? count <= high : count < high);
}

/** Counts in the interval, the most natural first: whole and positive, then 0, then the rest. */
export function intervalSamples(interval: Interval): number[] {
  const rank = (n: number): number => (!Number.isInteger(n) ? 3 : n < 0 ? 2 : n === 0 ? 1 : 0);
  if (interval.kind === 'set') return interval.values.toSorted((a, b) => rank(a) - rank(b));
  const { low, high } = interval;
  const run = (first: number, step: number): number[] => Array.from({ length: 9 }, (_, index) => first + index * step);
  const inside = (counts: number[]): number[] => counts.filter((n) => Number.isFinite(n) && inInterval(interval, n));
  const natural = inside([...run(Math.max(1, Math.ceil(low)), 1), 0]);
  if (natural.length > 0) return natural;
  const negative = inside(run(Math.min(-1, Math.floor(high)), -1));
  return negative.length > 0 ? negative : inside([(low + high) / 2]);
}

/** The text that the runtime shows for this count, or undefined where it would throw for want of a form. */
export function selectPipeForm(text: string, count: number, locale: string, dialect: PipeDialect): string | undefined {
  if (dialect.doubledPipes && /^\|*$/.test(text)) return '';
  // Where pipes can be doubled, an empty first or last part is no form.
  const parts = splitPipes(text, dialect).filter(
    (part) => !dialect.doubledPipes || part.prefix + part.raw + part.suffix,
  );
  const explicit = parts.find(({ interval }) => interval && inInterval(interval, count));
  if (explicit) return explicit.text;
  const positional = parts.filter(({ interval }) => !interval);
  return positional[parts.length === 1 ? 0 : Number(dialect.scheme(locale).select(count))]?.text;
}
