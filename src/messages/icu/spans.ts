import { joinSentence } from '../sentence.js';
import type { FormSpan, Reading } from '../syntax.js';
import type { Piece } from '../tokens/pieces.js';
import { type Choice, type IcuNode, isChoice, isPlural, parseIcu } from './parser.js';
import { branchNamed, isExact, schemeOf } from './tree.js';

/** In `Add {n, plural, one {a file} other {# files}}`, the spans are `Add `, `a file` and `# files`. */
export function icuSpans(text: string, locale: string, reading: Reading): FormSpan[] | undefined {
  const { nodes: all } = parseIcu(text, reading);
  if (!all?.some(isChoice)) return undefined;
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
      // The branches of Java's `choice` have no braces.
      const brace = node.type === 'choice' ? 0 : 1;
      for (const { key, start: keyStart, nodes: inner } of node.branches) {
        const keyEnd = keyStart + key.length;
        const innerStart = brace ? text.indexOf('{', keyEnd) + 1 : keyEnd;
        at = walk(inner, innerStart, [...keys, key], isPlural(node) ? countsOf(node, key, locale) : counts) + brace;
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
