import { canonicalLocale, localeName } from '../../../../locales/locales.js';
import type { Language } from '../../../provider.js';

/** Other codes that a language's model may go by. `hbs` is Serbo-Croatian, which serves only as a source. */
const ALSO: Readonly<Record<string, string>> = { pt_br: 'pt', nb: 'no' };
const ALSO_AS_SOURCE: Readonly<Record<string, string>> = { ...ALSO, bs: 'hbs', hr: 'hbs', sr: 'hbs' };

/** The pair for two languages, or else the two pairs that meet in English; undefined if `has` lacks one. */
export function pairsFor(from: string, to: string, has: (pair: string) => boolean): string[] | undefined {
  const sources = [from, ALSO_AS_SOURCE[from] ?? from];
  const targets = [to, ALSO[to] ?? to];
  const find = (starts: readonly string[], ends: readonly string[]): string | undefined =>
    starts.flatMap((start) => ends.map((end) => `${start}-${end}`)).find(has);
  const direct = find(sources, targets);
  if (direct) return [direct];
  const [first, second] = [find(sources, ['en']), find(['en'], targets)];
  // By way of English, pt into pt_br would end with the model for pt, and only lose meaning.
  return first && second && second !== `en-${from}` ? [first, second] : undefined;
}

/** Each language with the models that it is in. English is in nearly all, which are left to the other language. */
export function languagesIn(pairs: Iterable<string>, isInstalled: (pair: string) => boolean): Language[] {
  const all = [...new Set(pairs)].sort();
  const codes = [...new Set(all.flatMap((pair) => pair.split('-')))].sort();
  return codes.map((spelling) => {
    const locale = canonicalLocale(spelling);
    const own = spelling === 'en' ? [] : all.filter((pair) => pair.split('-').includes(spelling));
    return {
      code: locale ?? spelling,
      name: (locale && localeName(locale)) || spelling,
      models: own.map((pair) => ({ pair, installed: isInstalled(pair) })),
    };
  });
}
