import { checkMessage } from '../check/check.js';
import type { Message } from '../message.js';
import { readingOf, textOf } from '../reading.js';
import type { TranslateSentence } from '../sentence.js';
import type { MessageRules } from '../syntax.js';
import { type Writing, writingOf } from '../tokens/escaping.js';

/** What translating one message needs at every step. */
export interface Job {
  readonly writing: Writing;
  readonly from: string;
  readonly to: string;
  readonly translate: TranslateSentence;
}

export function jobFor(
  source: Message,
  { syntax, protect, from, to }: MessageRules,
  translate: TranslateSentence,
): Job {
  return { writing: writingOf(textOf(source), readingOf(source, syntax, protect)), from, to, translate };
}

/** The job for a text that the runtime divides at pipes. */
export const splittingAtPipes = (job: Job): Job => ({ ...job, writing: { ...job.writing, splitsAtPipes: true } });

/** Why a machine's text may not be written. */
export function errorsIn(source: Message, translated: Message, rules: MessageRules): string[] {
  // Protected text was masked, and a user's pattern may also match words that the translation has every right to.
  const problems = checkMessage(source, translated, { ...rules, protect: [] });
  return problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);
}
