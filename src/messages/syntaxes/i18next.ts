import type { Syntax } from '../syntax.js';
import { COMMON } from '../tokens/placeholders.js';
import { looksIcu } from './icu.js';

export const i18nextSyntax: Syntax = {
  name: 'i18next',
  placeholders: COMMON,
  implicitCounts: ['{{count}}'],
  forgivesMarkup: true,
  // In ICU, `{{name}}` is an argument that fills a branch.
  recognizes: (text) => /\{\{[^{}]{1,99}\}\}(?!\})|\$t\(|<\d>/.test(text) && !looksIcu(text),
};
