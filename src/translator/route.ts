import { RefusedTextError } from '../errors.js';
import { escapeMarkup } from '../providers/markup.js';
import type { TextNote } from '../providers/provider.js';
import type { Memory } from './cache/memory.js';
import { type MaskStyle, stylesFor } from './masking/masks.js';
import { betweenHoles, type Part, renderParts } from './masking/parts.js';
import { splitToFit } from './masking/split.js';
import type { Rendering, Unit } from './masking/unit.js';
import { readReply } from './masking/verify.js';
import type { Answer, Item, Pair } from './scheduling/batches.js';
import { type Demand, SharedDemand } from './scheduling/cancellation.js';
import type { Scheduler } from './scheduling/scheduler.js';

/** One provider and one pair of languages: buys each unit once, in whichever mask comes back sound. */
export class Route {
  readonly #pending = new Map<string, { readonly rendering: Promise<Rendering>; readonly demand: SharedDemand }>();
  readonly #prefix: string;
  readonly #scope: string | undefined;

  constructor(
    readonly scheduler: Scheduler,
    readonly pair: Pair,
    /** The canonical target, which decides on spacing. */
    readonly to: string,
    readonly memory: Memory,
  ) {
    const { name, cacheScope } = scheduler.provider;
    this.#prefix = `${pair.from ?? ''} ${pair.to} `;
    this.#scope = cacheScope === undefined ? undefined : JSON.stringify([name, cacheScope]);
  }

  render(unit: Unit, note: TextNote | undefined, demand: Demand): Promise<Rendering> {
    const key = this.#key(unit, note);
    const pending = this.#pending.get(key);
    if (pending) {
      pending.demand.add(demand);
      return pending.rendering;
    }
    const known = this.memory.recall(key, this.#scope, unit);
    if (known) return Promise.resolve(known);
    const shared = new SharedDemand(demand);
    const rendering = this.#buy(unit, note, shared, 0).then(
      (bought) => {
        this.#pending.delete(key);
        this.memory.remember(key, this.#scope, bought);
        return bought;
      },
      (error) => {
        this.#pending.delete(key);
        throw error;
      },
    );
    this.#pending.set(key, { rendering, demand: shared });
    return rendering;
  }

  /** What `render` would send if every reply were sound. It adds to `seen`, and leaves out what is there. */
  *foresee(unit: Unit, note: TextNote | undefined, seen: Set<string>): Generator<Item> {
    const key = this.#key(unit, note);
    if (seen.has(key) || this.memory.recall(key, this.#scope, unit)) return;
    seen.add(key);
    const step = this.#step(unit, note, 0);
    if (!Array.isArray(step)) yield step.item;
    else for (const part of step) if (part.sent) yield* this.foresee(part, note, seen);
  }

  #key({ text, shape }: Unit, note: TextNote | undefined): string {
    return `${this.#prefix}${shape} ${note ? JSON.stringify(note) : ''}\n${text}`;
  }

  /** What to do after so many failed tries: send the unit in a mask, or translate smaller parts of it. */
  #step(unit: Unit, note: TextNote | undefined, tries: number): { style: MaskStyle; item: Item } | Part[] {
    const { textSize, requestSize, measure = lengthOf } = this.pair.limits;
    const styles = stylesFor(unit, this.scheduler.provider.markup);
    const style = styles[unit.shape === '' ? 0 : tries];
    if (!style) return betweenHoles(unit);
    const text = style.mask(unit);
    const size = measure(text);
    const most = Math.min(textSize, requestSize);
    if (size > most) {
      const parts = splitToFit(unit, (piece) => measure(style.mask(piece)) <= most);
      // A single character over the limit is left for the provider to refuse.
      if (parts.length > 1) return parts;
    }
    const { markup } = style;
    const mayShare = !markup && tries === 0 && this.scheduler.provider.markup !== undefined;
    const escapedSize = mayShare && /[&<>]/.test(text) ? Math.max(size, measure(escapeMarkup(text))) : size;
    const suitsMarkup = markup || (mayShare && escapedSize <= most);
    const queuedAt = performance.now();
    return { style, item: { text, size: suitsMarkup ? escapedSize : size, markup, suitsMarkup, note, queuedAt } };
  }

  #buy(unit: Unit, note: TextNote | undefined, demand: Demand, tries: number): Promise<Rendering> {
    const step = this.#step(unit, note, tries);
    if (Array.isArray(step)) return renderParts(step, (part) => this.render(part, note, demand));
    const { style } = step;
    // Spelt out, since spreading the item takes a tenth of the engine's time.
    const { text, size, markup, suitsMarkup, queuedAt } = step.item;
    return new Promise((resolve, reject) => {
      this.scheduler.submit(this.pair, {
        text,
        size,
        markup,
        suitsMarkup,
        note,
        queuedAt,
        demand,
        resolve: (answer: Answer) => {
          const rendering = readReply(answer, unit, style, this.to);
          if (rendering) resolve(rendering);
          else if (unit.shape !== '' || answer.markup) resolve(this.#buy(unit, note, demand, tries + 1));
          else
            reject(
              new RefusedTextError(
                `${this.scheduler.provider.name} sent an empty translation. Reword the text, or use another provider.`,
              ),
            );
        },
        reject: (error: unknown) =>
          error instanceof RefusedTextError && unit.shape !== ''
            ? resolve(this.#buy(unit, note, demand, tries + 1))
            : reject(error),
      });
    });
  }
}

const lengthOf = (text: string): number => text.length;
