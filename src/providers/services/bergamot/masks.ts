import { numberFrom } from '../../../text/digits.js';

export interface MaskedText {
  readonly html: string;
  /** Turns a translation back into XML. A mask that was lost or doubled stays so, for the translator to notice. */
  unmask(html: string): string;
}

/** A placeholder takes the digits that touch it along, as they would run into its number. */
const PLACEHOLDER = /(?:(?<!\p{Nd})\p{Nd}+)?(?:<x\b[^<>]*>\p{Nd}*)+/gu;
const PAIR_TAG = /<g\b[^<>]*>|<\/g>/g;
const ENGINE_TAG_OR_NUMBER = /<b id="(\d+)">|<\/b>|\p{Nd}+/gu;

/**
 * Writes the masks of an XML text in the forms that survive the engine best.
 *
 *     <g id="1">Hi</g>, <x id="3"/>!   becomes   <b id="0">Hi</b>, 27!
 *
 * A placeholder becomes a two-digit number. In Mozilla's published translations 98.9% of those come through, against
 * 95.4% of single digits and 72% of square brackets, and the model gives a number a place in the sentence. A pair
 * becomes inline HTML, which the engine takes out and puts back around the words that it aligns with the source's.
 */
export function mask(xml: string): MaskedText {
  const placeholders = new Map<number, string>();
  const openings: string[] = [];
  const numbers = unusedNumbers(xml.replace(/<[^<>]*>/g, ''));
  const html = xml
    .replace(PLACEHOLDER, (placeholder) => {
      const number = numbers.next().value;
      placeholders.set(number, placeholder);
      return String(number);
    })
    .replace(PAIR_TAG, (tag) => (tag === '</g>' ? '</b>' : `<b id="${openings.push(tag) - 1}">`))
    // The engine reads half a surrogate pair together with the next character, and knows no word with a soft hyphen.
    .replace(/\p{Cs}/gu, '\uFFFD')
    .replaceAll('\u00AD', '');
  const unmask = (translation: string): string =>
    joinPairs(translation).replace(ENGINE_TAG_OR_NUMBER, (found, id: string | undefined) => {
      if (id !== undefined) return openings[Number(id)] ?? found;
      return found === '</b>' ? '</g>' : (placeholders.get(numberFrom(found)) ?? found);
    });
  return { html, unmask };
}

/** From 27 on, as smaller and round numbers get spelt out. Those that end in 5 to 9 take the plain plural in Slavic. */
function* unusedNumbers(text: string): Generator<number, never> {
  const used = new Set(text.match(/\p{Nd}+/gu)?.map(numberFrom));
  for (let number = 27; ; number++) {
    if (number % 10 >= 5 && !used.has(number)) yield number;
  }
}

/** A pair comes back once for each run of its words, and once in each sentence. This keeps the outermost two tags. */
function joinPairs(html: string): string {
  const parts = html.split(/(<b id="\d+">|<\/b>)/);
  const opened: string[] = [];
  const spans = new Map<string, readonly [start: number, end: number]>();
  for (let index = 1; index < parts.length; index += 2) {
    const part = parts[index] ?? '';
    if (part !== '</b>') opened.push(part);
    const opening = part === '</b>' ? (opened.pop() ?? '') : part;
    spans.set(opening, [spans.get(opening)?.[0] ?? index, index]);
  }
  const kept = new Set([...spans.values()].flat());
  return parts.filter((_, index) => index % 2 === 0 || kept.has(index)).join('');
}
