import type { Problem } from '../message.js';
import type { Reading } from '../reading.js';
import { hasLonePercent, isPrintf } from '../tokens/escaping.js';
import { argumentsIn, type Piece, tokensIn } from '../tokens/pieces.js';
import { error, note } from './mismatches.js';

type Test = (pieces: readonly Piece[], reading: Reading) => Problem | undefined;

const hasStray = (pieces: readonly Piece[], signs: RegExp): boolean =>
  tokensIn(pieces).some(({ raw }) => signs.test(raw));

const lonePercent: Test = (pieces, { grammar }) => {
  const isFormatted = grammar.printf || (grammar.numbers && argumentsIn(pieces).some(isPrintf));
  return isFormatted && hasLonePercent(pieces)
    ? error('syntax', 'a % starts no placeholder; write it as %%')
    : undefined;
};

const mixedNumbering: Test = (pieces, { syntax }) => {
  const directives = syntax === 'printf' ? argumentsIn(pieces).filter(isPrintf) : [];
  const isMixed = new Set(directives.map(({ position }) => position === undefined)).size > 1;
  return isMixed ? error('syntax', 'numbered and unnumbered arguments are mixed') : undefined;
};

const strayBrace: Test = (pieces, { grammar }) => {
  const matters = grammar.braces === 'doubled' || grammar.braces === 'vue';
  return matters && hasStray(pieces, /^[{}]$/) ? error('syntax', 'a brace belongs to no placeholder') : undefined;
};

const strayAtSign: Test = (pieces, { syntax }) =>
  syntax === 'vue' && hasStray(pieces, /^@$/) ? error('syntax', "an @ starts no link; write it as {'@'}") : undefined;

const javaApostrophe: Test = (pieces, { syntax, grammar }) => {
  if (syntax !== 'java' || !grammar.icu) return undefined;
  const quoted = tokensIn(pieces).find(({ kind, raw }) => kind === 'literal' && /^'(?![{}])/.test(raw));
  if (!quoted) return undefined;
  // Quotation marks that vanish leave the words as they are.
  const report = quoted.raw.length > 1 && quoted.raw.endsWith("'") ? note : error;
  return report('syntax', "MessageFormat drops a single apostrophe; write it as ''");
};

const TESTS = [lonePercent, mixedNumbering, strayBrace, strayAtSign, javaApostrophe];

/** What the runtime cannot read in a translation. A fault that the source shares shows that the runtime is another. */
export function syntaxFaults(
  pieces: readonly Piece[],
  originals: readonly (readonly Piece[])[],
  reading: Reading,
): Problem[] {
  return TESTS.flatMap((test) => {
    const problem = test(pieces, reading);
    return problem && !originals.some((original) => test(original, reading)) ? [problem] : [];
  });
}
