import { RefusedTextError } from '../../errors.js';
import { modelFor, shows } from '../plurals/counts.js';
import { positionalScheme } from '../plurals/positional.js';
import { joinSentence } from '../sentence.js';
import type { Job } from '../syntax.js';
import { print } from '../tokens/escaping.js';
import { argumentsIn, hasLetters, literal, type Piece, type Token } from '../tokens/pieces.js';
import { scan } from '../tokens/scan.js';
import { sentenceOf, translatePieces, translateSentence } from '../translate/pieces.js';
import type { Count } from '../translate/sample-numbers.js';
import { factor, joinWords, splitWords } from './factor.js';
import {
  everyForm,
  formAt,
  generalForm,
  isWikiChoice,
  parseBanana,
  piecesIn,
  resolve,
  type WikiChoice,
  type WikiNode,
  wikiChoices,
} from './parser.js';

/** Choices side by side multiply. Past this many sentences, each is translated apart from the text around it. */
const MAX_SENTENCES = 64;
const MAX_CHOICES = 100;
/** A parser function that is kept whole, though it holds words to translate. */
const HIDES_TEXT = /^\{\{(?:#\w+:.*\|.*\p{L}{2} \p{L}{2}|.*\{\{(?:PLURAL|GENDER):)/isu;

/** One form of the target's choice. */
interface FormPlan {
  /** `0=` for a form with a count of its own. */
  readonly label: string;
  readonly nodes: readonly WikiNode[];
  readonly counts: readonly Count[];
}

/**
 * Each form is translated as a whole sentence, and the words that all forms share are then taken out of the choice
 * again. MediaWiki's JavaScript reads no link or tag inside a choice, so those have to stay outside.
 */
export async function translateBanana(text: string, job: Job): Promise<string> {
  const nodes = parseBanana(text, job.writing);
  if (!nodes && !/\{\{\s?(?:plural|gender|#if)/i.test(text)) return translatePieces(scan(text, job.writing), [], job);
  if (!nodes) throw new RefusedTextError('the braces of the source are not paired');
  const choices = wikiChoices(nodes);
  if (choices.length > MAX_CHOICES) throw new RefusedTextError(`it has more than ${MAX_CHOICES} choices`);
  if (piecesIn(nodes, everyForm).some((piece) => typeof piece !== 'string' && HIDES_TEXT.test(piece.raw))) {
    throw new RefusedTextError('its text stands inside a parser function, and has to be translated by hand');
  }
  // English marks the words that other languages inflect, as in {{GENDER:$1|sent}}. An engine gives one form of them.
  const isMark = ({ head, forms }: WikiChoice): boolean => head.type === 'gender' && forms.length === 1;
  const unmarked = (list: readonly WikiNode[]): WikiNode[] =>
    resolve(list, (choice) => (isMark(choice) ? generalForm(choice) : undefined)).map((node) =>
      isWikiChoice(node) ? { ...node, forms: node.forms.map((it) => ({ ...it, nodes: unmarked(it.nodes) })) } : node,
    );
  const pieces = await translateNodes(unmarked(nodes), [], job);
  const written = joinSentence(pieces);
  const unused = new Set(choices.map(({ head }) => head.raw).filter((head) => !written.includes(head)));
  return print(withMarks(pieces, [...unused]), job.writing);
}

/** Puts choices that need only one form around a word, so that they stay for a reviewer to fill in. */
function withMarks(pieces: readonly Piece[], heads: readonly string[]): readonly Piece[] {
  if (heads.length === 0) return pieces;
  const words = splitWords(pieces);
  const word = words.findIndex((piece) => typeof piece === 'string' && hasLetters(piece));
  const at = word < 0 ? words.findIndex((piece) => typeof piece !== 'string' && /^\$|^\{\{/.test(piece.raw)) : word;
  const chosen = words[at];
  if (chosen === undefined) return pieces;
  return joinWords(words.with(at, literal(heads.join('') + joinSentence([chosen]) + '}}'.repeat(heads.length))));
}

async function translateNodes(
  nodes: readonly WikiNode[],
  counts: readonly Count[],
  job: Job,
): Promise<readonly Piece[]> {
  const choice = nodes.find(isWikiChoice);
  if (!choice) return translateSentence(sentenceOf(piecesIn(nodes, generalForm), job.writing), counts, job);
  const sizes = new Map(wikiChoices(nodes).map((it) => [it.head.raw, formCount(it, job)]));
  if ([...sizes.values()].reduce((a, b) => a * b) > MAX_SENTENCES) return translateApart(nodes, counts, job);

  const plans = planForms(nodes, choice, job);
  const sentences = await translateForms(plans, counts, job);
  if (new Set(sentences.map(joinSentence)).size === 1) return sentences[0] ?? [];
  const { before, middles, after } = factor(sentences);
  const inSource = new Set(piecesIn([choice], everyForm).map((piece) => joinSentence([piece]).charAt(0)));
  const fits = (piece: Piece): boolean =>
    typeof piece === 'string'
      ? !piece.includes('\n')
      : /^[$&{]/.test(piece.raw) || (inSource.has(piece.raw.charAt(0)) && piece.raw !== '|');
  if (!middles.every((middle) => middle.every(fits) && isBalanced(middle))) return translateApart(nodes, counts, job);
  return joinWords([...before, printChoice(choice, plans, middles, job), ...after]);
}

/** A link that opens in a form has to close in it. */
function isBalanced(pieces: readonly Piece[]): boolean {
  let depth = 0;
  for (const piece of pieces) {
    if (typeof piece !== 'string' && piece.role !== 'atom') depth += piece.role === 'open' ? 1 : -1;
    if (depth < 0) return false;
  }
  return depth === 0;
}

const translateForms = (
  plans: readonly FormPlan[],
  counts: readonly Count[],
  job: Job,
): Promise<(readonly Piece[])[]> =>
  Promise.all(plans.map((plan) => translateNodes(plan.nodes, [...counts, ...plan.counts], job)));

/** The sentence with a mask for each choice, and each form by itself. */
async function translateApart(
  nodes: readonly WikiNode[],
  counts: readonly Count[],
  job: Job,
): Promise<readonly Piece[]> {
  const masked = await Promise.all(
    nodes.map(async (node) => {
      if (!isWikiChoice(node)) return node;
      const plans = planForms([node], node, job);
      return printChoice(node, plans, await translateForms(plans, [], job), job);
    }),
  );
  return translateSentence(sentenceOf(masked, job.writing), counts, job);
}

function formCount({ head, forms }: WikiChoice, { to }: Job): number {
  if (head.type !== 'plural') return forms.length;
  return positionalScheme(to).forms.length + forms.filter(({ exact }) => exact !== undefined).length;
}

/** The source text for each form of the target. Choices on the same parameter, such as a noun's and its verb's, are one. */
function planForms(nodes: readonly WikiNode[], choice: WikiChoice, { from, to }: Job): FormPlan[] {
  const isTwin = ({ head }: WikiChoice): boolean => head.raw === choice.head.raw;
  const twins = nodes.filter(isWikiChoice).filter(isTwin);
  const picking = (pick: (twin: WikiChoice) => readonly WikiNode[]): WikiNode[] =>
    resolve(nodes, (it) => (isTwin(it) ? pick(it) : undefined));
  if (choice.head.type !== 'plural') {
    // The third form is for an unknown gender, and falls back to the first. A missing branch of #if is empty.
    const pick = ({ forms }: WikiChoice, index: number): readonly WikiNode[] =>
      (forms[index] ?? (choice.head.type === 'gender' ? forms[0] : undefined))?.nodes ?? [];
    const length = Math.max(...twins.map(({ forms }) => forms.length));
    return Array.from({ length }, (_, index) => ({ label: '', nodes: picking((it) => pick(it, index)), counts: [] }));
  }

  const id = choice.head.name ?? '';
  const exact = [...new Set(twins.flatMap(({ forms }) => forms.flatMap((form) => form.exact ?? [])))];
  const source = positionalScheme(from);
  const texts = source.forms.map((form) => picking((it) => formAt(it, Number(form))));
  const general = texts.at(-1) ?? [];
  const forms = {
    textFor: (n: number) => (exact.includes(n) ? general : (texts[Number(source.select(n))] ?? general)),
    general,
    count: argumentsIn(piecesIn(general, generalForm)).find((token) => token.id === id),
    showsCount: (list: readonly WikiNode[]) => shows(piecesIn(list, generalForm), id),
  };
  const target = positionalScheme(to);
  const positional = target.forms.map((form) => {
    const reached = target.samples(form).filter((n) => !exact.includes(n));
    const model = modelFor<WikiNode>(reached, forms);
    return { label: '', nodes: model.nodes, counts: [{ id, samples: model.samples }] };
  });
  const explicit = exact.map((n) => ({
    label: `${n}=`,
    nodes: picking((it) => it.forms.find((form) => form.exact === n)?.nodes ?? formAt(it, Number(source.select(n)))),
    counts: [{ id, samples: [n] }],
  }));
  return choice.forms[0]?.exact === undefined ? [...positional, ...explicit] : [...explicit, ...positional];
}

function printChoice(
  { head }: WikiChoice,
  plans: readonly FormPlan[],
  forms: readonly (readonly Piece[])[],
  job: Job,
): Token {
  const writing = { ...job.writing, splitsAtPipes: true };
  const texts = forms.map((form, index) => (plans[index]?.label ?? '') + print(form, writing));
  return literal(`${head.raw}${texts.join('|')}}}`);
}
