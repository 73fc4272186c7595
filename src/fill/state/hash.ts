import { type Forms, SINGLE } from '../../messages/message.js';

const DIGITS = Buffer.from('0123456789abcdef');
const digits = new Array<number>(16).fill(0);

/**
 * 64-bit FNV-1a over UTF-16 code units. State files hold these, so it can never change. It only has to notice
 * edits, and on short texts it is several times quicker than a call into node:crypto.
 */
export function hashText(text: string): string {
  let high = 0xcbf29ce4 | 0;
  let low = 0x84222325 | 0;
  for (let index = 0; index < text.length; index++) {
    low ^= text.charCodeAt(index);
    const carry = ((low >>> 16) * 0x1b3 + (((low & 0xffff) * 0x1b3) >>> 16)) >>> 16;
    high = (Math.imul(high, 0x1b3) + carry + (low << 8)) | 0;
    low = Math.imul(low, 0x1b3);
  }
  // Built in one piece: joined strings would have to be flattened for every comparison.
  for (let index = 0; index < 8; index++) {
    digits[index] = DIGITS[(high >>> (28 - 4 * index)) & 15] ?? 0;
    digits[index + 8] = DIGITS[(low >>> (28 - 4 * index)) & 15] ?? 0;
  }
  return String.fromCharCode(...digits);
}

/** The same for the same forms in any order. */
export function hashForms(forms: Forms, names: readonly string[] = Object.keys(forms)): string {
  if (names.length === 1 && names[0] === SINGLE) return hashText(forms[SINGLE] ?? '');
  return hashText(names.toSorted().reduce((text, name) => `${text}${name}\0${forms[name]}\0`, ''));
}
