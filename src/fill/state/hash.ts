import { type Forms, SINGLE } from '../../messages/message.js';

const DIGITS = Buffer.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_');

/**
 * 64-bit FNV-1a over UTF-16 code units, shortened. State files hold these, so it can never change. It only has to
 * notice edits, and on short texts it is several times quicker than a call into node:crypto.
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
  return shortened(high, low);
}

/** What `hashText` gives for the text whose whole hash is these 16 hexadecimal digits. */
export function fromWholeHash(hex: string): string {
  return shortened(Number.parseInt(hex.slice(0, 8), 16), Number.parseInt(hex.slice(8), 16));
}

/** The same for the same forms in any order. */
export function hashForms(forms: Forms, names: readonly string[] = Object.keys(forms)): string {
  if (names.length === 1 && names[0] === SINGLE) return hashText(forms[SINGLE] ?? '');
  return hashText(names.toSorted().reduce((text, name) => `${text}${name}\0${forms[name]}\0`, ''));
}

/** Folds each half to 24 bits, and spells the 48 in base64url. */
function shortened(high: number, low: number): string {
  const a = high ^ (high >>> 24);
  const b = low ^ (low >>> 24);
  // Built in one piece: joined strings would have to be flattened for every comparison.
  return String.fromCharCode(
    digit(a >>> 18),
    digit(a >>> 12),
    digit(a >>> 6),
    digit(a),
    digit(b >>> 18),
    digit(b >>> 12),
    digit(b >>> 6),
    digit(b),
  );
}

function digit(bits: number): number {
  return DIGITS[bits & 63] ?? 0;
}
