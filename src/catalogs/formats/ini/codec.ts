import { InputError } from '../../../errors.js';
import type { Comment, Span } from '../../../text/edits.js';
import { groupBy } from '../../../text/group.js';
import { afterBlanks, beforeBlanks, endOfLine, lineFinder, matchEnd, startOfNextLine } from '../../../text/lines.js';
import type { Codec } from '../../format.js';
import { claimComments } from '../pairs/layout.js';
import { sheetCatalog } from '../sections/editor.js';
import { entryOf, idOf, type Notation, type Sheet, type SheetSection } from '../sections/sheet.js';

// No INI library gives positions, and each has its own rules for quotes. These are go-ini's, with the options that
// Gogs and Gitea set: `#` and `;` start a comment only at the start of a line, and `\#` and `\;` stand for them.

const SPACE = /\s*/y;
const KEY = /(?:"([^"\r\n]*)"|`([^`\r\n]*)`|([^=:\r\n]*[^=:\s]))(?=[ \t]*[=:])/y;
/** What would not be read back as it is without quotes, with or without those options. */
const NEEDS_QUOTES = /^[\s`"']|[\s\\]$|[#;\r\n]/;

const NOTATION: Notation = {
  comment: (words) => `; ${words}`,
  key: (path) => (/^[#;["`]|[=:]/.test(idOf(path)) ? `\`${idOf(path)}\`` : idOf(path)),
  header: (path) => `[${idOf(path)}]`,
  value(text) {
    if (!NEEDS_QUOTES.test(text)) return text;
    // A quote ends at its last closing sign on the first line that has one.
    return /`.*\n/s.test(text) ? `"""${text}"""` : `\`${text}\``;
  },
};

export const ini: Codec = {
  create: () => '',
  read(text) {
    const sheet = scan(text);
    const lineAt = lineFinder(text);
    const byId = groupBy(
      sheet.sections.flatMap(({ pairs }) => pairs),
      ({ path }) => idOf(path),
    );
    const entries = Array.from(byId.values(), (pairs) => {
      const last = pairs.at(-1) ?? pairs[0];
      return { ...entryOf(last, lineAt(last.start)), others: pairs.slice(0, -1) };
    });
    return sheetCatalog(sheet, entries, NOTATION);
  },
};

function scan(text: string): Sheet {
  const malformed = (reason: string, offset: number): InputError => new InputError(reason, lineFinder(text)(offset));
  let section: SheetSection = { start: 0, end: 0, tail: 0, comments: [], path: [], pairs: [] };
  const sections = [section];
  let above: Comment[] = [];
  for (let at = matchEnd(SPACE, text, 0) ?? 0; at < text.length; at = matchEnd(SPACE, text, at) ?? at) {
    const start = at;
    at = endOfLine(text, start);
    if (text[start] === '#' || text[start] === ';') {
      above.push({ start, end: at, text: text.slice(start + 1, at) });
      continue;
    }
    const comments = claimComments(text, undefined, above, start);
    above = [];
    if (text[start] === '[') {
      const name = /^\[(.+)\]/.exec(text.slice(start, at))?.[1];
      if (name === undefined) throw malformed('a section needs a name between "[" and "]"', start);
      section = { start, end: at, tail: at, comments, path: name === 'DEFAULT' ? [] : [name], pairs: [] };
      sections.push(section);
      continue;
    }
    KEY.lastIndex = start;
    const key = KEY.exec(text)?.slice(1).join('');
    if (key === undefined) throw malformed('a line needs a key, "=" and a value; a comment starts with ";"', start);
    const keyEnd = KEY.lastIndex;
    const value = valueAt(text, afterBlanks(text, afterBlanks(text, keyEnd) + 1));
    if (!value) throw malformed('a quoted value is not closed', start);
    at = endOfLine(text, value.end);
    const span = { start: value.start, end: value.end };
    const path = [...section.path, key];
    section.pairs.push({ start, end: at, tail: at, comments, section, path, keyEnd, value: span, text: value.text });
  }
  return { text, sections };
}

/** Undefined where a quote is not closed. */
function valueAt(text: string, start: number): (Span & { readonly text: string }) | undefined {
  const quote = ['"""', '`'].find((sign) => text.startsWith(sign, start));
  if (quote) {
    const from = start + quote.length;
    const first = text.indexOf(quote, from);
    if (first < 0) return undefined;
    const close = text.lastIndexOf(quote, endOfLine(text, first) - quote.length);
    return { start, end: close + quote.length, text: text.slice(from, close).replaceAll('\r\n', '\n') };
  }
  let value = '';
  let end = start;
  let lines = 0;
  for (let from = start; ; from = afterBlanks(text, startOfNextLine(text, end))) {
    const last = Math.max(from, beforeBlanks(text, endOfLine(text, from)));
    if (last === from) break;
    end = last;
    lines++;
    const isContinued = text[end - 1] === '\\';
    value += text.slice(from, isContinued ? end - 1 : end);
    if (!isContinued) break;
  }
  if (lines > 1) return { start, end, text: value };
  const unquoted = /^(?:"([^"]*)"|'([^']*)')$/.exec(value)?.slice(1).join('');
  return { start, end, text: unquoted ?? value.replace(/\\([#;])/g, '$1') };
}
