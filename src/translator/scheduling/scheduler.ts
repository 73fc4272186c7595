import { RefusedTextError, UnsupportedLanguageError } from '../../errors.js';
import type { Bill, Provider, ProviderReply } from '../../providers/provider.js';
import { TooLargeError } from '../../providers/too-large.js';
import { type Batch, BatchQueue, type LanguagePair, type QueuedText } from './batches.js';
import { Capacity } from './capacity.js';
import { Refusals } from './refusals.js';
import { billedFor, sendBatch, TimeoutError } from './request.js';
import { Throttle } from './throttle.js';

export interface SchedulerOptions {
  readonly concurrency: number;
  readonly timeoutMs: number;
  /** The user's, for a provider that takes it. */
  readonly context: string | undefined;
  readonly onNotice: (message: string) => void;
  readonly onTrace: ((message: string) => void) | undefined;
}

interface Attempt extends Batch {
  readonly tries: number;
  readonly firstSentAt?: number;
  readonly notBefore: number;
}

/** How long a batch with room left waits for more texts, while other requests are in flight. */
const LINGER_MS = 20;

/** Batches queued beyond one round: plain text and markup queue apart, and callers add more only after a reply. */
const SPARE_BATCHES = 3;

/** The user hears of a wait from this length on. */
const LONG_WAIT_MS = 5000;

const CANCELLED = new Error('Nobody waits for this text any more.');

/** All the requests to one provider. */
export class Scheduler {
  readonly spent = { characters: 0, requests: 0, inputTokens: 0, outputTokens: 0 };
  readonly capacity = new Capacity();
  readonly #queue = new BatchQueue();
  /** Batches to send again, which go before new work. */
  #again: Attempt[] = [];
  readonly #inFlight = new Map<AbortController, Attempt>();
  readonly #refusals: Refusals;
  readonly #throttle: Throttle;
  #failure: { readonly error: unknown } | undefined;

