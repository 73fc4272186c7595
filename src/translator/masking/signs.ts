import { joinSentence, type Mask, type Sentence } from '../../messages/sentence.js';
import type { FindTerms } from '../glossary/terms.js';
import { HOLE, isAtom, isOpen, isOrdered, type Segment, type SegmentTranslation } from './segment.js';
import { toSegment, toSentence } from './sentences.js';

/** One emoji, with its skin tone and what is joined to it; a flag; a keycap. Not ©, ™ or an arrow. */
export const EMOJI =
  /((?![\0-\u22ff])\p{ExtPict}(?:[\ufe0f\p{EMod}\u{e0020}-\u{e007f}]|\u200d\p{ExtPict})*|\p{RI}{2}|[\d#*]\ufe0f?\u20e3)/u;
export const mayHoldEmoji = (text: string): boolean => /[\u20e3\u2300-\u2bff\ud83c-\ud83e]/.test(text);

/** Markdown's `**strong**`, `__strong__` and `~~struck~~`, or `*stressed*` and `_stressed_` outside words. */
export const EMPHASIS =
  /(\*\*|__|~~)(?![\s_~]|\*\*)(.{1,500}?)(?<!\s)\1|(?<![\p{Ll}\p{Lu}\p{sc=Arab}\d*_])([*_])(?![\s*_.,)])([^*_]{1,500})(?<![\s(])\3(?![\p{Ll}\p{Lu}\d*_])/gu;

/**
 * Most engines carry emoji, emphasis and terms well, and translate better when they see them. For one that did not,
 * this masks them too. It gives the new segment and the way back, or undefined where there is nothing more to mask.
 */
export function maskSigns(
  { text, shape }: Segment,
  findTerms: FindTerms | undefined,
): [Segment, (translation: SegmentTranslation) => SegmentTranslation] | undefined {
  const holes = new Map<Mask, number>();
  const holeMask = (): Mask => {
    const letter = shape[holes.size];
    const role = isAtom(letter) ? 'atom' : isOpen(letter) ? 'open' : 'close';
    const mask: Mask = { role, raw: HOLE, ordered: isOrdered(letter) };
    holes.set(mask, holes.size);
    return mask;
  };
  const atoms = (prose: string): Sentence =>
    prose
      .split(HOLE)
      .flatMap((piece, index) => [
        ...(index > 0 ? [holeMask()] : []),
        ...piece.split(EMOJI).map((raw, at): string | Mask => (at % 2 === 0 ? raw : { role: 'atom', raw })),
      ]);
  const parts: Sentence[] = [];
  let position = 0;
  for (const { 0: whole, 1: double, 3: single, index } of text.matchAll(EMPHASIS)) {
    const raw = double ?? single ?? '';
    parts.push(atoms(text.slice(position, index)), [{ role: 'open', raw }]);
    parts.push(atoms(whole.slice(raw.length, -raw.length)), [{ role: 'close', raw }]);
    position = index + whole.length;
  }
  const [masked, contents] = toSegment([...parts.flat(), ...atoms(text.slice(position))], findTerms);
  if (masked.text === text) return undefined;
  const unmask = (translation: SegmentTranslation): SegmentTranslation => {
    const sentence = toSentence(translation, contents);
    const order = sentence.flatMap((part) => (typeof part === 'string' ? [] : (holes.get(part) ?? [])));
    return { ...translation, text: joinSentence(sentence), order, alternatives: undefined };
  };
  return [masked, unmask];
}
