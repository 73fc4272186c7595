import { piecesOf } from '../../messages/icu/tree.js';
import { type Forms, type Message, SINGLE } from '../../messages/message.js';
import { overriddenCount } from '../../messages/plurals/split-forms.js';
import { readingOf } from '../../messages/reading.js';
import { joinSentence } from '../../messages/sentence.js';
import type { MessageRules } from '../../messages/syntax.js';
import { withMarkup } from '../../messages/tokens/markup.js';
import type { Piece, Token } from '../../messages/tokens/pieces.js';
import { applyEdits } from '../../text/edits.js';
import type { FormField, ShownText } from './protocol.js';

/** A field, and the stretch of one of the message's texts that it stands for. */
export interface PlacedField extends FormField {
  readonly form: string;
  readonly start: number;
  readonly end: number;
  /** The words in it, and how they are written in that text. */
  readonly value: string;
  readonly spell?: ((words: string) => string) | undefined;
}

/** Counts are listed until they take this many characters. */
const COUNTS_WIDTH = 6;

/** One field for each form, be it a text of its own in the file or, unless `isWhole`, a part of one text. */
export function fieldsOf(message: Message, locale: string, rules: MessageRules, isWhole = false): PlacedField[] {
  const reading = readingOf(message, rules.syntax, rules.protect);
  const { scheme } = message;
  return Object.entries(message.forms).flatMap(([form, text]): PlacedField[] => {
    // A gettext index is named as the checks name it.
    const name = /^\d+$/.test(form) && scheme?.forms.includes(form) ? `form ${form}` : form;
    const own = overriddenCount(form, scheme?.forms ?? []);
    const counts = form === SINGLE ? [] : own === undefined ? (scheme?.samples(form) ?? []) : [own];
    const spans = isWhole ? undefined : reading.syntax.plurals?.spans?.(text, locale, reading);
    const parts = (spans ?? []).map(({ start, pieces, spell, label, counts: inner }): PlacedField => {
      const value = joinSentence(pieces);
      return {
        form,
        start,
        end: start + (spell?.(value) ?? value).length,
        value,
        spell,
        label: [name, label].filter(Boolean).join(', '),
        counts: listed(inner.length > 0 ? inner : counts),
        texts: highlighted(value, withMarkup(pieces, reading)),
      };
    });
    // A parser may have tidied the words, as Fluent's does with indentation, and then they cannot be put back.
    const isExact = ({ start, end, value, spell }: PlacedField): boolean =>
      text.slice(start, end) === (spell?.(value) ?? value);
    if (parts.length > 0 && parts.every(isExact)) return parts;
    const texts = highlighted(text, piecesOf(text, reading));
    return [{ form, start: 0, end: text.length, value: text, label: name, counts: listed(counts), texts }];
  });
}

/** The forms with `values` in the places of their fields. */
export function withValues(forms: Forms, fields: readonly PlacedField[], values: readonly string[]): Forms {
  const edited = Object.entries(forms).map(([form, text]) => {
    const edits = fields.flatMap(({ form: own, start, end, value, spell }, index) => {
      const typed = withLineEnds(values[index] ?? '', value);
      return own === form ? { start, end, text: spell?.(typed) ?? typed } : [];
    });
    return [form, applyEdits(text, edits)];
  });
  return Object.fromEntries(edited);
}

/** A browser's text field turns every line end into `\n`. */
function withLineEnds(typed: string, original: string): string {
  if (typed === original.replace(/\r\n?/g, '\n')) return original;
  return original.includes('\r\n') ? typed.replace(/\r?\n/g, '\r\n') : typed;
}

/** Fractions are shown only for a form that no whole number takes. */
function listed(counts: readonly number[]): string {
  const whole = counts.filter(Number.isInteger);
  let list = '';
  for (const count of (whole.length > 0 ? whole : counts).toSorted((a, b) => a - b)) {
    if (list.length >= COUNTS_WIDTH) return `${list}…`;
    list += list ? `, ${count}` : count;
  }
  return list;
}

const KINDS: Partial<Record<Token['kind'], ShownText['kind']>> = {
  argument: 'placeholder',
  reference: 'placeholder',
  tag: 'tag',
};

/** The whole text, cut at its tokens. They are looked for in order, since pieces leave out the syntax of choices. */
function highlighted(text: string, pieces: readonly Piece[]): ShownText[] {
  const texts: ShownText[] = [];
  let at = 0;
  for (const piece of pieces) {
    if (typeof piece === 'string') continue;
    const kind = KINDS[piece.kind];
    const start = text.indexOf(piece.raw, at);
    if (!kind || start < 0) continue;
    texts.push({ text: text.slice(at, start) }, { text: piece.raw, kind });
    at = start + piece.raw.length;
  }
  return [...texts, { text: text.slice(at) }].filter((part) => part.text !== '');
}
