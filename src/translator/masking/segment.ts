import type { ProviderReply } from '../../providers/provider.js';

/** Stands for a mask in a segment's text. A NUL in the source is itself masked, so every NUL is a hole. */
export const HOLE = '\0';

/**
 * A sentence, or part of one, with a hole in place of each mask. This is what is deduplicated and cached, so
 * sentences that differ only in their placeholders are fetched once. With `_` for a hole:
 *
 *     sentence      Show <b>new</b> {type} files
 *     segment       { text: 'Show _new_ _ files', shape: 'oca' }
 *     sent as       Show <g id="1">new</g> <x id="3"/> files      or      Show [1]new[2] [3] files
 *     translation   { text: 'Voir les fichiers _ _récents_', order: [2, 0, 1] }
 *     result        Voir les fichiers {type} <b>récents</b>
 */
export interface Segment {
  readonly text: string;
  /** A letter for each hole: `a`tom, `o`pen or `c`lose; a capital where the mask is ordered. */
  readonly shape: string;
  /** It is copied to the result and never sent: the whitespace between two lines, for example. */
  readonly kept?: boolean;
}

/** A reply that has been checked, with holes in place of its masks. */
export interface SegmentTranslation extends ProviderReply {
  /** For each hole of `text`, which of the segment's holes it is. */
  readonly order: readonly number[];
  /** It was put together from several replies, each checked by itself. `pieces` are the words between the masks. */
  readonly assembled?: 'parts' | 'pieces' | undefined;
}

export const NO_HOLES: readonly number[] = [];

export const isOpen = (role: string | undefined): boolean => role === 'o' || role === 'O';
export const isClose = (role: string | undefined): boolean => role === 'c' || role === 'C';
export const isAtom = (role: string | undefined): boolean => role === 'a' || role === 'A';
export const isOrdered = (role: string | undefined): boolean => role === 'A' || role === 'O' || role === 'C';

export const hasLetters = (text: string): boolean => /\p{L}/u.test(text);

/** The other half of each pair; -1 for an atom, and for a half whose other half lies outside the segment. */
export function partnersOf(shape: string): number[] {
  const partners = new Array<number>(shape.length).fill(-1);
  const opened: number[] = [];
  for (let index = 0; index < shape.length; index++) {
    if (isOpen(shape[index])) opened.push(index);
    const open = isClose(shape[index]) ? opened.pop() : undefined;
    if (open === undefined) continue;
    partners[open] = index;
    partners[index] = open;
  }
  return partners;
}

export function countHoles(text: string): number {
  let count = 0;
  for (let at = text.indexOf(HOLE); at >= 0; at = text.indexOf(HOLE, at + 1)) count++;
  return count;
}

export function untranslated({ text, shape }: Segment): SegmentTranslation {
  return { text, order: shape ? Array.from(shape, (_, index) => index) : NO_HOLES };
}
