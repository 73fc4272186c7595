import { RefusedTextError } from '../errors.js';
import { applyEdits, type TextEdit } from '../text/edits.js';
import { isRareForm, shows } from './counts.js';
import { print } from './escaping.js';
import { type Choice, type IcuNode, isChoice, isPlural } from './icu-parser.js';
import { absentCategories, branchFor, branchNamed, flatten, otherOf, schemeOf } from './icu-tree.js';
import { withMarkup } from './markup.js';
import { argument, argumentsIn, hasWords, type Piece, type Token } from './pieces.js';
import type { Count } from './sample-numbers.js';
import { branchModel, joinNodes, translateNodes, within } from './translate-icu.js';
import { type Job, sentenceOf, translateSentence } from './translate-pieces.js';

/** A plural, with what is shown before and after it, and the branches that lead to it. */
interface Place {
  readonly choice: Choice;
  readonly before: readonly IcuNode[];
  readonly after: readonly IcuNode[];
  readonly path: readonly { readonly choice: Choice; readonly key: string }[];
}

export function lackingCategories(choice: Choice, locale: string): string[] {
  return absentCategories(choice, locale).filter((form) => !isRareForm(schemeOf(choice, locale), form));
}

function* placesIn(nodes: readonly IcuNode[], outer: Omit<Place, 'choice'>): Generator<Place> {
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
    return lackingCategories(choice, job.to).map(async (key): Promise<TextEdit> => {
      const models = [...placesIn(narrowed(source, path, job), TOP)].filter((it) => it.choice.name === choice.name);
      const branch = await translateBranch(models[rank] ?? models[0], place, key, within(choice, job));
      const forms = schemeOf(choice, job.to).forms;
      const next = forms.slice(forms.indexOf(key)).find((form) => branchNamed(choice, form));
      const start = (branchNamed(choice, next ?? '') ?? choice.branches[0])?.start ?? 0;
      const gap = /\r?\n[ \t]*$/.exec(text.slice(Math.max(0, start - 99), start))?.[0] ?? ' ';
      return { start, end: start, text: `${key} {${branch}}${gap}` };
    });
  });
  return applyEdits(text, await Promise.all(insertions));
}

/** The source with the choices on the path already made. */
function narrowed(nodes: readonly IcuNode[], path: Place['path'], job: Job): IcuNode[] {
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

async function translateBranch(model: Place | undefined, place: Place, key: string, job: Job): Promise<string> {
  const refusal = new RefusedTextError(`the "${key}" form of {${place.choice.name}} has to be added by hand`);
  if (!model) throw refusal;
  const masked = (nodes: readonly IcuNode[]): readonly Piece[] => withMarkup(flatten(nodes, otherOf), job.writing);
  const says = (nodes: readonly IcuNode[]): boolean => hasWords(masked(nodes)) || argumentsIn(masked(nodes)).length > 0;
  const { nodes, count } = branchModel(model.choice, key, [...model.before, ...model.after], job, place.choice);
  // What the person left outside the plural stays out of the new branch.
  const isWhole = !says(place.before) && !says(place.after);
  const side = (theirs: readonly IcuNode[], ours: readonly IcuNode[]): readonly IcuNode[] =>
    isWhole && masked(theirs).every((piece) => typeof piece === 'string') ? ours : [];
  const wanted = joinNodes(side(place.before, model.before), nodes, side(place.after, model.after));
  if (!isWhole && !says(model.before) && !says(model.after) && hasWords(masked([...place.before, ...place.after]))) {
    throw refusal;
  }
  const counts = count ? [count] : [];
  const general = masked(otherOf(place.choice));
  const branch = wanted.some(isChoice)
    ? await translateNodes(wanted, counts, job)
    : await translateFragment(flatten(wanted), general, place.choice, counts, job);
  return fitted(branch, general, place);
}

/** A noun alone has no case, so it is sent after a number, and keeps the number only if the person's branches do. */
async function translateFragment(
  pieces: readonly Piece[],
  general: readonly Piece[],
  { name }: Choice,
  counts: readonly Count[],
  job: Job,
): Promise<string> {
  const id = counts[0]?.id ?? `{${name}}`;
  const theirs = argumentsIn(general).find((token) => token.id === id);
  const isNoun = !shows(pieces, id) && pieces.length === 1 && /^\s*\S+\s*$/.test(String(pieces[0]));
  const count: Token = theirs ?? argument('#', id, { name });
  const sent = shows(pieces, id) || !(theirs || isNoun) ? pieces : flatten(joinNodes([count, ' '], pieces));
  const reply = await translateSentence(sentenceOf(sent, job.writing), counts, job);
  return print(theirs ? reply : reply.filter((piece) => typeof piece === 'string' || piece.id !== id), job.writing);
}

/** With the outer space of the person's own branch, and without the punctuation that follows their plural. */
function fitted(branch: string, general: readonly Piece[], { after }: Place): string {
  const [first, last] = [general[0], general.at(-1)];
  const lead = typeof first === 'string' ? first.slice(0, first.length - first.trimStart().length) : '';
  const trail = typeof last === 'string' ? last.slice(last.trimEnd().length) : '';
  const isPunctuated = typeof after[0] === 'string' && /^\s?\p{Term}/u.test(after[0]);
  return lead + (isPunctuated ? branch.trim().replace(/\s?\p{Term}{1,3}$/u, '') : branch.trim()) + trail;
}
