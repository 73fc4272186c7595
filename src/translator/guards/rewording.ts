import type { Segment } from '../masking/segment.js';

/** A segment spelt another way, for a second try, and how to make its translation fit the first spelling. */
export interface Rewording {
  readonly segment: Segment;
  restore(text: string): string;
}

const capitalised = (text: string, to: string): string =>
  text.replace(/^([¿¡]?)(\p{Ll})/u, (_, sign: string, letter: string) => sign + letter.toLocaleUpperCase(to));

/** Engines learn from whole sentences, so a phrase gets a full stop. A sentence loses its capital. */
export function reworded({ text, shape }: Segment, to: string): Rewording {
  if (/[\p{L}\p{M}\d]$/u.test(text.slice(-2))) {
    return { segment: { text: `${text}.`, shape }, restore: (reply) => reply.replace(/\s?[.。।۔։]$/, '') };
  }
  const lowered = text.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase());
  return { segment: { text: lowered, shape }, restore: (reply) => (lowered === text ? reply : capitalised(reply, to)) };
}

const wordsOf = (text: string): string[] => text.toLowerCase().match(/\p{L}{3,}/gu) ?? [];

/**
 * For a text that came back unchanged, perhaps because its capitals made it look like a name: `SAVE` or `Save Changes`.
 * If a word of it stays even in lower case, as in `Google Drive`, it was a name, and `restore` gives it back.
 */
export function uncapitalised({ text, shape }: Segment, to: string): Rewording | undefined {
  const isShouted = !/\p{Ll}|\d|_/u.test(text) && /\p{Lu}{4}/u.test(text) && /[AEIOU\u00c0-\uffff]/.test(text);
  const isTitle = /^\p{Lu}\p{Ll}+(?: \p{Ll}{1,4})*(?: \p{Lu}\p{Ll}+(?: \p{Ll}{1,4})*)+[.…:?!]*$/u.test(text);
  if (!isShouted && !isTitle) return undefined;
  const restore = (reply: string): string => {
    const words = new Set(wordsOf(reply));
    if (wordsOf(text).some((word) => words.has(word))) return text;
    return isShouted ? reply.toLocaleUpperCase(to) : capitalised(reply, to);
  };
  return { segment: { text: text.toLowerCase(), shape }, restore };
}
