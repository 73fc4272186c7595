import { countHoles, NO_HOLES, type Rendering, type Unit } from '../masking/unit.js';
import { keepsMasks } from '../masking/verify.js';
import type { Cache } from './cache.js';

/** Roughly the bytes that one of the two generations in memory may take. */
const GENERATION_SIZE = 6_000_000;
const ENTRY_OVERHEAD = 200;

/** The translations already bought: the latest in memory, and all of them in the disk cache where there is one. */
export class Memory {
  #young = new Map<string, Rendering>();
  #old = new Map<string, Rendering>();
  #size = 0;

  constructor(readonly cache: Cache | undefined) {}

  /** `scope` is what the key means to other runs; without one, the disk is left out. */
  recall(key: string, scope: string | undefined, unit: Unit): Rendering | undefined {
    const young = this.#young.get(key);
    if (young) return young;
    const old = this.#old.get(key);
    if (old) this.#keep(key, old);
    return old ?? (scope === undefined ? undefined : asRendering(this.cache?.get(scope + key), unit));
  }

  remember(key: string, scope: string | undefined, rendering: Rendering): void {
    this.#keep(key, rendering);
    if (scope === undefined) return;
    const { text, order, detected, alternatives, unchanged } = rendering;
    const isBare = order.length === 0 && !detected && !alternatives?.length && !unchanged;
    this.cache?.put(scope + key, isBare ? text : [text, order, detected ?? '', alternatives ?? [], unchanged ? 1 : 0]);
  }

  #keep(key: string, rendering: Rendering): void {
    this.#young.set(key, rendering);
    this.#size += ENTRY_OVERHEAD + key.length + rendering.text.length;
    if (this.#size > GENERATION_SIZE) [this.#old, this.#young, this.#size] = [this.#young, new Map(), 0];
  }
}

function asRendering(stored: unknown, unit: Unit): Rendering | undefined {
  const [text, order = NO_HOLES, detected, alternatives, unchanged]: unknown[] = Array.isArray(stored)
    ? stored
    : [stored];
  if (typeof text !== 'string' || !Array.isArray(order) || countHoles(text) !== order.length) return undefined;
  const rendering = {
    text,
    order,
    detected: typeof detected === 'string' && detected ? detected : undefined,
    alternatives: Array.isArray(alternatives) && alternatives.length > 0 ? alternatives.map(String) : undefined,
    unchanged: unchanged === 1,
  };
  return keepsMasks(unit, rendering) ? rendering : undefined;
}
