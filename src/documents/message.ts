import { SINGLE } from '../messages/message.js';
import type { TranslateSentence } from '../messages/sentence.js';
import { plainSyntax } from '../messages/syntaxes/plain.js';
import { translateMessage } from '../messages/translate/translate.js';
import type { DocumentOptions } from './blocks/block.js';

/** A message with no catalog to tell its syntax: every common placeholder is protected. */
export async function translateLoneMessage(
  text: string,
  { from = 'en', to, protect = [] }: DocumentOptions,
  translate: TranslateSentence,
): Promise<string> {
  if (text.trim() === '') return text;
  const rules = { syntax: plainSyntax, from, to, protect };
  const forms = await translateMessage({ forms: { [SINGLE]: text } }, { forms: [SINGLE] }, rules, translate);
  return forms[SINGLE] ?? text;
}
