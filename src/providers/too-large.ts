import { RefusedTextError } from '../errors.js';
import type { ProviderLimits } from './provider.js';

/** A request was too much for the server. Later ones keep to the limit that it stated, or else to half as many texts. */
export class TooLargeError extends RefusedTextError {
  constructor(
    message: string,
    readonly stated: Partial<Pick<ProviderLimits, 'texts' | 'textSize'>> = {},
  ) {
    super(message);
  }
}
