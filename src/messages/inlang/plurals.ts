import { RefusedTextError } from '../../errors.js';
import { error, note } from '../check/mismatches.js';
import { checkVariants } from '../check/variants.js';
import { piecesOf } from '../icu/tree.js';
import type { Problem, Sample } from '../message.js';
import { isSmallForm } from '../plurals/counts.js';
import { countsFor, renderSample } from '../plurals/samples.js';
import type { FormSpan, InnerPlurals, Job, MessageRules, Reading } from '../syntax.js';
import { argument, argumentsIn, type Token } from '../tokens/pieces.js';
import { scan } from '../tokens/scan.js';
import { translatePieces } from '../translate/pieces.js';
import { type WantedVariant, wantedVariants } from './expand.js';
import {
  ANY,
  conditionOn,
  exactCount,
  isTooLarge,
  keyOf,
  type MatchMessage,
  type MatchVariant,
  parseMatch,
  serves,
} from './variants.js';

export const INLANG_VARIANTS: InnerPlurals = {
  sign: /^\[\{"/,
  translate(text, job) {
    const source = parseMatch(text);
    if (source && isTooLarge(source)) throw new RefusedTextError('it has too many variants');
    return source && translated(wantedVariants(source, job.writing, job), job).then(source.print);
  },
  check: checkMatch,
  samples: matchSamples,
  spans: matchSpans,
  forms: (text) => parseMatch(text)?.variants.map((variant) => variant.text),
  lacksForms: (original, text, reading, rules) => unserved(original, text, reading, rules).some((it) => !it.isRare),
  async complete(original, text, job) {
    const own = parseMatch(text);
    return (
      own?.print([...own.variants, ...(await translated(unserved(original, text, job.writing, job), job))]) ?? text
    );
  },
};

function translated(wanted: readonly WantedVariant[], job: Job): Promise<MatchVariant[]> {
  return Promise.all(
    wanted.map(async ({ conditions, pieces, counts }) => ({
      conditions,
      text: await translatePieces(pieces, counts, job),
    })),
  );
}

/** The cases for which a translation has no variant. Paraglide then shows the message's key. */
function unserved(original: string, text: string, reading: Reading, rules: Pick<Job, 'from' | 'to'>): WantedVariant[] {
  const [source, own] = [parseMatch(original), parseMatch(text)];
  // A lone variant is shown whatever its conditions are.
  if (!source || !own || own.variants.length < 2 || isTooLarge(source) || isTooLarge(own)) return [];
  // A translation may choose by selectors of its own.
  const names = new Set(source.variants.flatMap(({ conditions }) => [...conditions.keys()]));
  if (own.variants.some(({ conditions }) => [...conditions.keys()].some((name) => !names.has(name)))) return [];
  return wantedVariants(source, reading, rules).filter(({ conditions }) => {
    const cases = new Map(conditions);
    for (const { name } of source.plurals) if (cases.get(name) === ANY) cases.set(name, 'other');
    return !own.variants.some((variant) => serves(variant, cases));
  });
}

const asMatch = (text: string): Omit<MatchMessage, 'print'> =>
  parseMatch(text) ?? { declared: [], plurals: [], variants: [{ conditions: new Map(), text }] };

function checkMatch(original: string, text: string, reading: Reading, rules: MessageRules): Problem[] | undefined {
  if (!parseMatch(original) && !parseMatch(text)) return undefined;
  const [source, own] = [asMatch(original), asMatch(text)];
  if ([source, own].some(isTooLarge)) return [];
  const originals = source.variants.map((variant) => piecesOf(variant.text, reading));
  const declared = [...source.declared, ...own.declared].map((name) => argument(`{${name}}`, `{${name}}`, { name }));
  const plurals = own.plurals.length > 0 ? own.plurals : source.plurals;
  const isPluralName = (name: string): boolean => source.plurals.some((plural) => plural.name === name);

  const problems = own.variants.flatMap((variant) => {
    // The source's variants for the same case, whatever the count. What they all show is required.
    const alike = originals.filter((_, index) =>
      [...(source.variants[index]?.conditions ?? [])].every(
        ([name, value]) => isPluralName(name) || value === conditionOn(variant, name),
      ),
    );
    const general = (alike.length > 0 ? alike : originals).at(-1) ?? [];
    const small = plurals.find((plural) => {
      const key = conditionOn(variant, plural.name);
      const isCategory = key !== ANY && key !== 'other';
      return exactCount(variant, plural) !== undefined || (isCategory && isSmallForm(plural.scheme(rules.to), key));
    });
    const count: Token | undefined = argumentsIn(general).find(({ name }) => small?.aliases.includes(name ?? ''));
    const model = small || alike.length === 0 ? (alike[0] ?? []) : general;
    const label = variant.conditions.size > 0 ? `"${keyOf(variant.conditions)}"` : undefined;
    const forms = [{ text: variant.text, label, isSmall: small !== undefined, model }];
    return checkVariants([...originals, declared], { textFor: () => general, general, count }, forms, reading);
  });
  const absent = unserved(original, text, reading, rules).map(({ conditions, isRare }) => {
    const message = `there is no variant for "${keyOf(conditions)}", so the app shows the key`;
    return isRare ? note('plural', message, 'no everyday count takes it') : error('plural', message);
  });
  return [...problems, ...absent];
}

/** For the first plural selector. Other selectors take their first case. */
function matchSamples(text: string, locale: string, reading: Reading): Sample[] {
  const { plurals: [plural] = [], variants = [] } = parseMatch(text) ?? {};
  if (!plural) return [];
  const scheme = plural.scheme(locale);
  const exact = variants.flatMap((variant) => exactCount(variant, plural) ?? []);
  return countsFor(scheme, exact).flatMap((count) => {
    const general = variants.filter((it) => exactCount(it, plural) === undefined);
    const variant =
      variants.find((it) => exactCount(it, plural) === count) ??
      general.find((it) => conditionOn(it, plural.name) === scheme.select(count)) ??
      general.find((it) => conditionOn(it, plural.name) === ANY);
    const pieces = scan(variant?.text ?? '', reading);
    const token = argumentsIn(pieces).find(({ name }) => plural.aliases.includes(name ?? ''));
    return variant ? renderSample(pieces, count, token) : [];
  });
}

function matchSpans(text: string, locale: string, reading: Reading): FormSpan[] | undefined {
  const { plurals: [plural] = [], variants } = parseMatch(text) ?? {};
  const spell = (words: string): string => JSON.stringify(words).slice(1, -1);
  let at = text.indexOf('"match":');
  return variants?.map((variant) => {
    const start = text.indexOf(`":"${spell(variant.text)}"`, at) + '":"'.length;
    at = start + spell(variant.text).length + 1;
    const exact = plural && exactCount(variant, plural);
    const counts = exact === undefined ? plural?.scheme(locale).samples(conditionOn(variant, plural.name)) : [exact];
    const label = [...variant.conditions.values()].join(', ');
    return { start, pieces: scan(variant.text, reading), spell, label, counts: counts ?? [] };
  });
}
