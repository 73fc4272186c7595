import type { Syntax } from '../syntax.js';
import { lookalikes } from '../tokens/escaping.js';
import {
  DOUBLE_PERCENT,
  kept,
  NOT_PRINTF,
  NOT_PROSE,
  PERCENT_NAME,
  POSITION,
  printf,
  WIDTH,
} from '../tokens/placeholders.js';

const JAVA_PRINTF = printf(`${NOT_PROSE}%${POSITION}[-+#0,]{0,4}${WIDTH}()([sSdfeEgGxXocbB]|[tT][a-zA-Z])`);
const JAVA_NEWLINE = kept('%', /(?<!\d)%n/);

export const androidSyntax: Syntax = {
  name: 'android',
  placeholders: [DOUBLE_PERCENT, PERCENT_NAME, JAVA_PRINTF, JAVA_NEWLINE, ...NOT_PRINTF],
  numbersArguments: true,
  requiresOther: true,
  recognizes: (text) => /%\d\$[sd]/.test(text),
  // aapt refuses a string with two percent signs.
  escapePercent: (text, { inSource }) => (!inSource('%') && /%.*%/s.test(text) ? lookalikes(text, /%/g) : undefined),
};
