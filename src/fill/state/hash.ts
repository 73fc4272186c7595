import { type Forms, SINGLE } from '../../messages/message.js';

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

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
  return hex(high) + hex(low);
}

/** The same for the same forms in any order. */
export function hashForms(forms: Forms, names: readonly string[] = Object.keys(forms)): string {
  if (names.length === 1 && names[0] === SINGLE) return hashText(forms[SINGLE] ?? '');
  return hashText(names.toSorted().reduce((text, name) => `${text}${name}\0${forms[name]}\0`, ''));
}

function hex(word: number): string {
  return `${HEX[word >>> 24]}${HEX[(word >>> 16) & 255]}${HEX[(word >>> 8) & 255]}${HEX[word & 255]}`;
}
