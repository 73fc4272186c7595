import type { Syntax } from '../syntax.js';
import { argument } from '../tokens/pieces.js';
import {
  ANY_WIDTH,
  DOUBLE_PERCENT,
  NOT_PRINTF,
  NOT_PROSE,
  PERCENT_NAME,
  POSITION,
  printf,
  rule,
  SIZE,
} from '../tokens/placeholders.js';

const APPLE_PRINTF = printf(
  String.raw`${NOT_PROSE}%${POSITION}(?:[-+#0']{0,4}${ANY_WIDTH}${SIZE})??(#@\w{1,99}@|[@dDiuUxXofFeEgGcCsSp])`,
);
/** The number inside a substitution of a string catalog. */
const APPLE_COUNT = rule('%', /%arg\b/, ([raw]) => argument(raw, '%1', { type: 'any' }));

export const appleSyntax: Syntax = {
  name: 'apple',
  placeholders: [DOUBLE_PERCENT, APPLE_COUNT, PERCENT_NAME, APPLE_PRINTF, ...NOT_PRINTF],
  numbersArguments: true,
  strictTypes: true,
  requiresOther: true,
  recognizes: (text) => /%(?:\d\$)?(?:@|lld)/.test(text),
};
