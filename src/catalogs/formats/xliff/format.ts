import type { Format } from '../../format.js';

/** XLIFF 1.2 and 2.0. */
export const XLIFF: Format = {
  name: 'XLIFF',
  extensions: ['xlf', 'xliff'],
  sourceLanguage: /\s(?:source-language|srcLang)\s*=\s*["']([\w-]+)/,
  bilingual: true,
  marksInFile: true,
  reviewStates: true,
  load: async () => (await import('./codec.js')).xliff,
};
