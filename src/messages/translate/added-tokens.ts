import { RefusedTextError } from '../../errors.js';
import { parseIcu } from '../icu/parser.js';
import { scanFlat, withoutIcu } from '../icu/tree.js';
import type { Message } from '../message.js';
import { mayHoldSyntax, textOf } from '../reading.js';
import type { MessageRules, Writing } from '../syntax.js';
import { print } from '../tokens/escaping.js';
import { tokensIn } from '../tokens/pieces.js';
import { writingFor } from './job.js';

/** Turkish "%5" and Hungarian "%-es" may translate a percentage. The check of the whole message then decides. */
const PERCENTAGE = /^%(?:\d+|[-+][a-zA-Z])$/;

/**
 * For the replies to a message's sentences, with NUL for each mask: finds the first thing that the runtime would act
 * on even once it is escaped, such as `%s` or `$t(a)`.
 */
export function addedSyntaxFinder(source: Message, rules: MessageRules): (reply: string) => string | undefined {
  return (reply) => {
    if (!mayHoldSyntax(reply, rules.syntax)) return undefined;
    const usual = writingFor(source, rules);
    const writing = usual.syntax.icu && !parseIcu(textOf(source), usual).nodes ? withoutIcu(usual) : usual;
    const hasPercentage = /[\d}%]\s?%|per ?cent/i.test(textOf(source));
    return reply
      .split('\0')
      .map((words) => addedToken(words, writing, hasPercentage))
      .find(Boolean);
  };
}

function addedToken(words: string, writing: Writing, hasPercentage: boolean): string | undefined {
  let printed: string;
  try {
    printed = print([words], writing);
  } catch (error) {
    if (error instanceof RefusedTextError) return /<[^<>]*>/.exec(words)?.[0] ?? words;
    throw error;
  }
  // An escape is scanned as a token too, but is not in the words. A lone sign is left to the check of the message.
  const isAdded = (raw: string): boolean =>
    raw.length > 1 && words.includes(raw) && !writing.inSource(raw) && !(hasPercentage && PERCENTAGE.test(raw));
  return tokensIn(scanFlat(printed, writing)).find(({ kind, raw }) => kind !== 'escape' && isAdded(raw))?.raw;
}
