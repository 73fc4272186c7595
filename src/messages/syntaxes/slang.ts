import type { Syntax } from '../syntax.js';
import { lookalikes } from '../tokens/escaping.js';
import { argument, literal } from '../tokens/pieces.js';
import { BRACED, kept, named, PERCENT, rule } from '../tokens/placeholders.js';

// A project chooses `$name`, `{name}` or `{{name}}`. All three are read, since none is usual in prose.

const OPENING = String.raw`(?:\$\{|\{\{?)`;

/** In a rich text, `${link(the terms)}` wraps words that are to be translated. */
const SPAN_START = rule('${', String.raw`${OPENING}(\w{1,99})\((?=[^{}]{0,999}\)\})`, ([raw, name]) => ({
  ...argument(raw, `{${name}}`, { name }),
  role: 'open',
  pair: 'span',
}));
const SPAN_END = rule(')', String.raw`(?<=\{\w{1,99}\([^{}]{0,999})\)\}\}?`, ([raw]) => ({
  ...literal(raw),
  role: 'close',
  pair: 'span',
}));
const DART_NAME = named('$', String.raw`\$(\w{1,99})`, (name) => `{${name}}`);
const DART_BRACES = named('$', String.raw`\$\{ ?(\w{1,99})[^{}]{0,200}\}`, (name) => `{${name}}`);
const LINK = rule('@', /@:(?:\{[\w.|]{1,200}\}|[\w.|]{0,200}\w)/, ([raw]) => ({
  kind: 'reference',
  role: 'atom',
  raw,
  id: raw.replace(/[{}]/g, ''),
}));
/** The text goes into a Dart string as it is, so a backslash starts an escape. */
const DART_ESCAPE = kept('\\', /\\(?:u[\da-fA-F]{4}|u\{[\da-fA-F]{1,6}\}|\{\{|.?)/);

/** Flutter's slang. */
export const slangSyntax: Syntax = {
  name: 'slang',
  placeholders: [
    DART_ESCAPE,
    SPAN_START,
    SPAN_END,
    DART_BRACES,
    DART_NAME,
    kept('$', /\$/),
    LINK,
    ...PERCENT,
    ...BRACED,
  ],
  implicitCounts: ['{n}', '{{n}}'],
  escape: (text) => lookalikes(text, /[{}]/g).replace(/[\\$]|@(?=:\.?\w)/g, '\\$&'),
};
