import { memoize } from '../../text/memoize.js';
import type { PluralScheme } from '../message.js';
import { cldrScheme } from './cldr.js';
import { indexedForms, sampledScheme } from './samples.js';

/**
 * For runtimes that take a locale's CLDR categories in order, and the last form for any that is left out. A category
 * for millions or fractions needs no form: it is last, or next to last. So Spanish has two forms and Czech three.
 */
export const positionalScheme = memoize((locale: string): PluralScheme => {
  const cldr = cldrScheme(locale);
  const everyday = cldr.forms.filter((form) => cldr.samples(form).some((n) => Number.isInteger(n) && n < 1e6));
  const last = everyday.length - 1;
  return sampledScheme(indexedForms(everyday.length), (count) =>
    String(Math.min(cldr.forms.indexOf(cldr.select(count)), last)),
  );
});
