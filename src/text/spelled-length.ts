const HAN = /\p{sc=Han}/gu;
const SYLLABLE = /[\p{sc=Hang}\p{sc=Hira}\p{sc=Kana}\p{sc=Ethi}]/gu;

/** Roughly the length that the text would have in an alphabet, so that lengths compare across scripts. */
export function spelledLength(text: string): number {
  if (!/[\u1100-\uffff]/.test(text)) return text.length;
  return text.length + 2 * (text.match(HAN)?.length ?? 0) + (text.match(SYLLABLE)?.length ?? 0);
}
