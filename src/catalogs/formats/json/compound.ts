import type { Compound } from '../../format.js';
import type { MemberDraft } from '../tree/edit/plan.js';
import { type Member, type Node, newScalar, type Tree } from '../tree/nodes.js';

/** Makes one text of each object or array that the framework reads as one message. */
export function withCompounds(tree: Tree, compound: Compound | undefined): Tree {
  const visit = (member: Member): void => {
    const node = member.value;
    if (node.kind !== 'map' && node.kind !== 'list') return;
    const found = member === tree.top ? undefined : compound?.read(dataOf(node));
    if (!found) for (const child of node.members) visit(child);
    else {
      member.value = newScalar('text', found.text, node.start, node.end);
      if (found.comment) member.notes = { start: member.start, marks: [], ...member.notes, comment: found.comment };
    }
  };
  if (compound) visit(tree.top);
  return tree;
}

function dataOf(node: Node): unknown {
  if (node.kind === 'alias') return undefined;
  if (node.kind === 'scalar') return node.type === 'text' ? node.value : null;
  if (node.kind === 'list') return node.members.map(({ value }) => dataOf(value));
  return Object.fromEntries(node.members.map(({ key, value }) => [key, dataOf(value)]));
}

/** A draft that prints as this data, which is made of arrays, objects and strings. */
export function draftOf(data: unknown, step: MemberDraft['step']): MemberDraft {
  if (typeof data !== 'object' || data === null) return { step, value: { type: 'text', value: String(data) } };
  const isIndex = Array.isArray(data);
  const members = Object.entries(data);
  if (members.length === 0) return { step, value: { type: 'literal', value: isIndex ? '[]' : '{}' } };
  return { step, children: new Map(members.map(([key, value]) => [key, draftOf(value, { key, isIndex })])) };
}
