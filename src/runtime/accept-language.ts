import { areTwins, canonicalLocale, languageOf, scriptOf, usualName } from '../locales/locales.js';
import { memoizeBounded } from '../text/memoize.js';
import { fallbackChain, localeKey } from './fallbacks.js';

/** The header comes from outside, so the work that it can cause is bounded. */
const MOST_RANGES = 32;
const RANGE = /^(\*|[a-z]{1,8}(?:[-_][a-z\d]{1,8}){0,3})(?:\s*;\s*q\s*=\s*([01](?:\.\d*)?|\.\d+))?$/i;

/**
 * The offered locale that the header likes best; `*` takes the first. Each range, by weight, tries itself, its parents
 * and then its siblings: `fr-CA, en;q=0.9` gets `fr-FR` before `en`. Malformed ranges are skipped.
 */
export function bestLocale(header: string, offered: readonly string[]): string | undefined {
  const ranges = header.split(',', MOST_RANGES).flatMap((item) => {
    const [, range, weight = '1'] = RANGE.exec(item.trim()) ?? [];
    return range ? [{ range: range === '*' ? range : localeKey(range), weight: Number(weight) }] : [];
  });
  // The most specific range decides, so `en;q=0, en-GB` refuses all English but British.
  const isRefused = (locale: string): boolean =>
    fallbackChain(locale, []).flatMap((key) => ranges.filter(({ range }) => range === key))[0]?.weight === 0;
  const allowed = offered.filter((locale) => !isRefused(locale));
  for (const { range, weight } of ranges.sort((a, b) => b.weight - a.weight)) {
    const match = weight > 0 && (range === '*' ? allowed[0] : nearest(range, allowed));
    if (match) return match;
  }
  return undefined;
}

function nearest(range: string, offered: readonly string[]): string | undefined {
  const parents = fallbackChain(range, []);
  const known = parents.find(canonicalLocale);
  const kin = known ? offered.filter((locale) => writtenLanguage(locale) === writtenLanguage(known)) : [];
  return (
    parents.find((parent) => (parent === range || !known ? offered : kin).includes(parent)) ??
    kin.find((locale) => known && areTwins(locale, known)) ??
    kin[0]
  );
}

/** A language with its script, such as `zh-Hant` for `zh-TW`. An app's own locale has none. */
const writtenLanguage = memoizeBounded((locale: string): string =>
  canonicalLocale(locale) ? `${languageOf(usualName(locale))}-${scriptOf(locale)}` : '',
);
