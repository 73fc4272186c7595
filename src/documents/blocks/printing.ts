import { RefusedTextError } from '../../errors.js';
import { joinSentence } from '../../messages/sentence.js';
import { canEncode } from '../../text/encoding.js';
import type { Prose } from './block.js';
import type { PlacedProse } from './prose.js';

/** Marks a space of a translation at which a line may end. No translation holds this character. */
export const BREAKABLE = '\0';
const NARROWEST_LINE = 40;

/** Breaks a translation into lines as wide as the source's, if the source was wrapped. */
export function wrapLike(source: string, { start, end, lineBreak }: PlacedProse, text: string): string {
  if (lineBreak === undefined) return text.replaceAll(BREAKABLE, ' ');
  const indent = lineBreak.replace(/^[\r\n]+/, '').length;
  const lines = source.slice(start, end).split(/\r\n|\r|\n/);
  // One long address does not make a wide margin.
  const width = lines.reduce(
    (most, line, index) => Math.max(most, Math.min(120, line.length - (index > 0 ? indent : 0))),
    NARROWEST_LINE,
  );
  const [first = '', ...words] = text.split(BREAKABLE);
  let wrapped = first;
  let column = first.length;
  for (const word of words) {
    const fits = column + 1 + word.length <= width;
    wrapped += (fits ? ' ' : lineBreak) + word;
    column = fits ? column + 1 + word.length : word.length;
  }
  return wrapped;
}

export const reference = (character: string): string => `&#x${character.codePointAt(0)?.toString(16).toUpperCase()};`;

/** Writes as character references what the charset lacks, and the no-break space, which no editor shows. */
export function withReferences(text: string, charset = 'utf-8'): string {
  const visible = text.replaceAll('\u00a0', '&nbsp;');
  if (canEncode(visible, charset)) return visible;
  return visible.replace(/\P{ASCII}/gu, (character) =>
    canEncode(character, charset) ? character : reference(character),
  );
}

/** For syntax that has no escape: a translation may hold no more of it than its source does. */
export function refuseAdded(source: Prose, translation: Prose, syntax: RegExp): void {
  const allowed = new Map<string, number>();
  for (const match of joinSentence(source).match(syntax) ?? []) allowed.set(match, (allowed.get(match) ?? 0) + 1);
  for (const match of joinSentence(translation).match(syntax) ?? []) {
    const left = allowed.get(match) ?? 0;
    if (left === 0) throw new RefusedTextError(`the translation adds "${match}", which would be read as syntax`);
    allowed.set(match, left - 1);
  }
}

/** What starts a tag of a template language. Pages often pass through one before they are rendered. */
export const TEMPLATE_SYNTAX = /\{[{%#]|\$\{/g;
