import {
  ConfigurationError,
  NetworkError,
  QuotaError,
  RateLimitError,
  RefusedTextError,
  UnsupportedLanguageError,
} from '../errors.js';
import type { Sentence } from '../messages/sentence.js';
import { advice, optionName } from '../option-names.js';
import { createTransport } from '../providers/http/transport.js';
import { findProvider } from '../providers/registry.js';
import { Cache } from './cache/cache.js';
import type { Cost, EngineOptions, SentenceRequest, SentenceResult } from './engine-contract.js';
import { Link } from './link.js';
import { hasLetters } from './masking/segment.js';
import { BatchQueue } from './scheduling/batches.js';
import { AbortRaces } from './scheduling/cancellation.js';
import { billedFor } from './scheduling/request.js';
import type { Scheduler } from './scheduling/scheduler.js';

/** A chain of providers, for a whole run. Calls made close together are deduplicated and share requests. */
export class Engine {
  readonly #first: Link;
  /** The links that `offline` allows. */
  readonly #links: readonly Link[];
  readonly #skipped: string;
  readonly #cache: Cache | undefined;
  readonly #notices = new Set<string>();
  readonly #races = new AbortRaces(() => {
    for (const { scheduler } of this.#links) scheduler.dropCancelled();
  });
  readonly #options: EngineOptions;
  readonly #ownTransport = createTransport();
  #hasFailed = false;

  constructor(options: EngineOptions) {
    this.#options = options;
    this.#cache = options.cacheDir === undefined ? undefined : new Cache(options.cacheDir, this.notify);
    const transport = options.transport ?? this.#ownTransport;
    const host = { ...options, onNotice: this.notify };
    const links = options.chain.map((link) => {
      const provider = 'translate' in link ? link : findProvider(link.id).create(link.settings, transport, host);
      return new Link(provider, options, this.#cache, this.notify);
    });
    if (!links[0]) throw new ConfigurationError('No provider is given. Name one, such as mymemory.');
    this.#first = links[0];
    this.#links = links.filter(({ provider }) => provider.local || !options.offline);
    this.#skipped = links.flatMap((link) => (this.#links.includes(link) ? [] : link.provider.name)).join(', ');
    if (options.context && !links.some(({ provider }) => provider.takesContext || provider.takesNotes))
      this.notify(`The context is ignored: ${links.map(({ provider }) => provider.name).join(' and ')} cannot use it.`);
    options.signal?.addEventListener('abort', this.#onAbort);
  }

  /**
   * The result is as TranslateSentence describes. RefusedTextError concerns this sentence, and UnsupportedLanguageError
   * this pair of languages. After any other error no request is started, those in flight still deliver, and
   * every call that needs a new request rejects with that error.
   */
  async translate(sentence: Sentence, request: SentenceRequest): Promise<SentenceResult> {
    const { signal } = request;
    this.#options.signal?.throwIfAborted();
    signal?.throwIfAborted();
    const [link] = this.#links;
    if (!needsTranslation(sentence, request)) return { sentence, provider: (link ?? this.#first).provider.name };
    if (!link) {
      const local = advice({
        command: '-p bergamot, -p apertium or a loopback --base-url',
        library: 'the provider "bergamot" or "apertium", or a loopback "baseUrl"',
      });
      throw new ConfigurationError(
        `Offline, and not on this machine: ${this.#skipped}. Turn off ${optionName('offline')}, or use ${local}.`,
      );
    }
    if (link !== this.#first) this.notify(`Offline: skipping ${this.#skipped}, and using ${link.provider.name}.`);
    const result = this.#follow(link, sentence, request);
    return signal ? this.#races.race(result, signal) : result;
  }

  /** Looks up the installed models for these requests, so that `estimate` finds their translations in the cache. */
  async findModels(requests: Iterable<SentenceRequest>): Promise<void> {
    const links = this.#links.filter(({ provider }) => provider.localModels);
    for (const request of links.length > 0 ? requests : []) for (const link of links) await link.findModel(request);
  }

  /** What the first usable provider would be sent, after deduplication and cache. Needs no key; sends and writes nothing. */
  estimate(work: Iterable<readonly [Sentence, SentenceRequest]>): Cost {
    const links = this.#links.length > 0 ? this.#links : [this.#first];
    const seen = new Set<string>();
    const queues = new Map(links.map((link) => [link, new BatchQueue()]));
    for (const [sentence, request] of work) {
      const link = needsTranslation(sentence, request) ? links.find((link) => link.supports(request)) : undefined;
      if (link) for (const item of link.estimate(sentence, request, seen)) queues.get(link)?.push(item);
    }
    const bills = [...queues].flatMap(([{ provider }, queue]) =>
      Array.from(queue.drain(), (batch) => billedFor(provider, batch)),
    );
    return { characters: bills.reduce((sum, characters) => sum + characters, 0), requests: bills.length };
  }

  /** Whether more calls now would only wait, and hold memory meanwhile. */
  isSaturated(): boolean {
    return this.#links.some(({ scheduler }) => scheduler.isSaturated);
  }

  /** What providers have answered so far. */
  spent(): Cost {
    const sum = (field: keyof Scheduler['spent']): number =>
      this.#links.reduce((total, link) => total + link.scheduler.spent[field], 0);
    const tokens = { input: sum('inputTokens'), output: sum('outputTokens') };
    return { characters: sum('characters'), requests: sum('requests'), ...(tokens.input > 0 && { tokens }) };
  }

  async close(): Promise<void> {
    this.#options.signal?.removeEventListener('abort', this.#onAbort);
    const closing = this.#abort(new ConfigurationError('The translator has been closed.'));
    this.#cache?.close();
    await Promise.all([this.#ownTransport.close(), closing]);
  }

  /** Asks the link, and falls back to the next one on a quota, an outage or an unsupported language. */
  #follow(link: Link, sentence: Sentence, request: SentenceRequest): Promise<SentenceResult> {
    return link.translate(sentence, request).catch((error: unknown) => {
      if (error instanceof RefusedTextError || request.signal?.aborted) throw error;
      const next = this.#links[this.#links.indexOf(link) + 1];
      if (next && fallsBack(error)) {
        // Once the run has failed, later links answer only from the cache, so no fallback is announced.
        if (!this.#hasFailed)
          this.notify(`${error.message}\nUsing ${next.provider.name} instead of ${link.provider.name}.`);
        return this.#follow(next, sentence, request);
      }
      if (!(error instanceof UnsupportedLanguageError) && !this.#hasFailed) {
        this.#hasFailed = true;
        for (const { scheduler } of this.#links) scheduler.stop(error);
      }
      throw error;
    });
  }

  #abort(reason: unknown): Promise<unknown> {
    this.#hasFailed = true;
    for (const { scheduler } of this.#links) scheduler.abort(reason);
    return Promise.all(this.#links.map(({ provider }) => provider.localModels?.close(reason)));
  }

  readonly #onAbort = (): void => void this.#abort(this.#options.signal?.reason);

  /** Tells the user something, once. */
  readonly notify = (message: string): void => {
    if (this.#notices.has(message)) return;
    this.#notices.add(message);
    this.#options.onNotice?.(message);
  };
}

function needsTranslation(sentence: Sentence, { from, to }: SentenceRequest): boolean {
  return from !== to && sentence.some((part) => typeof part === 'string' && hasLetters(part));
}

function fallsBack(error: unknown): error is Error {
  return [QuotaError, RateLimitError, NetworkError, UnsupportedLanguageError].some((kind) => error instanceof kind);
}
