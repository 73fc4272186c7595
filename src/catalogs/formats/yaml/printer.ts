import { insertion, type TextEdit } from '../../../text/edits.js';
import {
  afterBlanks,
  beforeBlanks,
  endOfLine,
  indentAt,
  lineEndOf,
  lineStart,
  startOfNextLine,
  startsLine,
} from '../../../text/lines.js';
import { above, deletions, editFlow, type FlowStyle, innermostFirst, type PrintedEdits } from '../tree/edit/flow.js';
import type { BranchEdit, MemberDraft, TreePlan } from '../tree/edit/plan.js';
import type { BranchNode, Member, Node, Tree } from '../tree/nodes.js';
import { yamlStyle } from './style.js';
import { hasMark, markOf, YamlWriter } from './writer.js';

export function printYaml(plan: TreePlan, tree: Tree, model: Tree | undefined, charset: string): TextEdit[] {
  const lineEnd = lineEndOf(/[\r\n]/.test(tree.text) ? tree.text : (model?.text ?? ''));
  return new YamlEditor(tree, new YamlWriter(yamlStyle(tree, model), lineEnd, charset)).edit(plan);
}

/** Makes the edits of one plan. */
class YamlEditor {
  private readonly text: string;
  private readonly output: PrintedEdits = { edits: [], deleted: [] };
  /** They go after any new lines that are inserted above the same member. */
  private readonly marks: TextEdit[] = [];
  /** By line, since one line can hold a whole file. */
  private readonly flowIndents = new Map<number, string>();
  private readonly flowStyle: FlowStyle;

  constructor(
    private readonly tree: Tree,
    private readonly writer: YamlWriter,
  ) {
    this.text = tree.text;
    this.flowStyle = {
      lineEnd: writer.lineEnd,
      unit: '',
      space: ' ',
      lineTail: /[ \t]+#|[ \t]*[\r\n]/y,
      outerIndent: (_, owner) => this.flowIndent(owner),
      needsLines: (drafts) => drafts.some(hasMark),
      print: (draft, indent) => writer.flowMember(draft, indent),
    };
  }

  edit(plan: TreePlan): TextEdit[] {
    for (const member of [...plan.unmarked, ...plan.replaced.keys()]) this.unmark(member);
    for (const [member, draft] of plan.replaced) this.replace(member, draft);
    for (const [branch, edit] of innermostFirst(plan)) {
      const isBare = /^.[ \t]*.$/.test(this.text.slice(branch.start, branch.members[0]?.start ?? branch.end));
      if (!branch.flow) this.editBlock(branch, edit);
      else if (branch.members.length === 0 && isBare && !edit.owner.flow) this.nest(edit.owner, edit.last);
      else editFlow(this.text, branch, edit, this.flowStyle, this.output);
    }
    return [...this.output.edits, ...this.marks, ...deletions(this.text, this.output.deleted)];
  }

  private unmark(member: Member): void {
    for (const mark of member.notes?.marks ?? []) this.output.deleted.push(mark);
  }

  private replace(member: Member, draft: MemberDraft): void {
    const { text, writer } = this;
    if (draft.children && !member.flow) {
      this.nest(member, [...draft.children.values()]);
      return;
    }
    let { start, end } = member.value;
    let printed = draft.value
      ? writer.scalar(draft.value, member.flow)
      : writer.flowValue(draft, this.flowIndent(member));
    if (printed === '') start = beforeBlanks(text, start);
    else if (start === end) {
      if (member.flow && start === member.keyEnd) printed = `: ${printed}`;
      else if (text[start] === ' ' && afterBlanks(text, start) === endOfLine(text, start)) start = ++end;
      else printed = ` ${printed}`;
    }
    this.output.edits.push({ start, end, text: printed.replace(/$/m, () => this.headerComment(member)) });
    const mark = markOf(draft);
    if (!mark) return;
    if (member.flow && !startsLine(text, member.start)) {
      const gap = writer.lineEnd + this.flowIndent(member);
      this.marks.push(insertion(member.start, gap + mark + gap));
    } else {
      const offset = member.notes?.marks[0]?.start ?? lineStart(text, member.start);
      this.marks.push(insertion(offset, indentAt(text, member.start) + mark + writer.lineEnd));
    }
  }

