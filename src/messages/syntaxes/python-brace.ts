import { strayBrace } from '../check/syntax.js';
import type { Syntax } from '../syntax.js';
import { BACKSLASH, EMPTY_BRACES, kept, NAME, named, PERCENT, STRAY_BRACE } from '../tokens/placeholders.js';

const PYTHON_BRACES = named(
  '{',
  String.raw`\{(${NAME})(?:![rsa])?(?::(?:[^{}]|\{\w{0,99}\}){0,99})?\}`,
  (name) => `{${name}}`,
);
/** To str.format this is text in braces, which is usually a placeholder of some later step. */
const ESCAPED_BRACES = kept('{}', /\{\{ ?[\w.]{1,99} ?\}\}|\{\{|\}\}/);

export const doubleBraces = (text: string): string => text.replace(/[{}]/g, '$&$&');

/** Python's str.format. */
export const pythonBraceSyntax: Syntax = {
  name: 'python-brace',
  placeholders: [ESCAPED_BRACES, PYTHON_BRACES, EMPTY_BRACES, STRAY_BRACE, BACKSLASH, ...PERCENT],
  singleBraces: true,
  checks: [strayBrace],
  recognizes: (text) => /\{\w{0,99}[:!][^{}]{1,20}\}|\{\}/.test(text),
  escape: doubleBraces,
};
