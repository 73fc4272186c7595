import type { PluralScheme } from '../message.js';
import { cldrScheme } from '../plurals/cldr.js';
import type { Reading } from '../syntax.js';
import { plainSyntax } from '../syntaxes/plain.js';
import { withMarkup } from '../tokens/markup.js';
import { append, hasWords, type Piece } from '../tokens/pieces.js';
import { scan } from '../tokens/scan.js';
import { type Choice, type IcuBranch, type IcuNode, isChoice, isPlural, parseIcu } from './parser.js';

export const schemeOf = ({ type }: Choice, locale: string): PluralScheme =>
  cldrScheme(locale, type === 'selectordinal' ? 'ordinal' : 'cardinal');

export const isExact = (key: string): boolean => key.startsWith('=');

export function branchNamed({ branches }: Choice, key: string): IcuBranch | undefined {
  return branches.find((branch) => branch.key === key);
}

/** The nodes of `other`, or of the last branch where the syntax does without one. */
export function otherOf(choice: Choice): readonly IcuNode[] {
  return (branchNamed(choice, 'other') ?? choice.branches.at(-1))?.nodes ?? [];
}

/** The branch of a plural that the runtime shows for this count. */
export function branchFor(choice: Choice, count: number, locale: string): readonly IcuNode[] {
  const category = schemeOf(choice, locale).select(count - choice.offset);
  return (branchNamed(choice, `=${count}`) ?? branchNamed(choice, category))?.nodes ?? otherOf(choice);
}

/** Every choice, with those inside others. */
export function choicesIn(nodes: readonly IcuNode[], found: Choice[] = []): Choice[] {
  for (const choice of nodes.filter(isChoice)) {
    found.push(choice);
    for (const branch of choice.branches) choicesIn(branch.nodes, found);
  }
  return found;
}

const allBranches = ({ branches }: Choice): IcuNode[] => branches.flatMap(({ nodes }) => nodes);

/** Replaces each choice with the nodes picked from it: by default, all its branches in a row. */
export function flatten(
  nodes: readonly IcuNode[],
  pick: (choice: Choice) => readonly IcuNode[] = allBranches,
  pieces: Piece[] = [],
): Piece[] {
  for (const node of nodes) {
    if (isChoice(node)) flatten(pick(node), pick, pieces);
    else append(pieces, node);
  }
  return pieces;
}

/** For a text that should be ICU and is not. */
export const withoutIcu = <T extends Reading>(reading: T): T => ({ ...reading, syntax: plainSyntax });

/** The text and the placeholders of a message in any syntax, with the branches of ICU in a row. */
export function scanFlat(text: string, reading: Reading): readonly Piece[] {
  if (!reading.syntax.icu) return scan(text, reading);
  const { nodes } = parseIcu(text, reading);
  return nodes ? flatten(nodes) : scan(text, withoutIcu(reading));
}

/** The same, with markup masked too. */
export const piecesOf = (text: string, reading: Reading): readonly Piece[] =>
  withMarkup(scanFlat(text, reading), reading);

/** The categories of the locale that a plural has no branch for, less those whose every count has its own `=n`. */
export function absentCategories(choice: Choice, locale: string, reading: Reading): string[] {
  // A plural that only tells "none" from a bare number has no word to inflect.
  if (!isPlural(choice) || !hasWords(withMarkup(flatten(otherOf(choice)), reading))) return [];
  const scheme = schemeOf(choice, locale);
  const isCovered = (count: number): boolean => branchNamed(choice, `=${count + choice.offset}`) !== undefined;
  const aliases = reading.syntax.icu?.exactAliases;
  const isAliased = (form: string): boolean => aliases?.includes(form) === true && isCovered(aliases.indexOf(form));
  return scheme.forms.filter(
    (form) => !branchNamed(choice, form) && !isAliased(form) && !scheme.samples(form).every(isCovered),
  );
}

/** Whether a plural can do without a category: one that only millions or fractions reach, or French `one` beside =1. */
export function isDispensable(choice: Choice, form: string, locale: string): boolean {
  const counts = schemeOf(choice, locale).samples(form);
  const reached = counts.filter((count) => !branchNamed(choice, `=${count + choice.offset}`));
  return !reached.some((count) => Number.isInteger(count) && count < 1000 && (count > 0 || counts.length === 1));
}
