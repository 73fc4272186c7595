import { type BranchNode, isMergeKey, type Member, ownerOf, type Scalar, type Tree } from '../nodes.js';
import type { NodePlace } from '../outline.js';
import type { InsertionPoint, KeyStep } from './insertion-point.js';

/** A scalar to write. */
export interface ScalarValue {
  readonly type: Scalar['type'];
  readonly value: string;
  /** As the source spells it, where that is the same syntax and the value is a copy. */
  readonly spelling?: string | undefined;
  /** The provider to name in a review mark. */
  readonly provider?: string | undefined;
}

/** A member that is not in the file yet: a value, or else a map or list of `children`. */
export interface MemberDraft {
  readonly step: KeyStep;
  value?: ScalarValue | undefined;
  children?: Map<string, MemberDraft> | undefined;
}

export interface BranchEdit {
  /** The member whose value the branch is. */
  readonly owner: Member;
  readonly before: Map<Member, MemberDraft[]>;
  readonly after: Map<Member, MemberDraft[]>;
  /** Those with no neighbour, which go last. */
  readonly last: MemberDraft[];
  readonly removed: Set<Member>;
}

/** What to do to a tree, for a syntax to print. */
export interface TreePlan {
  /** New values of existing members. They lose their marks, and get those of the new values. */
  readonly replaced: Map<Member, MemberDraft>;
  readonly unmarked: Set<Member>;
  readonly branches: Map<BranchNode, BranchEdit>;
}

export function newPlan(): TreePlan {
  return { replaced: new Map(), unmarked: new Set(), branches: new Map() };
}

export function branchEdit(plan: TreePlan, owner: Member, branch: BranchNode): BranchEdit {
  let edit = plan.branches.get(branch);
  if (!edit) {
    edit = { owner, before: new Map(), after: new Map(), last: [], removed: new Set() };
    plan.branches.set(branch, edit);
  }
  return edit;
}

export function append<K>(drafts: Map<K, MemberDraft[]>, key: K, draft: MemberDraft): void {
  const list = drafts.get(key);
  if (list) list.push(draft);
  else drafts.set(key, [draft]);
}

export function isList(draft: MemberDraft): boolean {
  return draft.children?.values().next().value?.step.isIndex === true;
}

/** Puts a value at the end of `steps` under a draft. Says whether the first step was new there. */
export function addPath(draft: MemberDraft, steps: readonly KeyStep[], value: ScalarValue, itemsBefore = 0): boolean {
  const size = draft.children?.size ?? 0;
  let parent = draft;
  for (const step of steps) {
    parent.children ??= new Map();
    let child = parent.children.get(step.key);
    if (!child) {
      const position = parent.children.size + (parent === draft ? itemsBefore : 0);
      if (step.isIndex && Number(step.key) !== position) throw new RangeError('an earlier item of its list is missing');
      child = { step };
      parent.children.set(step.key, child);
    }
    if (parent.value) throw new RangeError('its parent key is a text');
    parent = child;
  }
  if (parent.children) throw new RangeError('other keys are nested under it');
  parent.value = value;
  return (draft.children?.size ?? 0) > size;
}

/** Builds a plan while the source is walked in order, so that each new key follows the last one that the file has. */
export class Planner {
  readonly plan = newPlan();
  private readonly additions = new Map<BranchNode, MemberDraft>();
  private readonly cursors = new Map<BranchNode, Member>();
  private readonly lastMerges = new Map<BranchNode, Member | undefined>();

  constructor(private readonly tree: Tree) {}

  /** Records that the walk of the source has reached this place, so new keys go after it. `trailer` is a member that must stay after it. */
  pass(place: NodePlace, trailer?: Member): void {
    for (let at = place; at.parent; at = at.parent) {
      const branch = at.parent.node;
      if (branch.kind !== 'map' || at.merged || this.plan.branches.get(branch)?.removed.has(at.member)) continue;
      const merge = this.lastMerge(branch);
      // In Ruby a merge key overrides the keys above it.
      if (merge && at.member.start < merge.start) continue;
      const edit = this.plan.branches.get(branch);
      if (edit?.last.length) edit.before.set(at.member, edit.last.splice(0));
      this.cursors.set(branch, (at === place && trailer) || at.member);
    }
  }

  put({ place, rest }: InsertionPoint, value: ScalarValue): void {
    const { node } = place;
    const owner = ownerOf(place.member);
    const [first] = rest;
    if (!first || node.kind === 'scalar' || (node.kind === 'list') !== (first.isIndex === true)) {
      const draft = this.plan.replaced.get(owner) ?? { step: { key: owner.key } };
      this.plan.replaced.set(owner, draft);
      addPath(draft, rest, value);
    } else {
      const added = this.additions.get(node) ?? { step: first };
      this.additions.set(node, added);
      const draft = addPath(added, rest, value, node.members.length) && added.children?.get(first.key);
      const edit = branchEdit(this.plan, owner, node);
      const cursor = this.cursors.get(node);
      if (draft && cursor) append(edit.after, cursor, draft);
      else if (draft) edit.last.push(draft);
    }
    this.pass(place);
  }

  private lastMerge(branch: BranchNode): Member | undefined {
    if (!this.tree.hasAliases) return undefined;
    if (!this.lastMerges.has(branch)) {
      this.lastMerges.set(
        branch,
        branch.members.findLast((member) => isMergeKey(member, this.tree)),
      );
    }
    return this.lastMerges.get(branch);
  }
}
