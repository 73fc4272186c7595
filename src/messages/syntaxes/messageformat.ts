import { error, note } from '../check/mismatches.js';
import { ICU_PLURALS } from '../icu/plurals.js';
import type { Syntax, SyntaxCheck } from '../syntax.js';
import { quoteIcu } from '../tokens/escaping.js';
import { tokensIn } from '../tokens/pieces.js';
import { DOLLAR_BRACES, EXPRESSION, INSIDE_ICU } from '../tokens/placeholders.js';

const loneApostrophe: SyntaxCheck = (pieces) => {
  const quoted = tokensIn(pieces).find(({ kind, raw }) => kind === 'literal' && /^'(?![{}])/.test(raw));
  if (!quoted) return undefined;
  // A pair of quotation marks vanishes, but leaves the words as they are.
  const report = quoted.raw.length > 1 && quoted.raw.endsWith("'") ? note : error;
  return report('syntax', "MessageFormat drops a single apostrophe; write it as ''");
};

/** Java, where every message goes through MessageFormat. */
export const messageformatSyntax: Syntax = {
  name: 'messageformat',
  placeholders: [...INSIDE_ICU, DOLLAR_BRACES, EXPRESSION],
  reserved: /''|\|/,
  quotesApostrophes: true,
  icu: { quotes: 'anything' },
  plurals: ICU_PLURALS,
  checks: [loneApostrophe],
  recognizes: (text) => /\w''\w/.test(text) && !text.includes('{'),
  escape: quoteIcu,
};
