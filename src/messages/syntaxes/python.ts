import type { Syntax } from '../syntax.js';
import {
  ANY_WIDTH,
  BESIDE_PRINTF,
  DOUBLE_PERCENT,
  PYTHON_NAME_SIGN,
  PYTHON_NAMED,
  printf,
  SPACE_FLAG,
} from '../tokens/placeholders.js';

const PYTHON_TAIL = `[-+#0]{0,5}${ANY_WIDTH}([hlL])?([diouxXeEfFgGcrsa])`;
const PYTHON_PRINTF = printf(`%(?:(?!)())?${SPACE_FLAG}${PYTHON_TAIL}`);

/** gettext's python-format. */
export const pythonSyntax: Syntax = {
  name: 'python',
  placeholders: [DOUBLE_PERCENT, PYTHON_NAMED, PYTHON_PRINTF, ...BESIDE_PRINTF],
  // Python's % raises an error when it is given a value that it has no place for.
  printf: { directive: printf(`%(?:(?!)())? *${PYTHON_TAIL}`), needsEveryArgument: true },
  strictTypes: true,
  keepsChoices: true,
  recognizes: (text) => PYTHON_NAME_SIGN.test(text),
};
