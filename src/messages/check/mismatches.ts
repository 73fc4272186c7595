import type { Problem } from '../message.js';
import type { Reading } from '../syntax.js';
import { isPrintf } from '../tokens/escaping.js';
import { type Piece, type Token, tokensIn } from '../tokens/pieces.js';

export const error = (kind: Problem['kind'], message: string): Problem => ({ kind, severity: 'error', message });
export const note = (kind: Problem['kind'], message: string, why?: string): Problem => ({
  kind,
  severity: 'note',
  message,
  why,
});

export function about({ id, name }: Token, change: 'added' | 'lost', problem: Problem): Problem {
  return { ...problem, placeholder: { id, name, change } };
}

/** Arguments, references and tags, by identity. */
export type Inventory = ReadonlyMap<string, Token>;

export function inventoryOf(pieces: readonly Piece[]): Map<string, Token> {
  const tokens = tokensIn(pieces);
  return new Map(
    tokens.filter(({ kind }) => kind !== 'literal' && kind !== 'escape').map((token) => [token.id, token]),
  );
}

export function shown({ kind, id, raw, pair }: Token): string {
  return kind === 'tag' || pair === 'inline' || raw === '#' ? id : raw;
}

/** Tags that only lay text out, which a translator may add or leave out. */
const LAYOUT = /^<\/?(br|wbr|nobr|span|bdi|bdo|sup|sub|abbr|ruby|r[bpt])>$/;

const isLayout = ({ id }: Token, { syntax }: Reading): boolean => LAYOUT.test(id) || !!syntax.optionalTags?.test(id);

export function missingTokens(
  required: Iterable<Token>,
  found: Inventory,
  allowed: Inventory,
  reading: Reading,
): Problem[] {
  const problems: Problem[] = [];
  const hasStrayReference = [...found.values()].some(({ kind, id }) => kind === 'reference' && !allowed.has(id));
  for (const token of required) {
    if (found.has(token.id) || (token.role === 'close' && !found.has(token.id.replace('/', '')))) continue;
    const message = `${shown(token)} is missing`;
    if (token.kind === 'tag') problems.push((isLayout(token, reading) ? note : error)('markup', message));
    // A person may write out the text that a reference stands for.
    else
      problems.push(
        about(token, 'lost', (token.kind === 'reference' && !hasStrayReference ? note : error)('placeholder', message)),
      );
  }
  return problems;
}

export function strayTokens(found: Inventory, allowed: Inventory, reading: Reading): Problem[] {
  const problems: Problem[] = [];
  const hasPercentArguments = [...allowed.keys()].some((id) => id.startsWith('%'));
  for (const token of found.values()) {
    if (allowed.has(token.id) || token.kind === 'reference' || token.role === 'close') continue;
    const message = `${shown(token)} is not in the source`;
    if (token.kind === 'tag') problems.push((isLayout(token, reading) ? note : error)('markup', message));
    // Where nothing is formatted, Turkish "%5" and Hungarian "%-es" are prose.
    else if (/^%\d+$/.test(token.id) && !hasPercentArguments && !reading.syntax.printf) {
      if (/^%(\d\$)?[sd@]$/.test(token.raw)) problems.push(about(token, 'added', error('placeholder', message)));
    } else problems.push(about(token, 'added', error('placeholder', message)));
  }
  return problems;
}

/** `originals` are the source's forms, any of which may be the one that the translation follows. */
export function wrongTypes(found: Inventory, originals: readonly Inventory[], { syntax }: Reading): Problem[] {
  return [...found.values()].filter(isPrintf).flatMap((token) => {
    const models = originals.flatMap((original) => original.get(token.id) ?? []);
    const [model] = models;
    if (!model || token.type === 'any' || models.some(({ type = 'any' }) => type === token.type || type === 'any'))
      return [];
    const isHarmless = token.type === 'string' && !syntax.strictTypes;
    return [(isHarmless ? note : error)('placeholder', `${token.raw} stands where the source has ${model.raw}`)];
  });
}

function unpairedTag(pieces: readonly Piece[]): Token | undefined {
  return tokensIn(pieces).find(({ kind, ordered }) => kind === 'tag' && ordered);
}

export function brokenNesting(
  pieces: readonly Piece[],
  originals: readonly (readonly Piece[])[],
  { syntax }: Reading,
): Problem[] {
  const tag = unpairedTag(pieces);
  if (!tag || originals.some(unpairedTag)) return [];
  // A lone end tag does not make a text rich, so it may be shown.
  const isRich = tokensIn(pieces).some(({ kind, id }) => kind === 'tag' && !id.startsWith('</'));
  const report = isRich && syntax.optionalTags?.test(tag.id) ? note : error;
  return [report('markup', `${tag.id} is not paired, or overlaps another tag`)];
}
