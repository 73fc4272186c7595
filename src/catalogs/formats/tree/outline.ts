import { InputError } from '../../../errors.js';
import { MAX_ALIAS_EXPANSION, MAX_DEPTH } from '../../files/limits.js';
import { type BranchNode, isMergeKey, type Member, resolved, type Scalar, type Tree, tooDeep } from './nodes.js';

/** A value as the runtime reaches it. Through aliases, one node can have several places. */
export interface NodePlace {
  readonly id: string;
  readonly member: Member;
  readonly node: Scalar | BranchNode;
  /** Undefined for the root. */
  readonly parent: NodePlace | undefined;
  /** A merge key brought it into its parent. */
  readonly merged: boolean;
  /** The id of the outermost list that holds it. */
  readonly list: string | undefined;
  readonly outline: Outline;
}

/** The places under a file's root, by id, in file order. */
export interface Outline {
  readonly tree: Tree;
  readonly dotted: boolean;
  readonly leaves: Map<string, NodePlace>;
  readonly branches: Map<string, NodePlace>;
  /** The maps that merge keys name, each with the place that takes its keys. */
  readonly merges: { readonly node: BranchNode; readonly into: NodePlace }[];
}

const SPECIAL = /[.\\]/;

/** Where dots belong to the key, the id has a backslash before them. */
export function childId(parentId: string | undefined, key: string, dotted: boolean): string {
  const segment = dotted || !SPECIAL.test(key) ? key : key.replace(/[.\\]/g, '\\$&');
  return parentId === undefined ? segment : `${parentId}.${segment}`;
}

export function keyOfId(id: string, dotted: boolean): string {
  return dotted || !id.includes('\\') ? id : id.replace(/\\([.\\])/g, '$1');
}

export function keysOfId(id: string, dotted: boolean): string[] {
  if (dotted) return [id];
  const keys = [''];
  for (const [piece] of id.matchAll(/\\[.\\]|[^.\\]+|./gs)) {
    keys.push(piece === '.' ? '' : keys.pop() + keyOfId(piece, false));
  }
  return keys;
}

/** The place of `root`, with all that lies under it in its `outline`. */
export function outlineOf(tree: Tree, root: Member, dotted: boolean): NodePlace {
  const outline: Outline = { tree, dotted, leaves: new Map(), branches: new Map(), merges: [] };
  let expansion = 0;
  const expand = (member: Member): void => {
    // Long texts count for more, so that few aliases cannot stand for gigabytes either.
    expansion += 1 + (member.value.kind === 'map' || member.value.kind === 'list' ? 0 : lengthOf(member) >> 10);
    if (expansion <= MAX_ALIAS_EXPANSION) return;
    throw new InputError(`its aliases expand to over ${MAX_ALIAS_EXPANSION} entries, which is the limit`, member.line);
  };

  /** The members in force, by key: the last of duplicates, and a map's own before those that it merges. */
  const membersOf = (branch: BranchNode, into: NodePlace, depth: number): Map<string, Member> => {
    if (depth > MAX_DEPTH) throw tooDeep(into.member.line);
    const members = new Map<string, Member>();
    for (const member of branch.members) {
      const maps = isMergeKey(member, tree) ? mergedMaps(member) : undefined;
      if (!maps) members.set(member.key, member);
      else {
        for (const node of maps) {
          expand(member);
          outline.merges.push({ node, into });
          for (const inherited of membersOf(node, into, depth + 1).values()) {
            expand(inherited);
            if (!members.has(inherited.key)) members.set(inherited.key, inherited);
          }
        }
      }
    }
    return members;
  };

  const visit = (parent: NodePlace, branch: BranchNode, depth: number, isRepeat: boolean): void => {
    const mergesBefore = outline.merges.length;
    if (depth > MAX_DEPTH) throw tooDeep(parent.member.line);
    // Among scalars alone, a later duplicate simply overwrites the earlier one's place.
    const members = branch.members.every(holdsScalar) ? branch.members : membersOf(branch, parent, depth);
    const own = outline.merges.length > mergesBefore ? new Set(branch.members) : undefined;
    const prefix = parent.parent && parent.id;
    const list = parent.list ?? (branch.kind === 'list' ? parent.id : undefined);
    members.forEach((member) => {
      const node = resolved(member);
      const merged = own !== undefined && !own.has(member);
      const isAliased = isRepeat || member.value !== node;
      if (isAliased) expand(member);
      const place = { id: childId(prefix, member.key, dotted), member, node, parent, merged, list, outline };
      if (node.kind !== 'scalar') {
        outline.branches.set(place.id, place);
        visit(place, node, depth + 1, isAliased || merged);
      }
      // An empty item of a list still holds a position.
      if (node.kind === 'scalar' || (list !== undefined && node.members.length === 0)) {
        outline.leaves.set(place.id, place);
      }
    });
  };

  const node = resolved(root);
  const place: NodePlace = { id: '', member: root, node, parent: undefined, merged: false, list: undefined, outline };
  if (node.kind !== 'scalar') visit(place, node, 1, false);
  return place;
}

export function textOf(place: NodePlace | undefined): string | undefined {
  return place?.node.kind === 'scalar' ? place.node.value : undefined;
}

function holdsScalar({ value }: Member): boolean {
  return value.kind === 'scalar';
}

function lengthOf(member: Member): number {
  const node = resolved(member);
  return node.kind === 'scalar' ? node.value.length : 0;
}

function mergedMaps(member: Member): BranchNode[] | undefined {
  const node = resolved(member);
  const nodes = node.kind === 'list' ? node.members.map(resolved) : [node];
  return nodes.every((item): item is BranchNode => item.kind === 'map') ? nodes : undefined;
}
