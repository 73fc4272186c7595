import { RefusedTextError } from '../../errors.js';
import { findCount, findStandIn, type Model, modelFor, shows } from '../plurals/counts.js';
import { joinSentence } from '../sentence.js';
import type { Job } from '../syntax.js';
import { print } from '../tokens/escaping.js';
import { argumentsIn, literal, type Piece, type Token } from '../tokens/pieces.js';
import { sentenceOf, translatePieces, translateSentence } from '../translate/pieces.js';
import type { Count } from '../translate/sample-numbers.js';
import { isPinned, joinNodes, merged, splitSpace } from './joining.js';
import { type Choice, type IcuNode, isChoice, isPlural } from './parser.js';
import { branchFor, branchNamed, choicesIn, flatten, isExact, otherOf, schemeOf } from './tree.js';

/** Choices side by side multiply. Past this many sentences, each is translated apart from the text around it. */
const MAX_SENTENCES = 64;
const MAX_EXPANSION = 2000;

/** Translates ICU nodes. The text around a choice moves into its branches, so that each is a whole sentence. */
export async function translateNodes(written: readonly IcuNode[], counts: readonly Count[], job: Job): Promise<string> {
  if (sentencesIn(written, job, 'apart') > MAX_EXPANSION) {
    throw new RefusedTextError(`its choices would need more than ${MAX_EXPANSION} branches`);
  }
  const nodes = merged(written, job.from);

  const index = nodes.findIndex(isChoice);
  const choice = nodes[index];
  if (!isChoice(choice)) return translatePieces(flatten(nodes), counts, job);
  if (!canHoist(nodes, job)) return translateApart(nodes, counts, job);
  const [lead, before] = splitSpace(nodes.slice(0, index), 'start');
  const [trail, after] = splitSpace(nodes.slice(index + 1), 'end');
  return lead + (await translateChoice(choice, before, after, counts, job)) + trail;
}

async function translateChoice(
  choice: Choice,
  before: readonly IcuNode[],
  after: readonly IcuNode[],
  counts: readonly Count[],
  job: Job,
): Promise<string> {
  const inside = within(choice, job);
  const texts = await Promise.all(
    targetKeys(choice, job).map(async (key) => {
      const { nodes, count } = branchModel({ choice, before, after }, key, job);
      const text = await translateNodes(joinNodes([before, nodes, after]), count ? [...counts, count] : counts, inside);
      return [key, text] as const;
    }),
  );
  if (job.writing.syntax.choices) return job.writing.syntax.choices.choice(choice, texts);
  const branches = texts.map(([key, text]) => (choice.type === 'choice' ? key + text : `${key} {${text}}`));
  if (choice.type === 'choice') return `{${choice.name},choice,${branches.join('|')}}`;
  return `{${choice.name}, ${choice.type}, ${choice.offset ? `offset:${choice.offset} ` : ''}${branches.join(' ')}}`;
}

export const within = (parent: Choice, job: Job): Job => ({ ...job, writing: { ...job.writing, parent } });

function targetKeys(choice: Choice, { to, writing }: Job): string[] {
  const keys = [...new Set(choice.branches.map(({ key }) => key))];
  if (!isPlural(choice)) return keys;
  const { forms } = schemeOf(choice, to);
  // Flutter warns of `=1` beside `one`, and drops it.
  const isAlias = (key: string): boolean =>
    forms.includes(writing.syntax.icu?.exactAliases?.[Number(key.slice(1))] ?? '');
  return [...keys.filter((key) => isExact(key) && !isAlias(key)), ...forms];
}

/** A choice, with what is shown before and after it. */
export interface ChoiceSite {
  readonly choice: Choice;
  readonly before: readonly IcuNode[];
  readonly after: readonly IcuNode[];
}

