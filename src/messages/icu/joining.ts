import { append } from '../tokens/pieces.js';
import { type Choice, type IcuNode, isChoice, isPlural } from './parser.js';
import { branchFor, branchNamed, isExact, otherOf } from './tree.js';

/** Joins without doubling the space that pads a branch. */
export function joinNodes(runs: readonly (readonly IcuNode[])[]): IcuNode[] {
  const joined: IcuNode[] = [];
  for (const run of runs) {
    run.forEach((node, index) => {
      const last = joined.at(-1);
      const isPadded = index === 0 && typeof node === 'string' && typeof last === 'string' && last.endsWith(' ');
      append(joined, isPadded ? node.replace(/^ +/, '') : node);
    });
  }
  return joined;
}

/** The space at one end of the nodes, and the nodes without it. */
export function splitSpace(nodes: readonly IcuNode[], end: 'start' | 'end'): [string, readonly IcuNode[]] {
  const index = end === 'start' ? 0 : nodes.length - 1;
  const text = nodes[index];
  if (typeof text !== 'string') return ['', nodes];
  const rest = end === 'start' ? text.trimStart() : text.trimEnd();
  const space = end === 'start' ? text.slice(0, text.length - rest.length) : text.slice(rest.length);
  return [space, rest === '' ? nodes.toSpliced(index, 1) : nodes.with(index, rest)];
}

/** Whether the nodes hold a `#` with an offset, which cannot be written inside another choice. */
export const isPinned = (nodes: readonly IcuNode[]): boolean =>
  nodes.some((node) => typeof node !== 'string' && !isChoice(node) && Boolean(node.offset));

/** Makes one choice of the first and those beside it on the same argument, as a verb's and its noun's are. */
export function merged(nodes: readonly IcuNode[], locale: string): readonly IcuNode[] {
  const first = nodes.find(isChoice);
  if (!first || first.type === 'choice') return nodes;
  const isTwin = (node: IcuNode): node is Choice =>
    isChoice(node) && node.name === first.name && node.type === first.type && node.offset === first.offset;
  const [start, end] = [nodes.indexOf(first), nodes.findLastIndex(isTwin) + 1];
  const span = nodes.slice(start, end);
  if (span.length === 1 || isPinned(span) || span.some((node) => isChoice(node) && !isTwin(node))) return nodes;
  const pick = (choice: Choice, key: string): readonly IcuNode[] =>
    isPlural(choice) && isExact(key)
      ? branchFor(choice, Number(key.slice(1)), locale)
      : (branchNamed(choice, key)?.nodes ?? otherOf(choice));
  const keys = new Set(span.filter(isTwin).flatMap(({ branches }) => branches.map(({ key }) => key)));
  const branches = [...keys].map((key) => ({
    key,
    start: 0,
    nodes: joinNodes(span.map((node) => (isTwin(node) ? pick(node, key) : [node]))),
  }));
  return nodes.toSpliced(start, span.length, { ...first, branches });
}
