import type { TextNote } from '../providers/provider.js';
import { forParts } from './briefing.js';
import type { TranslationMemory } from './cache/memory.js';
import { type Caller, Fetcher } from './fetcher.js';
import { checkTranslation } from './guards/check-reply.js';
import { Defect } from './guards/defect.js';
import { byLines, rewrap, unwrap } from './masking/line-breaks.js';
import { translateParts } from './masking/parts.js';
import type { Segment, SegmentTranslation } from './masking/segment.js';
import type { LanguagePair, QueuedText } from './scheduling/batches.js';
import { SharedCancellation } from './scheduling/cancellation.js';
import type { Scheduler } from './scheduling/scheduler.js';

/** One provider and one pair of languages. It fetches each segment once, and caches it once its reply is checked. */
export class Route {
  /** The id of the models that serve, for a provider with `localModels`. */
  model: string | undefined;
  readonly #pending = new Map<string, readonly [Promise<SegmentTranslation>, SharedCancellation]>();
  readonly #fetcher: Fetcher;

  constructor(
    scheduler: Scheduler,
    readonly pair: LanguagePair,
    to: string,
    readonly memory: TranslationMemory,
  ) {
    this.#fetcher = new Fetcher(scheduler, pair, to, (parts, caller) => this.#inParts(parts, caller));
  }

  /** Wrapped lines go as one. Where their translation cannot be wrapped alike, each line is translated by itself. */
  translate(segment: Segment, caller: Caller): Promise<SegmentTranslation> {
    const flat = unwrap(segment);
    if (flat === segment) return this.#once(segment, caller);
    const lines = byLines(segment, false);
    const fit = async (translation: SegmentTranslation, shared: Caller): Promise<SegmentTranslation> => {
      if (rewrap(segment, translation)) return translation;
      const apart = await this.#inParts(lines, shared);
      return { ...apart, text: unwrap({ ...segment, text: apart.text }).text };
    };
    return this.#once(flat, caller, fit).then((long) => rewrap(segment, long) ?? this.#inParts(lines, caller));
  }

  /** What `translate` would send if every reply were accepted. It skips the keys in `seen`, and adds its own. */
  estimate(wrapped: Segment, caller: Caller, seen: Set<string>): QueuedText[] {
    const segment = unwrap(wrapped);
    const key = this.#key(segment, caller.note);
    const seenKey = this.memory.scope + key;
    if (segment.kept || seen.has(seenKey)) return [];
    const known = this.#recall(key, segment, caller);
    if (known && !(known instanceof Defect)) return [];
    seen.add(seenKey);
    const step = this.#fetcher.firstTry(segment, caller);
    if (!Array.isArray(step)) return [step];
    const callerFor = forParts(step, caller);
    return step.flatMap((part) => this.estimate(part, callerFor(part), seen));
  }

  /** The translation of each part that is to be sent, if a memory has them all. */
  recallAll(
    parts: readonly Segment[],
    callerFor: (part: Segment) => Caller,
    memory: TranslationMemory,
  ): Map<Segment, SegmentTranslation> | undefined {
    let found: Map<Segment, SegmentTranslation> | undefined;
    for (const part of parts) {
      if (part.kept) continue;
      const [flat, caller] = [unwrap(part), callerFor(part)];
      const known = this.#recall(this.#key(flat, caller.note), flat, caller, memory);
      const translation = !known || known instanceof Defect ? undefined : flat === part ? known : rewrap(part, known);
      if (!translation) return undefined;
      found = (found ?? new Map()).set(part, translation);
    }
    return found;
  }

  /** Answers from the cache, joins a request that is under way, or fetches. `fit` has the last word before caching. */
  #once(
    segment: Segment,
    caller: Caller,
    fit?: (translation: SegmentTranslation, caller: Caller) => Promise<SegmentTranslation>,
  ): Promise<SegmentTranslation> {
    const key = this.#key(segment, caller.note);
    const [pending, callers] = this.#pending.get(key) ?? [];
    callers?.add(caller.cancellation);
    const known = pending ?? this.#recall(key, segment, caller);
    if (known && !(known instanceof Defect)) return Promise.resolve(known);
    const cancellation = new SharedCancellation(caller.cancellation);
    const shared = { ...caller, cancellation };
    const fetched = this.#fetcher.fetch(segment, shared, known);
    const fetching = fit ? fetched.then((translation) => fit(translation, shared)) : fetched;
    this.#pending.set(key, [fetching, cancellation]);
    // Registered first, so the translation is cached before any caller sees it.
    fetching.then(
      (translation) => {
        this.#pending.delete(key);
        this.memory.put(key, translation);
      },
      () => this.#pending.delete(key),
    );
    return fetching;
  }

  #inParts(parts: readonly Segment[], caller: Caller): Promise<SegmentTranslation> {
    const callerFor = forParts(parts, caller);
    return translateParts(parts, (part) => this.translate(part, callerFor(part)));
  }

  #recall(
    key: string,
    segment: Segment,
    caller: Caller,
    memory = this.memory,
  ): SegmentTranslation | Defect | undefined {
    const stored = memory.get(key, segment);
    return stored && checkTranslation(stored, segment, this.#fetcher.rulesFor(caller));
  }

  /** Caches on disk are keyed by this, so it must not change. */
  #key({ text, shape }: Segment, note: TextNote | undefined): string {
    return `${this.model ?? ''}${this.pair.from ?? ''} ${this.pair.to} ${shape} ${note ? JSON.stringify(note) : ''}\n${text}`;
  }
}
