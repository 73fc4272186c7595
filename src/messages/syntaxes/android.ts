import type { Syntax } from '../syntax.js';
import { lookalikes } from '../tokens/escaping.js';
import * as is from '../tokens/placeholders.js';

const JAVA_PRINTF = is.printf(`${is.NOT_PROSE}%${is.POSITION}[-+#0,]{0,4}${is.WIDTH}()([sSdfeEgGxXocbB]|[tT][a-zA-Z])`);
const JAVA_NEWLINE = is.kept('%', /(?<!\d)%n/);

export const androidSyntax: Syntax = {
  name: 'android',
  placeholders: [is.DOUBLE_PERCENT, is.PERCENT_NAME, JAVA_PRINTF, JAVA_NEWLINE, ...is.NOT_PRINTF],
  numbersArguments: true,
  requiresOther: true,
  forgivesMarkup: true,
  dropsUnknownElements: true,
  recognizes: (text) => /%\d\$[sd]/.test(text),
  // aapt refuses a string with two percent signs.
  escapePercent: (text, { inSource }) => (!inSource('%') && /%.*%/s.test(text) ? lookalikes(text, /%/g) : undefined),
};
