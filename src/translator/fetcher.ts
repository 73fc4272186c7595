import { RefusedTextError } from '../errors.js';
import { languageOf } from '../locales/locales.js';
import { escapeMarkup } from '../providers/markup.js';
import type { TextNote } from '../providers/provider.js';
import { TooLargeError } from '../providers/too-large.js';
import type { SentenceRequest } from './engine-contract.js';
import { termsIn } from './glossary/terms.js';
import { checkReply, checkTranslation } from './guards/check-reply.js';
import type { WordingRules } from './guards/check-wording.js';
import { BROKEN_MASKS, Defect } from './guards/defect.js';
import { type Rewording, reworded, uncapitalised } from './guards/rewording.js';
import { type MaskStyle, stylesFor } from './masking/masks.js';
import { betweenHoles, trimmed } from './masking/parts.js';
import type { Segment, SegmentTranslation } from './masking/segment.js';
import { maskSigns } from './masking/signs.js';
import { bySentences, splitToFit } from './masking/split.js';
import type { LanguagePair, QueuedText } from './scheduling/batches.js';
import type { Cancellation } from './scheduling/cancellation.js';
import type { Scheduler } from './scheduling/scheduler.js';

/** A comment is cut to this length, which leaves a request room for its texts. */
const CONTEXT_LENGTH = 500;

/** What goes with a segment, and with every part of it. */
export interface Caller extends Pick<WordingRules, 'syntaxIn'>, Pick<SentenceRequest, 'examples'> {
  readonly note: TextNote | undefined;
  readonly cancellation: Cancellation;
}

/** Asks a provider for a segment, in one way after another, until a reply passes the guards. */
export class Fetcher {
  constructor(
    readonly scheduler: Scheduler,
    readonly pair: LanguagePair,
    /** The canonical target, which decides on spacing. */
    readonly to: string,
    /** Translates and joins smaller segments, each of which is cached by itself. */
    readonly inParts: (parts: readonly Segment[], caller: Caller) => Promise<SegmentTranslation>,
  ) {}

  /**
   * Asks for the segment as it is. After bad words, it masks more or divides the text, if it can. Then it tries
   * another mask or another spelling, and last the text between the masks. `cached` is the defect of a cached reply.
   */
  async fetch(segment: Segment, caller: Caller, cached: Defect | undefined): Promise<SegmentTranslation> {
    const isPlain = segment.shape === '';
    let defect = BROKEN_MASKS;
    for (const [tries, style] of stylesFor(segment, this.scheduler.provider.markup).entries()) {
      const outcome = (tries === 0 && cached) || (await this.#ask(segment, caller, style, tries === 0));
      if (!(outcome instanceof Defect))
        return outcome.text === segment.text ? this.#withoutCapitals(segment, caller, outcome) : outcome;
      defect = outcome;
      const remedy =
        defect === BROKEN_MASKS && !isPlain
          ? undefined
          : (this.#maskMore(segment, caller) ?? this.#divide(segment, caller));
      if (remedy) return remedy;
    }
    if (!isPlain)
      return (
        this.#divide(segment, caller) ?? { ...(await this.inParts(betweenHoles(segment), caller)), assembled: 'pieces' }
      );
    const second = await this.#askReworded(reworded(segment, this.to), segment, caller);
    if (second) return second;
    const { name } = this.scheduler.provider;
    throw new RefusedTextError(
      `${name} sent a translation that ${defect.reason}. Reword the text, or use another provider.`,
    );
  }

  /** What `fetch` would send first, or the parts that it would ask for. */
  firstTry(segment: Segment, caller: Caller): QueuedText | Segment[] {
    const [style] = stylesFor(segment, this.scheduler.provider.markup);
    return style ? this.#prepare(segment, caller, style, true) : betweenHoles(segment);
  }

  rulesFor({ note, syntaxIn }: Caller): WordingRules {
    return { to: this.to, isPseudo: this.scheduler.provider.isPseudo, terms: note?.terms, syntaxIn };
  }

  async #ask(
    segment: Segment,
    caller: Caller,
    style: MaskStyle,
    isFirst: boolean,
  ): Promise<SegmentTranslation | Defect> {
    const item = this.#prepare(segment, caller, style, isFirst);
    if (Array.isArray(item)) return this.inParts(item, caller);
    try {
      const [reply, markup] = await this.scheduler.submit(item);
      const outcome = checkReply(reply, markup, segment, style, this.rulesFor(caller));
      // Plain text that shared a request with markup may have suffered from that.
      return outcome instanceof Defect && markup && !style.markup ? this.#ask(segment, caller, style, false) : outcome;
    } catch (error) {
      if (error instanceof TooLargeError && item.size > this.scheduler.capacity.textSize) {
        const parts = this.#prepare(segment, caller, style, isFirst);
        if (Array.isArray(parts)) return this.inParts(parts, caller);
      }
      if (error instanceof RefusedTextError && segment.shape !== '') return BROKEN_MASKS;
      throw error;
    }
  }

  #maskMore(segment: Segment, caller: Caller): Promise<SegmentTranslation> | undefined {
    const { terms, ...rest } = caller.note ?? {};
    const [masked, unmask] = maskSigns(segment, terms && termsIn(terms, this.to)) ?? [];
    if (!masked || !unmask) return undefined;
    const note = Object.values(rest).some(Boolean) ? rest : undefined;
    return this.inParts(trimmed(masked), { ...caller, note }).then((translation) =>
      unmask({ ...translation, assembled: translation.assembled ?? 'parts' }),
    );
  }

