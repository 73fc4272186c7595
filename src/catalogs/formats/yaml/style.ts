import { lineStart } from '../../../text/lines.js';
import type { Member, Tree } from '../tree/nodes.js';
import type { Quote } from './scalars.js';

export interface YamlStyle {
  /** How much further in than its key a nested map or list stands. */
  readonly mapIndent: number;
  readonly listIndent: number;
  /** The most used first. */
  readonly quotes: readonly Quote[];
}

/** How the file is written. What it does not show is taken from the model. */
export function yamlStyle(tree: Tree, model: Tree | undefined): YamlStyle {
  const own = measure(tree);
  const inherited = model && measure(model);
  const mapIndent = own.map ?? inherited?.map ?? 2;
  const counts = own.counts.size > 0 || !inherited ? own.counts : inherited.counts;
  const quotes: Quote[] = ['', '"', "'"];
  return {
    mapIndent,
    listIndent: own.list ?? (inherited?.list === 0 ? 0 : mapIndent),
    quotes: quotes.sort((a, b) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0)),
  };
}

function measure({ text, top }: Tree): { map?: number; list?: number; counts: Map<Quote, number> } {
  const found: ReturnType<typeof measure> = { counts: new Map() };
  const columnOf = (offset: number): number => offset - lineStart(text, offset);
  const visit = ({ value, start }: Member, isKey: boolean): void => {
    if (value.kind === 'alias') return;
    if (value.kind === 'scalar') {
      const first = text[value.start];
      const quote = first === '"' || first === "'" ? first : '';
      if (value.type === 'text' && value.value) found.counts.set(quote, (found.counts.get(quote) ?? 0) + 1);
      return;
    }
    if (isKey && !value.flow) {
      found[value.kind] ??= Math.max(value.kind === 'map' ? 1 : 0, columnOf(value.start) - columnOf(start));
    }
    for (const member of value.members) visit(member, value.kind === 'map');
  };
  visit(top, false);
  return found;
}
