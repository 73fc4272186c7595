import { ICU_CHOICE } from '../icu/parser.js';
import { ICU_PLURALS } from '../icu/plurals.js';
import type { Syntax } from '../syntax.js';
import { quoteIcu } from '../tokens/escaping.js';
import { INSIDE_ICU } from '../tokens/placeholders.js';
import { ANGULAR_CHOICE } from './angular.js';

export const looksIcu = (text: string): boolean =>
  (ICU_CHOICE.test(text) && !ANGULAR_CHOICE.test(text)) || /(?<!\{)\{\w{1,99}, ?(?:number|date|time)\b/.test(text);

/** ICU MessageFormat, as FormatJS and Symfony read it. */
export const icuSyntax: Syntax = {
  name: 'icu',
  placeholders: INSIDE_ICU,
  reserved: /'['|]/,
  singleBraces: true,
  icu: { quotes: 'syntax', tags: true },
  plurals: ICU_PLURALS,
  recognizes: looksIcu,
  escape: (text, next, writing) => quoteIcu(text, next, writing).replace(/<(?=[a-zA-Z/])/g, '< '),
};
