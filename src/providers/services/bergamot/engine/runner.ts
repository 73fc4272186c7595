import { setMaxListeners } from 'node:events';
import { dirname } from 'node:path';
import { NetworkError, RefusedTextError } from '../../../../errors.js';
import type { EngineModel } from '../models/files.js';
import { batchesOf } from './batches.js';
import type { Pool } from './pool.js';

export interface ScoredSentence {
  readonly html: string;
  /** From 0 to 1: the geometric mean of the probabilities that the model gave its words. */
  readonly confidence: number;
}

/** Null for a sentence on which the engine aborts. */
type SentenceOutcome = ScoredSentence | null;

const MOST_REMEMBERED = 20_000;
const SCORE = /x-bergamot-sentence-score="(-?[\d.]+(?:e[-+]\d+)?)"/;
const SCORE_TAG = /<\/?font\b[^<>]*>/g;

/** Translates sentences in a pool, and finds the ones that make the engine abort. */
export class Runner {
  /**
   * Recent results. With them, a source is put into English once for all the locales of a fill, and a request that is
   * sent again in halves, to find its refused text, costs nothing.
   */
  readonly #recent = new Map<string, SentenceOutcome>();

  constructor(readonly pool: Pool) {}

  /** One result for each sentence. Throws RefusedTextError if the engine aborts on any. */
  async translate(model: EngineModel, sentences: readonly string[], signal: AbortSignal): Promise<ScoredSentence[]> {
    const keyOf = (sentence: string): string => model.id.slice(0, 16) + sentence;
    const outcomes = new Map(sentences.map((sentence) => [sentence, this.#recent.get(keyOf(sentence))]));
    const record = (sentence: string, outcome: SentenceOutcome): void => {
      outcomes.set(sentence, outcome);
      this.#recent.set(keyOf(sentence), outcome);
      if (this.#recent.size > MOST_REMEMBERED) this.#recent.delete(this.#recent.keys().next().value ?? '');
    };
    const run = async (batch: readonly string[]): Promise<void> => {
      const result = await this.pool.run({ model, sentences: batch }, signal);
      if ('translations' in result) {
        for (const [index, sentence] of batch.entries()) record(sentence, scored(result.translations[index] ?? ''));
      } else if (result.blames === 'model') throw unloadable(model);
      else if (batch.length === 1) record(batch[0] ?? '', null);
      else await Promise.all([run(batch.slice(0, batch.length >> 1)), run(batch.slice(batch.length >> 1))]);
    };
    setMaxListeners(0, signal);
    const unknown = [...outcomes].flatMap(([sentence, outcome]) => (outcome === undefined ? sentence : []));
    await Promise.all(batchesOf(unknown, model.files.vocabularies[0] ?? '').map(run));
    return sentences.map((sentence) => {
      const outcome = outcomes.get(sentence);
      if (outcome) return outcome;
      throw new RefusedTextError("Bergamot's engine aborted on the text. Reword it, or use another provider.");
    });
  }

  async canLoad(model: EngineModel, signal: AbortSignal): Promise<boolean> {
    return 'translations' in (await this.pool.run({ model, sentences: [] }, signal));
  }
}

/** The engine gives its scores as attributes of `<font>` tags around the words. */
function scored(html: string): ScoredSentence {
  return { html: html.replace(SCORE_TAG, ''), confidence: Math.exp(Number(SCORE.exec(html)?.[1] ?? -Infinity)) };
}

/** An outage rather than a wrong setting, so that a chain moves on to its next provider. */
function unloadable({ pair, files }: EngineModel): NetworkError {
  return new NetworkError(
    `Bergamot cannot load the ${pair} model in ${dirname(files.weights)}: a file is damaged or not for this engine, or memory ran out. Replace the folder with a fresh copy.`,
    false,
  );
}
