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

/** Choices that change the same words multiply. Past this many sentences, each is translated apart from the rest. */
const MAX_SENTENCES = 16;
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
  const inTurn = sizes.size > 1 ? await translateInTurn(nodes, counts, job) : undefined;
  if (inTurn) return inTurn;
  if ([...sizes.values()].reduce((a, b) => a * b) > MAX_SENTENCES) return translateApart(nodes, counts, job);

  const plans = planForms(nodes, choice, job);
  const sentences = await translateForms(plans, counts, job);
  if (new Set(sentences.map(joinSentence)).size === 1) return sentences[0] ?? [];
  const { before, middles, after } = factor(sentences);
  if (!canHold(choice, middles)) return translateApart(nodes, counts, job);
  return joinWords([...before, printChoice(choice, plans, middles, job), ...after]);
}

/**
 * For choices side by side: each goes through its forms while the others keep their general one, so the sentences add
 * up and do not multiply. Undefined if two choices change the same words of the translation.
 */
async function translateInTurn(
  nodes: readonly WikiNode[],
  counts: readonly Count[],
  job: Job,
): Promise<readonly Piece[] | undefined> {
  const all = nodes.filter(isWikiChoice);
  if (wikiChoices(nodes).length > all.length) return undefined;
  const choices = all.filter(({ head }, index) => all.findIndex((it) => it.head.raw === head.raw) === index);
  const sentenceWith = (varied?: WikiChoice, form = 0): Promise<readonly Piece[]> => {
    let made = { nodes, counts };
    for (const choice of choices) {
      const plans = planForms(made.nodes, choice, job);
      const plan = choice === varied ? plans[form] : plans.findLast(({ label }) => label === '');
      if (plan) made = { nodes: plan.nodes, counts: [...made.counts, ...plan.counts] };
    }
    return translateNodes(made.nodes, made.counts, job);
  };
  const [general, ...variations] = await Promise.all([
    sentenceWith(),
    ...choices.map(async (choice) => {
      const plans = planForms(nodes, choice, job);
      return { choice, plans, sentences: await Promise.all(plans.map((_, form) => sentenceWith(choice, form))) };
    }),
  ]);
  const changes = variations
    .filter(({ sentences }) => new Set(sentences.map(joinSentence)).size > 1)
    .map(({ choice, plans, sentences }) => ({ choice, plans, ...factor(sentences) }))
    .sort((a, b) => a.before.length - b.before.length);
  const words = splitWords(general);
  const written: Piece[] = [];
  let end = 0;
  for (const { choice, plans, before, middles, after } of changes) {
    if (before.length < end || !canHold(choice, middles)) return undefined;
    written.push(...words.slice(end, before.length), printChoice(choice, plans, middles, job));
    end = words.length - after.length;
  }
  return joinWords([...written, ...words.slice(end)]);
}

function canHold(choice: WikiChoice, forms: readonly (readonly Piece[])[]): boolean {
  const inSource = new Set(piecesIn([choice], everyForm).map((piece) => joinSentence([piece]).charAt(0)));
  const fits = (piece: Piece): boolean =>
    typeof piece === 'string'
      ? !piece.includes('\n')
      : /^[$&{]/.test(piece.raw) || (inSource.has(piece.raw.charAt(0)) && piece.raw !== '|');
  return forms.every((form) => form.every(fits) && isBalanced(form));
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
    nodes.map(async (node, index) => {
      if (!isWikiChoice(node)) return node;
      const [number, gap] = [nodes[index - 2], nodes[index - 1]];
      const isCounted = typeof number === 'object' && number.kind === 'argument' && number.id === node.head.name;
      // A noun that follows its number is sent with it, for its case.
      const lead = isCounted && gap === ' ' && node.head.type === 'plural' ? [number, gap] : [];
      const plans = planForms([...lead, node], node, job);
      const forms = await translateForms(plans, [], job);
      return printChoice(
        node,
        plans,
        forms.map((form) => withoutNumber(form, lead[0])),
        job,
      );
    }),
  );
  return translateSentence(sentenceOf(masked, job.writing), counts, job);
}

function withoutNumber(form: readonly Piece[], number: Piece | undefined): readonly Piece[] {
  const words = splitWords(form);
  const at = number === undefined ? -1 : words.indexOf(number);
  if (at < 0) return form;
  const gap = [at + 1, at - 1].find((index) => words[index] === ' ');
  return joinWords(words.filter((_, index) => index !== at && index !== gap));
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