  #isGrowing = false;
  #immediate: NodeJS.Immediate | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    readonly provider: Provider,
    readonly options: SchedulerOptions,
  ) {
    this.#throttle = new Throttle(options.concurrency);
    this.#refusals = new Refusals(provider.name);
  }

  /** Queues a text, and resolves with its reply and whether the request was in markup. */
  submit(item: QueuedText): Promise<[reply: ProviderReply, markup: boolean]> {
    const unsupported = this.#refusals.languages.get(item.pair);
    if (this.#failure || unsupported) return Promise.reject(unsupported ?? this.#failure?.error);
    this.#queue.push(item);
    this.#isGrowing = true;
    this.#wake();
    return new Promise((resolve, reject) => Object.assign(item, { resolve, reject }));
  }

  /** Whether enough texts wait to fill the next round of requests. */
  get isSaturated(): boolean {
    return this.#queue.shared >= (this.options.concurrency + SPARE_BATCHES) * (this.provider.limits?.texts ?? 1);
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
    for (const controller of this.#inFlight.keys()) controller.abort(reason);
  }

  /** Ends the requests and retries whose every caller has given up. */
  dropCancelled(): void {
    for (const [controller, attempt] of this.#inFlight) if (!isWanted(attempt)) controller.abort(CANCELLED);
    for (const attempt of this.#again) if (!isWanted(attempt)) rejectAll(attempt, CANCELLED);
    this.#again = this.#again.filter(isWanted);
    for (const item of [...this.#queue.drain()].flatMap(({ items }) => items)) {
      if (item.cancellation.aborted) item.reject?.(CANCELLED);
      else this.#queue.push(item);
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
    const throttle = this.#throttle;
    const isIdle = this.#inFlight.size === 0;
    const queuedBy = isIdle && !this.#isGrowing ? now : now - LINGER_MS;
    if (isIdle && this.#isGrowing) this.#wake();
    this.#isGrowing = false;
    // A batch that waits for its retry keeps its place, so a failing service is not sent ever more work.
    const hasRoom = (): boolean => this.#inFlight.size + this.#again.length < throttle.width;
    while (now >= throttle.resumeAt && this.#inFlight.size < throttle.width) {
      const due = this.#again.findIndex(({ notBefore }) => notBefore <= now);
      const batch =
        due >= 0 ? this.#again.splice(due, 1)[0] : hasRoom() && this.#queue.take(queuedBy, this.capacity.texts);
      if (!batch) break;
      this.#dispatch({ tries: 0, notBefore: 0, ...batch });
    }
    if (this.#inFlight.size >= throttle.width) return;
    const lingering = this.#queue.length > 0 && hasRoom() ? now + LINGER_MS / 2 : Infinity;
    const next = this.#again.reduce((soonest, { notBefore }) => Math.min(soonest, notBefore), lingering);
    if (next < Infinity) this.#timer = setTimeout(() => this.#wake(), Math.max(next, throttle.resumeAt) - now);
  }

  /** Sends the batch, unless the provider has already said no to its languages or its markup. */
  #dispatch(attempt: Attempt): void {
    const { pair, markup, items } = attempt;
    const refusal = this.#refusals.languages.get(pair) ?? (markup ? this.#refusals.ofMarkup(pair) : undefined);
    if (!refusal && items.length > this.capacity.texts) this.#halve(attempt);
    else if (!refusal) void this.#send(attempt);
    else if (refusal instanceof UnsupportedLanguageError) rejectAll(attempt, refusal);
    else {
      for (const item of items) if (item.markup) item.reject?.(refusal);
      const plain = items.filter((item) => !item.markup);
      this.#sendAgain(pair, plain);
    }
  }

  #sendAgain(pair: LanguagePair, items: readonly QueuedText[]): void {
    if (items.length > 0)
      this.#again.unshift({ pair, items, markup: items.some(({ markup }) => markup), tries: 0, notBefore: 0 });
  }

  async #send(attempt: Attempt): Promise<void> {
    const { provider, options } = this;
    const { pair, markup, items } = attempt;
    const controller = new AbortController();
    const sentAt = performance.now();
    const characters = billedFor(provider, attempt);
    let bill: Bill | undefined;
    options.onTrace?.(
      `${provider.name}: ${pair.from ?? 'auto'} to ${pair.to}, texts: ${items.length}, characters: ${characters}`,
    );
    this.#inFlight.set(controller, attempt);
    try {
      const replies = await sendBatch(provider, attempt, controller, {
        ...options,
        onBill: (stated) => (bill = stated),
      });
      bill ??= {};
      if (performance.now() - sentAt < options.timeoutMs / 4) this.capacity.answeredQuickly(items.length);
      this.#throttle.succeeded();
      this.#refusals.accepted(attempt);
      for (const [index, reply] of replies.entries()) items[index]?.resolve?.([reply, markup]);
    } catch (error) {
      this.#recover(attempt, error, sentAt);
    } finally {
      if (bill) this.#count(bill, characters);
      this.#inFlight.delete(controller);
      this.#wake();
    }
  }

  #count({ characters, inputTokens = 0, outputTokens = 0 }: Bill, reckoned: number): void {
    this.spent.requests++;
    this.spent.characters += characters ?? reckoned;
    this.spent.inputTokens += inputTokens;
    this.spent.outputTokens += outputTokens;
  }

  #recover(attempt: Attempt, error: unknown, sentAt: number): void {
    if (this.#failure || !isWanted(attempt)) {
      rejectAll(attempt, this.#failure ? this.#failure.error : error);
    } else if (error instanceof UnsupportedLanguageError) {
      this.#refusals.languages.set(attempt.pair, error);
      rejectAll(attempt, error);
    } else if (error instanceof TooLargeError) this.#shrink(attempt, error);
    else if (error instanceof RefusedTextError) this.#bisect(attempt, error);
    else if (error instanceof TimeoutError && attempt.pair.limits.mayBeSlow && attempt.items.length > 1) {
      this.options.onNotice(`${this.provider.name} is slow to answer, so it gets fewer texts at a time.`);
      this.#throttle.overloaded(sentAt);
      this.capacity.exceeded(attempt.items.length);
      this.#halve(attempt);
    } else if (error === CANCELLED) this.#again.push(attempt);
    else this.#retry(attempt, error, sentAt);
  }

  /** Learns what the server takes. Texts over a size that it stated go back to their callers, who divide them. */
  #shrink(attempt: Attempt, error: TooLargeError): void {
    const { pair, items } = attempt;
    this.capacity.exceeded(items.length, error.stated);
    const fitting = items.filter(({ size }) => size <= this.capacity.textSize);
    if (fitting.length === items.length) this.#bisect(attempt, error);
    else {
      for (const item of items) if (!fitting.includes(item)) item.reject?.(error);
      this.#sendAgain(pair, fitting);
    }
  }

  #halve({ pair, items }: Batch): void {
    this.#sendAgain(pair, items.slice(items.length >>> 1));
    this.#sendAgain(pair, items.slice(0, items.length >>> 1));
  }

  /** Halves a refused batch until the text at fault is alone. */
  #bisect(attempt: Attempt, error: RefusedTextError): void {
    if (attempt.items.length > 1) {
      this.#halve(attempt);
      return;
    }
    rejectAll(attempt, error);
    const outage = this.#refusals.refusedAlone(attempt, error);
    if (outage) this.stop(outage);
  }

  #retry(attempt: Attempt, error: unknown, sentAt: number): void {
    const tries = attempt.tries + 1;
    const firstSentAt = attempt.firstSentAt ?? sentAt;
    const wait = this.#throttle.failed(error, tries, firstSentAt, sentAt);
    if (wait === undefined) {
      rejectAll(attempt, error);
      this.stop(error);
      return;
    }
    if (wait >= LONG_WAIT_MS)
      this.options.onNotice(`${this.provider.name} is busy or limits its rate. Waiting for it.`);
    this.options.onTrace?.(`Trying again in ${Math.round(wait)} ms: ${error instanceof Error ? error.message : error}`);
    this.#again.unshift({ ...attempt, tries, firstSentAt, notBefore: performance.now() + wait });
  }
}

const isWanted = ({ items }: Batch): boolean => items.some(({ cancellation }) => !cancellation.aborted);

function rejectAll({ items }: Batch, error: unknown): void {
  for (const item of items) item.reject?.(error);
}
