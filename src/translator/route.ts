import { RefusedTextError } from '../errors.js';
import { escapeMarkup } from '../providers/markup.js';
import type { TextNote } from '../providers/provider.js';
import type { TranslationMemory } from './cache/memory.js';
import { checkReply } from './guards/check-reply.js';
import { type MaskStyle, stylesFor } from './masking/masks.js';
import { betweenHoles, translateParts } from './masking/parts.js';
import type { Segment, SegmentTranslation } from './masking/segment.js';
import { splitToFit } from './masking/split.js';
import type { LanguagePair, QueuedText } from './scheduling/batches.js';
import { type Cancellation, NEVER, SharedCancellation } from './scheduling/cancellation.js';
import type { Scheduler } from './scheduling/scheduler.js';

/** One provider and one pair of languages. It fetches each segment once, and caches it once its reply is checked. */
export class Route {
  /** The id of the models that serve, for a provider with `localModels`. */
  model: string | undefined;
  readonly #pending = new Map<string, readonly [Promise<SegmentTranslation>, SharedCancellation]>();

  constructor(
    readonly scheduler: Scheduler,
    readonly pair: LanguagePair,
    /** The canonical target, which decides on spacing. */
    readonly to: string,
    readonly memory: TranslationMemory,
  ) {}

  translate(segment: Segment, note: TextNote | undefined, cancellation: Cancellation): Promise<SegmentTranslation> {
    const key = this.#key(segment, note);
    const [pending, callers] = this.#pending.get(key) ?? [];
    callers?.add(cancellation);
    const known = pending ?? this.memory.get(key, segment);
    if (known) return Promise.resolve(known);
    const shared = new SharedCancellation(cancellation);
    const fetching = this.#fetch(segment, note, shared);
    this.#pending.set(key, [fetching, shared]);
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

  /** What `translate` would send if every reply were accepted. It skips the keys in `seen`, and adds its own. */
  estimate(segment: Segment, note: TextNote | undefined, seen: Set<string>): QueuedText[] {
    const key = this.#key(segment, note);
    const seenKey = this.memory.scope + key;
    if (segment.kept || seen.has(seenKey) || this.memory.get(key, segment)) return [];
    seen.add(seenKey);
    const step = this.#step(segment, note, NEVER, 0);
    return Array.isArray(step) ? step.flatMap((part) => this.estimate(part, note, seen)) : [step.item];
  }

  /** Caches on disk are keyed by this, so it must not change. */
  #key({ text, shape }: Segment, note: TextNote | undefined): string {
    return `${this.model ?? ''}${this.pair.from ?? ''} ${this.pair.to} ${shape} ${note ? JSON.stringify(note) : ''}\n${text}`;
  }

  /** Tries each style of mask in turn, and last the text between the masks. */
  async #fetch(segment: Segment, note: TextNote | undefined, cancellation: Cancellation): Promise<SegmentTranslation> {
    for (let tries = 0; ; tries++) {
      const step = this.#step(segment, note, cancellation, tries);
      if (Array.isArray(step)) return translateParts(step, (part) => this.translate(part, note, cancellation));
      try {
        const [reply, markup] = await this.scheduler.submit(step.item);
        const translation = checkReply(reply, markup, segment, step.style, this.to);
        if (translation) return translation;
        if (segment.shape !== '' || markup) continue;
        const { name } = this.scheduler.provider;
        throw new RefusedTextError(`${name} sent an empty translation. Reword the text, or use another provider.`);
      } catch (error) {
        if (!(error instanceof RefusedTextError) || segment.shape === '') throw error;
      }
    }
  }

  /** What to do after so many failed tries: send the segment in a mask, or translate smaller parts of it. */
  #step(
    segment: Segment,
    note: TextNote | undefined,
    cancellation: Cancellation,
    tries: number,
  ): { style: MaskStyle; item: QueuedText } | Segment[] {
    const { pair } = this;
    const { textSize, requestSize, measure = lengthOf } = pair.limits;
    const styles = stylesFor(segment, this.scheduler.provider.markup);
    const style = styles[segment.shape === '' ? 0 : tries];
    if (!style) return betweenHoles(segment);
    const text = style.mask(segment);
    const plainSize = measure(text);
    const most = Math.min(textSize, requestSize);
    if (plainSize > most) {
      const parts = splitToFit(segment, (piece) => measure(style.mask(piece)) <= most);
      // A single character over the limit is left for the provider to refuse.
      if (parts.length > 1) return parts;
    }
    const { markup } = style;
    const mayShare = !markup && tries === 0 && this.scheduler.provider.markup !== undefined;
    const escapedSize = mayShare && /[&<>]/.test(text) ? Math.max(plainSize, measure(escapeMarkup(text))) : plainSize;
    const suitsMarkup = markup || (mayShare && escapedSize <= most);
    const size = suitsMarkup ? escapedSize : plainSize;
    return { style, item: { pair, text, size, markup, suitsMarkup, note, queuedAt: performance.now(), cancellation } };
  }
}

const lengthOf = (text: string): number => text.length;
