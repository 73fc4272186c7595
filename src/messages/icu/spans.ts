import { joinSentence } from '../sentence.js';
import type { FormSpan } from '../syntax.js';
import type { Piece } from '../tokens/pieces.js';
import { type Choice, type IcuBranch, type IcuNode, isChoice, isPlural } from './parser.js';
import { branchNamed, isExact, schemeOf } from './tree.js';

/** How a syntax spells a branch: the place where its words start, and the length of what closes it. */
type BranchEdges = (choice: Choice, branch: IcuBranch) => { readonly start: number; readonly closer: number };

/** In `Add {n, plural, one {a file} other {# files}}`, the spans are `Add `, `a file` and `# files`. */
export function choiceSpans(
  all: readonly IcuNode[],
  text: string,
  locale: string,
  edgesOf: BranchEdges,
): FormSpan[] | undefined {
  if (!all.some(isChoice)) return undefined;
  const spans: FormSpan[] = [];
  /** Gives the place where the nodes end. */
  const walk = (nodes: readonly IcuNode[], start: number, keys: string[], counts: readonly number[]): number => {
    let at = start;
    let pieces: Piece[] = [];
    const endSpan = (): void => {
      if (pieces.length > 0 || nodes.length === 0) spans.push({ start: at, pieces, label: keys.join(', '), counts });
      at += joinSentence(pieces).length;
      pieces = [];
    };
    for (const node of nodes) {
      if (!isChoice(node)) {
        pieces.push(node);
        continue;
      }
      endSpan();
      for (const branch of node.branches) {
        // Fluent's default variant is listed a second time, as `other`.
        if (branch.start < at) continue;
        const { start: inner, closer } = edgesOf(node, branch);
        const own = isPlural(node) ? countsOf(node, branch.key, locale) : counts;
        at = walk(branch.nodes, inner, [...keys, branch.key], own) + closer;
      }
      at = text.indexOf('}', at) + 1;
    }
    endSpan();
    return at;
  };
  walk(all, 0, [], []);
  return spans;
}

function countsOf(choice: Choice, key: string, locale: string): number[] {
  if (isExact(key)) return [Number(key.slice(1))].filter(Number.isFinite);
  const scheme = schemeOf(choice, locale);
  const served = scheme.forms.filter((form) => form === key || (key === 'other' && !branchNamed(choice, form)));
  const counts = served.flatMap((form) => scheme.samples(form)).map((count) => count + choice.offset);
  return counts.filter((count) => !branchNamed(choice, `=${count}`));
}
