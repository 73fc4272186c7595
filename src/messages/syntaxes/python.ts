import type { Syntax } from '../syntax.js';
import * as is from '../tokens/placeholders.js';

const PYTHON_TAIL = `[-+#0]{0,5}${is.ANY_WIDTH}([hlL])?([diouxXeEfFgGcrsa])`;
const PYTHON_PRINTF = is.printf(`%(?:(?!)())?${is.SPACE_FLAG}${PYTHON_TAIL}`);

/** gettext's python-format. */
export const pythonSyntax: Syntax = {
  name: 'python',
  placeholders: [is.DOUBLE_PERCENT, is.PYTHON_NAMED, PYTHON_PRINTF, ...is.BESIDE_PRINTF],
  // Python's % raises an error when it is given a value that it has no place for.
  printf: { directive: is.printf(`%(?:(?!)())? *${PYTHON_TAIL}`), needsEveryArgument: true },
  strictTypes: true,
  keepsChoices: true,
  recognizes: (text) => is.PYTHON_NAME_SIGN.test(text),
};
