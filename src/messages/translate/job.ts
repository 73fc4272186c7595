import { memoize } from '../../text/memoize.js';
import { checkMessage } from '../check/check.js';
import { piecesOf } from '../icu/tree.js';
import type { Message } from '../message.js';
import { readingOf, textOf } from '../reading.js';
import type { TranslateSentence } from '../sentence.js';
import type { Job, MessageRules, Writing } from '../syntax.js';
import { hasLonePercent, isPrintf } from '../tokens/escaping.js';
import { tokensIn } from '../tokens/pieces.js';

export function jobFor(source: Message, rules: MessageRules, translate: TranslateSentence): Job {
  return { writing: writingFor(source, rules), from: rules.from, to: rules.to, translate };
}

export function writingFor(source: Message, rules: MessageRules): Writing {
  const text = textOf(source);
  const reading = readingOf(source, rules.syntax, rules.protect);
  const pieces = text.includes('%') ? piecesOf(text, reading) : [];
  const isFormatted = !!reading.syntax.printf || tokensIn(pieces).some((it) => isPrintf(it) || it.raw === '%%');
  // Asked once for each piece of text, so searching anew would take quadratic time.
  const inSource = memoize((part: string) => text.includes(part));
  return { ...reading, inSource, doublesPercent: isFormatted && !hasLonePercent(pieces) };
}

/** Why a machine's text may not be written. */
export function errorsIn(source: Message, translated: Message, rules: MessageRules): string[] {
  // Protected text was masked, and a user's pattern may also match words that the translation has every right to.
  const problems = checkMessage(source, translated, { ...rules, protect: [] });
  return problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);
}
