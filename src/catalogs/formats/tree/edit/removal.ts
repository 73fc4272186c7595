import { groupBy } from '../../../../text/group.js';
import { type BranchNode, type Member, ownerOf } from '../nodes.js';
import type { NodePlace } from '../outline.js';
import { branchEdit, type TreePlan } from './plan.js';

/** Takes members out of a tree, for a plan. */
export class Remover {
  private readonly duplicates = new Map<BranchNode, Map<string, Member[]>>();
  private readonly parents = new Set<NodePlace>();
  private readonly cleared = new Set<Member>();
  /** The outermost lists that hold a cleared value. */
  private readonly lists = new Set<NodePlace>();

  constructor(private readonly plan: TreePlan) {}

  /** Deletes the key, with the duplicates that would come back into force. */
  remove(place: NodePlace): void {
    const { parent, member } = place;
    if (!parent || parent.node.kind === 'scalar' || place.merged) return;
    const { removed } = branchEdit(this.plan, ownerOf(parent.member), parent.node);
    for (const duplicate of this.duplicatesOf(member, parent.node)) removed.add(duplicate);
    this.parents.add(parent);
  }

  /** Deletes the key, or makes it null where that would shift a list or uncover another value. */
  clear(place: NodePlace): void {
    let list: NodePlace | undefined;
    for (let above = place.parent; above; above = above.parent) if (above.node.kind === 'list') list = above;
    if (list) this.lists.add(list);
    this.cleared.add(place.member);
    if (!this.mustStay(place)) this.remove(place);
    else this.plan.replaced.set(place.member, { step: { key: place.member.key }, value: { type: 'null', value: '' } });
  }

  /** Deletes the lists and maps that the plan leaves empty. An empty one could hide another file's keys from the runtime. */
  prune(): void {
    for (const list of this.lists) {
      if (!this.isCleared(list.member) || this.mustStay(list) || list.member.value !== list.node) continue;
      this.dropEditsIn(list.member);
      this.remove(list);
    }
    for (const start of this.parents) {
      for (
        let place: NodePlace | undefined = start;
        place?.parent && place.node.kind !== 'scalar';
        place = place.parent
      ) {
        const edit = this.plan.branches.get(place.node);
        if (!edit || edit.removed.size < place.node.members.length || edit.last.length > 0) break;
        if (this.mustStay(place) || place.member.value !== place.node) break;
        this.remove(place);
      }
    }
  }

  private isCleared(member: Member): boolean {
    const { value } = member;
    if (this.cleared.has(member)) return true;
    if (value.kind !== 'map' && value.kind !== 'list') return false;
    return !this.plan.branches.get(value)?.last.length && value.members.every((inner) => this.isCleared(inner));
  }

  private dropEditsIn(member: Member): void {
    const { value } = member;
    this.plan.replaced.delete(member);
    if (value.kind !== 'map' && value.kind !== 'list') return;
    this.plan.branches.delete(value);
    for (const inner of value.members) this.dropEditsIn(inner);
  }

  private mustStay({ parent, member, merged }: NodePlace): boolean {
    if (parent?.node.kind !== 'map') return true;
    return (
      !merged &&
      (this.duplicatesOf(member, parent.node).length > 1 || this.duplicates.get(parent.node)?.has('<<') === true)
    );
  }

  private duplicatesOf(member: Member, branch: BranchNode): Member[] {
    const byKey = this.duplicates.get(branch) ?? groupBy(branch.members, ({ key }) => key);
    this.duplicates.set(branch, byKey);
    return byKey.get(member.key) ?? [];
  }
}
