import { RefusedTextError } from '../../errors.js';
import { applyEdits, type TextEdit } from '../../text/edits.js';
import { shows } from '../plurals/counts.js';
import type { Job, Reading } from '../syntax.js';
import { print } from '../tokens/escaping.js';
import { withMarkup } from '../tokens/markup.js';
import { argumentsIn, hasLetters, hasWords, type Piece, wordsOf } from '../tokens/pieces.js';
import { sentenceOf, translateSentence } from '../translate/pieces.js';
import { joinNodes } from './joining.js';
import { type Choice, type IcuNode, isChoice, isPlural } from './parser.js';
import { branchModel, type ChoiceSite, translateNodes, within } from './translate.js';
import { absentCategories, branchFor, branchNamed, flatten, isDispensable, otherOf, schemeOf } from './tree.js';

/** A plural, with the branches that lead to it. */
interface PluralSite extends ChoiceSite {
  readonly path: readonly { readonly choice: Choice; readonly key: string }[];
}

export function lackingCategories(choice: Choice, locale: string, reading: Reading): string[] {
  return absentCategories(choice, locale, reading).filter((form) => !isDispensable(choice, form, locale));
}

function* placesIn(nodes: readonly IcuNode[], outer: Omit<PluralSite, 'choice'>): Generator<PluralSite> {
  for (const [index, choice] of nodes.entries()) {
    if (!isChoice(choice)) continue;
    const before = [...outer.before, ...nodes.slice(0, index)];
    const after = [...nodes.slice(index + 1), ...outer.after];
    if (isPlural(choice)) yield { choice, before, after, path: outer.path };
    for (const { key, nodes: inner } of choice.branches) {
      yield* placesIn(inner, { before, after, path: [...outer.path, { choice, key }] });
    }
  }
}

const TOP = { before: [], after: [], path: [] };

/** Inserts the branches that a person's plurals lack. */
export async function completeIcu(
  source: readonly IcuNode[],
  text: string,
  nodes: readonly IcuNode[],
  job: Job,
): Promise<string> {
  const seen = new Map<string, number>();
  const insertions = [...placesIn(nodes, TOP)].flatMap((place) => {
    const { choice, path } = place;
    // A sentence may have two plurals on one argument, for its verb and its noun.
    const address = JSON.stringify([choice.name, ...path.map(({ key }) => key)]);
    const rank = seen.get(address) ?? 0;
    seen.set(address, rank + 1);
    return lackingCategories(choice, job.to, job.writing).map(async (key): Promise<TextEdit> => {
      const models = [...placesIn(narrowed(source, path, job), TOP)].filter((it) => it.choice.name === choice.name);
      const branch = await translateBranch(models[rank] ?? models[0], place, key, within(choice, job));
      const forms = schemeOf(choice, job.to).forms;
      const next = forms.slice(forms.indexOf(key)).find((form) => branchNamed(choice, form));
      const start = (branchNamed(choice, next ?? '') ?? choice.branches[0])?.start ?? 0;
      const gap = /\r?\n[ \t]*$/.exec(text.slice(Math.max(0, start - 99), start))?.[0] ?? ' ';
      const printed = job.writing.syntax.choices?.branch(key, branch) ?? `${key} {${branch}}`;
      return { start, end: start, text: printed + gap };
    });
  });
  return applyEdits(text, await Promise.all(insertions));
}

/** The source with the choices on the path already made. */
function narrowed(nodes: readonly IcuNode[], path: PluralSite['path'], job: Job): IcuNode[] {
  return nodes.flatMap((node): IcuNode[] => {
    if (!isChoice(node)) return [node];
    const step = path.find(({ choice }) => choice.name === node.name);
    if (!step)
      return [{ ...node, branches: node.branches.map((it) => ({ ...it, nodes: narrowed(it.nodes, path, job) })) }];
    const [sample] = isPlural(node) ? schemeOf(node, job.to).samples(step.key) : [];
    const chosen = sample === undefined ? branchNamed(node, step.key)?.nodes : branchFor(node, sample, job.from);
    return narrowed(chosen ?? otherOf(node), path, job);
  });
}

async function translateBranch(
  model: PluralSite | undefined,
  place: PluralSite,
  key: string,
  job: Job,
): Promise<string> {
  const masked = (nodes: readonly IcuNode[]): readonly Piece[] => withMarkup(flatten(nodes, otherOf), job.writing);
  const around = ({ before, after }: PluralSite): readonly Piece[] => masked([...before, ...after]);
  const isWhole = around(place).every((piece) => typeof piece === 'string' && !hasLetters(piece));
  const general = masked(otherOf(place.choice));
  // A piece of the source fits only where the person divided the sentence in about the same way.
  const isAlike = (it: PluralSite): boolean =>
    (hasWords(around(it)) ||
      !hasWords(around(place)) ||
      wordCount(masked(otherOf(it.choice))) <= wordCount(general) + 1) &&
    wordCount(general) <= 2 * wordCount(masked(otherOf(it.choice))) + 1;
  if (!model || !(isWhole || isAlike(model))) {
    throw new RefusedTextError(`the "${key}" form of {${place.choice.name}} has to be added by hand`);
  }
  const { nodes, count } = branchModel(model, key, job, place.choice);
  const wanted = isWhole ? joinNodes([model.before, nodes, model.after]) : nodes;
  if (!count || wanted.some(isChoice))
    return fitted(await translateNodes(wanted, count ? [count] : [], job), general, place);

  // A noun that follows its number is sent with one, for its case. It keeps the number if the person's branches do.
  const theirs = argumentsIn(general).find(({ id }) => id === count.id);
  const leading = masked(model.before).findLast((piece) =>
    typeof piece === 'string' ? hasLetters(piece) : piece.kind === 'argument',
  );
  const number = theirs ?? (typeof leading === 'object' && leading.id === count.id ? leading : undefined);
  const pieces = flatten(wanted);
  const sent = number && !shows(pieces, count.id) ? flatten(joinNodes([[number, ' '], pieces])) : pieces;
  const reply = await translateSentence(sentenceOf(sent, job.writing), [count], job);
  const dropsCount = !theirs && (sent !== pieces || shows(around(place), count.id));
  const kept = dropsCount ? reply.filter((piece) => typeof piece === 'string' || piece.id !== count.id) : reply;
  return fitted(print(flatten(joinNodes(kept.map((piece) => [piece]))), job.writing), general, place);
}

const wordCount = (pieces: readonly Piece[]): number =>
  wordsOf(pieces.filter((piece) => typeof piece === 'string').join(' ')).length;

/** With the outer space of the person's own branch, and without the punctuation that follows their plural. */
function fitted(branch: string, general: readonly Piece[], { after }: PluralSite): string {
  const [first, last] = [general[0], general.at(-1)];
  const lead = typeof first === 'string' ? first.slice(0, first.length - first.trimStart().length) : '';
  const trail = typeof last === 'string' ? last.slice(last.trimEnd().length) : '';
  const isPunctuated = typeof after[0] === 'string' && /^\s?\p{Term}/u.test(after[0]);
  return lead + (isPunctuated ? branch.trim().replace(/\s?\p{Term}{1,3}$/u, '') : branch.trim()) + trail;
}
