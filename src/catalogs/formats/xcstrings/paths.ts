import {
  addPath,
  append,
  branchEdit,
  type MemberDraft,
  newPlan,
  type ScalarValue,
  type TreePlan,
} from '../tree/edit/plan.js';
import { isEmptyNode, type Member, memberAt, type Node } from '../tree/nodes.js';

/** They only describe their siblings, and go when those do. */
const DESCRIPTIVE = ['argNum', 'formatSpecifier', 'state'];

export function hasText(node: Node): boolean {
  if (node.kind !== 'map') return node.kind !== 'alias' && !isEmptyNode(node);
  return node.members.some(({ key, value }) => key !== 'state' && hasText(value));
}

/** Sets and removes values by path. New keys go in alphabetical order, as Xcode keeps them. */
export class PathEditor {
  private readonly plan = newPlan();
  private readonly additions = new Map<Member, MemberDraft>();
  private readonly removals: Member[][] = [];

  set(from: Member, path: readonly (string | number)[], value: ScalarValue): void {
    const chain = chainOf(from, path);
    const owner = chain.at(-1) ?? from;
    const rest = path.slice(chain.length - 1).map((key) => ({ key: String(key), isIndex: typeof key === 'number' }));
    const node = owner.value;
    const isBranch = node.kind === (rest[0]?.isIndex ? 'list' : 'map') && rest.length > 0;
    if (!isBranch && (rest.length > 0 || node.kind !== 'scalar') && hasText(node)) {
      throw new RangeError(`line ${owner.line} is not as Xcode writes it`);
    }
    const drafts = isBranch ? this.additions : this.plan.replaced;
    const draft = drafts.get(owner) ?? { step: { key: owner.key } };
    drafts.set(owner, draft);
    addPath(draft, rest, value, node.kind === 'list' ? node.members.length : 0);
  }

  remove(from: Member, path: readonly string[]): void {
    const chain = chainOf(from, path);
    if (chain.length > path.length) this.removals.push(chain);
  }

  finish(): TreePlan {
    const gone = new Set(this.removals.flatMap((chain) => chain.slice(-1)));
    const isEmptied = ({ value }: Member): boolean =>
      (value.kind === 'map' || value.kind === 'list') &&
      value.members.every((member) => gone.has(member) || DESCRIPTIVE.includes(member.key));
    for (const chain of this.removals) {
      for (const member of chain.slice(1, -1).reverse()) {
        if (!this.additions.has(member) && isEmptied(member)) gone.add(member);
      }
    }
    for (const chain of this.removals) {
      const depth = chain.findIndex((member) => gone.has(member));
      const [owner, member] = [chain[depth - 1], chain[depth]];
      if (member && owner && 'members' in owner.value) branchEdit(this.plan, owner, owner.value).removed.add(member);
    }
    for (const [owner, added] of this.additions) {
      if (!('members' in owner.value)) continue;
      const edit = branchEdit(this.plan, owner, owner.value);
      for (const draft of sorted(added).children?.values() ?? []) {
        const { key, isIndex } = draft.step;
        const next = isIndex ? undefined : owner.value.members.find((member) => member.key > key && !gone.has(member));
        if (next) append(edit.before, next, draft);
        else edit.last.push(draft);
      }
    }
    for (const draft of this.plan.replaced.values()) sorted(draft);
    return this.plan;
  }
}

/** `from`, and the members along the path for as far as the file has them. */
function chainOf(from: Member, path: readonly (string | number)[]): Member[] {
  const chain = [from];
  for (const key of path) {
    const node = chain.at(-1)?.value;
    const next = node?.kind === 'list' ? node.members[Number(key)] : memberAt(node, String(key));
    if (!next) break;
    chain.push(next);
  }
  return chain;
}

function sorted(draft: MemberDraft): MemberDraft {
  if (!draft.children) return draft;
  const children = [...draft.children.values()].map(sorted);
  if (!children[0]?.step.isIndex) children.sort((a, b) => (a.step.key < b.step.key ? -1 : 1));
  draft.children = new Map(children.map((child) => [child.step.key, child]));
  return draft;
}