  #divide(segment: Segment, caller: Caller): Promise<SegmentTranslation> | undefined {
    const sentences = bySentences(segment);
    return sentences.filter(({ kept }) => !kept).length > 1 ? this.inParts(sentences, caller) : undefined;
  }

  /** A text that came back unchanged gets one more try where its capitals may be the cause. A model means what it says. */
  async #withoutCapitals(segment: Segment, caller: Caller, same: SegmentTranslation): Promise<SegmentTranslation> {
    const { from = '', to } = this.pair;
    const { takesNotes, isPseudo } = this.scheduler.provider;
    const mayHelp = !same.unchanged && !takesNotes && !isPseudo && languageOf(from) !== languageOf(to);
    const rewording = mayHelp ? uncapitalised(segment, this.to) : undefined;
    // The first reply is paid for, so no failure of this one may lose it.
    return (rewording && (await this.#askReworded(rewording, segment, caller).catch(() => undefined))) ?? same;
  }

  async #askReworded(rewording: Rewording, original: Segment, caller: Caller): Promise<SegmentTranslation | undefined> {
    const [style] = stylesFor(rewording.segment, this.scheduler.provider.markup);
    const outcome = style && (await this.#ask(rewording.segment, caller, style, false));
    if (!outcome || outcome instanceof Defect) return undefined;
    const text = rewording.restore(outcome.text);
    const restored = checkTranslation({ ...outcome, text, alternatives: undefined }, original, this.rulesFor(caller));
    return restored instanceof Defect ? undefined : restored;
  }

  /** The segment as it is sent in this style, or its parts if it is too large. */
  #prepare(
    segment: Segment,
    { note: keyed, cancellation, examples }: Caller,
    style: MaskStyle,
    isFirst: boolean,
  ): QueuedText | Segment[] {
    const { pair } = this;
    const { textSize, requestSize, measure = lengthOf } = pair.limits;
    const text = style.mask(segment);
    const plainSize = measure(text);
    const most = Math.min(textSize, requestSize, this.scheduler.capacity.textSize);
    if (plainSize > most) {
      const parts = splitToFit(segment, (piece) => measure(style.mask(piece)) <= most);
      // A single character over the limit is left for the provider to refuse.
      if (parts.length > 1) return parts;
    }
    const { markup } = style;
    const mayShare = !markup && isFirst && this.scheduler.provider.markup !== undefined;
    const escapedSize = mayShare && /[&<>]/.test(text) ? Math.max(plainSize, measure(escapeMarkup(text))) : plainSize;
    const suitsMarkup = markup || (mayShare && escapedSize <= most);
    const size = suitsMarkup ? escapedSize : plainSize;
    const { takesNotes } = this.scheduler.provider;
    const similar = takesNotes ? examples?.(segment.text) : undefined;
    const note = similar?.length ? { ...keyed, examples: similar } : keyed;
    const context = takesNotes ? undefined : note?.comment?.slice(0, CONTEXT_LENGTH);
    return { pair, text, size, markup, suitsMarkup, note, context, queuedAt: performance.now(), cancellation };
  }
}

const lengthOf = (text: string): number => text.length;
