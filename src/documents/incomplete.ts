import { RefusedTextError } from '../errors.js';

export interface UntranslatedBlock {
  /** Where it starts in the source, counted from 1. */
  readonly line: number;
  readonly reason: string;
}

/** Some blocks of a document have no usable translation. `text` is the document with those in the source language. */
export class IncompleteDocumentError extends RefusedTextError {
  override name = 'IncompleteDocumentError';
  constructor(
    readonly text: string,
    readonly untranslated: readonly UntranslatedBlock[],
  ) {
    const [first] = untranslated;
    const count = untranslated.length === 1 ? '1 block stays' : `${untranslated.length} blocks stay`;
    super(`${count} in the source language, the first at line ${first?.line}: ${first?.reason}`);
  }
}
