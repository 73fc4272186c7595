import { insertion, type Span, type TextEdit } from '../../../../text/edits.js';
import {
  afterBlanks,
  beforeBlanks,
  endOfLine,
  indentAt,
  lineStart,
  startOfNextLine,
  startsLine,
} from '../../../../text/lines.js';
import type { BranchNode, Member } from '../nodes.js';
import type { BranchEdit, MemberDraft, TreePlan } from './plan.js';

/** How a syntax prints between brackets. */
export interface FlowStyle {
  readonly lineEnd: string;
  readonly unit: string;
  /** What follows a comma within a line. */
  readonly space: string;
  /** What follows the last member of a branch that had none, where members start lines. */
  readonly lastComma?: string;
  /** Matches, stickily, what may follow a member up to the end of its line. */
  readonly lineTail: RegExp;
  /** The indentation for the brackets of a branch, where they have a line of their own. */
  outerIndent(branch: BranchNode, owner: Member): string;
  /** Whether these must start lines even among members that do not. */
  needsLines(drafts: readonly MemberDraft[], branch: BranchNode): boolean;
  /** With no `indent`, on one line. */
  print(draft: MemberDraft, indent: string | undefined): string;
}

export interface PrintedEdits {
  readonly edits: TextEdit[];
  readonly deleted: Span[];
}

/** The plan's branches, each after those inside it, so that insertions at one offset come in the right order. */
export function innermostFirst({ branches }: TreePlan): [BranchNode, BranchEdit][] {
  return [...branches].sort(([a], [b]) => b.start - a.start);
}

/** Adds and removes members between brackets, and sees to the commas. */
export function editFlow(
  text: string,
  branch: BranchNode,
  edit: BranchEdit,
  style: FlowStyle,
  output: PrintedEdits,
): void {
  const { lineEnd, space } = style;
  const { edits, deleted } = output;
  const kept = branch.members.filter((member) => !edit.removed.has(member));
  const hasTrailingComma = (branch.members.at(-1)?.comma ?? -1) >= 0;
  const endOfTail = (offset: number): number | undefined => {
    style.lineTail.lastIndex = offset;
    return style.lineTail.test(text) ? endOfLine(text, offset) : undefined;
  };
  let outer: string | undefined;
  const outerIndent = (): string => (outer ??= style.outerIndent(branch, edit.owner));
  const indentFor = (drafts: readonly MemberDraft[], near: Member | undefined): string | undefined => {
    if (near && startsLine(text, near.start)) return indentAt(text, near.start);
    return style.needsLines(drafts, branch) ? outerIndent() + style.unit : undefined;
  };
  const gap = (indent: string | undefined): string => (indent === undefined ? space : lineEnd + indent);
  const printAll = (drafts: readonly MemberDraft[], indent: string | undefined): string =>
    drafts.map((draft) => style.print(draft, indent)).join(`,${gap(indent)}`);

  for (const member of edit.removed) {
    const end = endOf(member);
    for (const mark of member.notes?.marks ?? []) deleted.push(mark);
    if (startsLine(text, member.start) && endOfTail(end) !== undefined) {
      deleted.push({ start: lineStart(text, member.start), end: startOfNextLine(text, end) });
    } else if (member.start < (kept[0]?.start ?? 0) || startsLine(text, member.start)) {
      deleted.push({ start: member.start, end: afterBlanks(text, end) });
    } else deleted.push({ start: beforeBlanks(text, member.start), end });
  }

  if (kept.length === 0 && edit.last.length > 0) {
    const indent = indentFor(edit.last, branch.members[0]);
    const printed = printAll(edit.last, indent) + (indent === undefined ? '' : (style.lastComma ?? ''));
    const inside = text.slice(branch.start + 1, branch.end - 1);
    // Xcode writes an empty object around a blank line, which the first key takes.
    const blankLine = /^(\r?\n)\1[ \t]*$/.exec(inside)?.[1];
    if (indent === undefined) edits.push(insertion(branch.start + 1, printed));
    else if (blankLine) edits.push(insertion(branch.start + 1 + blankLine.length, indent + printed));
    else {
      const closing = /[\r\n]/.test(inside) ? '' : lineEnd + outerIndent();
      edits.push(insertion(endOfTail(branch.start + 1) ?? branch.start + 1, lineEnd + indent + printed + closing));
    }
  }

  for (const member of kept) {
    const before = edit.before.get(member);
    if (before) {
      const indent = indentFor(before, member);
      const printed = `${printAll(before, indent)},`;
      if (startsLine(text, member.start)) edits.push(insertion(above(text, member), indent + printed + lineEnd));
      else edits.push(insertion(member.start, (indent === undefined ? '' : gap(indent)) + printed + gap(indent)));
    }
    const isLast = member === kept.at(-1);
    const after = isLast ? [...(edit.after.get(member) ?? []), ...edit.last] : edit.after.get(member);
    if (after?.length) {
      const indent = indentFor(after, member);
      const end = endOf(member);
      if (member.comma < 0) edits.push(insertion(end, ','));
      const offset = (indent === undefined ? undefined : endOfTail(end)) ?? end;
      edits.push(insertion(offset, gap(indent) + printAll(after, indent) + (!isLast || hasTrailingComma ? ',' : '')));
    } else if (isLast && member.comma >= 0 && !hasTrailingComma) {
      deleted.push({ start: member.comma, end: member.comma + 1 });
    }
  }
}

/** With its comma. */
function endOf({ comma, end, value }: Member): number {
  return comma < 0 ? (end ?? value.end) : comma + 1;
}

/** Where lines go that are to stand above a member and its comments. A comment that opens the file stays first. */
export function above(text: string, { notes, start }: Member): number {
  if (!notes) return lineStart(text, start);
  return notes.start > 0 ? notes.start : (notes.marks.at(-1)?.start ?? lineStart(text, start));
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
