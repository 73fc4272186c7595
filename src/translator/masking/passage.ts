import type { Mask, Sentence } from '../../messages/sentence.js';
import type { FindTerms } from '../glossary/terms.js';
import { HOLE, hasLetters, isAtom, isOpen, isOrdered, type Rendering, type Unit } from './unit.js';

/** A sentence as a unit, with what belongs in each of its holes. */
export interface Passage extends Unit {
  readonly fillings: readonly Sentence[];
}

const NO_FILLINGS: readonly Sentence[] = [];
/** Terminal colour codes, and control characters other than tabs and line breaks. XML cannot even carry them. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const CONTROLS = /(\x1b\[[\d;]*m|[\0-\x08\x0e-\x1f\x7f-\x84\x86-\x9f]+)/;
const LETTER_OR_BREAK = /[\p{L}\n\r]/u;
const LETTER_OR_SPACE = /[\p{L}\s]/u;

/** Masks that belong together, such as `<b>{name}</b>` or `{from}-{to}`, share one hole, which no engine can pull apart. */
export function toPassage(sentence: Sentence, findTerms?: FindTerms): Passage {
  const [only] = sentence;
  if (sentence.length === 1 && typeof only === 'string' && !findTerms && !CONTROLS.test(only)) {
    return { text: only, shape: '', fillings: NO_FILLINGS };
  }
  const holes: { before: string; role: string; filling: (string | Mask)[] }[] = [];
  let pending = '';

  /** Moves the holes from `first` on, and the text between them, into a single atom. */
  const merge = (first: number): void => {
    const rest = holes.splice(first + 1);
    const head = holes[first];
    if (!head) return;
    head.role = isOrdered(head.role) || rest.some(({ role }) => isOrdered(role)) ? 'A' : 'a';
    for (const { before, filling } of rest) {
      head.filling.push(before);
      for (const part of filling) head.filling.push(part);
    }
  };
  const addHole = (role: string, part: string | Mask): void => {
    holes.push({ before: pending, role, filling: [part] });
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
  return {
    text: [...holes.map(({ before }) => before), pending].join(HOLE),
    shape: holes.map(({ role }) => role).join(''),
    fillings: holes.map(({ filling }) => filling.slice()),
  };
}

export function toSentence({ fillings }: Passage, { text, order }: Rendering): Sentence {
  if (order.length === 0) return text ? [text] : [];
  const sentence: (string | Mask)[] = [];
  const add = (part: string | Mask): void => {
    const last = sentence.at(-1);
    if (typeof part === 'string' && typeof last === 'string') sentence[sentence.length - 1] = last + part;
    else if (part !== '') sentence.push(part);
  };
  for (const [index, piece] of text.split(HOLE).entries()) {
    add(piece);
    fillings[order[index] ?? -1]?.forEach(add);
  }
  return sentence;
}
