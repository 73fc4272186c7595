import { isUtf8 } from 'node:buffer';
import { InputError } from '../../../errors.js';
import type { Comment } from '../../../text/edits.js';
import { fromHex, hexOf } from '../../../text/escapes.js';
import { endOfLine, lineFinder, matchEnd } from '../../../text/lines.js';
import type { Catalog, Codec, FileContext, Messages, SiblingFile } from '../../format.js';
import { claimComments } from '../pairs/layout.js';
import { type Row, tableCatalog } from '../pairs/table.js';

interface PropertyRow extends Row {
  /** What stands between the key and the value. */
  readonly separator: string;
  readonly valueStart: number;
}

/** A new file takes its separator from its source. */
interface PropertyMessages extends Messages {
  readonly separator?: string | undefined;
}

const SPACE = /[ \t\f\r\n]*/y;
const CONTINUATION = /\\(?:\r\n|\n|\r|$)[ \t\f]*/y;
const UNESCAPED: Readonly<Record<string, string>> = { f: '\f', n: '\n', r: '\r', t: '\t' };
const ESCAPED: Readonly<Record<string, string>> = { '\\': '\\\\', '\f': '\\f', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export const properties: Codec = {
  // ResourceBundle does the same: UTF-8 where the bytes allow it, else Latin-1.
  charset: (bytes) => (isUtf8(bytes) ? 'utf-8' : 'iso-8859-1'),
  create: () => '',
  read(text: string, { charset, translations }: FileContext): Catalog & PropertyMessages {
    const { rows, comments } = scan(text);
    let unsafe: RegExp | undefined;
    const encoded = (raw: string): string => {
      unsafe ??= isUnicode({ text, charset }, translations) ? /[\p{Cc}\p{Cs}\u2028\u2029\uFEFF]/gu : /[^ -~]/g;
      return raw.replace(unsafe, (unit) => ESCAPED[unit] ?? `\\u${hexOf(unit).toLowerCase()}`);
    };
    const escaped = (raw: string, special: RegExp): string => encoded(raw.replace(special, '\\$&'));
    const asValue = (value: string): string => escaped(value, /\\|^[ =:]/g);
    const separator = rows.find((row) => row.value !== '' && /^ ?[=:] ?$/.test(row.separator))?.separator;
    const catalog = tableCatalog({
      text,
      rows,
      end: text.length,
      isSpacious: false,
      stubs: () => comments.flatMap(stubOf),
      comment: (words) => `# ${encoded(words)}`,
      print: (key, value, source: PropertyMessages) =>
        escaped(key, /[\\ =:]|^[#!]/g) + (separator ?? source.separator ?? '=') + asValue(value),
      setValue: (row, value) => ({
        start: row.valueStart,
        end: row.end,
        text: completion(row.separator, separator ?? '=') + asValue(value),
      }),
    });
    return { ...catalog, separator };
  },
};

type DecodedFile = Omit<SiblingFile, 'spelling'>;

const RAW_ENTRY = /^[ \t\f]*(?![\s#!]).*[^\0-~]/m;
const ESCAPED_ENTRY = /^[ \t\f]*(?![\s#!]).*\\u(?!00[0-7])/m;

/** 1 where a file's entries rely on Unicode, -1 where they keep clear of it, and 0 where they are plain ASCII. */
function habitOf({ text, charset }: DecodedFile): number {
  if (!charset.startsWith('utf-')) return -1;
  return RAW_ENTRY.test(text) ? 1 : -Number(ESCAPED_ENTRY.test(text));
}

/** Escapes mean the same to every reader, so they are used unless the file, or else most translations, do without. */
function isUnicode(file: DecodedFile, translations: FileContext['translations']): boolean {
  return (habitOf(file) || (translations?.() ?? []).reduce((sum, other) => sum + habitOf(other), 0)) > 0;
}

/** A comment that reads as a row, as `#menu.file=File` does. */
function stubOf({ start, end, text }: Comment): Row[] {
  const [, key, raw] = /^\s*([^\s=]+)\s*=\s*(.*)$/.exec(text) ?? [];
  const value = raw && unescaped(raw);
  return key && value ? [{ start, end, tail: end, comments: [], key, value }] : [];
}

/** What a row lacks before its value: editors trim `key = ` to `key =`, and a bare `key` is a row too. */
function completion(own: string, usual: string): string {
  return usual.startsWith(own) ? usual.slice(own.length) : '';
}

function scan(text: string): { rows: PropertyRow[]; comments: Comment[] } {
  const rows: PropertyRow[] = [];
  const comments: Comment[] = [];
  let claimed = 0;
  for (let at = matchEnd(SPACE, text, 0) ?? 0; at < text.length; at = matchEnd(SPACE, text, at) ?? at) {
    const start = at;
    const continued = matchEnd(CONTINUATION, text, start);
    if (continued !== undefined) at = continued;
    else if (text[start] === '#' || text[start] === '!') {
      at = endOfLine(text, start);
      const words = text.slice(start + 1, at).replace(/\\u([\da-f]{4})/gi, (_, hex: string) => fromHex(hex));
      comments.push({ start, end: at, text: words });
    } else {
      const row = scanRow(text, start, claimComments(text, undefined, comments.slice(claimed), start));
      rows.push(row);
      claimed = comments.length;
      at = row.end;
    }
  }
  return { rows, comments };
}

function scanRow(text: string, start: number, comments: readonly Comment[]): PropertyRow {
  let at = start;
  /** Passes escapes, continuations and the characters that are not stops. */
  const skipUntil = (stops: string): number => {
    while (at < text.length && !stops.includes(text.charAt(at))) {
      at = text[at] === '\\' ? (matchEnd(CONTINUATION, text, at) ?? at + 2) : at + 1;
    }
    return at;
  };
  const keyEnd = skipUntil(' \t\f=:\r\n');
  let separator = '';
  let valueStart = at;
  for (let signs = '=:'; at < text.length; ) {
    const character = text.charAt(at);
    const continued = character === '\\' ? matchEnd(CONTINUATION, text, at) : undefined;
    if (continued === undefined && !` \t\f${signs}`.includes(character)) break;
    at = continued ?? at + 1;
    if (continued !== undefined) continue;
    if (signs.includes(character)) signs = '';
    separator += character;
    valueStart = at;
  }
  const textStart = at;
  const end = skipUntil('\r\n');
  const decoded = (from: number, to: number): string => {
    const result = unescaped(text.slice(from, to));
    if (result !== undefined) return result;
    throw new InputError('"\\u" needs four hex digits after it; write a backslash as "\\\\"', lineFinder(text)(from));
  };
  const isOpen = end === text.length && /[\\\r]/.test(text.charAt(end - 1));
  const [key, value] = [decoded(start, keyEnd), decoded(textStart, end)];
  return { start, end, tail: end, comments, key, value, separator, valueStart, isOpen };
}

/** Undefined where a `\u` escape is malformed, which makes Java refuse the file. */
function unescaped(raw: string): string | undefined {
  if (!raw.includes('\\')) return raw;
  // Lines are joined first, since a continuation can split an escape.
  const joined = raw.replace(/(\\\\)|\\(?:\r\n|\n|\r|$)[ \t\f]*/g, '$1');
  let isMalformed = false;
  const result = joined.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, hex: string | undefined, other: string) => {
    isMalformed ||= other === 'u';
    return hex === undefined ? (UNESCAPED[other] ?? other) : fromHex(hex);
  });
  return isMalformed ? undefined : result;
}
