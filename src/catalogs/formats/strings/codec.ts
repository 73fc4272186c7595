import { InputError } from '../../../errors.js';
import { type Comment, insertion, type Span, type TextEdit } from '../../../text/edits.js';
import { C_ESCAPES, fromHex, hexOf, SHORT_ESCAPES } from '../../../text/escapes.js';
import { lineFinder, matchEnd } from '../../../text/lines.js';
import type { Catalog, Codec, FileContext } from '../../format.js';
import { hiddenIds } from '../../keys-as-text.js';
import { claimComments } from '../pairs/layout.js';
import { type Row, tableCatalog } from '../pairs/table.js';

interface StringsToken extends Span {
  readonly value: string;
}

interface StringsRow extends Row {
  tail: number;
  readonly keyEnd: number;
  /** Absent in `"key";`, whose value is its key. */
  readonly token: StringsToken | undefined;
}

const SPACE = /[ \t-\r\u2028\u2029]*/y;
const LINE = /[^\r\n\u2028\u2029]*/y;
const BARE_WORD = /[\w$/:.-]+/y;

export const strings: Codec = {
  charset(bytes: Buffer): undefined {
    if (bytes.toString('latin1', 0, 6) === 'bplist') throw compiled();
  },
  create: () => '',
  read(text: string, { source }: FileContext): Catalog {
    const { rows, end } = scan(text);
    const catalog = tableCatalog({
      text,
      rows,
      end,
      isSpacious: true,
      comment: (words) => `/* ${words.replaceAll('*/', '* /')} */`,
      print: (key, value) => `"${escaped(key)}" = "${escaped(value)}";`,
      setValue: (row, value) => setValue(text, row, value),
    });
    if (source) return catalog;
    const ids = hiddenIds(rows.map(({ key, value }) => ({ key, translation: value })));
    return { ...catalog, entries: catalog.entries.map((it) => (ids.has(it.key) ? { ...it, isKeyAnId: true } : it)) };
  },
};

function compiled(): InputError {
  return new InputError('is a property list, not a text table; export it from Xcode as a .strings file', 1);
}

function scan(text: string): { rows: StringsRow[]; end: number } {
  const rows: StringsRow[] = [];
  let at = 0;
  const fail = (reason: string, offset: number): never => {
    throw new InputError(reason, lineFinder(text)(offset));
  };
  const skipComments = (): Comment[] => {
    const comments: Comment[] = [];
    for (;;) {
      const start = matchEnd(SPACE, text, at) ?? at;
      at = start;
      if (text.startsWith('//', start)) {
        at = matchEnd(LINE, text, start) ?? start;
        comments.push({ start, end: at, text: text.slice(start + 2, at) });
      } else if (text.startsWith('/*', start)) {
        const close = text.indexOf('*/', start + 2);
        at = close < 0 ? fail('a comment is never closed; add "*/"', start) : close + 2;
        comments.push({ start, end: at, text: text.slice(start + 2, close) });
      } else return comments;
    }
  };
  const token = (role: string): StringsToken => {
    const start = at;
    const quote = text[start];
    if (quote !== '"' && quote !== "'") {
      at = matchEnd(BARE_WORD, text, start) ?? fail(`expected a ${role} in double quotes`, start);
      return { start, end: at, value: text.slice(start, at) };
    }
    for (at++; text[at] !== quote; at += text[at] === '\\' ? 2 : 1) {
      if (at >= text.length) fail(`a ${role} is never closed; add its quote`, start);
    }
    return { start, end: ++at, value: unescaped(text.slice(start + 1, at - 1)) };
  };
  const take = (character: string): boolean => {
    skipComments();
    const isThere = text[at] === character;
    if (isThere) at++;
    return isThere;
  };

  if (text.startsWith('<?xml')) throw compiled();
  const isBraced = take('{');
  if (!isBraced) at = 0;
  for (;;) {
    const comments = claimComments(text, rows.at(-1), skipComments(), at);
    if (at >= text.length || (isBraced && text[at] === '}')) break;
    const key = token('key');
    let value: StringsToken | undefined;
    if (take('=')) {
      skipComments();
      value = token('value');
    }
    if (!take(';')) {
      fail(
        value ? 'expected ";" after the value; is a quote unescaped?' : 'expected "=" after the key',
        (value ?? key).end,
      );
    }
    const row = { start: key.start, end: at, tail: at, comments, keyEnd: key.end, token: value };
    rows.push({ ...row, key: key.value, value: (value ?? key).value });
  }
  const end = at;
  if (isBraced && !take('}')) fail('expected "}"', at);
  skipComments();
  if (at < text.length) fail('expected nothing after "}"', at);
  return { rows, end };
}

function setValue(text: string, { keyEnd, token }: StringsRow, value: string): TextEdit {
  if (!token) return insertion(keyEnd, ` = "${escaped(value)}"`);
  if (text[token.start] === '"') return { start: token.start + 1, end: token.end - 1, text: escaped(value) };
  return { start: token.start, end: token.end, text: `"${escaped(value)}"` };
}

/** Only a capital `\U` is a Unicode escape to Core Foundation. */
function unescaped(raw: string): string {
  return raw.replace(/\\(?:U([\da-fA-F]{1,4})|([0-7]{1,3})|(.))/gs, (_, hex?: string, octal?: string, other = '') => {
    if (hex !== undefined) return fromHex(hex);
    return octal === undefined
      ? (C_ESCAPES.get(other) ?? other)
      : String.fromCharCode(Number.parseInt(octal, 8) & 0xff);
  });
}

function escaped(value: string): string {
  return value.replace(/["\\\p{Cc}\p{Cs}\u2028\u2029]/gu, (unit) => SHORT_ESCAPES[unit] ?? `\\U${hexOf(unit)}`);
}
