import { memoizeBounded } from '../text/memoize.js';
import { singleForm } from './format.js';

/** The words of a review mark, without the comment syntax around them. */
export function markComment(provider: string): string {
  // The name can come from a caller's own provider, and must not be able to end a comment.
  return `tranz-fill: review (${provider.replace(/[^\p{L}\p{N} ._]+/gu, ' ').trim()})`;
}

/** The provider that a comment names, if the comment is a review mark. */
export const markedBy = memoizeBounded((comment: string): string | undefined =>
  /^\s*tranz-fill: review(?: \(([^)]*)\))?\s*$/.exec(comment)?.slice(1).join(''),
);

/** The `marks` of an entry that has no plurals. Entries with the same provider share one object. */
export const singleMark = memoizeBounded(singleForm);
