import { groupBy } from '../../../text/group.js';
import { type Branch, type Member, ownerOf } from './nodes.js';
import type { Place } from './outline.js';
import { branchEdit, type Plan } from './plan.js';

/** Takes members out of a tree, for a plan. */
export class Remover {
  private readonly namesakes = new Map<Branch, Map<string, Member[]>>();
  private readonly parents = new Set<Place>();

  constructor(private readonly plan: Plan) {}

  /** Deletes the key, with the duplicates that would come back into force. */
  remove(place: Place): void {
    const { parent, member } = place;
    if (!parent || parent.node.kind === 'scalar' || place.merged) return;
    const { removed } = branchEdit(this.plan, ownerOf(parent.member), parent.node);
    for (const namesake of this.namesakesOf(member, parent.node)) removed.add(namesake);
    this.parents.add(parent);
  }

  /** Deletes the key, or makes it null where that would shift a list or uncover another value. */
  clear(place: Place): void {
    if (!this.holdsGround(place)) this.remove(place);
    else this.plan.replaced.set(place.member, { step: { key: place.member.key }, value: { type: 'null', value: '' } });
  }

  /** Deletes the maps that the plan leaves empty. An empty one could hide another file's keys from the runtime. */
  prune(): void {
    for (const start of this.parents) {
      for (let place: Place | undefined = start; place?.parent && place.node.kind !== 'scalar'; place = place.parent) {
        const edit = this.plan.branches.get(place.node);
        if (!edit || edit.removed.size < place.node.members.length || edit.last.length > 0) break;
        if (this.holdsGround(place) || place.member.value !== place.node) break;
        this.remove(place);
      }
    }
  }

  private holdsGround({ parent, member, merged }: Place): boolean {
    if (parent?.node.kind !== 'map') return true;
    return (
      !merged &&
      (this.namesakesOf(member, parent.node).length > 1 || this.namesakes.get(parent.node)?.has('<<') === true)
    );
  }

  private namesakesOf(member: Member, branch: Branch): Member[] {
    const byKey = this.namesakes.get(branch) ?? groupBy(branch.members, ({ key }) => key);
    this.namesakes.set(branch, byKey);
    return byKey.get(member.key) ?? [];
  }
}
