import { error } from '../check/mismatches.js';
import type { Syntax, SyntaxCheck } from '../syntax.js';
import { isPrintf } from '../tokens/escaping.js';
import { argumentsIn } from '../tokens/pieces.js';
import * as is from '../tokens/placeholders.js';

/** gettext tells `%d` from `%u` and from `%ld`, as C does. */
function exactType(conversion: string, size: string): string {
  const type = /^[uoxX]$/.test(conversion) ? 'unsigned integer' : is.broadType(conversion);
  return size === '' || (size === 'l' && type === 'float') ? type : `${size} ${type}`;
}

const C_TAIL = String.raw`[-+#0'I]{0,5}${is.ANY_WIDTH}${is.SIZE}([diouxXeEfFgGaAcCsSpnbjqvtT@]|<PRI\w{1,12}>)`;
const C_PRINTF = is.printf(`%${is.POSITION}${is.SPACE_FLAG}${C_TAIL}`, exactType);
/** GCC's quotes, and Boost's numbered arguments. */
const PRINTF_DIALECT = is.kept('%', /%[<>]|%\d%/);
const ERRNO = is.kept('%', /%m/);

const mixedNumbering: SyntaxCheck = (pieces) => {
  const kinds = new Set(
    argumentsIn(pieces).flatMap((token) =>
      isPrintf(token) && !token.raw.includes('[') ? [token.position === undefined] : [],
    ),
  );
  return kinds.size > 1 ? error('syntax', 'numbered and unnumbered arguments are mixed') : undefined;
};

/** gettext's c-format and its kin. */
export const printfSyntax: Syntax = {
  name: 'printf',
  placeholders: [
    is.DOUBLE_PERCENT,
    is.RUBY_NAMED,
    is.RUBY_FORMATTED,
    C_PRINTF,
    is.GO_INDEXED,
    PRINTF_DIALECT,
    ERRNO,
    ...is.BESIDE_PRINTF,
  ],
  printf: { directive: is.printf(`%${is.POSITION} *${C_TAIL}`, exactType) },
  numbersArguments: true,
  strictTypes: true,
  keepsChoices: true,
  checks: [mixedNumbering],
  recognizes: (text) => is.PRINTF_SIGN.test(text),
};
