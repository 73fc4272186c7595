import { SINGLE } from '../../../messages/message.js';
import { insertion, type Span, type TextEdit } from '../../../text/edits.js';
import { lineEndOf, lineFinder } from '../../../text/lines.js';
import type { Catalog, Change, Entry, Messages, ReviewMark } from '../../format.js';
import { markComment } from '../../mark.js';
import {
  BLANK_LINE,
  type Block,
  besideNeighbours,
  type FileText,
  indentBefore,
  isBelowBlankLine,
  isMark,
  linesAfter,
  linesBefore,
  markEdits,
  providerOf,
  remarksOf,
  removals,
  withMarks,
} from './layout.js';

export interface Row extends Block {
  readonly key: string;
  readonly value: string;
  /** It would swallow a line put directly below it. */
  readonly isOpen?: boolean;
}

/** A file that is a flat list of keys and texts with comments between them: .strings and .properties. */
export interface Table<R extends Row> {
  readonly text: string;
  readonly rows: readonly R[];
  /** Where the first row of a file without any goes. */
  readonly end: number;
  /** Whether a file without rows repeats its source's comments, and has blank lines between rows. */
  readonly isSpacious: boolean;
  /** The rows that are commented out. One that only repeats the source holds the place of its translation. */
  stubs?(): readonly Row[];
  comment(words: string): string;
  print(key: string, value: string, source: Messages): string;
  setValue(row: R, value: string): TextEdit;
}

interface TableMessages extends Messages {
  /** The keys that a blank line parts from the row above. */
  groupStarts?(): ReadonlySet<string>;
}

interface TableStyle {
  readonly gap: readonly string[];
  readonly repeatsComments: boolean;
}

export function tableCatalog<R extends Row>(table: Table<R>): Catalog & TableMessages {
  // Both runtimes take the last of duplicate keys.
  const byKey = new Map(table.rows.map((row) => [row.key, row]));
  const lineAt = lineFinder(table.text);
  const entries = table.rows.filter((row) => byKey.get(row.key) === row).map((row) => entryOf(row, lineAt(row.start)));
  return {
    entries,
    groupStarts: () => groupStarts(table),
    edit: (changes, source) => editTable(table, byKey, changes, source),
  };
}

function groupStarts({ text, rows }: Table<Row>): Set<string> {
  const isParted = (row: Row, index: number): boolean =>
    index > 0 && BLANK_LINE.test(text.slice(rows[index - 1]?.tail, row.start));
  return new Set(rows.filter(isParted).map(({ key }) => key));
}

function entryOf(row: Row, line: number): Entry {
  const provider = row.value === '' ? undefined : providerOf(row);
  const marks = provider === undefined ? undefined : { [SINGLE]: provider };
  return { id: row.key, key: row.key, line, forms: { [SINGLE]: row.value }, marks, comment: remarksOf(row) };
}

