import { setMaxListeners } from 'node:events';
import { escapeMarkup, unescapeMarkup } from '../../markup.js';
import type { ProviderHost, ProviderReply, ProviderRequest } from '../../provider.js';
import { Pool, threadLimit } from './engine/pool.js';
import { Runner, type ScoredSentence } from './engine/runner.js';
import { mask } from './masks.js';
import { DownloadSource } from './models/downloads.js';
import type { EngineModel, ModelSource } from './models/files.js';
import { FolderSource } from './models/folder.js';
import { joinSentences, splitSentences, wordsIn } from './sentences.js';

/** The engine's threads and the models that they run, for as long as one provider lives. */
export class LocalEngine {
  readonly source: ModelSource;
  readonly #runner: Runner;
  readonly #models = new Map<string, Promise<EngineModel[]>>();
  readonly #lifetime = new AbortController();

  /** `origin` is a folder of models, or the address of a mirror. */
  constructor(origin: string | URL, host: ProviderHost) {
    setMaxListeners(0, this.#lifetime.signal);
    this.#runner = new Runner(new Pool(Math.min(threadLimit(), host.concurrency ?? Infinity)));
    this.source =
      typeof origin === 'string'
        ? new FolderSource(origin)
        : new DownloadSource(origin, host, (model, signal) => this.#runner.canLoad(model, signal));
  }

  models(from: string, to: string): Promise<EngineModel[]> {
    const key = `${from} ${to}`;
    const models = this.#models.get(key) ?? this.source.find(from, to, this.#lifetime.signal);
    this.#models.set(key, models);
    return models;
  }

  async translate(from: string, { texts, to, markup, signal }: ProviderRequest): Promise<ProviderReply[]> {
    const masked = texts.map((text) => mask(markup ? text : escapeMarkup(text)));
    let drafts = masked.map(({ html }): ScoredSentence => ({ html, confidence: 1 }));
    for (const model of await this.models(from, to)) drafts = await this.#pass(model, drafts, signal);
    return drafts.map(({ html, confidence }, index) => {
      const xml = masked[index]?.unmask(html) ?? '';
      return { text: markup ? xml : unescapeMarkup(xml), confidence: Number(confidence.toFixed(3)) };
    });
  }

  /** Waits for downloads to end too, so that they remove what they have written. */
  async close(reason: unknown): Promise<void> {
    this.#lifetime.abort(reason);
    await Promise.allSettled(this.#models.values());
    await this.#runner.pool.close();
  }

  /** Takes texts through one model. A text is as sure as its least sure sentence, and a second model lowers that. */
  async #pass(model: EngineModel, texts: readonly ScoredSentence[], signal: AbortSignal): Promise<ScoredSentence[]> {
    const split = texts.map(({ html }) => splitSentences(html));
    const sent = split.flat().filter(hasWords);
    const results = await this.#runner.translate(model, sent, signal);
    const resultOf = new Map(sent.map((sentence, index) => [sentence, results[index]]));
    return split.map((sources, index) => {
      const sentences = sources.map((html) => resultOf.get(html) ?? { html, confidence: 1 });
      // With a sentence gone, the rest would pass for a whole translation.
      const isWhole = sentences.every(({ html }, at) => wordsIn(html).trim() !== '' || !hasWords(sources[at] ?? ''));
      return {
        html: isWhole ? joinSentences(sentences.map(({ html }) => html)) : '',
        confidence: (texts[index]?.confidence ?? 1) * Math.min(...sentences.map(({ confidence }) => confidence)),
      };
    });
  }
}

function hasWords(html: string): boolean {
  return /\p{L}/u.test(unescapeMarkup(wordsIn(html)));
}
