import { basename } from 'node:path';
import { DOMAIN, ending, type Layout, LOCALE, SLOT } from '../catalogs/discovery/layout.js';
import { QT_FILE } from '../catalogs/formats/qt/format.js';
import { directionOf } from '../locales/locales.js';
import { qtSyntax } from '../messages/syntaxes/qt.js';
import type { Framework } from './framework.js';
import { unlisted, whyNoSource } from './listing.js';

const TS: Omit<Layout, 'pattern'> = {
  extensions: ['ts'],
  syntaxes: [qtSyntax],
  spelling: 'underscore',
  unless: new RegExp(`^(?!${QT_FILE.source})`),
};

const BUILD_FILE = /^CMakeLists\.txt$|^meson\.build$|\.(?:pr[oi]|qrc)$/;
/** `set(LINGUAS de fr)`, or qmake's `LANGUAGES = de fr`. */
const CODES = /(?:LINGUAS|LANGUAGES|LANGS|LOCALES)(?: \+?=)?((?:[\s\\]+[a-z]{2,3}(?:[_@]\w+)?\b)+)/;

export const qt: Framework = {
  name: 'Qt',
  loadsOneFile: true,
  examples: ['*_{locale}.ts'],
  layouts: [
    { ...TS, pattern: ending(`/${LOCALE}`) },
    { ...TS, pattern: ending(`/${DOMAIN}[.-]${LOCALE}`) },
    { ...TS, pattern: ending(`/${DOMAIN}(?:_${LOCALE})?`), addSlot: (stem) => `${stem}_${SLOT}` },
    { ...TS, pattern: ending(`/${LOCALE}/${DOMAIN}`) },
  ],
  mnemonics: ['&'],
  passedArguments: () => ['%n'],
  whyPassedOver: whyNoSource,
  localeFact: (_, text, locale) => (text === 'QT_LAYOUT_DIRECTION' ? directionOf(locale).toUpperCase() : undefined),
  localeLists: [{ name: 'the languages', file: BUILD_FILE, list: CODES }],
  alsoNeeds(file, template) {
    const name = basename(template).replace(/[^\w\0]/g, '\\$&');
    if (!name.includes(SLOT)) return undefined;
    const item = new RegExp(String.raw`\b${name.replace(SLOT, LOCALE)}\.(?:ts|qm)\b`, 'g');
    const list = unlisted(file, BUILD_FILE, item);
    return list && `Add ${basename(file.path)} to ${list}, or the build will leave it out.`;
  },
};
