import type { TextEdit } from '../../../text/edits.js';
import { lineStart } from '../../../text/lines.js';
import type { Member, Span } from './nodes.js';

const REST_OF_LINE = /[^\r\n]*/y;
const BLANKS = /[ \t]*/y;

export function endOfLine(text: string, offset: number): number {
  REST_OF_LINE.lastIndex = offset;
  return REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : text.length;
}

export function startOfNextLine(text: string, offset: number): number {
  const end = endOfLine(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

export function afterBlanks(text: string, offset: number): number {
  BLANKS.lastIndex = offset;
  return BLANKS.test(text) ? BLANKS.lastIndex : offset;
}

export function beforeBlanks(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start;
}

export function startsLine(text: string, offset: number): boolean {
  const start = beforeBlanks(text, offset);
  return start === 0 || text[start - 1] === '\n' || text[start - 1] === '\r';
}

/** The white space that starts the line of an offset. */
export function indentAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, afterBlanks(text, start));
}

/** Where lines go that are to stand above a member and its comments. A comment that opens the file stays first. */
export function above(text: string, { notes, start }: Member): number {
  if (!notes) return lineStart(text, start);
  return notes.start > 0 ? notes.start : (notes.marks.at(-1)?.start ?? lineStart(text, start));
}

export function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

/** Joins deletions that overlap. A file with no final line end still has none after its last line goes. */
export function deletions(text: string, spans: readonly Span[]): TextEdit[] {
  const edits: { start: number; end: number; text: string }[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = edits.at(-1);
    if (
      last &&
      (start < last.end || (start === last.end && startsLine(text, start) && /[\r\n]/.test(text[start - 1] ?? '')))
    ) {
      last.end = Math.max(last.end, end);
    } else if (end > start) edits.push({ start, end, text: '' });
  }
  const last = edits.at(-1);
  if (last?.end === text.length && !/[\r\n]/.test(text.slice(-1))) {
    last.start -= /\r\n$|[\r\n]$/.exec(text.slice(Math.max(0, last.start - 2), last.start))?.[0].length ?? 0;
  }
  return edits;
}
