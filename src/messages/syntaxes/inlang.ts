import { INLANG_VARIANTS } from '../inlang/plurals.js';
import type { Syntax } from '../syntax.js';
import { argument, literal, type Piece, type Token } from '../tokens/pieces.js';
import { kept, PERCENT, rule, SHELL_VARIABLE } from '../tokens/placeholders.js';

const ESCAPE = kept('\\', /\\[{}\\]/);

/** `{#link to=|/docs| rel=$rel}`, `{/link}` and `{#icon/}`. */
const MARKUP = rule(
  '{',
  /\{([#/])([^\s{}|/]{1,99})(?:\s(?:\|(?:[^|\\]|\\.){0,2000}\||[^{}|]){0,500}|\/)?\}/,
  ([raw, sign, name = '']): Token => {
    const role = sign === '/' ? 'close' : /\/\s*\}$/.test(raw) ? 'atom' : 'open';
    const parts = raw
      .split(/(\|(?:[^|\\]|\\.)*\||(?<==\s?)\$\w+)/)
      .map(
        (part): Piece =>
          part.startsWith('$') ? argument(part, `{${part.slice(1)}}`, { name: part.slice(1) }) : literal(part),
      );
    return { kind: 'tag', role, raw, id: `{${sign}${name}}`, pair: name, parts };
  },
);

/** Whatever stands in braces names a variable, spaces and all. */
const VARIABLE = rule('{', /\{([^{}]{1,200})\}/, ([raw, name]) => argument(raw, raw, { name }));

/** inlang's message format, which Paraglide compiles. */
export const inlangSyntax: Syntax = {
  name: 'inlang',
  placeholders: [ESCAPE, MARKUP, VARIABLE, kept('{}', /[{}]/), ...PERCENT, SHELL_VARIABLE],
  plurals: INLANG_VARIANTS,
  keepsChoices: true,
  escape: (text, next) => text.replace(/^[{}\\]/.test(next) ? /[{}]|\\(?=[{}\\]|$)/g : /[{}]|\\(?=[{}\\])/g, '\\$&'),
  escapePercent: (text) => text,
};
