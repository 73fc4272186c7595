/** Stands for a mask in a unit's text. A NUL of the source is itself masked, so the two never meet. */
export const HOLE = '\0';

/** Text with holes: all that a translation depends on, so sentences that differ only in their masks are one unit. */
export interface Unit {
  readonly text: string;
  /** A letter for each hole: `a`tom, `o`pen or `c`lose; a capital where the mask is ordered. */
  readonly shape: string;
}

/** A verified translation of a unit. */
export interface Rendering {
  readonly text: string;
  /** For each hole of `text`, which of the unit's holes it is. */
  readonly order: readonly number[];
  readonly detected?: string | undefined;
  readonly alternatives?: readonly string[] | undefined;
  readonly unchanged?: boolean | undefined;
}

export const NO_HOLES: readonly number[] = [];

export const isOpen = (role: string | undefined): boolean => role === 'o' || role === 'O';
export const isClose = (role: string | undefined): boolean => role === 'c' || role === 'C';
export const isAtom = (role: string | undefined): boolean => role === 'a' || role === 'A';
export const isOrdered = (role: string | undefined): boolean => role === 'A' || role === 'O' || role === 'C';

export const hasLetters = (text: string): boolean => /\p{L}/u.test(text);

/** The other half of each pair; -1 for an atom, and for a half whose other half lies outside the unit. */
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

export function untranslated({ text, shape }: Unit): Rendering {
  return { text, order: shape ? Array.from(shape, (_, index) => index) : NO_HOLES };
}
