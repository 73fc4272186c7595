const HAN = /\p{sc=Han}/gu;
const SYLLABLE = /[\p{sc=Hang}\p{sc=Hira}\p{sc=Kana}\p{sc=Ethi}]/gu;
/** Hebrew and Arabic leave most vowels out. */
const CONSONANT = /[\u05d0-\u06ff]/g;

/** Roughly the length that the text would have in an alphabet, so that lengths compare across scripts. */
export function spelledLength(text: string): number {
  if (!/[\u05d0-\uffff]/.test(text)) return text.length;
  const count = (letters: RegExp): number => text.match(letters)?.length ?? 0;
  return text.length + 2 * count(HAN) + count(SYLLABLE) + count(CONSONANT) / 4;
}