/** What to translate for one branch of the target, in which the `=n` branches of `beside` take their counts first. */
export function branchModel(
  { choice, before, after }: ChoiceSite,
  key: string,
  job: Job,
  beside: Choice = choice,
): { readonly nodes: readonly IcuNode[]; readonly count?: Count | undefined } {
  if (!isPlural(choice)) return { nodes: branchNamed(choice, key)?.nodes ?? [] };
  const { offset } = choice;
  const textFor = (shown: number): readonly IcuNode[] => branchFor(choice, shown + offset, job.from);
  const general = otherOf(choice);
  const count =
    countOf(choice, flatten(general, otherOf), flatten(textFor(1), otherOf)) ??
    standInFor(choice, [...before, ...general, ...after], [...before, ...textFor(1), ...after]);
  const id = count?.id ?? `{${choice.name}}`;
  let model: Model<IcuNode>;
  if (isExact(key)) model = { nodes: branchNamed(choice, key)?.nodes ?? [], samples: [Number(key.slice(1)) - offset] };
  else {
    const all = schemeOf(choice, job.to).samples(key);
    const reached = all.filter((shown) => !branchNamed(beside, `=${shown + offset}`));
    // Zero alone is a poor model for a form that is the singular.
    const samples = reached.some((shown) => shown > 0) ? reached : all;
    const showsCount = (nodes: readonly IcuNode[]): boolean => shows(flatten([...before, ...nodes, ...after]), id);
    model = modelFor<IcuNode>(samples, { textFor, general, count, showsCount });
    // `other` is also what the runtime falls back to, so it is never modelled on a special case.
    if (key === 'other' && model.nodes !== general) {
      model = { nodes: general, samples: all.filter((shown) => textFor(shown) === general) };
    }
  }
  return { nodes: model.nodes, count: { id, samples: model.samples, offset } };
}

/** The plural's own argument, or the interpolation that shows it in Angular. */
function countOf({ name, offset }: Choice, general: readonly Piece[], singular: readonly Piece[]): Token | undefined {
  const own = argumentsIn(general).find((token) => token.name === name && (token.offset ?? 0) === offset);
  return own ?? (offset === 0 && name.startsWith('VAR_') ? findCount(general, singular) : undefined);
}

/** A number formatted beforehand, or the same value under another name, as Lingui's macro numbers each use anew. */
function standInFor(choice: Choice, general: readonly IcuNode[], singular: readonly IcuNode[]): Token | undefined {
  const pieces = flatten(general, otherOf);
  if (choice.offset !== 0 || shows(pieces, `{${choice.name}}`)) return undefined;
  const found = findStandIn(pieces, flatten(singular, otherOf));
  const isAnothers = found?.offset !== undefined || choicesIn(general).some(({ name }) => name === found?.name);
  return isAnothers ? undefined : found;
}

function canHoist(nodes: readonly IcuNode[], job: Job): boolean {
  const choices = nodes.filter(isChoice);
  if (choices.length > 6 || (choices.length > 1 && sentencesIn(nodes, job, 'hoisted') > MAX_SENTENCES)) return false;
  const around = flatten(nodes, () => []);
  // A Java choice has no way to hold these signs.
  if (
    choices.some(({ type }) => type === 'choice') &&
    (choices.length > 1 || /[<#|≤]|'[{}]/.test(joinSentence(around)))
  ) {
    return false;
  }
  return !isPinned(nodes) && !choices.slice(0, -1).some(({ offset }) => offset !== 0);
}

function sentencesIn(nodes: readonly IcuNode[], job: Job, way: 'hoisted' | 'apart'): number {
  return nodes.filter(isChoice).reduce((total, choice) => {
    const most = choice.branches.reduce((max, branch) => Math.max(max, sentencesIn(branch.nodes, job, way)), 1);
    const own = most * targetKeys(choice, job).length;
    return way === 'hoisted' ? total * own : total + own;
  }, 1);
}

async function translateApart(nodes: readonly IcuNode[], counts: readonly Count[], job: Job): Promise<string> {
  const choices = new Map<Piece, Choice>();
  const masked = nodes.map((node) => {
    if (!isChoice(node)) return node;
    const mask = literal(`{${node.name}}`);
    choices.set(mask, node);
    return mask;
  });
  const [sentence, ...texts] = await Promise.all([
    translateSentence(sentenceOf(masked, job.writing), counts, job),
    ...[...choices.values()].map((choice) => translateChoice(choice, [], [], [], job)),
  ]);
  const translated = new Map([...choices.keys()].map((mask, index) => [mask, literal(texts[index] ?? '')]));
  const unmask = (piece: Piece): Piece =>
    translated.get(piece) ??
    (typeof piece !== 'string' && piece.parts ? { ...piece, parts: piece.parts.map(unmask) } : piece);
  return print(sentence.map(unmask), job.writing);
}
