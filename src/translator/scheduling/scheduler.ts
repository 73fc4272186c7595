import { RefusedTextError, UnsupportedLanguageError } from '../../errors.js';
import type { Provider } from '../../providers/provider.js';
import { type Answer, type Batch, BatchQueue, type Item, type Pair } from './batches.js';
import type { Demand } from './cancellation.js';
import { Refusals } from './refusals.js';
import { request } from './request.js';
import { Throttle } from './throttle.js';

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

/** Plain and marked texts wait apart, and the queue is topped up a reply late. */
const SPARE_BATCHES = 3;

const ABANDONED = new Error('Nobody waits for this text any more.');

/** All the requests to one provider. */
export class Scheduler {
  readonly spent = { characters: 0, requests: 0 };
  readonly #queue = new BatchQueue<Job>();
  /** Batches to send again, which go before new work. */
  #again: Attempt[] = [];
  readonly #flights = new Map<AbortController, Attempt>();
  readonly #refusals: Refusals;
  readonly #pace: Throttle;
  #failure: { readonly error: unknown } | undefined;

  #isGrowing = false;
  #immediate: NodeJS.Immediate | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    readonly provider: Provider,
    readonly options: SchedulerOptions,
  ) {
    this.#pace = new Throttle(options.concurrency);
    this.#refusals = new Refusals(provider.name);
  }

  submit(pair: Pair, job: Job): void {
    const unsupported = this.#refusals.ofLanguages(pair);
    if (this.#failure || unsupported) {
      job.reject(unsupported ?? this.#failure?.error);
      return;
    }
    this.#queue.push(pair, job);
    this.#isGrowing = true;
    this.#wake();
  }

  /** Whether enough texts wait to fill the next round of requests. */
  get isSaturated(): boolean {
    return this.#queue.length >= (this.options.concurrency + SPARE_BATCHES) * (this.provider.limits?.texts ?? 1);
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
      this.#dispatch({ tries: 0, notBefore: 0, ...batch });
    }
    if (this.#flights.size >= pace.width) return;
    const lingering = this.#queue.length > 0 && hasRoom() ? now + LINGER_MS / 2 : Infinity;
    const next = this.#again.reduce((soonest, { notBefore }) => Math.min(soonest, notBefore), lingering);
    if (next < Infinity) this.#timer = setTimeout(() => this.#wake(), Math.max(next, pace.resumeAt) - now);
  }

  /** Sends the batch, unless the provider has already said no to its languages or its markup. */
  #dispatch(attempt: Attempt): void {
    const { pair, markup, items } = attempt;
    const refusal = this.#refusals.ofLanguages(pair) ?? (markup ? this.#refusals.ofMarkup(pair) : undefined);
    if (!refusal) void this.#send(attempt);
    else if (refusal instanceof UnsupportedLanguageError) rejectAll(attempt, refusal);
    else {
      for (const job of items) if (job.markup) job.reject(refusal);
      this.#sendAgain(
        pair,
        items.filter((job) => !job.markup),
      );
    }
  }

  #sendAgain(pair: Pair, items: readonly Job[]): void {
    if (items.length > 0)
      this.#again.unshift({ pair, items, markup: items.some(({ markup }) => markup), tries: 0, notBefore: 0 });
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
      this.#refusals.accepted(attempt);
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
      this.#refusals.unsupported(attempt.pair, error);
      rejectAll(attempt, error);
    } else if (error instanceof RefusedTextError) this.#narrow(attempt, error);
    else if (error === ABANDONED) this.#again.push(attempt);
    else this.#retry(attempt, error, sentAt);
  }

  #narrow(attempt: Attempt, error: RefusedTextError): void {
    const { pair, items } = attempt;
    if (items.length > 1) {
      this.#sendAgain(pair, items.slice(items.length >>> 1));
      this.#sendAgain(pair, items.slice(0, items.length >>> 1));
      return;
    }
    rejectAll(attempt, error);
    const outage = this.#refusals.refusedAlone(attempt, error);
    if (outage) this.stop(outage);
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
