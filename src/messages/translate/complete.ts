import { RefusedTextError } from '../../errors.js';
import { type IcuNode, parseIcu } from '../icu/parser.js';
import { choicesIn } from '../icu/tree.js';
import { type Forms, type Message, SINGLE } from '../message.js';
import { pipeSyntaxOf, pluralParts, unservedCounts } from '../plurals/pipe-message.js';
import { splitPipes } from '../plurals/pipes.js';
import { ICU_CHOICE, type Reading, readingOf, textOf } from '../reading.js';
import type { TranslateSentence } from '../sentence.js';
import type { MessageRules } from '../syntax.js';
import { completeIcu, lackingCategories } from './complete-icu.js';
import { errorsIn, jobFor } from './job.js';
import { completePipes } from './pipes.js';

const nodesOf = (message: Message, reading: Reading): IcuNode[] => parseIcu(textOf(message), reading).nodes ?? [];

const withInlineOf = (source: Message, translated: Message): Message => ({
  ...source,
  inline: [...(source.inline ?? []), ...(translated.inline ?? [])],
});

/** Whether an ICU or pipe plural that a person wrote has no form for some everyday count. */
export function lacksPluralForms(translated: Message, source: Message, rules: MessageRules): boolean {
  const [text, original] = [translated.forms[SINGLE], source.forms[SINGLE]];
  if (!text || !original || !/[{|[\]]/.test(text) || !(original.includes('|') || ICU_CHOICE.test(original)))
    return false;
  const reading = readingOf(withInlineOf(source, translated), rules.syntax);
  if (reading.grammar.icu) {
    const names = new Set(choicesIn(nodesOf(source, reading)).map(({ name }) => name));
    return choicesIn(nodesOf(translated, reading)).some(
      (choice) => names.has(choice.name) && lackingCategories(choice, rules.to, reading).length > 0,
    );
  }
  const syntax = pipeSyntaxOf(reading);
  const parts = syntax && pluralParts(original, syntax);
  return parts ? unservedCounts(parts, splitPipes(text, syntax), rules, syntax).length > 0 : false;
}

/** The person's text with the branches or forms that it lacks inserted. Nothing else in it changes. */
export async function completePlurals(
  source: Message,
  translated: Message,
  rules: MessageRules,
  translate: TranslateSentence,
): Promise<Forms> {
  if (!lacksPluralForms(translated, source, rules)) return translated.forms;
  const both = withInlineOf(source, translated);
  const job = jobFor(both, rules, translate);
  const syntax = pipeSyntaxOf(job.writing);
  const text = syntax
    ? await completePipes(textOf(source), textOf(translated), syntax, job)
    : await completeIcu(nodesOf(source, job.writing), textOf(translated), nodesOf(translated, job.writing), job);
  const completed = { forms: { [SINGLE]: text }, inline: both.inline };
  // The person's own mistakes are theirs to mend, and are no reason to leave a form missing.
  const known = new Set(errorsIn(source, translated, rules));
  const fault = errorsIn(source, completed, rules).find((error) => !known.has(error));
  if (fault !== undefined) throw new RefusedTextError(fault);
  if (lacksPluralForms(completed, source, rules))
    throw new RefusedTextError('its missing forms have to be added by hand');
  return completed.forms;
}
