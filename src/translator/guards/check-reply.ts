import type { ProviderReply } from '../../providers/provider.js';
import { type MaskStyle, textOfMarkup } from '../masking/masks.js';
import { mendPunctuation } from '../masking/punctuation.js';
import { type Segment, type SegmentTranslation, untranslated } from '../masking/segment.js';
import { mendSpacing } from '../masking/spacing.js';
import { checkWording, type WordingRules } from './check-wording.js';
import { withoutControls } from './controls.js';
import { BROKEN_MASKS, Defect } from './defect.js';
import { keepsMasks } from './keeps-masks.js';

/**
 * Every reply of every provider passes through here before it is cached or used. Returns the mended translation, or
 * the reason to refuse the reply. `markup` says whether the request was in markup, which plain text may share.
 */
export function checkReply(
  reply: ProviderReply,
  markup: boolean,
  segment: Segment,
  style: MaskStyle,
  rules: WordingRules,
): SegmentTranslation | Defect {
  const { detected, confidence } = reply;
  const source = segment.text;
  if (reply.unchanged) return { ...untranslated(segment), detected, unchanged: true };
  const cleaned = withoutControls(reply.text, source);
  const plain = markup && !style.markup ? textOfMarkup(cleaned, source) : cleaned;
  const found = plain === undefined ? undefined : style.unmask(plain, segment);
  if (!found) return BROKEN_MASKS;
  const { order } = found;
  // An entity may have stood for a control character.
  const unmasked = markup ? found.text.replace(/[^\0]+/g, (piece) => withoutControls(piece, source)) : found.text;
  if (segment.shape === '') {
    const text = checkWording(unmasked, source, rules);
    if (text instanceof Defect) return text;
    const alternatives = reply.alternatives
      ?.map((other) => checkWording(withoutControls(other, source), source, rules))
      .filter((other) => typeof other === 'string');
    return { text, order, detected, alternatives, confidence };
  }
  if (!keepsMasks(segment, { text: unmasked, order })) return BROKEN_MASKS;
  // Spaces are mended first, since a space decides whether a sign is syntax.
  const spaced = mendSpacing(segment, { text: mendPunctuation(segment, { text: unmasked, order }), order }, rules.to);
  return checkTranslation({ text: spaced, order, detected, confidence }, segment, rules);
}

/** Judges a translation whose masks are sound. What the cache gives is judged too, since an earlier version kept any words. */
export function checkTranslation(
  translation: SegmentTranslation,
  segment: Segment,
  rules: WordingRules,
): SegmentTranslation | Defect {
  if (translation.unchanged || translation.assembled) return translation;
  const text = checkWording(translation.text, segment.text, rules);
  if (text instanceof Defect) return text;
  if (text === translation.text) return translation;
  const mended = { ...translation, text };
  return keepsMasks(segment, mended) ? mended : BROKEN_MASKS;
}
