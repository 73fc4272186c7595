import type { Reading } from '../syntax.js';
import { append, type Piece, type Token } from '../tokens/pieces.js';
import { scan } from '../tokens/scan.js';

/** `{{PLURAL:$1|…}}`, `{{GENDER:$1|…}}` or `{{#if:…}}`. */
export interface WikiChoice {
  readonly kind: 'choice';
  /** Up to the first form. Its `type` is the keyword in lower case, and its `name` what is chosen by. */
  readonly head: Token;
  readonly forms: readonly WikiForm[];
}

export interface WikiForm {
  /** The count of a form such as `0=none`. */
  readonly exact?: number | undefined;
  readonly nodes: readonly WikiNode[];
}

export type WikiNode = Piece | WikiChoice;

export const isWikiChoice = (node: WikiNode): node is WikiChoice => typeof node !== 'string' && node.kind === 'choice';

const MAX_DEPTH = 20;

/** Undefined where braces are not paired. */
export function parseBanana(text: string, reading: Reading): WikiNode[] | undefined {
  const top: WikiNode[] = [];
  const open: { readonly head: Token; readonly forms: WikiNode[][] }[] = [];
  const current = (): WikiNode[] => open.at(-1)?.forms.at(-1) ?? top;
  for (const piece of scan(text, reading)) {
    const inner = open.at(-1);
    if (typeof piece === 'string') append(current(), piece);
    else if (piece.kind === 'literal' && piece.name !== undefined) open.push({ head: piece, forms: [[]] });
    else if (inner && piece.raw === '|') inner.forms.push([]);
    else if (inner && piece.raw === '}}') {
      open.pop();
      current().push({ kind: 'choice', head: inner.head, forms: inner.forms.map((it) => formOf(it, inner.head)) });
    } else if (piece.raw === '{{' || piece.raw === '}}') return undefined;
    else current().push(piece);
    if (open.length > MAX_DEPTH) return undefined;
  }
  return open.length === 0 ? top : undefined;
}

function formOf(nodes: readonly WikiNode[], head: Token): WikiForm {
  const [first, ...rest] = nodes;
  const [, count, text = ''] =
    (head.type === 'plural' && typeof first === 'string' && /^\s*(\d+)=(.*)$/s.exec(first)) || [];
  return count === undefined ? { nodes } : { exact: Number(count), nodes: text === '' ? rest : [text, ...rest] };
}

export const positionalForms = ({ forms }: WikiChoice): WikiForm[] => forms.filter(({ exact }) => exact === undefined);

/** The form at this index, or the last where there are fewer. */
export function formAt(choice: WikiChoice, index: number): readonly WikiNode[] {
  const forms = positionalForms(choice);
  return (forms[index] ?? forms.at(-1) ?? choice.forms.at(-1))?.nodes ?? [];
}

export const generalForm = (choice: WikiChoice): readonly WikiNode[] => formAt(choice, Number.POSITIVE_INFINITY);

/** Replaces each choice with the nodes picked from it. One for which nothing is picked stays. */
export function resolve(
  nodes: readonly WikiNode[],
  pick: (choice: WikiChoice) => readonly WikiNode[] | undefined,
  resolved: WikiNode[] = [],
): WikiNode[] {
  for (const node of nodes) {
    const picked = isWikiChoice(node) && pick(node);
    if (picked) resolve(picked, pick, resolved);
    else append(resolved, node);
  }
  return resolved;
}

export function piecesIn(nodes: readonly WikiNode[], pick: (choice: WikiChoice) => readonly WikiNode[]): Piece[] {
  return resolve(nodes, pick).filter((node): node is Piece => !isWikiChoice(node));
}

export const everyForm = ({ forms }: WikiChoice): WikiNode[] => forms.flatMap(({ nodes }) => [...nodes, ' ']);

/** Every choice, with those inside others. */
export function wikiChoices(nodes: readonly WikiNode[]): WikiChoice[] {
  return nodes.filter(isWikiChoice).flatMap((choice) => [choice, ...wikiChoices(everyForm(choice))]);
}
