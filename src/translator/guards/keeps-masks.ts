import {
  countHoles,
  HOLE,
  isAtom,
  isOpen,
  isOrdered,
  partnersOf,
  type Segment,
  type SegmentTranslation,
  untranslated,
} from '../masking/segment.js';

const WORDS = /[\p{L}\p{N}]/u;

/** Whether each mask is there once, ordered masks are in order, and each pair of tags encloses the same masks. */
export function keepsMasks(segment: Segment, { text, order }: SegmentTranslation): boolean {
  const { shape } = segment;
  if (order.length !== shape.length || countHoles(text) !== order.length || new Set(order).size !== order.length)
    return false;
  let lastOrdered = -1;
  for (const hole of order) {
    if (shape[hole] === undefined || (isOrdered(shape[hole]) && hole < lastOrdered)) return false;
    if (isOrdered(shape[hole])) lastOrdered = hole;
  }
  if (!/[oc]/i.test(shape)) return true;
  const before = outline(shape, untranslated(segment));
  const after = outline(shape, { text, order });
  return before?.every((place, hole) => place === after?.[hole]) ?? false;
}

/** For each hole, the pair that encloses it; for a closing tag, whether its pair is empty. Undefined if pairs overlap. */
function outline(shape: string, { text, order }: SegmentTranslation): string[] | undefined {
  const partners = partnersOf(shape);
  const pieces = text.split(HOLE);
  const places = new Array<string>(shape.length);
  const opened: { hole: number; filled: boolean }[] = [];
  // No mask may move past a tag whose partner is on another line.
  let lastUnpaired = -1;
  for (const [position, hole] of order.entries()) {
    const parent = opened.at(-1);
    if (parent) parent.filled ||= WORDS.test(pieces[position] ?? '');
    if (partners[hole] !== -1 && !isOpen(shape[hole])) {
      if (opened.pop()?.hole !== partners[hole]) return undefined;
      places[hole] = `${parent?.filled}`;
      continue;
    }
    if (parent) parent.filled = true;
    places[hole] = `${lastUnpaired} ${parent?.hole}`;
    if (partners[hole] !== -1) opened.push({ hole, filled: false });
    else if (!isAtom(shape[hole])) lastUnpaired = hole;
  }
  return places;
}
