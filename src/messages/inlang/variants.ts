import type { PluralScheme } from '../message.js';
import { cldrScheme } from '../plurals/cldr.js';

// inlang's message format. A message with variants is an array in its file, and that array's JSON as a text here:
// [{"declarations": ["input n", "local p = n: plural"], "selectors": ["p"], "match": {"p=one": "…", "p=other": "…"}}]

export const ANY = '*';
/** Bounds the work of comparing variants. */
const MAX_VARIANTS = 500;

export interface MatchVariant {
  /** The value that each selector must have, in written order. */
  readonly conditions: ReadonlyMap<string, string>;
  readonly text: string;
}

export interface PluralSelector {
  readonly name: string;
  /** The variable that it counts. */
  readonly input: string;
  /** The variables that hold the count: the input, and what is made from it. */
  readonly aliases: readonly string[];
  scheme(locale: string): PluralScheme;
}

export interface MatchMessage {
  readonly declared: readonly string[];
  readonly plurals: readonly PluralSelector[];
  readonly variants: readonly MatchVariant[];
  /** The same message with other variants. */
  print(variants: readonly MatchVariant[]): string;
}

interface MatchData {
  readonly declarations?: readonly string[];
  readonly match: Readonly<Record<string, string>>;
}

const isRecord = (data: unknown): data is Record<string, unknown> => typeof data === 'object' && data !== null;
const areTexts = (data: unknown): boolean =>
  isRecord(data) && Object.values(data).every((it) => typeof it === 'string');

export function isMatchData(data: unknown): data is readonly [MatchData] {
  const [first]: unknown[] = Array.isArray(data) ? data : [];
  if (!isRecord(first) || !areTexts(first.match)) return false;
  return first.declarations === undefined || (Array.isArray(first.declarations) && areTexts(first.declarations));
}

export function matchDataOf(text: string): readonly [MatchData] | undefined {
  if (!text.startsWith('[{"')) return undefined;
  try {
    const data: unknown = JSON.parse(text);
    return isMatchData(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined for a simple message. */
export function parseMatch(text: string): MatchMessage | undefined {
  const [data] = matchDataOf(text) ?? [];
  if (!data) return undefined;
  const declarations = (data.declarations ?? []).map((declaration) => {
    const [, name = '', input = name, format, options = ''] =
      /^(?:input|local) +(\w+)(?: *= *(\w+)(?:: *(\w+)(.*))?)?/.exec(declaration) ?? [];
    return { name, input, format, isOrdinal: /\btype *= *ordinal\b/.test(options) };
  });
  const variants = Object.entries(data.match).map(([key, text]) => ({ conditions: conditionsOf(key), text }));
  const plurals = declarations
    .filter(({ name, format }) => format === 'plural' && variants.some(({ conditions }) => conditions.has(name)))
    .map(({ name, input, isOrdinal }) => ({
      name,
      input,
      aliases: [
        input,
        ...declarations.filter((it) => it.input === input && it.format !== 'plural').map((it) => it.name),
      ],
      scheme: (locale: string) => cldrScheme(locale, isOrdinal ? 'ordinal' : 'cardinal'),
    }));
  return {
    declared: declarations.map(({ name }) => name),
    plurals,
    variants,
    print: (others) =>
      JSON.stringify([{ ...data, match: Object.fromEntries(others.map((it) => [keyOf(it.conditions), it.text])) }]),
  };
}

function conditionsOf(key: string): Map<string, string> {
  const pairs = key.split(',').map((part) => part.split('=').map((side) => side.trim()));
  return new Map(pairs.flatMap(([name, value]) => (name && value ? [[name, value] as const] : [])));
}

export const keyOf = (conditions: MatchVariant['conditions']): string =>
  Array.from(conditions, ([name, value]) => `${name}=${value}`).join(', ');

export const conditionOn = ({ conditions }: Pick<MatchVariant, 'conditions'>, name: string): string =>
  conditions.get(name) ?? ANY;

/** The number that a variant such as `count=0` is for. */
export function exactCount(variant: MatchVariant, { aliases }: PluralSelector): number | undefined {
  return aliases.map((name) => Number(conditionOn(variant, name))).find(Number.isFinite);
}

/** Whether the variant is shown in every case that these conditions describe. */
export function serves({ conditions }: MatchVariant, wanted: MatchVariant['conditions']): boolean {
  return [...conditions].every(([name, value]) => value === ANY || wanted.get(name) === value);
}

/** Whether the target could need more variants than can be worked through. */
export function isTooLarge({ variants, plurals }: Pick<MatchMessage, 'variants' | 'plurals'>): boolean {
  return variants.length * 6 ** Math.max(0, plurals.length - 1) > MAX_VARIANTS;
}
