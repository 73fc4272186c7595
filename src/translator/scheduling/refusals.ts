import { NetworkError, type RefusedTextError, type UnsupportedLanguageError } from '../../errors.js';
import type { Batch, LanguagePair } from './batches.js';

/** After this many single texts are refused in a row, the provider is treated as down. */
const MOST_REFUSALS = 100;
/** Some services take no tags in some languages, and say so only by refusing the text. */
const MOST_MARKUP_REFUSALS = 4;

/** The languages and markup that a provider has refused, so that they are not sent to it again. */
export class Refusals {
  readonly languages = new Map<LanguagePair, UnsupportedLanguageError>();
  readonly #markup = new Map<LanguagePair, readonly RefusedTextError[] | 'accepted'>();
  #inARow = 0;

  constructor(readonly provider: string) {}

  ofMarkup(pair: LanguagePair): RefusedTextError | undefined {
    const refusals = this.#markup.get(pair);
    return refusals === 'accepted' ? undefined : refusals?.[MOST_MARKUP_REFUSALS - 1];
  }

  accepted({ pair, markup }: Batch): void {
    this.#inARow = 0;
    if (markup) this.#markup.set(pair, 'accepted');
  }

  /** Notes the refusal of a single text. Returns the error to stop with, once the provider seems to refuse them all. */
  refusedAlone({ pair, markup }: Batch, error: RefusedTextError): NetworkError | undefined {
    const earlier = this.#markup.get(pair) ?? [];
    if (markup && earlier !== 'accepted') this.#markup.set(pair, [...earlier, error]);
    else if (++this.#inARow >= MOST_REFUSALS) {
      return new NetworkError(`${this.provider} refused ${MOST_REFUSALS} texts in a row. ${error.message}`, false);
    }
    return undefined;
  }
}
