import { countHoles, HOLE, hasLetters, isAtom, partnersOf, type Rendering, type Unit, untranslated } from './unit.js';

/** A stretch of a unit: either sent to the provider, or kept as it is. */
export interface Part extends Unit {
  readonly sent: boolean;
}

/** Offsets in a unit's text, of a stretch that is kept as it is. An empty one only divides. */
export type Cut = readonly [start: number, end: number];

/** The parts make up the whole unit. Those to be sent have letters, and no whitespace or tags around them. */
export function divide({ text, shape }: Unit, cuts: Iterable<Cut>): Part[] {
  const parts: Part[] = [];
  let position = 0;
  let hole = 0;
  const next = (end: number): Unit => {
    const piece = text.slice(position, end);
    const first = hole;
    position = end;
    hole += countHoles(piece);
    return { text: piece, shape: shape.slice(first, hole) };
  };
  for (const [start, end] of cuts) {
    parts.push(...trimmed(next(start)));
    if (end > start) parts.push({ ...next(end), sent: false });
  }
  parts.push(...trimmed(next(text.length)));
  return parts;
}

/** The text between the holes, piece by piece: the last resort, where an engine cannot carry any mask. */
export function betweenHoles(unit: Unit): Part[] {
  return divide(
    unit,
    Array.from(unit.text.matchAll(/\0/g), ({ index }): Cut => [index, index + 1]),
  );
}

/** Sets apart the whitespace and tags around the words. */
export function trimmed({ text, shape }: Unit): Part[] {
  if (!hasLetters(text)) return text ? [{ text, shape, sent: false }] : [];
  if (shape === '' && text.trim() === text) return [{ text, shape, sent: true }];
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
    { text: text.slice(0, start), shape: shape.slice(0, first), sent: false },
    { text: text.slice(start, end), shape: shape.slice(first, last + 1), sent: true },
    { text: text.slice(end), shape: shape.slice(last + 1), sent: false },
  ].filter((part) => part.text !== '');
}

/** Translates each part that is to be sent, and puts the unit together again. */
export function renderParts(parts: readonly Part[], render: (unit: Unit) => Promise<Rendering>): Promise<Rendering> {
  const [only] = parts;
  if (parts.length === 1 && only?.sent) return render(only);
  return Promise.all(parts.map((part) => (part.sent ? render(part) : untranslated(part)))).then((renderings) =>
    join(parts, renderings),
  );
}

const WIDE_STOP = /[。！？、，；：][」』）”]?$/;
const NARROW_STOP = /[.!?,;:]["'”»)]?$/;

function join(parts: readonly Part[], renderings: readonly Rendering[]): Rendering {
  let text = '';
  const order: number[] = [];
  for (const [index, rendering] of renderings.entries()) {
    const first = order.length;
    for (const hole of rendering.order) order.push(first + hole);
    // Chinese and Japanese put no space between sentences, and most other scripts do.
    const source = parts[index - 1]?.text.slice(-2) ?? '';
    const target = renderings[index - 1]?.text.slice(-2) ?? '';
    if (rendering.text === ' ' && parts[index + 1]?.sent && NARROW_STOP.test(source) && WIDE_STOP.test(target))
      continue;
    if (parts[index]?.sent && WIDE_STOP.test(source) && NARROW_STOP.test(target)) text += ' ';
    text += rendering.text;
  }
  const sent = renderings.filter((_, index) => parts[index]?.sent);
  const hasAlternatives = sent.length === 1 && order.length === 0;
  return {
    text,
    order,
    detected: sent.find(({ detected }) => detected)?.detected,
    alternatives: hasAlternatives ? sent[0]?.alternatives : undefined,
    unchanged: sent.some(({ unchanged }) => unchanged),
  };
}
