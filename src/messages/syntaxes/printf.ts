import { error } from '../check/mismatches.js';
import type { Syntax, SyntaxCheck } from '../syntax.js';
import { isPrintf } from '../tokens/escaping.js';
import { argumentsIn } from '../tokens/pieces.js';
import {
  ANY_WIDTH,
  BESIDE_PRINTF,
  broadType,
  DOUBLE_PERCENT,
  kept,
  POSITION,
  PRINTF_SIGN,
  printf,
  RUBY_FORMATTED,
  RUBY_NAMED,
  SIZE,
  SPACE_FLAG,
} from '../tokens/placeholders.js';

/** gettext tells `%d` from `%u` and from `%ld`, as C does. */
function exactType(conversion: string, size: string): string {
  const type = /^[uoxX]$/.test(conversion) ? 'unsigned integer' : broadType(conversion);
  return size === '' || (size === 'l' && type === 'float') ? type : `${size} ${type}`;
}

const C_TAIL = String.raw`[-+#0'I]{0,5}${ANY_WIDTH}${SIZE}([diouxXeEfFgGaAcCsSpnbjqvtT@]|<PRI\w{1,12}>)`;
const C_PRINTF = printf(String.raw`%${POSITION}${SPACE_FLAG}(?:\[\d\])?${C_TAIL}`, exactType);
/** GCC's quotes, and Boost's numbered arguments. */
const PRINTF_DIALECT = kept('%', /%[<>]|%\d%/);
const ERRNO = kept('%', /%m/);

const mixedNumbering: SyntaxCheck = (pieces) => {
  const kinds = new Set(
    argumentsIn(pieces).flatMap((token) => (isPrintf(token) ? [token.position === undefined] : [])),
  );
  return kinds.size > 1 ? error('syntax', 'numbered and unnumbered arguments are mixed') : undefined;
};

/** gettext's c-format and its kin. */
export const printfSyntax: Syntax = {
  name: 'printf',
  placeholders: [DOUBLE_PERCENT, RUBY_NAMED, RUBY_FORMATTED, C_PRINTF, PRINTF_DIALECT, ERRNO, ...BESIDE_PRINTF],
  printf: { directive: printf(`%${POSITION} *${C_TAIL}`, exactType) },
  numbersArguments: true,
  strictTypes: true,
  keepsChoices: true,
  checks: [mixedNumbering],
  recognizes: (text) => PRINTF_SIGN.test(text),
};
