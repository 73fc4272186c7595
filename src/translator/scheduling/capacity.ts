import type { TooLargeError } from '../../providers/too-large.js';

/** How much a server has shown that it takes in one request, where that is less than the provider's limits. */
export class Capacity {
  textSize = Infinity;
  #statedTexts = Infinity;
  #likelyTexts = Infinity;

  get texts(): number {
    return Math.min(this.#statedTexts, this.#likelyTexts);
  }

  /** A request of so many texts was too large, or too slow. */
  exceeded(texts: number, stated: TooLargeError['stated'] = {}): void {
    this.textSize = Math.min(this.textSize, stated.textSize ?? Infinity);
    this.#statedTexts = Math.min(this.#statedTexts, stated.texts ?? Infinity);
    if (!stated.texts && !stated.textSize) this.#likelyTexts = Math.min(this.#likelyTexts, Math.ceil(texts / 2));
  }

  /** A quick reply to a full request earns one more text, so that one bad text does not shrink the rest of a run. */
  answeredQuickly(texts: number): void {
    if (texts >= this.#likelyTexts) this.#likelyTexts++;
  }
}
