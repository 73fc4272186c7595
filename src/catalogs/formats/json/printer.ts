import type { TextEdit } from '../../../text/edits.js';
import { canEncode } from '../../../text/encoding.js';
import { hexOf } from '../../../text/escapes.js';
import { indentAt, lineEndOf, startsLine } from '../../../text/lines.js';
import type { Compound } from '../../format.js';
import { deletions, editFlow, type FlowStyle, innermostFirst, type PrintedEdits } from '../tree/edit/flow.js';
import { isList, type MemberDraft, type ScalarValue, type TreePlan } from '../tree/edit/plan.js';
import type { Member, Tree } from '../tree/nodes.js';
import { draftOf } from './compound.js';

interface JsonStyle {
  /** Undefined in a file that is all on one line. */
  readonly unit: string | undefined;
  /** With the spaces around it. */
  readonly colon: string;
}

const LITERAL = /^(?:true|false|\{\}|\[\]|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?)$/;
const NON_ASCII = /[\u0080-\uffff]/g;
const LINE_TAIL = /[ \t]*(?:\/\*(?:[^*\r\n]|\*(?!\/)){0,1000}\*\/[ \t]*)?(?:\/\/|[\r\n])/y;

export function jsonStyle(...trees: readonly (Tree | undefined)[]): JsonStyle {
  for (const tree of trees) {
    const root = tree?.top.value;
    const first = root && 'members' in root ? root.members[0] : undefined;
    if (!tree || !first || !root || !('members' in root)) continue;
    const { text } = tree;
    const indented = root.members.find((member) => startsLine(text, member.start));
    const colon = text.slice(first.keyEnd, first.value.start);
    return { unit: indented && indentAt(text, indented.start), colon: /^ ?: ?$/.test(colon) ? colon : ': ' };
  }
  return { unit: '  ', colon: ': ' };
}

export function printJson(
  plan: TreePlan,
  tree: Tree,
  model: Tree | undefined,
  charset: string,
  compound?: Compound,
): TextEdit[] {
  const { text } = tree;
  const { unit, colon } = jsonStyle(tree, model);
  const lineEnd = lineEndOf(/[\r\n]/.test(text) ? text : (model?.text ?? ''));
  const space = colon.endsWith(' ') ? ' ' : '';
  const quote = quoter(text, model?.text ?? '', charset);

  const printScalar = ({ type, value }: ScalarValue): string => {
    if (type === 'null') return 'null';
    return type === 'literal' && LITERAL.test(value) ? value : quote(value);
  };
  const printValue = (draft: MemberDraft, indent: string | undefined): string => {
    const data = draft.value && compound?.write?.(draft.value.value);
    if (data) return printValue(draftOf(data, draft.step), indent);
    if (draft.value) return printScalar(draft.value);
    const inner = indent === undefined ? undefined : indent + (unit ?? '');
    const members = Array.from(draft.children?.values() ?? [], (child) => print(child, inner));
    const body =
      inner === undefined
        ? members.join(`,${space}`)
        : lineEnd + inner + members.join(`,${lineEnd}${inner}`) + lineEnd + indent;
    return isList(draft) ? `[${body}]` : `{${body}}`;
  };
  const print = (draft: MemberDraft, indent: string | undefined): string =>
    (draft.step.isIndex ? '' : quote(draft.step.key) + colon) + printValue(draft, indent);
  const indentOf = (member: Member): string | undefined => {
    if (member === tree.top) return unit === undefined ? undefined : '';
    return startsLine(text, member.start) ? indentAt(text, member.start) : undefined;
  };

  const output: PrintedEdits = { edits: [], deleted: [] };
  for (const [member, draft] of plan.replaced) {
    const { start, end } = member.value;
    const printed = printValue(draft, indentOf(member));
    // Only a file with no value at all has an empty span; it may end in a comment.
    const opening = start === end && !startsLine(text, start) ? lineEnd : '';
    output.edits.push({ start, end, text: start === end ? opening + printed + lineEnd : printed });
  }
  const style: FlowStyle = {
    lineEnd,
    unit: unit ?? '',
    space,
    lineTail: LINE_TAIL,
    outerIndent: (branch) => indentAt(text, branch.start),
    needsLines: (_, branch) => unit !== undefined && branch.members.length === 0,
    print,
  };
  for (const [branch, edit] of innermostFirst(plan)) editFlow(text, branch, edit, style, output);
  return [...output.edits, ...deletions(text, output.deleted)];
}

/** A file that spells all its non-ASCII characters as `\u` escapes goes on doing so, in the same case. */
function quoter(text: string, model: string, charset: string): (value: string) => string {
  const ESCAPE = /(?<!\\)\\u(?!00[0-7]|202[89])[\da-fA-F]{4}/;
  const sample = text.search(NON_ASCII) >= 0 || ESCAPE.test(text) ? text : model;
  const alwaysEscapes = sample.search(NON_ASCII) < 0 && ESCAPE.test(sample);
  const isUpper = /\\u\d{0,3}[A-F]/.test(sample.match(new RegExp(ESCAPE, 'g'))?.join(' ') ?? '');
  const escapeOf = (unit: string): string => `\\u${isUpper ? hexOf(unit) : hexOf(unit).toLowerCase()}`;
  return (value) => {
    const quoted = JSON.stringify(value);
    return alwaysEscapes || !canEncode(quoted, charset) ? quoted.replace(NON_ASCII, escapeOf) : quoted;
  };
}
