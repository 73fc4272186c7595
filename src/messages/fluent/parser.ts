import type { Expression, Pattern, Placeable, SelectExpression } from '@fluent/syntax';
import { lineFinder } from '../../text/lines.js';
import type { Choice, IcuBranch, IcuNode } from '../icu/parser.js';
import type { Reading } from '../syntax.js';
import { append, argument, literal, type Token } from '../tokens/pieces.js';
import { scan } from '../tokens/scan.js';
import { fluentPackage } from './package.js';

const CATEGORY = /^(?:zero|one|two|few|many|other)$/;
const MAX_DEPTH = 40;
/** The empty placeable lets the text start with any sign, and its line sets the indentation that Fluent takes off. */
const PREFIX = 'message =\n {""}';

/** A variable, or a reference to a message or term, given without its braces. */
export function placeableToken(raw: string, expression: string): Token {
  const [, name] = /^(?:[A-Z][A-Z\d_-]*\(\s*)?\$([\w-]+)/.exec(expression) ?? [];
  if (name !== undefined) return argument(raw, `{${name}}`, { name });
  const [reference] = /^-[A-Za-z][\w-]*|^[A-Za-z][\w.-]*$/.exec(expression) ?? [];
  return reference === undefined ? literal(raw) : { kind: 'reference', role: 'atom', raw, id: `{${reference}}` };
}

/**
 * Reads a pattern into the nodes that ICU messages have, so that both are translated and checked by the same code.
 * `{ $n -> [0] a [one] b *[other] c }` is a plural on `n` with the branches `=0`, `one` and `other`.
 */
export function parseFluent(text: string, reading: Reading): { nodes?: IcuNode[]; fault?: string } {
  const source = PREFIX + text.replaceAll('\n', '\n ');
  const written = ({ span }: Pick<Pattern, 'span'>): string =>
    source.slice(span?.start, span?.end).replaceAll('\n ', '\n');
  const lineAt = lineFinder(source);

  const nodesOf = (elements: Pattern['elements'], depth: number): IcuNode[] => {
    if (depth > MAX_DEPTH) throw new RangeError();
    const nodes: IcuNode[] = [];
    for (const element of elements) {
      if (element.type === 'TextElement') for (const piece of scan(element.value, reading)) append(nodes, piece);
      else {
        const inner = unwrapped(element);
        nodes.push(
          inner.type === 'SelectExpression' ? choiceOf(inner, depth) : placeableToken(written(element), written(inner)),
        );
      }
    }
    return nodes;
  };
  const choiceOf = (select: SelectExpression, depth: number): Choice => {
    const selector = written(select.selector).trim();
    const { name } = placeableToken(selector, selector);
    const keys = select.variants.map(({ key }) => (key.type === 'Identifier' ? key.name : `=${key.value}`));
    const isPlural =
      name !== undefined &&
      keys.some((key) => CATEGORY.test(key)) &&
      keys.every((key) => CATEGORY.test(key) || key[0] === '=');
    const branches = select.variants.map(({ value, span }, index): IcuBranch => {
      const at = span?.start ?? 0;
      return {
        key: keys[index] ?? '',
        nodes: nodesOf(value.elements, depth + 1),
        start: at - PREFIX.length - lineAt(at) + 2,
      };
    });
    const fallback = branches[select.variants.findIndex((variant) => variant.default)];
    // Any variant can be the default, as `many` is in Polish.
    if (isPlural && fallback && !keys.includes('other')) branches.push({ ...fallback, key: 'other' });
    const type = !isPlural ? 'select' : /type:\s*"ordinal"/.test(selector) ? 'selectordinal' : 'plural';
    const defaultKey = isPlural ? 'other' : fallback?.key;
    return { kind: 'choice', type, name: name ?? selector, offset: 0, branches, selector, defaultKey };
  };

  try {
    const [entry, extra] = fluentPackage().parse(source, { withSpans: true }).body;
    if (entry?.type === 'Junk') return { fault: entry.annotations[0]?.message ?? 'it cannot be read' };
    if (entry?.type !== 'Message' || !entry.value || entry.attributes.length > 0 || extra) {
      return { fault: 'a line starts with [, * or a dot' };
    }
    return { nodes: nodesOf(entry.value.elements.slice(1), 0) };
  } catch (error) {
    if (error instanceof RangeError) return { fault: 'it is nested too deeply' };
    throw error;
  }
}

function unwrapped({ expression }: Placeable): Expression {
  return expression.type === 'Placeable' ? unwrapped(expression) : expression;
}
