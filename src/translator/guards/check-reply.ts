import type { ProviderReply } from '../../providers/provider.js';
import { type MaskStyle, textOfMarkup } from '../masking/masks.js';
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
import { mendSpacing } from '../masking/spacing.js';

/**
 * Every reply of every provider passes through here before it is cached or used. Returns the mended translation, or
 * undefined to refuse the reply. `markup` says whether the request was in markup, which plain text may share.
 */
export function checkReply(
  reply: ProviderReply,
  markup: boolean,
  segment: Segment,
  style: MaskStyle,
  to: string,
): SegmentTranslation | undefined {
  const { detected, confidence } = reply;
  if (reply.unchanged) return { ...untranslated(segment), detected, unchanged: true };
  const cleaned = clean(reply.text, segment.text);
  const plain = markup && !style.markup ? textOfMarkup(cleaned, segment.text) : cleaned;
  const found = plain === undefined ? undefined : style.unmask(plain, segment);
  if (!found) return undefined;
  const { order } = found;
  // An entity may have stood for a control character.
  const text = markup ? found.text.replace(/[^\0]+/g, (piece) => clean(piece, segment.text)) : found.text;
  if (segment.shape === '') {
    const alternatives = reply.alternatives?.map((other) => clean(other, segment.text).trim()).filter(Boolean);
    return text.trim() ? { text: text.trim(), order, detected, alternatives, confidence } : undefined;
  }
  if (!keepsMasks(segment, { text, order }) || lostItsWords(segment.text, text)) return undefined;
  return { text: mendSpacing(segment, { text, order }, to), order, detected, confidence };
}

const WORDS = /[\p{L}\p{N}]/u;
const SUSPECT = /[\p{Cc}\p{Cs}\u2028\u2029\u202d\u202e\ufffe\uffff]/u;

/** What is sent has no control characters and no line breaks, so any in a reply are the engine's. */
function clean(reply: string, source: string): string {
  if (!SUSPECT.test(reply)) return reply;
  return (
    reply
      // biome-ignore lint/suspicious/noControlCharactersInRegex: terminal escape sequences go as a whole
      .replace(/\x1b\[[0-?]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)/g, '')
      .replace(/[ \t-\r\x85\u2028\u2029]+/g, (blank) => (/[^ ]/.test(blank) ? ' ' : blank))
      .replace(new RegExp(SUSPECT, 'gu'), (character) =>
        character !== HOLE && source.includes(character) ? character : '',
      )
  );
}

/** An article may vanish in translation, but not a whole phrase. */
function lostItsWords(source: string, text: string): boolean {
  return !WORDS.test(text) && (source.match(/\p{L}/gu)?.length ?? 0) > 3;
}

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
