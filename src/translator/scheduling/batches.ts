import type { ProviderLimits, ProviderReply, TextNote } from '../../providers/provider.js';

export interface Answer {
  readonly reply: ProviderReply;
  /** Whether the request that carried the text was in markup. */
  readonly markup: boolean;
}

/** Languages as the provider spells them. Texts share a request only if they share this object. */
export interface Pair {
  readonly from: string | undefined;
  readonly to: string;
  readonly limits: ProviderLimits;
}

export interface Item {
  readonly text: string;
  readonly size: number;
  readonly markup: boolean;
  /** It is markup, or plain text that may be escaped to share a request with markup; `size` allows for that. */
  readonly suitsMarkup: boolean;
  readonly note: TextNote | undefined;
  readonly queuedAt: number;
}

export interface Batch<T extends Item> {
  readonly pair: Pair;
  readonly markup: boolean;
  readonly items: readonly T[];
}

class Line<T extends Item> {
  #items: (T | undefined)[] = [];
  #head = 0;
  size = 0;

  get length(): number {
    return this.#items.length - this.#head;
  }

  get first(): T | undefined {
    return this.#items[this.#head];
  }

  push(item: T): void {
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

/** Texts that wait for a request, packed to the provider's limits, the oldest first. */
export class BatchQueue<T extends Item> {
  readonly #lanes = new Map<Pair, readonly [plain: Line<T>, marked: Line<T>]>();
  length = 0;

  push(pair: Pair, item: T): void {
    const lane = this.#lanes.get(pair) ?? [new Line<T>(), new Line<T>()];
    this.#lanes.set(pair, lane);
    lane[item.markup ? 1 : 0].push(item);
    this.length++;
  }

  /** The oldest batch that is full, or else has a text that was queued by the time given. */
  take(queuedBy: number): Batch<T> | undefined {
    let oldest: { pair: Pair; line: Line<T>; other: Line<T>; since: number } | undefined;
    for (const [pair, lane] of this.#lanes) {
      for (const line of lane) {
        const since = line.first?.queuedAt;
        if (since === undefined || (oldest && since >= oldest.since)) continue;
        const isFull = line.length >= pair.limits.texts || line.size >= pair.limits.requestSize;
        if (isFull || since <= queuedBy) oldest = { pair, line, other: lane[line === lane[0] ? 1 : 0], since };
      }
    }
    return oldest && this.#pack(oldest.pair, oldest.line, oldest.other);
  }

  #pack(pair: Pair, line: Line<T>, other: Line<T>): Batch<T> {
    const { texts, requestSize } = pair.limits;
    const items: T[] = [];
    let size = 0;
    const fill = (source: Line<T>, admits: (item: T) => boolean): void => {
      for (let item = source.first; item && admits(item); item = source.first) {
        if (items.length > 0 && (items.length >= texts || size + item.size > requestSize)) return;
        items.push(item);
        size += item.size;
        source.shift();
      }
    };
    fill(line, () => true);
    // Plain text travels as markup only where that saves a request.
    const suitsMarkup = (item: T): boolean => item.suitsMarkup;
    const leftOver = other.length % texts;
    if (leftOver > 0 && items.length + leftOver <= texts && items.every(suitsMarkup)) fill(other, suitsMarkup);
    this.length -= items.length;
    return { pair, markup: items.some(({ markup }) => markup), items };
  }

  /** Empties the queue. */
  *drain(): Generator<Batch<T>> {
    for (let batch = this.take(Infinity); batch; batch = this.take(Infinity)) yield batch;
  }
}
