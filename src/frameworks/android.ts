import { DOMAIN, ending, type Layout, SLOT } from '../catalogs/discovery/layout.js';
import { androidSyntax } from '../messages/syntaxes/android.js';
import type { Framework } from './framework.js';

// Android looks these languages up under their retired codes.
const RETIRED_CODES: ReadonlyMap<string, string> = new Map(Object.entries({ he: 'iw', id: 'in', yi: 'ji' }));
const VALUES_FILE = /(?:^|_)(?:arrays?|config|constants|defaults|keys|preferences|values)$/;
const FEWEST_LOCALES_TO_TELL = 3;

/** `pt-BR` as `pt-rBR`, and `sr-Latn` as `b+sr+Latn`. */
export function qualifierOf(locale: string, codes?: ReadonlyMap<string, string>): string {
  const [language = locale, ...rest] = locale.split('-');
  const code = codes?.get(language) ?? language;
  if (rest.length === 0) return code;
  return /^[A-Z]{2}$/.test(rest.join()) ? `${code}-r${rest[0]}` : ['b', language, ...rest].join('+');
}

export const VALUES_PATH = `/values(?:-(?!car/)(?<locale>[a-z]{2,3}(?:-r[A-Z]{2})?|b\\+[\\w+]+))?/(?!donottranslate)${DOMAIN}`;
export const VALUES: Layout = {
  pattern: ending(VALUES_PATH),
  extensions: ['xml'],
  syntaxes: [androidSyntax],
  addSlot: (stem) => stem.replace(/\/[^/]*$/, `-${SLOT}$&`),
  spelling: (locale) => qualifierOf(locale, RETIRED_CODES),
  merges: 'folder',
};

export const android: Framework = {
  name: 'Android',
  examples: ['values/*.xml'],
  layouts: [VALUES],
  whyPassedOver({ domain, files, neighbours }) {
    if (files.length > 1 || !VALUES_FILE.test(domain)) return undefined;
    const locales = new Set(neighbours.flatMap(({ locale }) => locale ?? []));
    return locales.size < FEWEST_LOCALES_TO_TELL ? undefined : 'no locale has it, so it holds values for the code';
  },
};
