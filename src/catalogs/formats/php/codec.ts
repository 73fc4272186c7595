import { SHORT_ESCAPES } from '../../../text/escapes.js';
import type { Codec } from '../../format.js';
import { codecOf } from '../code/codec.js';
import type { QuoteSign } from '../code/module.js';
import { withKeysAsText } from './false-values.js';
import { INTEGER_KEY, parsePhp } from './parser.js';

/** Only double quotes have escapes for these. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029]/u;

function quote(text: string, preferred: QuoteSign): string {
  if (preferred === "'" && !UNPRINTABLE.test(text)) return `'${text.replace(/['\\]/g, '\\$&')}'`;
  const escapeOf = (sign: string): string =>
    SHORT_ESCAPES[sign] ?? (sign === '$' ? '\\$' : `\\u{${sign.charCodeAt(0).toString(16)}}`);
  return `"${text.replace(/["\\$\p{Cc}\u2028\u2029]/gu, escapeOf)}"`;
}

const arrays = codecOf({
  parse: parsePhp,
  blank: '<?php\n\nreturn [];\n',
  unit: '    ',
  separator: ' => ',
  copiesCode: false,
  quote,
  isBare: (key) => INTEGER_KEY.test(key),
  brackets: (_, outermost) => (outermost === '(' ? ['array(', ')'] : ['[', ']']),
});

export const php: Codec = { ...arrays, read: (text, context) => withKeysAsText(arrays.read(text, context), context) };
