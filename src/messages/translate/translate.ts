import { RefusedTextError } from '../../errors.js';
import { parseIcu } from '../icu/parser.js';
import { choicesIn, flatten } from '../icu/tree.js';
import { type Forms, type Message, type PluralScheme, SINGLE } from '../message.js';
import { modelFor } from '../plurals/counts.js';
import { pipeSyntaxOf, pluralParts } from '../plurals/pipe-message.js';
import { splitPipes } from '../plurals/pipes.js';
import { isSplit, overriddenCount, sourceForms } from '../plurals/split-forms.js';
import { ICU_CHOICE, isProse, withoutIcu } from '../reading.js';
import { joinSentence, type TranslateSentence } from '../sentence.js';
import type { MessageRules } from '../syntax.js';
import type { Piece } from '../tokens/pieces.js';
import { scan } from '../tokens/scan.js';
import { gettextFault, suitsGettext } from './gettext-format.js';
import { translateNodes } from './icu.js';
import { errorsIn, type Job, jobFor, splittingAtPipes } from './job.js';
import { translatePieces } from './pieces.js';
import { countsOf, PipeTranslation, translateVue, withoutTag } from './pipes.js';

interface Target {
  readonly forms: readonly string[];
  readonly scheme?: PluralScheme | undefined;
}

/** The target's forms, verified. Rejects with RefusedTextError where they cannot be made right. */
export async function translateMessage(
  source: Message,
  target: Target,
  rules: MessageRules,
  translate: TranslateSentence,
): Promise<Forms> {
  const text = source.forms[SINGLE];
  const isSimple = text && target.forms.length === 1 && target.forms[0] === SINGLE && !source.inline?.length;
  if (!isSimple || !isProse(text) || rules.protect.some((pattern) => text.search(pattern) >= 0)) {
    return translateForms(source, target, rules, translate);
  }
  const reply = await translate([text]);
  const translation = joinSentence(reply);
  const isQuoting = rules.syntax.name === 'flutter' || rules.syntax.name === 'messageformat';
  const isSafe = isProse(translation) && translation.trim() !== '' && !(isQuoting && translation.includes("'"));
  return isSafe ? { [SINGLE]: translation } : translateForms(source, target, rules, async () => reply);
}

async function translateForms(
  source: Message,
  target: Target,
  rules: MessageRules,
  translate: TranslateSentence,
): Promise<Forms> {
  const job = jobFor(source, rules, translate);
  const texts = await Promise.all(
    isSplit(source)
      ? translateSplit(source, target, job)
      : target.forms.map(() => translateText(source.forms[SINGLE] ?? '', job)),
  );
  const forms = Object.fromEntries(target.forms.map((form, index) => [form, texts[index] ?? '']));
  const fault =
    errorsIn(source, { forms, scheme: target.scheme, inline: source.inline }, rules)[0] ??
    gettextFault(source, texts, job.writing);
  if (fault !== undefined) throw new RefusedTextError(fault);
  return forms;
}

async function translateText(text: string, job: Job): Promise<string> {
  const { writing } = job;
  if (writing.grammar.icu) {
    const { nodes, fault } = parseIcu(text, writing);
    if (nodes) return translateNodes(nodes, [], job);
    if (ICU_CHOICE.test(text)) throw new RefusedTextError(`the source is not valid ICU: ${fault}`);
    return translateText(text, { ...job, writing: { ...writing, ...withoutIcu(writing) } });
  }
  if (writing.syntax === 'vue') return translateVue(text, job);
  const syntax = pipeSyntaxOf(writing);
  const parts = syntax && pluralParts(text, syntax);
  if (parts) return new PipeTranslation(parts, syntax, job).whole();
  // Symfony reads a message as a plural whenever it is given a count.
  if (syntax !== 'symfony' || !text.includes('%count%')) return translatePieces(scan(text, writing), [], job);
  const translation = await translatePieces(scan(text, writing), [], splittingAtPipes(job));
  return splitPipes(text, syntax)[0]?.prefix.trim() ? translation : withoutTag(translation, syntax);
}

function translateSplit(source: Message, { forms, scheme }: Target, job: Job): Promise<string>[] {
  const { writing } = job;
  const texts = new Map<readonly Piece[], string>();
  const originals = sourceForms(source, (text) => {
    const nodes = writing.grammar.icu ? parseIcu(text, writing).nodes : undefined;
    const pieces = nodes ? flatten(nodes) : scan(text, writing.grammar.icu ? withoutIcu(writing) : writing);
    const isFlat = writing.grammar.icu
      ? nodes && choicesIn(nodes).length === 0
      : !(writing.syntax === 'vue' && text.includes('|'));
    if (!isFlat) texts.set(pieces, text);
    return pieces;
  });
  const overridden = new Set(forms.map((form) => overriddenCount(form, scheme?.forms ?? [])));
  return forms.map((form) => {
    const own = overriddenCount(form, scheme?.forms ?? []);
    const counts = own === undefined ? (scheme?.samples(form) ?? (form === 'one' ? [1] : [])) : [own];
    const reached = own === undefined ? counts.filter((count) => !overridden.has(count)) : counts;
    let { nodes, samples } = modelFor<Piece>(reached, originals);
    if (/^\d/.test(form) && own === undefined && !suitsGettext(nodes, originals.general, counts, writing))
      nodes = originals.general;
    const text = texts.get(nodes);
    return text === undefined
      ? translatePieces(nodes, countsOf(originals.count, samples), job)
      : translateText(text, job);
  });
}
