import { memoize } from '../../text/memoize.js';
import type { PluralScheme } from '../message.js';
import { cldrScheme } from './cldr.js';
import { indexedForms, sampledScheme } from './samples.js';

/** The index of the form that a vue-i18n app shows for a count, out of so many. Undefined where it is not known. */
export type VueRule = (count: number, forms: number) => number | undefined;

export const defaultChoice = (count: number, forms: number): number =>
  forms === 2 ? Number(count !== 1) : Math.min(count, 2);

const COUNTS = Array.from({ length: 126 }, (_, count) => count);
const FRACTION = 1.5;
const LENGTHS = [2, 3, 4, 5, 6, 7];

const schemesOf = memoize((_: VueRule) => new Map<string, PluralScheme | undefined>(), new WeakMap());

/**
 * The forms to write under an app's rule, which may depend on how many there are. Of the numbers of forms for which the
 * rule always picks one, this takes the one in which fewest forms serve counts that need different words.
 */
export function vueScheme(rule: VueRule | undefined, locale: string, inSource: number): PluralScheme | undefined {
  if (!rule) return undefined;
  const [known, key] = [schemesOf(rule), `${locale} ${inSource}`];
  if (!known.has(key)) known.set(key, bestScheme(rule, locale, inSource));
  return known.get(key);
}

function bestScheme(rule: VueRule, locale: string, inSource: number): PluralScheme | undefined {
  const cldr = cldrScheme(locale);
  const needOf = (count: number): string => (count === 0 && inSource > 2 ? 'none' : cldr.select(count));
  const offers = LENGTHS.flatMap((length) => {
    const forms = indexedForms(length);
    const picksOne = COUNTS.every((count) => forms.includes(String(rule(count, length))));
    if (!picksOne || (rule(FRACTION, length) ?? 0) >= length) return [];
    const indexes = COUNTS.map((count) => rule(count, length));
    const shared = new Set(COUNTS.map((count) => `${indexes[count]} ${needOf(count)}`)).size - new Set(indexes).size;
    return { length, shared };
  });
  const [best] = offers.sort((a, b) => a.shared - b.shared);
  return best && sampledScheme(indexedForms(best.length), (count) => String(rule(count, best.length)));
}
