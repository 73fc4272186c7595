import { insertion, type TextEdit } from '../../../text/edits.js';
import { indentAt, lineEndOf, lineStart, startsLine } from '../../../text/lines.js';
import { markComment } from '../../mark.js';
import { deletions, editFlow, type FlowStyle, innermostFirst, type PrintedEdits } from '../tree/edit/flow.js';
import { isList, type MemberDraft, type ScalarValue, type TreePlan } from '../tree/edit/plan.js';
import type { Member, Tree } from '../tree/nodes.js';
import { type CodeLanguage, isKeyless, type QuoteSign } from './module.js';

interface CodeStyle {
  readonly unit: string;
  readonly quote: QuoteSign;
  readonly lastComma: string;
  /** Keys have quotes even where they need none. */
  readonly quotesKeys: boolean;
}

const LINE_TAIL = /[ \t]*(?:\/\*(?:[^*\r\n]|\*(?!\/)){0,1000}\*\/[ \t]*)?(?:\/\/|#|[\r\n])/y;
const QUOTED = /^['"]/;

/** The style of the first of the trees that has members. */
function styleOf(language: CodeLanguage, trees: readonly (Tree | undefined)[]): CodeStyle {
  for (const tree of trees) {
    const root = tree?.top.value;
    if (!tree || root?.kind !== 'map' || root.members.length === 0) continue;
    const { text } = tree;
    const indented = root.members.find(({ start }) => startsLine(text, start));
    const sample = text.slice(root.start, root.start + 20_000);
    const count = (pattern: RegExp): number => sample.match(pattern)?.length ?? 0;
    const bare = root.members.filter((member) => !isKeyless(member) && language.isBare(member.key));
    return {
      unit: indented ? indentAt(text, indented.start).slice(indentAt(text, root.start).length) : language.unit,
      quote: count(/[:>]\s*"/g) > count(/[:>]\s*'/g) ? '"' : "'",
      lastComma: (root.members.at(-1)?.comma ?? -1) < 0 ? '' : ',',
      quotesKeys: bare.length > 0 && bare.every(({ start }) => QUOTED.test(text.charAt(start))),
    };
  }
  return { unit: language.unit, quote: "'", lastComma: ',', quotesKeys: false };
}

export function printCode(
  plan: TreePlan,
  tree: Tree,
  model: Tree | undefined,
  language: CodeLanguage,
  respelt: (code: string) => string,
): TextEdit[] {
  const { text } = tree;
  const { unit, quote, lastComma, quotesKeys } = styleOf(language, [tree, model]);
  const lineEnd = lineEndOf(/[\r\n]/.test(text) ? text : (model?.text ?? ''));
  const outermost = text.charAt(tree.top.value.start);

  const markOf = ({ value }: MemberDraft, indent: string): string =>
    value?.provider === undefined ? '' : `// ${markComment(value.provider)}${lineEnd}${indent}`;
  const printKey = ({ step: { key, spelling } }: MemberDraft): string => {
    const isWritten = spelling !== undefined && !QUOTED.test(spelling);
    if (isWritten && spelling !== key) return spelling;
    const isBare = language.isBare(key) && !quotesKeys && (isWritten || spelling === undefined);
    return isBare ? key : language.quote(key, quote);
  };
  const printScalar = ({ type, value }: ScalarValue): string => {
    if (type === 'text') return language.quote(value, quote);
    if (type === 'null') return 'null';
    const kind = type === 'code' ? undefined : value === '{}' ? 'map' : value === '[]' ? 'list' : undefined;
    return kind ? language.brackets(kind, outermost).join('') : respelt(value).replace(/\r?\n/g, lineEnd);
  };
  const printValue = (draft: MemberDraft, indent: string): string => {
    if (draft.value) return printScalar(draft.value);
    const gap = lineEnd + indent + unit;
    const members = Array.from(draft.children?.values() ?? [], (child) => print(child, indent + unit));
    const [open, close] = language.brackets(isList(draft) ? 'list' : 'map', outermost);
    return open + gap + members.join(`,${gap}`) + lastComma + lineEnd + indent + close;
  };
  const print = (draft: MemberDraft, indent = ''): string => {
    // A spread or a method is copied whole, and has no key to spell.
    const key = draft.step.isIndex || draft.step.spelling === '' ? '' : printKey(draft) + language.separator;
    return markOf(draft, indent) + key + printValue(draft, indent);
  };

  const output: PrintedEdits = { edits: [], deleted: [] };
  // A mark goes after any new lines that are inserted above the same member.
  const marks: TextEdit[] = [];
  const mark = (member: Member, draft: MemberDraft, indent: string): void => {
    const comment = markOf(draft, indent);
    if (comment === '') return;
    if (!startsLine(text, member.start)) marks.push(insertion(member.start, lineEnd + indent + comment));
    else {
      const offset = member.notes?.marks[0]?.start ?? lineStart(text, member.start);
      marks.push(insertion(offset, indent + markOf(draft, '')));
    }
  };
  for (const member of new Set([...plan.unmarked, ...plan.replaced.keys()])) {
    for (const old of member.notes?.marks ?? []) output.deleted.push(old);
  }
  for (const [member, draft] of plan.replaced) {
    const { kind, start, end } = member.value;
    const indent = startsLine(text, member.start) ? indentAt(text, member.start) : unit;
    const printed = printValue(draft, indent);
    // The span of PHP's `array()` is only its brackets.
    const isLong = kind !== 'scalar' && text[start] === '(';
    const from = isLong
      ? start - (/array\s*$/i.exec(text.slice(Math.max(0, start - 99), start))?.[0].length ?? 0)
      : start;
    output.edits.push({ start: from, end, text: printed });
    mark(member, draft, indent);
  }
  const style: FlowStyle = {
    lineEnd,
    unit,
    space: ' ',
    lastComma,
    lineTail: LINE_TAIL,
    outerIndent: (branch) => indentAt(text, branch.start),
    needsLines: (drafts, branch) =>
      branch.members.length === 0 || drafts.some(({ value }) => !value || value.provider !== undefined),
    print,
  };
  for (const [branch, edit] of innermostFirst(plan)) editFlow(text, branch, edit, style, output);
  return [...output.edits, ...marks, ...deletions(text, output.deleted)];
}
