import type { ProviderLimits, ProviderReply, TextNote, TextPair } from '../../providers/provider.js';
import type { Cancellation } from './cancellation.js';

/** Languages as the provider spells them. Texts share a request only if they share this object. */
export interface LanguagePair {
  readonly from: string | undefined;
  readonly to: string;
  readonly limits: ProviderLimits;
  /** Set where the provider `seesTerms` in these languages. */
  readonly glossary?: readonly TextPair[] | undefined;
}

/** A masked segment, as the provider will get it. */
export interface QueuedText {
  readonly pair: LanguagePair;
  readonly text: string;
  readonly size: number;
  readonly markup: boolean;
  /** It is markup, or plain text that may be escaped to share a request with markup; `size` allows for that. */
  readonly suitsMarkup: boolean;
  readonly note: TextNote | undefined;
  /** A comment that the provider can only take for a whole request. Texts share a request only if they share it. */
  readonly context: string | undefined;
  readonly queuedAt: number;
  readonly cancellation: Cancellation;
  /** Set by the scheduler. `markup` says whether the request that carried the text was in markup. */
  resolve?(outcome: [reply: ProviderReply, markup: boolean]): void;
  reject?(error: unknown): void;
}

export interface Batch {
  readonly pair: LanguagePair;
  readonly markup: boolean;
  readonly items: readonly QueuedText[];
}

/** A queue that drops its head in constant time, which a long array's `shift` does not. */
class Fifo {
  #items: (QueuedText | undefined)[] = [];
  #head = 0;
  size = 0;

  get length(): number {
    return this.#items.length - this.#head;
  }

  get first(): QueuedText | undefined {
    return this.#items[this.#head];
  }

  push(item: QueuedText): void {
    this.#items.push(item);
    this.size += item.size;
  }

  shift(): void {
    this.size -= this.first?.size ?? 0;
    this.#items[this.#head++] = undefined;
    if (this.#head * 2 < this.#items.length) return;
    this.#items = this.#items.slice(this.#head);
    this.#head = 0;
  }
}

type Lane = readonly [plain: Fifo, marked: Fifo];

/** Texts that wait for a request, packed to the provider's limits, the oldest first. */
export class BatchQueue {
  /** By context, in the order in which they were first used. The lane for no context comes first, and always stays. */
  readonly #lanes = new Map<LanguagePair, Map<string | undefined, Lane>>();
  length = 0;
  /** How many of the texts have no context, and so can fill batches. */
  shared = 0;

  push(item: QueuedText): void {
    const { pair, context } = item;
    const lanes = this.#lanes.get(pair) ?? new Map<string | undefined, Lane>([[undefined, [new Fifo(), new Fifo()]]]);
    const lane = lanes.get(context) ?? [new Fifo(), new Fifo()];
    this.#lanes.set(pair, lanes.set(context, lane));
    lane[item.markup ? 1 : 0].push(item);
    this.length++;
    if (context === undefined) this.shared++;
  }

  /** The oldest batch that is full, or else has a text that was queued by the time given. */
  take(queuedBy: number, mostTexts = Infinity): Batch | undefined {
    let oldest: { pair: LanguagePair; queue: Fifo; other: Fifo; since: number } | undefined;
    for (const [pair, lanes] of this.#lanes) {
      // There may be thousands of contexts, so only the first is looked at.
      const [usual, first] = lanes.values();
      for (const lane of [usual, first]) {
        for (const queue of lane ?? []) {
          const since = queue.first?.queuedAt;
          if (!lane || since === undefined || (oldest && since >= oldest.since)) continue;
          const isFull =
            queue.length >= Math.min(mostTexts, pair.limits.texts) || queue.size >= pair.limits.requestSize;
          if (isFull || since <= queuedBy) oldest = { pair, queue, other: lane[queue === lane[0] ? 1 : 0], since };
        }
      }
    }
    return oldest && this.#pack(oldest.pair, oldest.queue, oldest.other, mostTexts);
  }

  #pack(pair: LanguagePair, queue: Fifo, other: Fifo, mostTexts: number): Batch {
    const { requestSize } = pair.limits;
    const texts = Math.min(mostTexts, pair.limits.texts);
    const context = queue.first?.context;
    const items: QueuedText[] = [];
    let size = 0;
    const fill = (source: Fifo, admits: (item: QueuedText) => boolean): void => {
      for (let item = source.first; item && admits(item); item = source.first) {
        if (items.length > 0 && (items.length >= texts || size + item.size > requestSize)) return;
        items.push(item);
        size += item.size;
        source.shift();
      }
    };
    fill(queue, () => true);
    // Plain text travels as markup only where that saves a request.
    const suitsMarkup = (item: QueuedText): boolean => item.suitsMarkup;
    const leftOver = other.length % texts;
    if (leftOver > 0 && items.length + leftOver <= texts && items.every(suitsMarkup)) fill(other, suitsMarkup);
    this.length -= items.length;
    if (context === undefined) this.shared -= items.length;
    else if (queue.length + other.length === 0) this.#lanes.get(pair)?.delete(context);
    return { pair, markup: items.some(({ markup }) => markup), items };
  }

  /** Empties the queue. */
  *drain(): Generator<Batch> {
    for (let batch = this.take(Infinity); batch; batch = this.take(Infinity)) yield batch;
  }
}
