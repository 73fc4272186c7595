import { RefusedTextError } from '../errors.js';
import { checkMessage } from './check.js';
import { completeIcu, lackingCategories } from './complete-icu.js';
import { modelFor } from './counts.js';
import { writingOf } from './escaping.js';
import { gettextFault, suitsGettext } from './gettext-format.js';
import { parseIcu } from './icu-parser.js';
import { choicesIn, flatten } from './icu-tree.js';
import { type Forms, type Message, type MessageRules, type PluralScheme, SINGLE } from './message.js';
import type { Piece } from './pieces.js';
import { explicitPart, pipeSyntaxOf, pluralParts, positionalOf, unservedCounts } from './pipe-message.js';
import { splitPipes } from './pipes.js';
import { ICU_CHOICE, isProse, readingOf, textOf, withoutIcu } from './reading.js';
import { scan } from './scan.js';
import { joinSentence, type TranslateSentence } from './sentence.js';
import { isSplit, overriddenCount, sourceForms } from './split-forms.js';
import { translateNodes } from './translate-icu.js';
import { type Job, translatePieces } from './translate-pieces.js';
import { countsOf, PipeTranslation, separatorOf, translateVue, withoutTag } from './translate-pipes.js';

interface Target {
  readonly forms: readonly string[];
  readonly scheme?: PluralScheme | undefined;
}

/**
 * The target's forms, verified. Rejects with RefusedTextError where they cannot be made right.
 * Every first request is made before this returns.
 */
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
  const isSafe =
    isProse(translation) && translation.trim() !== '' && !(rules.syntax === 'flutter' && translation.includes("'"));
  return isSafe ? { [SINGLE]: translation } : translateForms(source, target, rules, async () => reply);
}

function jobFor(source: Message, { syntax, protect, from, to }: MessageRules, translate: TranslateSentence): Job {
  return { writing: writingOf(textOf(source), readingOf(source, syntax, protect)), from, to, translate };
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

function errorsIn(source: Message, translated: Message, rules: MessageRules): string[] {
  // A pattern of the user's may match words that a translation has every right to.
  const problems = checkMessage(source, translated, { ...rules, protect: [] });
  return problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);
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
  const translation = await translatePieces(scan(text, writing), [], {
    ...job,
    writing: { ...writing, splitsAtPipes: true },
  });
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
    if (/^\d/.test(form) && own === undefined && !suitsGettext(nodes, originals.general)) nodes = originals.general;
    const text = texts.get(nodes);
    return text === undefined
      ? translatePieces(nodes, countsOf(originals.count, samples), job)
      : translateText(text, job);
  });
}

/** Whether an ICU or pipe plural that a person wrote has no form for some everyday count. */
export function lacksPluralForms(translated: Message, source: Message, rules: MessageRules): boolean {
  const [text, original] = [translated.forms[SINGLE], source.forms[SINGLE]];
  if (!text || !original || !/[{|]/.test(text) || !/[,|]/.test(original)) return false;
  const reading = readingOf({ ...source, inline: translated.inline }, rules.syntax);
  if (reading.grammar.icu) {
    if (!ICU_CHOICE.test(original)) return false;
    const pluralsOf = (message: Message): ReturnType<typeof choicesIn> =>
      choicesIn(parseIcu(textOf(message), readingOf(message, reading.syntax)).nodes ?? []);
    const lacking = pluralsOf(translated).filter((choice) => lackingCategories(choice, rules.to).length > 0);
    return lacking.some(({ name }) => pluralsOf(source).some((choice) => choice.name === name));
  }
  const syntax = pipeSyntaxOf(reading);
  const parts = syntax && pluralParts(original, syntax);
  return (
    parts !== undefined &&
    syntax !== undefined &&
    unservedCounts(parts, splitPipes(text, syntax), rules, syntax).length > 0
  );
}

/** The person's text with the branches or forms that it lacks inserted. Nothing else in it changes. */
export async function completePlurals(
  source: Message,
  translated: Message,
  rules: MessageRules,
  translate: TranslateSentence,
): Promise<Forms> {
  if (!lacksPluralForms(translated, source, rules)) return translated.forms;
  const inline = [...(source.inline ?? []), ...(translated.inline ?? [])];
  const job = jobFor({ ...source, inline }, rules, translate);
  const [original, text] = [textOf(source), textOf(translated)];
  const forms = {
    [SINGLE]: job.writing.grammar.icu
      ? await completeIcu(
          parseIcu(original, job.writing).nodes ?? [],
          text,
          parseIcu(text, job.writing).nodes ?? [],
          job,
        )
      : await completePipes(original, text, job),
  };
  // The person's own mistakes are theirs to mend, and are no reason to leave a form missing.
  const known = new Set(errorsIn(source, translated, rules));
  const fault = errorsIn(source, { forms, inline }, rules).find((error) => !known.has(error));
  if (fault !== undefined) throw new RefusedTextError(fault);
  return forms;
}

async function completePipes(original: string, text: string, job: Job): Promise<string> {
  const syntax = pipeSyntaxOf(job.writing) ?? 'symfony';
  const [sourceParts, parts] = [splitPipes(original, syntax), splitPipes(text, syntax)];
  const translation = new PipeTranslation(sourceParts, syntax, job);
  const owners = new Set(unservedCounts(sourceParts, parts, job, syntax).map((n) => explicitPart(sourceParts, n)));
  const intervals = sourceParts.filter((part) => owners.has(part));
  // An interval would take counts away from the person's positional forms.
  const positional = positionalOf(parts).length;
  const added = await Promise.all(
    positional > 0 || owners.has(undefined)
      ? translation.positionalFrom(positional, parts)
      : intervals.map((part) => translation.explicit(part)),
  );
  const end = text.length - (parts.at(-1)?.suffix.length ?? 0);
  return [text.slice(0, end), ...added].join(separatorOf(parts)) + text.slice(end);
}
