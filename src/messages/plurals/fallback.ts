import { languageOf } from '../../locales/locales.js';
import { hasLetters, type Piece, type Token } from '../tokens/pieces.js';

/** Languages with plural categories, in which a noun after a numeral still keeps one form: "1 dosya", "5 dosya". */
const SINGULAR_AFTER_NUMERALS = new Set('az bn ckb eu fa fil hu hy ka kk ky mn tk tl tr tt ug uz'.split(' '));

/**
 * For a runtime that shows `other` in place of an absent form: why that still reads right. `isInvariable` says that
 * the source has one text for every count.
 */
export function whyOtherServes(
  form: string,
  other: readonly Piece[],
  isInvariable: boolean,
  locale: string,
  isCount: (token: Token) => boolean = () => true,
): string | undefined {
  if (isInvariable) return 'the source too has one text for every count';
  const at = other.findIndex((piece) => typeof piece !== 'string' && piece.kind === 'argument' && isCount(piece));
  if (at < 0) return form === 'one' ? undefined : 'with no number beside it, a singular and a plural do';
  if (SINGULAR_AFTER_NUMERALS.has(languageOf(locale))) return 'a noun after a number keeps its form in this language';
  const [before, after] = [other[at - 1], other.slice(at + 1)];
  const isLabel = typeof before === 'string' && /[:(]\s*$/.test(before);
  const isLast = !after.some((piece) => typeof piece === 'string' && hasLetters(piece));
  return isLabel && isLast ? 'the number stands apart, so no word agrees with it' : undefined;
}
