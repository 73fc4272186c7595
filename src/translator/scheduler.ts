import { NetworkError, RefusedTextError, UnsupportedLanguageError } from '../errors.js';
import type { Provider } from '../providers/provider.js';
import { type Answer, type Batch, BatchQueue, type Item, type Pair } from './batches.js';
import type { Demand } from './demand.js';
import { Pace } from './pace.js';
import { request } from './request.js';

export interface Job extends Item {
  readonly demand: Demand;
  resolve(answer: Answer): void;
  reject(error: unknown): void;
}

export interface SchedulerOptions {
  readonly concurrency: number;
  readonly timeoutMs: number;
  readonly onTrace: ((message: string) => void) | undefined;
}

interface Attempt extends Batch<Job> {
  readonly tries: number;
  readonly firstSentAt?: number;
  readonly notBefore: number;
}

/** How long a batch with room left waits for company, while other requests keep the provider busy. */
const LINGER_MS = 20;
/** So many texts refused one by one, with none accepted, are not the texts' fault. */
const MOST_REFUSALS = 100;
const ABANDONED = new Error('Nobody waits for this text any more.');

/** All the requests to one provider. */
export class Scheduler {
  readonly spent = { characters: 0, requests: 0 };
  readonly #queue = new BatchQueue<Job>();
  /** Batches to send again, which go before new work. */
  #again: Attempt[] = [];
  readonly #flights = new Map<AbortController, Attempt>();
  readonly #unsupported = new Map<Pair, UnsupportedLanguageError>();
  readonly #pace: Pace;
  #failure: { readonly error: unknown } | undefined;
  #refusals = 0;
  #isGrowing = false;
  #immediate: NodeJS.Immediate | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    readonly provider: Provider,
    readonly options: SchedulerOptions,
  ) {
    this.#pace = new Pace(options.concurrency);
  }

  submit(pair: Pair, job: Job): void {
    if (this.#failure || this.#unsupported.has(pair)) {
      job.reject(this.#unsupported.get(pair) ?? this.#failure?.error);
      return;
    }
    this.#queue.push(pair, job);
    this.#isGrowing = true;
    this.#wake();
  }

  /** Starts no more requests. Those in flight still deliver. */
  stop(error: unknown): void {
    this.#failure ??= { error };
    clearTimeout(this.#timer);
    for (const batch of [...this.#again.splice(0), ...this.#queue.drain()]) rejectAll(batch, this.#failure.error);
  }

  abort(reason: unknown): void {
    this.#failure = { error: reason };
    this.stop(reason);
    for (const controller of this.#flights.keys()) controller.abort(reason);
  }

  /** Ends the requests and retries whose every caller has given up. */
  dropUnwanted(): void {
    const isWanted = ({ items }: Attempt): boolean => items.some(({ demand }) => demand.wanted);
    for (const [controller, attempt] of this.#flights) if (!isWanted(attempt)) controller.abort(ABANDONED);
    for (const attempt of this.#again) if (!isWanted(attempt)) rejectAll(attempt, ABANDONED);
    this.#again = this.#again.filter(isWanted);
    for (const { pair, items } of [...this.#queue.drain()]) {
      for (const job of items) {
        if (job.demand.wanted) this.#queue.push(pair, job);
        else job.reject(ABANDONED);
      }
    }
    this.#wake();
  }

  /** Never sends at once: callers get to queue more, and replies reach the cache before the next request leaves. */
  #wake(): void {
    this.#immediate ??= setImmediate(() => {
      this.#immediate = undefined;
      this.#pump();
    });
  }

  #pump(): void {
    clearTimeout(this.#timer);
    const now = performance.now();
    const pace = this.#pace;
    const isIdle = this.#flights.size === 0;
    const queuedBy = isIdle && !this.#isGrowing ? now : now - LINGER_MS;
    if (isIdle && this.#isGrowing) this.#wake();
    this.#isGrowing = false;
    // A batch that waits for its retry keeps its place, so a failing service is not sent ever more work.
    const hasRoom = (): boolean => this.#flights.size + this.#again.length < pace.width;
    while (now >= pace.resumeAt && this.#flights.size < pace.width) {
      const due = this.#again.findIndex(({ notBefore }) => notBefore <= now);
      const batch = due >= 0 ? this.#again.splice(due, 1)[0] : hasRoom() && this.#queue.take(queuedBy);
      if (!batch) break;
      const unsupported = this.#unsupported.get(batch.pair);
      if (unsupported) rejectAll(batch, unsupported);
      else void this.#send({ tries: 0, notBefore: 0, ...batch });
    }
    if (this.#flights.size >= pace.width) return;
    const lingering = this.#queue.length > 0 && hasRoom() ? now + LINGER_MS / 2 : Infinity;
    const next = this.#again.reduce((soonest, { notBefore }) => Math.min(soonest, notBefore), lingering);
    if (next < Infinity) this.#timer = setTimeout(() => this.#wake(), Math.max(next, pace.resumeAt) - now);
  }

  async #send(attempt: Attempt): Promise<void> {
    const { provider, options } = this;
    const { pair, markup, items } = attempt;
    const controller = new AbortController();
    const sentAt = performance.now();
    const characters = items.reduce((sum, { text }) => sum + text.length, 0);
    options.onTrace?.(
      `${provider.name}: ${pair.from ?? 'auto'} to ${pair.to}, texts: ${items.length}, characters: ${characters}`,
    );
    this.#flights.set(controller, attempt);
    try {
      const replies = await request(provider, attempt, controller, options.timeoutMs);
      this.#pace.succeeded();
      this.#refusals = 0;
      this.spent.requests++;
      this.spent.characters += characters;
      for (const [index, reply] of replies.entries()) items[index]?.resolve({ reply, markup });
    } catch (error) {
      this.#recover(attempt, error, sentAt);
    } finally {
      this.#flights.delete(controller);
      this.#wake();
    }
  }

  #recover(attempt: Attempt, error: unknown, sentAt: number): void {
    if (this.#failure || !attempt.items.some(({ demand }) => demand.wanted)) {
      rejectAll(attempt, this.#failure ? this.#failure.error : error);
    } else if (error instanceof UnsupportedLanguageError) {
      this.#unsupported.set(attempt.pair, error);
      rejectAll(attempt, error);
    } else if (error instanceof RefusedTextError) this.#narrow(attempt, error);
    else if (error === ABANDONED) this.#again.push(attempt);
    else this.#retry(attempt, error, sentAt);
  }

  #narrow({ pair, items }: Attempt, error: RefusedTextError): void {
    if (items.length === 1) {
      items[0]?.reject(error);
      if (++this.#refusals < MOST_REFUSALS) return;
      this.stop(new NetworkError(`${this.provider.name} refuses every text. ${error.message}`, false));
      return;
    }
    const middle = items.length >>> 1;
    for (const half of [items.slice(middle), items.slice(0, middle)]) {
      this.#again.unshift({ pair, items: half, markup: half.some(({ markup }) => markup), tries: 0, notBefore: 0 });
    }
  }

  #retry(attempt: Attempt, error: unknown, sentAt: number): void {
    const tries = attempt.tries + 1;
    const firstSentAt = attempt.firstSentAt ?? sentAt;
    const wait = this.#pace.failed(error, tries, firstSentAt, sentAt);
    if (wait === undefined) {
      rejectAll(attempt, error);
      this.stop(error);
      return;
    }
    this.options.onTrace?.(`Trying again in ${Math.round(wait)} ms: ${error instanceof Error ? error.message : error}`);
    this.#again.unshift({ ...attempt, tries, firstSentAt, notBefore: performance.now() + wait });
  }
}

function rejectAll({ items }: Batch<Job>, error: unknown): void {
  for (const job of items) job.reject(error);
}
