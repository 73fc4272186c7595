import type { Format } from '../../format.js';

/** Tells Qt's files from TypeScript, which has the same extension. */
export const QT_FILE = /^\s*<(?:\?xml\b|!--|!DOCTYPE TS\b|TS\b)/;

/** Qt Linguist's translation sources. */
export const QT: Format = {
  name: 'Qt Linguist',
  extensions: ['ts'],
  claims: (head) => QT_FILE.test(head),
  sourceLanguage: /<TS\b[^>]*\ssourcelanguage=["']([\w-]+)/,
  bilingual: true,
  idIsText: true,
  fuzzy: true,
  flagNames: { foreign: 'vanished, so lrelease leaves it out', own: 'unfinished' },
  ownPluralRule: true,
  marksInFile: true,
  reviewStates: true,
  utf8Only: true,
  load: async () => (await import('./codec.js')).qt,
};
