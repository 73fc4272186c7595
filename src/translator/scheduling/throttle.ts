import { NetworkError, RateLimitError } from '../../errors.js';

/** A service that asks for a longer wait is treated as down. */
const LONGEST_WAIT_MS = 120_000;

/** Tries for one batch, and the range of the waits between them. */
const RETRIES = {
  // Until a service has answered once, a failure most likely means a wrong address or no network.
  untried: { tries: 5, firstMs: 200, longestMs: 2000 },
  outage: { tries: 9, firstMs: 100, longestMs: 4000 },
  // Long enough in all to outlast a limit that is counted by the minute.
  throttled: { tries: 11, firstMs: 250, longestMs: 20_000 },
};
/** A service that has never answered gets only two failures that take this long. */
const SLOW_FAILURE_MS = 5000;

/** Limits the requests in flight (`width`): halved after a 429, and raised by one after each round with no failure. */
export class Throttle {
  #widest: number;
  #width: number;
  #narrowedAt = Number.NEGATIVE_INFINITY;
  #hasAnswered = false;
  /** No request starts before this time. */
  resumeAt = 0;

  constructor(widest: number) {
    this.#widest = widest;
    this.#width = widest;
  }

  get width(): number {
    return Math.floor(this.#width);
  }

  succeeded(): void {
    this.#hasAnswered = true;
    this.#width = Math.min(this.#widest, this.#width + 1 / this.width);
  }

  /** The wait before a batch's next try, after its `tries`th has failed; undefined to give up. */
  failed(error: unknown, tries: number, firstSentAt: number, sentAt: number): number | undefined {
    const throttled = error instanceof RateLimitError;
    if (!throttled && !(error instanceof NetworkError && error.retryable)) return undefined;
    const now = performance.now();
    const retries = RETRIES[throttled ? 'throttled' : this.#hasAnswered ? 'outage' : 'untried'];
    const asked = error.retryAfterMs;
    const hopeless = !this.#hasAnswered && !throttled && Math.min(sentAt - firstSentAt, now - sentAt) > SLOW_FAILURE_MS;
    if (tries >= retries.tries || hopeless || (asked ?? 0) > LONGEST_WAIT_MS) return undefined;
    const backoff = Math.min(retries.longestMs, retries.firstMs * 2 ** (tries - 1));
    const wait = Math.max(asked ?? 0, backoff * (0.75 + Math.random() / 2));
    if (throttled) {
      this.resumeAt = Math.max(this.resumeAt, now + wait);
      this.#narrow(sentAt);
    }
    return wait;
  }

  /** A request timed out, perhaps in the server's queue behind the others. The width is halved for good. */
  overloaded(sentAt: number): void {
    this.#narrow(sentAt);
    this.#widest = this.width;
  }

  #narrow(sentAt: number): void {
    // Requests that were already on their way say nothing about the narrower width.
    if (sentAt > this.#narrowedAt) [this.#width, this.#narrowedAt] = [Math.max(1, this.#width / 2), performance.now()];
  }
}
