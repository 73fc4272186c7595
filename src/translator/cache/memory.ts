import type { Provider } from '../../providers/provider.js';
import { keepsMasks } from '../guards/keeps-masks.js';
import { NO_HOLES, type Segment, type SegmentTranslation } from '../masking/segment.js';
import type { Cache } from './cache.js';

/** Roughly the bytes that one of the two generations in memory may take. */
const GENERATION_SIZE = 6_000_000;
const ENTRY_OVERHEAD = 200;

/** The translations that one provider has given: the latest in memory, and all in the disk cache if there is one. */
export class TranslationMemory {
  #young = new Map<string, SegmentTranslation>();
  #old = new Map<string, SegmentTranslation>();
  #size = 0;
  readonly #cache: Cache | undefined;
  /** Names the provider and its options in the keys of the disk cache. */
  readonly scope: string;

  constructor({ name, cacheScope }: Pick<Provider, 'name' | 'cacheScope'>, cache: Cache | undefined) {
    this.#cache = cacheScope === undefined ? undefined : cache;
    this.scope = JSON.stringify([name, cacheScope]);
  }

  get(key: string, segment: Segment): SegmentTranslation | undefined {
    const young = this.#young.get(key);
    if (young) return young;
    const old = this.#old.get(key);
    if (old) this.#keep(key, old);
    return old ?? (this.#cache && parseStored(this.#cache.get(this.scope + key), segment));
  }

  put(key: string, translation: SegmentTranslation): void {
    this.#keep(key, translation);
    const { text, order, detected, alternatives, unchanged, confidence, assembled } = translation;
    const hasDetails = detected || alternatives?.length || unchanged || confidence !== undefined || assembled;
    this.#cache?.put(
      this.scope + key,
      order.length > 0 || hasDetails
        ? [text, order, detected ?? '', alternatives ?? [], unchanged ? 1 : 0, confidence, assembled]
        : text,
    );
  }

  #keep(key: string, translation: SegmentTranslation): void {
    this.#young.set(key, translation);
    this.#size += ENTRY_OVERHEAD + key.length + translation.text.length;
    if (this.#size > GENERATION_SIZE) [this.#old, this.#young, this.#size] = [this.#young, new Map(), 0];
  }
}

function parseStored(stored: unknown, segment: Segment): SegmentTranslation | undefined {
  const [text, order = NO_HOLES, detected, alternatives, unchanged, confidence, assembled]: unknown[] = Array.isArray(
    stored,
  )
    ? stored
    : [stored];
  if (typeof text !== 'string' || !Array.isArray(order)) return undefined;
  const translation: SegmentTranslation = {
    text,
    order,
    detected: typeof detected === 'string' && detected ? detected : undefined,
    alternatives: Array.isArray(alternatives) && alternatives.length > 0 ? alternatives.map(String) : undefined,
    unchanged: unchanged === 1,
    confidence: typeof confidence === 'number' ? confidence : undefined,
    assembled: assembled === 'parts' || assembled === 'pieces' ? assembled : undefined,
  };
  return keepsMasks(segment, translation) ? translation : undefined;
}