function editTable<R extends Row>(
  table: Table<R>,
  byKey: ReadonlyMap<string, R>,
  changes: readonly Change[],
  source: TableMessages,
): TextEdit[] {
  const file = { text: table.text, lineEnd: lineEndOf(table.text) };
  const models = new Map(source.entries.map((entry) => [entry.id, entry]));
  const style = styleOf(table);
  const repeatsSource = ({ key, value }: Row): boolean => value === models.get(key)?.forms[SINGLE];
  const stubs = new Map(table.stubs?.().flatMap((stub) => (repeatsSource(stub) ? [[stub.key, stub]] : [])));
  const parted = table.rows.length + stubs.size === 0 && !table.isSpacious ? source.groupStarts?.() : undefined;
  const added = new Map<string, string[]>();
  const removed = new Set<R>();
  const values: TextEdit[] = [];
  const marks: TextEdit[] = [];

  const write = (id: string, value: string | undefined, mark: ReviewMark | undefined): void => {
    if (value === undefined) throw new RangeError('this format has no plural forms');
    const row = byKey.get(id);
    if (row) {
      marks.push(...markEdits(file, row, mark, table.comment));
      if (value !== row.value) values.push(table.setValue(row, value));
      return;
    }
    const stub = stubs.get(id);
    const remarks = style.repeatsComments && !stub ? models.get(id)?.comment?.split('\n') : undefined;
    const comments = [...(remarks ?? []), ...(mark ? [markComment(mark.provider)] : [])];
    const lines = [...comments.map(table.comment), table.print(id, value, source)];
    if (stub) values.push({ start: stub.start, end: stub.end, text: lines.join(file.lineEnd) });
    else added.set(id, parted?.has(id) ? ['', ...lines] : lines);
  };

  for (const change of changes) {
    const row = byKey.get(change.id);
    if (change.kind === 'write') write(change.id, change.forms[SINGLE], change.mark);
    else if (change.kind === 'copy') write(change.id, models.get(change.id)?.forms[SINGLE], undefined);
    else if (row && change.kind === 'unmark') marks.push(...markEdits(file, row, undefined, table.comment));
    // An empty value would be shown as it is; only an absent key falls back.
    else if (row && (change.kind !== 'clear' || change.forms.includes(SINGLE))) removed.add(row);
  }

  const { insertions, rest } = besideNeighbours(
    new Set([...models.keys(), ...added.keys()]),
    (id) => added.get(id),
    (id): Row | undefined => {
      const row = byKey.get(id);
      return row && removed.has(row) ? undefined : (row ?? stubs.get(id));
    },
  );
  const last = table.rows.findLast((row) => !removed.has(row));
  if (last && rest.length > 0) insertions.push({ anchor: last, side: 'after', items: rest });
  const additions = insertions.map(({ anchor, side, items }) => {
    const lines = items.flatMap((item) => (side === 'after' ? [...style.gap, ...item] : [...item, ...style.gap]));
    if (side === 'before') return linesBefore(file, topOf(anchor, table, style), lines);
    return linesAfter(file, anchor, anchor.isOpen ? ['', ...lines] : lines);
  });
  if (!last && rest.length > 0) additions.push(firstRows(file, table.end, rest, style));
  const deleted = [...removed].flatMap((row) => spansOf(row, models.get(row.key)));
  // At one offset, a row's value precedes the rows that go below it, and those precede the next row's mark.
  return [...values, ...additions, ...marks, ...removals(table.text, deleted)];
}

function styleOf({ text, rows, isSpacious }: Table<Row>): TableStyle {
  // What stands above the first row may be the file's own heading.
  const later = rows.slice(1);
  const mostly = (test: (row: Row) => boolean): boolean => later.filter(test).length * 2 > later.length;
  if (later.length === 0) {
    const isCommented = isSpacious && rows.every((row) => remarksOf(row) !== undefined);
    return { gap: isCommented ? [''] : [], repeatsComments: isCommented };
  }
  return {
    gap: mostly((row) => isBelowBlankLine(text, row.comments[0]?.start ?? row.start)) ? [''] : [],
    repeatsComments: mostly((row) => remarksOf(row) !== undefined),
  };
}

/** Where a row begins with its comments. A heading at the top of the file stays there. */
function topOf(row: Row, { text }: Table<Row>, style: TableStyle): number {
  const [first = row] = row.comments;
  const isHeading = !style.repeatsComments && indentBefore(text, first.start)?.length === first.start;
  return (isHeading ? (row.comments.find(isMark) ?? row) : first).start;
}

function firstRows(
  { text, lineEnd }: FileText,
  offset: number,
  items: readonly string[][],
  style: TableStyle,
): TextEdit {
  const lines = items.flatMap((item, index) => (index === 0 ? item.filter(Boolean) : [...style.gap, ...item]));
  const isApart = text.slice(0, offset).trim() === '' || isBelowBlankLine(text, offset);
  const lead = (indentBefore(text, offset) === '' ? '' : lineEnd) + (isApart ? '' : lineEnd);
  return insertion(offset, lead + lines.join(lineEnd) + lineEnd);
}

/** A comment that only repeats the source's goes with its row, since the next fill would write it again. */
function spansOf(row: Row, model: Entry | undefined): Span[] {
  return remarksOf(row) === model?.comment ? [...row.comments, row] : withMarks(row);
}
