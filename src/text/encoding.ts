import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { InputError } from '../errors.js';
import { lineFinder } from './lines.js';

export interface Encoding {
  /** Lower case: `utf-8`, `utf-16le`, `iso-8859-1` ... */
  readonly charset: string;
  readonly bom: boolean;
}

export interface DecodedText {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
}

export const UTF8: Encoding = { charset: 'utf-8', bom: false };

const BYTE_ORDER_MARKS: readonly (readonly [string, readonly number[]])[] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

// Loaded on demand: nearly every file is UTF-8, and the tables are slow to load.
const iconv = (): typeof Iconv => createRequire(import.meta.url)('iconv-lite');

/** What the first bytes tell: a byte-order mark, or the zero bytes of unmarked UTF-16. */
export function sniffEncoding(bytes: Uint8Array): Encoding | undefined {
  for (const [charset, mark] of BYTE_ORDER_MARKS) {
    if (mark.every((byte, index) => bytes[index] === byte)) return { charset, bom: true };
  }
  if (bytes[0] && bytes[1] === 0 && bytes.length > 3) return { charset: 'utf-16le', bom: false };
  if (bytes[0] === 0 && bytes[1] && bytes.length > 3) return { charset: 'utf-16be', bom: false };
  return undefined;
}

/** Decodes by the byte-order mark, else by the charset given, else as UTF-8. Never guesses a code page. */
export function decodeText(bytes: Buffer, charset?: string): DecodedText {
  const encoding = sniffEncoding(bytes) ?? { charset: normalCharset(charset), bom: false };
  const isUtf8File = encoding.charset === 'utf-8';
  if (!isUtf8File && !iconv().encodingExists(encoding.charset)) {
    throw new InputError(`the charset "${charset}" is not known; save the file as UTF-8`);
  }
  const whole = isUtf8File ? bytes.toString('utf8') : iconv().decode(bytes, encoding.charset, { stripBOM: false });
  const text = encoding.bom ? whole.slice(1) : whole;
  // What does not encode back to the same bytes could not be edited without changing them.
  if (isUtf8File ? !isUtf8(bytes) : !encodeText(text, encoding).equals(bytes)) {
    const bad = text.indexOf('\uFFFD');
    throw new InputError(
      `not valid ${encoding.charset.toUpperCase()}; save the file as UTF-8`,
      lineFinder(text)(bad < 0 ? text.length : bad),
    );
  }
  return { text, encoding };
}

export function encodeText(text: string, { charset, bom }: Encoding): Buffer {
  const whole = bom ? `\uFEFF${text}` : text;
  return charset === 'utf-8' ? Buffer.from(whole) : iconv().encode(whole, charset, { addBOM: false });
}

export function canEncode(text: string, charset: string): boolean {
  if (charset.startsWith('utf-')) return !/\p{Surrogate}/u.test(text);
  return iconv().decode(iconv().encode(text, charset), charset) === text;
}

function normalCharset(charset: string | undefined): string {
  // Bytes that show no sign of UTF-16 or UTF-32 are not that, whatever the file declares.
  return charset === undefined || /^utf-?(8|16|32)/i.test(charset) ? 'utf-8' : charset.toLowerCase();
}
