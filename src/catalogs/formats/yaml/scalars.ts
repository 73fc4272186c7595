import { canEncode } from '../../../text/encoding.js';
import { hexOf, SHORT_ESCAPES } from '../../../text/escapes.js';
import { newScalar, type Scalar } from '../tree/nodes.js';

export type Quote = '' | "'" | '"';

const NULL = /^(?:~|null|Null|NULL|)$/;
// YAML 1.1 also reads `Yes` and `off` as booleans, but in a catalog they are words. `:name` is a Ruby symbol.
const LITERAL =
  /^(?:true|True|TRUE|false|False|FALSE|[-+]?(?:\d[\d_]*(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|0x[\da-fA-F]+|0o[0-7]+|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN)|:[\w"']\S*)$/;
const MAY_BE_TYPED = /^(?:[-+.:~\d]|[tTfFnN][a-zA-Z]{3,4}$|$)/;
const KEYWORD = /^(?:y|n|yes|no|on|off|true|false|null)$/i;
// Controls, what YAML 1.1 takes for line breaks, and what is not a character.
const NEEDS_ESCAPE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;
const ESCAPED = new RegExp(`["\\\\]|${NEEDS_ESCAPE.source}`, 'gu');
const ESCAPED_TO_ASCII = /["\\]|[^ -~]/gu;

/** What an unquoted, untagged scalar stands for. */
export function plainScalar(value: string, start: number, end: number): Scalar {
  if (!MAY_BE_TYPED.test(value)) return newScalar('text', value, start, end);
  if (NULL.test(value)) return newScalar('null', '', start, end);
  return newScalar(LITERAL.test(value) ? 'literal' : 'text', value, start, end);
}

/** The `yaml` package supplies the line end that a file's last line lacks. PyYAML, Ruby and Symfony do not. */
export function blockScalarText(value: string, end: number, text: string): string {
  return end === text.length && value.endsWith('\n') ? value.slice(0, -1) : value;
}

/** One line that every YAML reader takes for this text, in the first of `quotes` that can hold it. */
export function quoteYaml(value: string, quotes: readonly Quote[], charset: string): string {
  const fits = canEncode(value, charset);
  for (const quote of fits && !NEEDS_ESCAPE.test(value) ? quotes : []) {
    if (quote === '' && isSafeUnquoted(value)) return value;
    if (quote === "'") return `'${value.replaceAll("'", "''")}'`;
    if (quote === '"') break;
  }
  return `"${value.replace(fits ? ESCAPED : ESCAPED_TO_ASCII, escapeOf)}"`;
}

/** Starting with a letter rules out every indicator, number, date and symbol. */
function isSafeUnquoted(value: string): boolean {
  return /^_*\p{L}/u.test(value) && !/: | #|[:\s]$/.test(value) && !KEYWORD.test(value);
}

function escapeOf(character: string): string {
  const digits = hexOf(character);
  return SHORT_ESCAPES[character] ?? (digits.length > 4 ? `\\U${digits.padStart(8, '0')}` : `\\u${digits}`);
}
