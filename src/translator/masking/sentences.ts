import type { Mask, Sentence } from '../../messages/sentence.js';
import type { FindTerms } from '../glossary/terms.js';
import { HOLE, hasLetters, isAtom, isOpen, isOrdered, type Segment, type SegmentTranslation } from './segment.js';

/** For each hole, the masks and text that it replaces. */
type HoleContents = readonly Sentence[];

/** Terminal colour codes, and control characters other than tabs and line breaks. XML cannot even carry them. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const CONTROLS = /(\x1b\[[\d;]*m|[\0-\x08\x0e-\x1f\x7f-\x84\x86-\x9f]+)/;
const LETTER_OR_BREAK = /[\p{L}\n\r]/u;
const LETTER_OR_SPACE = /[\p{L}\s]/u;

/**
 * Replaces masks, glossary terms and control characters with holes. Masks with no word between them, such as
 * `<b>{name}</b>` or `{from}-{to}`, share one hole, so that an engine cannot separate them.
 */
export function toSegment(sentence: Sentence, findTerms?: FindTerms): [Segment, HoleContents] {
  const [only] = sentence;
  if (sentence.length === 1 && typeof only === 'string' && !findTerms && !CONTROLS.test(only)) {
    return [{ text: only, shape: '' }, []];
  }
  const holes: { before: string; role: string; content: (string | Mask)[] }[] = [];
  let pending = '';

  /** Moves the holes from `first` on, and the text between them, into a single atom. */
  const merge = (first: number): void => {
    const rest = holes.splice(first + 1);
    const head = holes[first];
    if (!head) return;
    head.role = isOrdered(head.role) || rest.some(({ role }) => isOrdered(role)) ? 'A' : 'a';
    for (const { before, content } of rest) {
      head.content.push(before);
      for (const part of content) head.content.push(part);
    }
  };
  const addHole = (role: string, part: string | Mask): void => {
    holes.push({ before: pending, role, content: [part] });
    pending = '';
    if (role === 'c' || role === 'C') {
      const open = holes.findLastIndex(
        (hole, index) =>
          index < holes.length - 1 && (!isAtom(hole.role) || LETTER_OR_BREAK.test(holes[index + 1]?.before ?? '')),
      );
      if (isOpen(holes[open]?.role) && !LETTER_OR_BREAK.test(holes[open + 1]?.before ?? '')) merge(open);
    }
    const last = holes.at(-1);
    if (isAtom(last?.role) && isAtom(holes.at(-2)?.role) && !LETTER_OR_SPACE.test(last?.before ?? ''))
      merge(holes.length - 2);
  };
  const addProse = (text: string): void => {
    let position = 0;
    for (const { start, end, target } of findTerms && hasLetters(text) ? findTerms(text) : []) {
      pending += text.slice(position, start);
      addHole('a', target);
      position = end;
    }
    pending += text.slice(position);
  };

  for (const part of sentence) {
    if (typeof part !== 'string') addHole((part.ordered ? part.role.toUpperCase() : part.role).charAt(0), part);
    else if (!CONTROLS.test(part)) addProse(part);
    else {
      for (const [index, piece] of part.split(CONTROLS).entries()) {
        if (index % 2 === 0) addProse(piece);
        else addHole('A', piece);
      }
    }
  }
  const text = [...holes.map(({ before }) => before), pending].join(HOLE);
  return [{ text, shape: holes.map(({ role }) => role).join('') }, holes.map(({ content }) => content.slice())];
}

/** Puts the masks back into the holes of a translation. */
export function toSentence({ text, order }: SegmentTranslation, contents: HoleContents): Sentence {
  if (order.length === 0) return text ? [text] : [];
  const sentence: (string | Mask)[] = [];
  const add = (part: string | Mask): void => {
    const last = sentence.at(-1);
    if (typeof part === 'string' && typeof last === 'string') sentence[sentence.length - 1] = last + part;
    else if (part !== '') sentence.push(part);
  };
  for (const [index, piece] of text.split(HOLE).entries()) {
    add(piece);
    contents[order[index] ?? -1]?.forEach(add);
  }
  return sentence;
}
