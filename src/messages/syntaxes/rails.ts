import type { Syntax } from '../syntax.js';
import { RUBY_NAMED } from '../tokens/placeholders.js';
import { plainSyntax } from './plain.js';

/** YAML that shows no sign of another syntax gets this one, so it escapes as cautiously as `plain`. */
export const railsSyntax: Syntax = {
  ...plainSyntax,
  name: 'rails',
  placeholders: [RUBY_NAMED, ...plainSyntax.placeholders],
  mayBeIcu: false,
  forgivesMarkup: true,
  implicitCounts: ['%{count}'],
  recognizes: (text) => /%\{\w{1,99}\}|%<\w{1,99}>/.test(text),
};
