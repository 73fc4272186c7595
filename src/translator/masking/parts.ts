import { leastSure } from '../../providers/confidence.js';
import {
  countHoles,
  HOLE,
  hasLetters,
  isAtom,
  partnersOf,
  type Segment,
  type SegmentTranslation,
  untranslated,
} from './segment.js';

/** Offsets in a segment's text, of a stretch that is kept as it is. An empty one only divides. */
export type Cut = readonly [start: number, end: number];

/** Divides a segment at the cuts. Joined, the parts are the whole segment; those to be sent are trimmed. */
export function divide({ text, shape }: Segment, cuts: Iterable<Cut>): Segment[] {
  const parts: Segment[] = [];
  let position = 0;
  let hole = 0;
  const next = (end: number): Segment => {
    const piece = text.slice(position, end);
    const first = hole;
    position = end;
    hole += countHoles(piece);
    return { text: piece, shape: shape.slice(first, hole) };
  };
  for (const [start, end] of cuts) {
    parts.push(...trimmed(next(start)));
    if (end > start) parts.push({ ...next(end), kept: true });
  }
  parts.push(...trimmed(next(text.length)));
  return parts;
}

/** The text between the holes, piece by piece: the last resort, where an engine cannot carry any mask. */
export function betweenHoles(segment: Segment): Segment[] {
  return divide(
    segment,
    Array.from(segment.text.matchAll(/\0/g), ({ index }): Cut => [index, index + 1]),
  );
}

/** Marks the whitespace and tags around the words as kept: of ` <b>Save</b> `, only `Save` is sent. */
export function trimmed({ text, shape }: Segment): Segment[] {
  if (!hasLetters(text)) return text ? [{ text, shape, kept: true }] : [];
  if (shape === '' && text.trim() === text) return [{ text, shape }];
  const partners = partnersOf(shape);
  const isStray = (hole: number): boolean => !isAtom(shape[hole]) && partners[hole] === -1;
  let [start, end, first, last] = [0, text.length, 0, shape.length - 1];
  for (;;) {
    while (/\s/.test(text.charAt(start))) start++;
    while (/\s/.test(text.charAt(end - 1))) end--;
    const encloses = text[start] === HOLE && text[end - 1] === HOLE && partners[first] === last;
    const head = encloses || (text[start] === HOLE && isStray(first));
    const tail = encloses || (text[end - 1] === HOLE && isStray(last));
    if (!head && !tail) break;
    if (head) [start, first] = [start + 1, first + 1];
    if (tail) [end, last] = [end - 1, last - 1];
  }
  return [
    { text: text.slice(0, start), shape: shape.slice(0, first), kept: true },
    { text: text.slice(start, end), shape: shape.slice(first, last + 1) },
    { text: text.slice(end), shape: shape.slice(last + 1), kept: true },
  ].filter((part) => part.text !== '');
}

/** Translates each part that is to be sent, and puts the segment together again. */
export function translateParts(
  parts: readonly Segment[],
  translate: (segment: Segment) => Promise<SegmentTranslation>,
): Promise<SegmentTranslation> {
  const [only] = parts;
  if (parts.length === 1 && only && !only.kept) return translate(only);
  return Promise.all(parts.map((part) => (part.kept ? untranslated(part) : translate(part)))).then((translations) =>
    join(parts, translations),
  );
}

const WIDE_STOP = /[。！？、，；：][」』）”]?$/;
const NARROW_STOP = /[.!?,;:]["'”»)]?$/;

function join(parts: readonly Segment[], translations: readonly SegmentTranslation[]): SegmentTranslation {
  const isSent = (index: number): boolean => index < parts.length && !parts[index]?.kept;
  let text = '';
  const order: number[] = [];
  for (const [index, translation] of translations.entries()) {
    const first = order.length;
    for (const hole of translation.order) order.push(first + hole);
    // Chinese and Japanese put no space between sentences, and most other scripts do.
    const source = parts[index - 1]?.text.slice(-2) ?? '';
    const target = translations[index - 1]?.text.slice(-2) ?? '';
    if (translation.text === ' ' && isSent(index + 1) && NARROW_STOP.test(source) && WIDE_STOP.test(target)) continue;
    if (isSent(index) && WIDE_STOP.test(source) && NARROW_STOP.test(target)) text += ' ';
    text += translation.text;
  }
  const sent = translations.filter((_, index) => isSent(index));
  const hasAlternatives = sent.length === 1 && order.length === 0;
  return {
    text,
    order,
    detected: sent.find(({ detected }) => detected)?.detected,
    alternatives: hasAlternatives ? sent[0]?.alternatives : undefined,
    assembled: sent.some(({ assembled }) => assembled === 'pieces') ? 'pieces' : 'parts',
    unchanged: sent.some(({ unchanged }) => unchanged),
    confidence: sent.map(({ confidence }) => confidence).reduce(leastSure, undefined),
  };
}
