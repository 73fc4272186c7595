import type { Answer } from '../scheduling/batches.js';
import { type MaskStyle, textOfMarkup } from './masks.js';
import { mendSpacing } from './spacing.js';
import {
  countHoles,
  HOLE,
  isAtom,
  isOpen,
  isOrdered,
  NO_HOLES,
  partnersOf,
  type Rendering,
  type Unit,
  untranslated,
} from './unit.js';

/** The translation that a reply holds, or undefined if it is not a sound one. */
export function readReply({ reply, markup }: Answer, unit: Unit, style: MaskStyle, to: string): Rendering | undefined {
  const { detected } = reply;
  if (reply.unchanged) return { ...untranslated(unit), detected, unchanged: true };
  const cleaned = clean(reply.text, unit.text);
  const plain = markup && !style.markup ? textOfMarkup(cleaned, unit.text) : cleaned;
  const found = plain === undefined ? undefined : style.unmask(plain, unit);
  if (!found) return undefined;
  // An entity may have stood for a control character.
  const text = markup ? found.text.replace(/[^\0]+/g, (piece) => clean(piece, unit.text)) : found.text;
  if (unit.shape === '') {
    const alternatives = reply.alternatives?.map((other) => clean(other, unit.text).trim()).filter(Boolean);
    return text.trim() ? { text: text.trim(), order: NO_HOLES, detected, alternatives } : undefined;
  }
  const { order } = found;
  if (countHoles(text) !== order.length || !keepsMasks(unit, { text, order }) || lostItsWords(unit.text, text))
    return undefined;
  return { text: mendSpacing(unit, { text, order }, to), order, detected };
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

/** Each mask once, the ordered ones in order, and every pair around the same masks and still around something. */
export function keepsMasks(unit: Unit, { text, order }: Rendering): boolean {
  const { shape } = unit;
  if (order.length !== shape.length || new Set(order).size !== order.length) return false;
  let lastOrdered = -1;
  for (const hole of order) {
    if (shape[hole] === undefined || (isOrdered(shape[hole]) && hole < lastOrdered)) return false;
    if (isOrdered(shape[hole])) lastOrdered = hole;
  }
  if (!/[oc]/i.test(shape)) return true;
  const before = outline(shape, untranslated(unit));
  const after = outline(shape, { text, order });
  return before?.every((place, hole) => place === after?.[hole]) ?? false;
}

/** For each hole, what no translation may change about its place; undefined if pairs overlap. */
function outline(shape: string, { text, order }: Rendering): string[] | undefined {
  const partners = partnersOf(shape);
  const pieces = text.split(HOLE);
  const places = new Array<string>(shape.length);
  const opened: { hole: number; filled: boolean }[] = [];
  // Half a pair, whose other half is on another line, is a wall that nothing may cross.
  let wall = -1;
  for (const [position, hole] of order.entries()) {
    const parent = opened.at(-1);
    if (parent) parent.filled ||= WORDS.test(pieces[position] ?? '');
    if (partners[hole] !== -1 && !isOpen(shape[hole])) {
      if (opened.pop()?.hole !== partners[hole]) return undefined;
      places[hole] = `${parent?.filled}`;
      continue;
    }
    if (parent) parent.filled = true;
    places[hole] = `${wall} ${parent?.hole}`;
    if (partners[hole] !== -1) opened.push({ hole, filled: false });
    else if (!isAtom(shape[hole])) wall = hole;
  }
  return places;
}
