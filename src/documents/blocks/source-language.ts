import { RefusedTextError, UnsupportedLanguageError } from '../../errors.js';
import { joinSentence, type Sentence, type TranslateSentence } from '../../messages/sentence.js';
import type { SentenceResult } from '../../translator/engine-contract.js';
import type { DocumentOptions } from './block.js';

type DetectedSentence = Pick<SentenceResult, 'sentence' | 'detected'>;

/** Translates from the language given, or else from the one that the provider detects. */
export type TranslateFrom = (sentence: Sentence, from: string | undefined) => Promise<DetectedSentence>;

const SAMPLES = 3;

const lengthOf = (sentence: Sentence): number =>
  joinSentence(sentence.filter((part) => typeof part === 'string')).length;

/**
 * A heading is too short to show its language. So where none is given, the longest sentences are translated first,
 * and the language that most of them have serves for the rest. If there is none, each is detected by itself.
 */
export async function inOneLanguage(
  sentences: readonly Sentence[],
  { from, to }: DocumentOptions,
  translate: TranslateFrom,
): Promise<TranslateSentence> {
  const samples = from ? [] : sentences.toSorted((a, b) => lengthOf(b) - lengthOf(a)).slice(0, SAMPLES);
  const results = await Promise.all(samples.map((sample) => translate(sample, undefined).catch(unlessLocal)));
  const votes = results.flatMap((result) => result?.detected ?? []);
  const winner = votes.find((vote) => 2 * votes.filter((other) => other === vote).length > votes.length);
  // A document that is mostly in the target language may still have parts that are not.
  const language = from ?? (winner === to ? undefined : winner);
  return async (sentence) => (results[samples.indexOf(sentence)] ?? (await translate(sentence, language))).sentence;
}

/** A sample that fails is tried again with the others, and reported then. */
function unlessLocal(error: unknown): undefined {
  if (error instanceof RefusedTextError || error instanceof UnsupportedLanguageError) return undefined;
  throw error;
}
