import { RefusedTextError } from '../../errors.js';
import { type Forms, type Message, SINGLE } from '../message.js';
import { readingOf, textOf } from '../reading.js';
import type { TranslateSentence } from '../sentence.js';
import type { MessageRules } from '../syntax.js';
import { SYNTAXES } from '../syntaxes/registry.js';
import { errorsIn, jobFor } from './job.js';

const SIGNS = SYNTAXES.flatMap(({ plurals }) => (plurals?.lacksForms ? plurals.sign.source : []));
const FORMS_SIGN = new RegExp([...new Set(SIGNS)].join('|'));

/** False of a text that has no forms to complete in any syntax, so that its own need not be detected. */
export const mayHoldForms = (text: string): boolean => FORMS_SIGN.test(text);

const withInlineOf = (source: Message, translated: Message): Message => ({
  ...source,
  inline: [...(source.inline ?? []), ...(translated.inline ?? [])],
});

/** Whether a plural inside a text that a person wrote has no form for some everyday count. */
export function lacksPluralForms(translated: Message, source: Message, rules: MessageRules): boolean {
  const [text, original] = [translated.forms[SINGLE], source.forms[SINGLE]];
  if (!text || !original || !mayHoldForms(original)) return false;
  const reading = readingOf(withInlineOf(source, translated), rules.syntax);
  return reading.syntax.plurals?.lacksForms?.(original, text, reading, rules) ?? false;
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
  const text =
    (await job.writing.syntax.plurals?.complete?.(textOf(source), textOf(translated), job)) ?? textOf(translated);
  const completed = { forms: { [SINGLE]: text }, inline: both.inline };
  // The person's own mistakes are theirs to mend, and are no reason to leave a form missing.
  const known = new Set(errorsIn(source, translated, rules));
  const fault = errorsIn(source, completed, rules).find((error) => !known.has(error));
  if (fault !== undefined) throw new RefusedTextError(fault);
  if (lacksPluralForms(completed, source, rules))
    throw new RefusedTextError('its missing forms have to be added by hand');
  return completed.forms;
}
