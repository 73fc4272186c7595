/** Something inside a sentence that an engine must hand back untouched: a placeholder, a tag, a URL. */
export interface Mask {
  /** An `open` mask pairs with the next unpaired `close` mask, as brackets do. Pairs in a sentence are balanced. */
  readonly role: 'atom' | 'open' | 'close';
  /** What stands in the message. */
  readonly raw: string;
  /** Ordered masks must come back in the same order among themselves, as unnumbered arguments must. */
  readonly ordered?: boolean;
}

/** Plain text, with no syntax or escapes left in it, between masks. Each mask is an object of its own. */
export type Sentence = readonly (string | Mask)[];

/**
 * Translates a sentence. The result holds the same mask objects, each once, with pairs nested, and has the
 * source's outer whitespace and line breaks. Rejects with RefusedTextError where that cannot be had.
 * For a plural form, `counts` are some of the numbers that it is shown for.
 */
export type TranslateSentence = (sentence: Sentence, counts?: readonly number[]) => Promise<Sentence>;

export function joinSentence(sentence: Sentence): string {
  let text = '';
  for (const part of sentence) text += typeof part === 'string' ? part : part.raw;
  return text;
}
