import { type Comment, insertion, type Span, type TextEdit } from '../../../text/edits.js';
import { beforeBlanks, matchEnd, startsLine } from '../../../text/lines.js';
import type { ReviewMark } from '../../format.js';
import { markComment, markedBy } from '../../mark.js';

/** An entry or element, with the comments that belong to it. */
export interface Block extends Span {
  /** Those directly above it. */
  readonly comments: readonly Comment[];
  /** Past the comments that follow it on its line. */
  readonly tail: number;
}

export interface FileText {
  readonly text: string;
  readonly lineEnd: string;
}

/** New things that go on one side of an existing one. */
export interface Insertion<Anchor, New> {
  readonly anchor: Anchor;
  readonly side: 'before' | 'after';
  readonly items: New[];
}

export const BLANK_LINE = /(?:\r\n|\n|\r(?!\n))[ \t]*[\r\n]/;
const REST_OF_LINE = /[ \t]*(?=[\r\n]|$)/y;
const LINE_END = /\r\n|\n|\r/y;
const SPACE = /[ \t\r\n]*/y;

/** Of the comments between two blocks, those directly above the second. Any on the first one's line extend its `tail`. */
export function claimComments(
  text: string,
  previous: { tail: number } | undefined,
  comments: readonly Comment[],
  start: number,
): Comment[] {
  let first = 0;
  for (const comment of comments) {
    if (!previous || /[\r\n]/.test(text.slice(previous.tail, comment.start))) break;
    previous.tail = comment.end;
    first++;
  }
  const detached = comments.findLastIndex(({ end }, index) =>
    BLANK_LINE.test(text.slice(end, comments[index + 1]?.start ?? start)),
  );
  return comments.slice(Math.max(first, detached + 1));
}

export const isMark = ({ text }: Comment): boolean => markedBy(text) !== undefined;

/** The provider that the block's review mark names. */
export function providerOf({ comments }: Block): string | undefined {
  return markedBy(comments.findLast(isMark)?.text ?? '');
}

/** What people wrote above the block. */
export function remarksOf({ comments }: Block): string | undefined {
  const remarks = comments.filter((comment) => !isMark(comment)).flatMap(({ text }) => text.split(/[\r\n]+/));
  const lines = remarks.map((line) => line.trim()).filter((line) => line !== '');
  return lines.length === 0 ? undefined : lines.join('\n');
}

/** The indentation of what starts at the offset; undefined where something else precedes it on its line. */
export function indentBefore(text: string, offset: number): string | undefined {
  return startsLine(text, offset) ? text.slice(beforeBlanks(text, offset), offset) : undefined;
}

export function isBelowBlankLine(text: string, offset: number): boolean {
  const above = lineEndBefore(text, beforeBlanks(text, offset));
  return lineEndBefore(text, above) < above;
}

export function linesBefore({ text, lineEnd }: FileText, offset: number, lines: readonly string[]): TextEdit {
  const indent = indentBefore(text, offset);
  if (indent === undefined) return insertion(offset, lineEnd + lines.join(lineEnd) + lineEnd);
  return insertion(offset - indent.length, lines.map((line) => indented(indent, line) + lineEnd).join(''));
}

export function linesAfter({ text, lineEnd }: FileText, block: Block, lines: readonly string[]): TextEdit {
  const indent = indentBefore(text, block.start) ?? '';
  const offset = matchEnd(REST_OF_LINE, text, block.tail) ?? block.tail;
  return insertion(offset, lines.map((line) => lineEnd + indented(indent, line)).join(''));
}

/** Gives the block this mark, on a line of its own, or takes its marks off. */
export function markEdits(
  file: FileText,
  block: Block,
  mark: ReviewMark | undefined,
  asComment: (words: string) => string,
): TextEdit[] {
  const words = mark && markComment(mark.provider);
  const marks = block.comments.filter(isMark);
  if (marks.length === 1 && marks[0]?.text.trim() === words) return [];
  const edits = marks.map(({ start, end }) => ({ start, end: matchEnd(SPACE, file.text, end) ?? end, text: '' }));
  if (words === undefined) return edits;
  const indent = indentBefore(file.text, block.start);
  const line = asComment(words) + file.lineEnd;
  return [...edits, insertion(block.start, indent === undefined ? file.lineEnd + line : line + indent)];
}

/** The block and its mark, without what people wrote above it. */
export function withMarks(block: Block): Span[] {
  return [...block.comments.filter(isMark), block];
}

/** Deletes the spans, and the lines that they leave empty. */
export function removals(text: string, spans: readonly Span[]): TextEdit[] {
  const runs: { start: number; end: number }[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = runs.at(-1);
    if (last && start <= (matchEnd(SPACE, text, last.end) ?? last.end)) last.end = Math.max(last.end, end);
    else runs.push({ start, end });
  }
  return runs.map((run) => ({ ...withItsLines(text, run), text: '' }));
}

/**
 * Puts each new thing after the nearest one that precedes it in the source and is in the file, or else before the
 * nearest that follows. `rest` has them all where the file has none of their neighbours.
 */
export function besideNeighbours<Key, Anchor, New>(
  order: Iterable<Key>,
  added: (key: Key) => New | undefined,
  existing: (key: Key) => Anchor | undefined,
): { insertions: Insertion<Anchor, New>[]; rest: New[] } {
  const insertions: Insertion<Anchor, New>[] = [];
  let anchor: Anchor | undefined;
  let items: New[] = [];
  const place = (at: Anchor, side: 'before' | 'after'): void => {
    if (items.length === 0) return;
    insertions.push({ anchor: at, side, items });
    items = [];
  };
  for (const key of order) {
    const item = added(key);
    const next = item === undefined ? existing(key) : undefined;
    if (item !== undefined) items.push(item);
    if (next === undefined) continue;
    place(anchor ?? next, anchor === undefined ? 'before' : 'after');
    anchor = next;
  }
  if (anchor !== undefined) place(anchor, 'after');
  return { insertions, rest: items };
}

function indented(indent: string, line: string): string {
  return line === '' ? '' : indent + line;
}

/** The start of the line end that stops at the offset; the offset itself where none does. */
function lineEndBefore(text: string, offset: number): number {
  if (text[offset - 1] === '\n') return offset - (text[offset - 2] === '\r' ? 2 : 1);
  return text[offset - 1] === '\r' ? offset - 1 : offset;
}

function withItsLines(text: string, span: Span): Span {
  const indent = indentBefore(text, span.start);
  const end = matchEnd(REST_OF_LINE, text, span.end);
  if (indent === undefined || end === undefined) return span;
  const start = span.start - indent.length;
  const below = matchEnd(LINE_END, text, end) ?? end;
  const pastBlankLine = matchEnd(LINE_END, text, below);
  if (start === 0) return { start, end: pastBlankLine ?? below };
  const above = lineEndBefore(text, start);
  // Of a blank line on each side, one is enough.
  const isSetApart = pastBlankLine !== undefined || below === text.length;
  return { start: isSetApart ? lineEndBefore(text, above) : above, end };
}
