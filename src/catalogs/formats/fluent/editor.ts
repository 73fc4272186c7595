import { printPattern } from '../../../messages/fluent/package.js';
import { SINGLE } from '../../../messages/message.js';
import { insertion, type TextEdit } from '../../../text/edits.js';
import { groupBy } from '../../../text/group.js';
import { lineStart, startOfNextLine } from '../../../text/lines.js';
import type { Change, Entry, Messages, ReviewMark } from '../../format.js';
import { leavesOnlyCopies } from '../../lists.js';
import { markComment } from '../../mark.js';
import { besideNeighbours, type FileText, indentBefore, removals } from '../pairs/layout.js';
import { type FluentMessage, VALUE } from './parser.js';

interface FluentFile extends FileText {
  readonly messages: ReadonlyMap<string, FluentMessage>;
  readonly entries: readonly Entry[];
}

/** A change to one part of a message. Only one that writes has `text`. */
interface PartChange {
  readonly kind: Change['kind'];
  readonly name: string;
  readonly text: string | undefined;
  readonly mark: ReviewMark | undefined;
}

const INDENT = '    ';

const messageIdOf = ({ id }: { readonly id: string }): string => id.split('.')[0] ?? id;

export function editFluent(file: FluentFile, changes: readonly Change[], source: Messages): TextEdit[] {
  const { text, lineEnd, messages } = file;
  const models = new Map(source.entries.map((entry, index) => [entry.id, { entry, index }]));
  const own = groupBy(file.entries, messageIdOf);
  const added = new Map<string, string>();
  const removed = new Map<string, FluentMessage>();
  const edits: TextEdit[] = [];
  const inSourceOrder = changes.toSorted((a, b) => (models.get(a.id)?.index ?? 0) - (models.get(b.id)?.index ?? 0));
  for (const [id, group] of groupBy(inSourceOrder, messageIdOf)) {
    const parts = group.map((change) => partChange(change, id, models.get(change.id)?.entry));
    const message = messages.get(id);
    if (!message) {
      if (parts.some((part) => part.text)) added.set(id, printMessage(id, parts));
    } else if (leavesOnlyCopies(own.get(id) ?? [], group, (key) => models.get(key)?.entry)) removed.set(id, message);
    else edits.push(...parts.flatMap((part) => partEdits(text, message, part)));
  }

  const { insertions, rest } = besideNeighbours(
    new Set([...source.entries.map(messageIdOf), ...added.keys()]),
    (id) => added.get(id),
    (id) => (removed.has(id) ? undefined : messages.get(id)),
  );
  for (const { anchor, side, items } of insertions) {
    const lines = items.join('\n');
    edits.push(side === 'after' ? insertion(anchor.end, `\n${lines}`) : insertion(anchor.start, `${lines}\n`));
  }
  if (rest.length > 0) edits.push(insertion(text.length, `${gapAtEnd(text)}${rest.join('\n')}\n`));
  return [
    ...edits.map((edit) => ({ ...edit, text: edit.text.replaceAll('\n', lineEnd) })),
    ...removals(text, [...removed.values()]),
  ];
}

function partChange(change: Change, messageId: string, model: Entry | undefined): PartChange {
  const { kind } = change;
  const forms = kind === 'write' ? change.forms : kind === 'copy' ? model?.forms : undefined;
  const mark = kind === 'write' ? change.mark : undefined;
  return { kind, name: change.id.slice(messageId.length), text: forms?.[SINGLE] || undefined, mark };
}

function printMessage(id: string, parts: readonly PartChange[]): string {
  const printed = parts.map(({ name, text }) => (text === undefined ? '' : printPart(name, text, INDENT)));
  return `${parts.map(printMark).join('')}${id} =${printed.join('')}`;
}

function printPart(name: string, text: string, indent: string): string {
  return name === VALUE ? printPattern(text, INDENT) : `\n${indent}${name} =${printPattern(text, indent + INDENT)}`;
}

function printMark({ name, mark }: PartChange): string {
  return mark ? `# ${markComment(mark.provider)}${name && ` ${name}`}\n` : '';
}

function partEdits(text: string, message: FluentMessage, change: PartChange): TextEdit[] {
  const { name } = change;
  const part = message.parts.get(name);
  const marked = message.marks.get(name) ?? { start: message.nameStart, end: message.nameStart };
  const edits = [{ start: marked.start, end: marked.end, text: printMark(change) }];
  const lastAttribute = [...message.parts].findLast(([key]) => key !== VALUE)?.[1];
  const indent = (lastAttribute && indentBefore(text, lastAttribute.nameStart)) ?? INDENT;
  if (change.text === undefined) {
    if (!part || change.kind === 'unmark') return edits;
    const start = name === VALUE ? part.start : lineStart(text, part.nameStart);
    // An attribute goes with the line end before it.
    const lineEnd = name === VALUE ? 0 : text.startsWith('\r\n', start - 2) ? 2 : 1;
    return [...edits, { start: start - lineEnd, end: part.end, text: '' }];
  }
  if (!part) {
    return [
      ...edits,
      insertion(name === VALUE ? message.afterEquals : message.end, printPart(name, change.text, indent)),
    ];
  }
  const pattern = printPattern(change.text, name === VALUE ? INDENT : indent + INDENT);
  return [...edits, { start: part.start, end: part.end, text: pattern }];
}

/** Ends the last line, and sets a comment apart so that it does not become the new message's. */
function gapAtEnd(text: string): string {
  const content = text.trimEnd();
  if (text === '') return '';
  const ending = text.endsWith('\n') ? '' : '\n';
  const isComment = text[lineStart(text, content.length)] === '#';
  return isComment && startOfNextLine(text, content.length) === text.length ? `${ending}\n` : ending;
}
