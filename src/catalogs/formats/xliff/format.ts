import type { Format } from '../../format.js';

/** The `product-name` of the files that `tranz-fill export` writes. */
export const REVIEW_PRODUCT = 'tranz-fill review';

/** XLIFF 1.2 and 2.0. */
export const XLIFF: Format = {
  name: 'XLIFF',
  extensions: ['xlf', 'xliff'],
  sourceLanguage: /\s(?:source-language|srcLang)\s*=\s*["']([\w-]+)/,
  isExport: (head) => head.includes(REVIEW_PRODUCT),
  bilingual: true,
  marksInFile: true,
  reviewStates: true,
  load: async () => (await import('./codec.js')).xliff,
};
