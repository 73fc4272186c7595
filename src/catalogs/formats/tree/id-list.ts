import { withBlankLineAbove } from '../../../text/lines.js';
import type { Catalog, FileContext } from '../../format.js';
import { catalogOf, type Printer, readTree } from './catalog.js';
import { type BranchEdit, type MemberDraft, newPlan, type TreePlan } from './edit/plan.js';
import { type BranchNode, isEmptyNode, type Member, memberAt, resolved, type Tree } from './nodes.js';
import { viewOf } from './source.js';

// go-i18n's first version, and many Hugo themes, keep a list: `- id: next` with `translation: Next` below it.
// It is read and planned as the map `next: Next`, and the plan is then turned into one for the list.

/** A blank line between items. */
const SPACED = /\n\r?\n- /;

/** The lists that maps stand for. */
const lists = new WeakMap<Tree, Tree>();

/** Undefined for a file that is not such a list. An empty file is one where its source is. */
export function idListCatalog(tree: Tree, context: FileContext, print: Printer): Catalog | undefined {
  const list = resolved(tree.top);
  const model = context.source && viewOf(context.source).outline?.tree;
  if (isEmptyNode(list) ? !(model && lists.has(model)) : list.kind !== 'list') return undefined;
  // By each member of the map: its item in the list, and the member of that item that holds the text.
  const origins = new Map<Member, { readonly item: Member; readonly translation: Member }>();
  for (const item of list.kind === 'scalar' ? [] : list.members) {
    const [id, translation] = [memberAt(item.value, 'id')?.value, memberAt(item.value, 'translation')];
    if (id?.kind !== 'scalar' || !translation) return undefined;
    origins.set({ ...translation, key: id.value, start: id.start, keyEnd: id.end }, { item, translation });
  }
  const map: BranchNode = { kind: 'map', flow: false, start: list.start, end: list.end, members: [...origins.keys()] };
  const asMap = { ...tree, top: { ...tree.top, value: map } };
  lists.set(asMap, tree);

  const itemOf = (member: Member): Member => origins.get(member)?.item ?? member;
  const translationOf = (member: Member): Member => origins.get(member)?.translation ?? member;
  const beside = (drafts: BranchEdit['before']): BranchEdit['before'] =>
    new Map(Array.from(drafts, ([member, own]) => [itemOf(member), own.map(asItem)]));
  const forList = (plan: TreePlan): TreePlan => {
    const result = newPlan();
    for (const [member, draft] of plan.replaced) result.replaced.set(translationOf(member), draft);
    for (const member of plan.unmarked) result.unmarked.add(translationOf(member));
    for (const [branch, edit] of plan.branches) {
      const last = edit.last.map(asItem);
      if (branch !== map) result.branches.set(branch, { ...edit, owner: translationOf(edit.owner) });
      else if (list.kind === 'list' && list.members.length > 0) {
        const removed = new Set(Array.from(edit.removed, itemOf));
        result.branches.set(list, {
          owner: tree.top,
          before: beside(edit.before),
          after: beside(edit.after),
          last,
          removed,
        });
      } else {
        const children = new Map(last.map((draft, index) => [String(index), draft]));
        result.replaced.set(tree.top, { step: { key: '' }, children });
      }
    }
    return result;
  };
  const dialect = { plurals: 'subkeys' } as const;
  return catalogOf(readTree(asMap, { ...context, dialect }), (plan, _, source, charset) => {
    const style = source && (lists.get(source) ?? source);
    const edits = print(forList(plan), tree, style, charset);
    if (!SPACED.test(origins.size > 1 ? tree.text : (style?.text ?? ''))) return edits;
    return edits.map((edit) => {
      const removesItem = edit.text === '' && tree.text.startsWith('- ', edit.start);
      return removesItem
        ? withBlankLineAbove(tree.text, edit)
        : { ...edit, text: edit.text.replace(/\r?\n(?=- )/g, '$&$&') };
    });
  });
}

function asItem(draft: MemberDraft): MemberDraft {
  const id: MemberDraft = {
    step: { key: 'id' },
    value: { type: 'text', value: draft.step.key, spelling: draft.step.spelling },
  };
  const translation = { ...draft, step: { key: 'translation' } };
  return { step: { key: '', isIndex: true }, children: new Map(Object.entries({ id, translation })) };
}