  /** The comment after the `|` of a block scalar, which lies inside the value's span. */
  private headerComment({ value: { start, end } }: Member): string {
    return /^[|>][-+\d]*([ \t]+#.*)/.exec(this.text.slice(start, end))?.[1] ?? '';
  }

  /** Turns an empty value into a block of these members. */
  private nest(member: Member, drafts: readonly MemberDraft[]): void {
    const { text, writer, output } = this;
    const { start, end } = member.value;
    if (member === this.tree.top) {
      const block = writer.block(drafts, '');
      const marker = start === end ? text.search(/^\.\.\.(?!\S)/m) : -1;
      const from = start === end ? (marker < 0 ? text.length : marker) : start;
      const offset = start === end ? from : beforeBlanks(text, from);
      const opening = offset === lineStart(text, offset) ? '' : writer.lineEnd;
      const closing = start === end ? writer.lineEnd : '';
      output.edits.push({ start: offset, end: start === end ? offset : end, text: opening + block + closing });
      return;
    }
    const holdsList = drafts[0]?.step.isIndex === true && text[member.start] !== '-';
    const block = writer.block(drafts, writer.under(this.columnOf(member), holdsList));
    this.unmark(member);
    if (end > start) output.edits.push({ start: beforeBlanks(text, start), end, text: this.headerComment(member) });
    output.edits.push(insertion(endOfLine(text, end), writer.lineEnd + block));
  }

  private editBlock(branch: BranchNode, edit: BranchEdit): void {
    const { text, writer } = this;
    const { edits } = this.output;
    for (const member of edit.removed) this.remove(member);
    const last = branch.members.findLast((member) => !edit.removed.has(member));
    const indent = this.columnOf(branch);
    if (!last && edit.last.length > 0) {
      edits.push(insertion(lineStart(text, branch.start), writer.block(edit.last, indent) + writer.lineEnd));
    }
    for (const member of branch.members) {
      let before = edit.before.get(member) ?? [];
      let after = [...(edit.after.get(member) ?? []), ...(member === last ? edit.last : [])];
      if (before.length + after.length === 0) continue;
      const canPrecede = branch.kind === 'map' && startsLine(text, member.start);
      if (!canPrecede) [before, after] = [[], [...before, ...after]];
      if (this.endsOpen(member.value)) {
        if (!canPrecede) throw new RangeError('the file ends inside a block scalar; add a final line end');
        [before, after] = [[...before, ...after], []];
      }
      if (before.length > 0) edits.push(insertion(above(text, member), writer.block(before, indent) + writer.lineEnd));
      if (after.length > 0) {
        edits.push(insertion(endOfLine(text, member.value.end), writer.lineEnd + writer.block(after, indent)));
      }
    }
  }

  /** Comments on lines of their own stay, other than marks. */
  private remove(member: Member): void {
    const { text } = this;
    const { value } = member;
    const holdsBlock = (value.kind === 'map' || value.kind === 'list') && !value.flow;
    const end = holdsBlock ? member.keyEnd : value.end;
    this.unmark(member);
    this.output.deleted.push(
      startsLine(text, member.start)
        ? { start: lineStart(text, member.start), end: startOfNextLine(text, end) }
        : { start: beforeBlanks(text, member.start), end: endOfLine(text, end) },
    );
    if (holdsBlock) for (const child of value.members) this.remove(child);
  }

  /** A line end after a block scalar that ends the file would become part of its text. */
  private endsOpen(node: Node): boolean {
    if (node.end < this.text.length) return false;
    const last = node.kind === 'map' || node.kind === 'list' ? node.members.at(-1) : undefined;
    return last ? this.endsOpen(last.value) : /^[|>](?!\d?-)/.test(this.text.slice(node.start, node.start + 3));
  }

  private columnOf({ start }: { readonly start: number }): string {
    return ' '.repeat(start - lineStart(this.text, start));
  }

  /** Deeper than whatever block holds the member's line. */
  private flowIndent({ line, start }: Member): string {
    let indent = this.flowIndents.get(line);
    if (indent === undefined) {
      const lead = /^[ \t-]*/.exec(this.text.slice(lineStart(this.text, start), start))?.[0] ?? '';
      indent = this.writer.under(' '.repeat(lead.length), false);
      this.flowIndents.set(line, indent);
    }
    return indent;
  }
}
