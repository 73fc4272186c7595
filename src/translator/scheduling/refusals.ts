import { NetworkError, type RefusedTextError, type UnsupportedLanguageError } from '../../errors.js';
import type { Batch, Item, Pair } from './batches.js';

/** So many texts refused one by one, with none accepted between them, are not the texts' fault. */
const MOST_REFUSALS = 100;
/** Some services take no tags in some languages, and say so only by refusing the text. */
const MOST_MARKUP_REFUSALS = 4;

/** What a provider has refused, so that it is not asked the same a thousand times. */
export class Refusals {
  readonly #languages = new Map<Pair, UnsupportedLanguageError>();
  readonly #markup = new Map<Pair, readonly RefusedTextError[] | 'accepted'>();
  #inARow = 0;

  constructor(readonly provider: string) {}

  ofLanguages(pair: Pair): UnsupportedLanguageError | undefined {
    return this.#languages.get(pair);
  }

  ofMarkup(pair: Pair): RefusedTextError | undefined {
    const refusals = this.#markup.get(pair);
    return refusals === 'accepted' ? undefined : refusals?.[MOST_MARKUP_REFUSALS - 1];
  }

  accepted({ pair, markup }: Batch<Item>): void {
    this.#inARow = 0;
    if (markup) this.#markup.set(pair, 'accepted');
  }

  unsupported(pair: Pair, error: UnsupportedLanguageError): void {
    this.#languages.set(pair, error);
  }

  /** Notes the refusal of a single text. Returns the error to stop with, once the provider seems to refuse them all. */
  refusedAlone({ pair, markup }: Batch<Item>, error: RefusedTextError): NetworkError | undefined {
    const earlier = this.#markup.get(pair) ?? [];
    if (markup && earlier !== 'accepted') this.#markup.set(pair, [...earlier, error]);
    else if (++this.#inARow >= MOST_REFUSALS) {
      return new NetworkError(`${this.provider} refused ${MOST_REFUSALS} texts in a row. ${error.message}`, false);
    }
    return undefined;
  }
}
