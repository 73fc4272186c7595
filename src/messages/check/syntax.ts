import type { Problem } from '../message.js';
import type { Reading, SyntaxCheck } from '../syntax.js';
import { hasLonePercent, isPrintf } from '../tokens/escaping.js';
import { argumentsIn, type Piece, tokensIn } from '../tokens/pieces.js';
import { error } from './mismatches.js';

/** A check for a sign that a rule found outside every placeholder. */
export const stray =
  (sign: RegExp, message: string): SyntaxCheck =>
  (pieces) =>
    tokensIn(pieces).some(({ raw }) => sign.test(raw)) ? error('syntax', message) : undefined;

export const strayBrace = stray(/^[{}]$/, 'a brace belongs to no placeholder');

const lonePercent: SyntaxCheck = (pieces, { syntax }) =>
  (syntax.printf || (syntax.numbersArguments && argumentsIn(pieces).some(isPrintf))) && hasLonePercent(pieces)
    ? error('syntax', 'a % starts no placeholder; write it as %%')
    : undefined;

/** What the runtime cannot read in a translation. A fault that the source has too is taken to be harmless. */
export function syntaxFaults(
  pieces: readonly Piece[],
  originals: readonly (readonly Piece[])[],
  reading: Reading,
): Problem[] {
  return [lonePercent, ...(reading.syntax.checks ?? [])].flatMap((test) => {
    const problem = test(pieces, reading);
    return problem && !originals.some((original) => test(original, reading)) ? [problem] : [];
  });
}
