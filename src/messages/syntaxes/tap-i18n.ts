import type { Syntax } from '../syntax.js';
import { COMMON, named } from '../tokens/placeholders.js';
import { plainSyntax } from './plain.js';

const UNDERSCORED = String.raw`__([A-Za-z][A-Za-z\d]{0,40}(?:[_.-][A-Za-z\d]{1,40}){0,5})__`;
const SIGN = new RegExp(UNDERSCORED);

/** Meteor's tap:i18n, which has `__name__` from the first i18next, and sprintf. */
export const tapSyntax: Syntax = {
  name: 'tap-i18n',
  placeholders: [named('_', UNDERSCORED, (_, raw) => raw), ...COMMON],
  implicitCounts: ['__count__'],
  recognizes: (text) => SIGN.test(text) || plainSyntax.recognizes?.(text) === true,
};
