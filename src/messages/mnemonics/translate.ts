import { scriptOf } from '../../locales/locales.js';
import { ICU_CHOICE } from '../icu/parser.js';
import { piecesOf } from '../icu/tree.js';
import type { Forms, Message } from '../message.js';
import { readingOf, textOf } from '../reading.js';
import { joinSentence } from '../sentence.js';
import type { MessageRules, Reading } from '../syntax.js';
import { inProse, type PlainLabel, takeMnemonic } from './find.js';

/** Scripts with a key for each letter. Labels in others name a Latin key after the text: `打印(_P)`. */
const TYPED_DIRECTLY = /^(?:Latn|Cyrl|Grek|Armn|Geor|Hebr|Arab)$/;
const ENDING = /(?:\s?(?:\.{3}|[…:：]))?\s*$/;

const mapForms = (forms: Forms, change: (text: string) => string): Forms =>
  Object.fromEntries(Object.entries(forms).map(([form, text]) => [form, change(text)]));

/**
 * Translates a label without its keyboard mnemonic, and gives the translation one. `Close Win_dow` is sent as
 * `Close Window`, and `Cerrar ventana` is written as `_Cerrar ventana`.
 */
export function aroundMnemonic(
  source: Message,
  { syntax, mnemonics, to }: MessageRules,
  translate: (plain: Message) => Promise<Forms>,
): Promise<Forms> {
  const whole = textOf(source);
  const present = mnemonics?.markers.filter((marker) => whole.includes(marker)) ?? [];
  if (!mnemonics || present.length === 0 || ICU_CHOICE.test(whole) || syntax.plurals?.sign.test(whole))
    return translate(source);
  const reading = readingOf(source, syntax);
  const labels = new Map(Object.values(source.forms).map((text) => [text, takeMnemonic(text, mnemonics, reading)]));
  const label = [...labels.values()].find(Boolean);
  // Where `&` is the marker, `Save && Exit` shows one ampersand.
  const doubles = present.includes('&') && (label?.marker === '&' || / && /.test(whole));
  const replacing = (text: string, from: string, by: string): string =>
    doubles ? inProse(text, reading, (prose) => prose.replaceAll(from, by)) : text;
  const plain = mapForms(source.forms, (text) => replacing(labels.get(text)?.text ?? text, '&&', '&'));
  const marked = (translated: string): string => {
    const text = replacing(translated, '&', '&&');
    return label ? putMnemonic(text, label, to, reading) : text;
  };
  return translate({ ...source, forms: plain }).then((forms) => mapForms(forms, marked));
}

/** The text as users see it. */
export function withoutMnemonic(text: string, { syntax, mnemonics }: MessageRules): string {
  if (!mnemonics?.markers.some((marker) => text.includes(marker))) return text;
  return takeMnemonic(text, mnemonics, readingOf({ forms: { text } }, syntax))?.text ?? text;
}

function putMnemonic(text: string, { marker, letter }: PlainLabel, locale: string, reading: Reading): string {
  const at = keyOffset(text, letter, locale, reading);
  if (at !== undefined) return text.slice(0, at) + marker + text.slice(at);
  return text.replace(ENDING, (ending) => `(${marker}${letter.toUpperCase()})${ending}`);
}

/** The source's own letter, best at the start of a word, so that a menu's keys stay distinct; else the first letter. */
function keyOffset(text: string, letter: string, locale: string, reading: Reading): number | undefined {
  if (!TYPED_DIRECTLY.test(scriptOf(locale) ?? 'Latn') || !/^[\p{L}\p{N}]$/u.test(letter)) return undefined;
  const pieces = piecesOf(text, reading);
  if (joinSentence(pieces) !== text) return undefined;
  const prose = pieces.map((it) => (typeof it === 'string' ? it : ' '.repeat(it.raw.length))).join('');
  const choices = [
    new RegExp(String.raw`(?<![\p{L}\p{N}&_%])${letter}`, 'iu'),
    new RegExp(`(?<![&_%])${letter}`, 'iu'),
    // A letter with an accent may have no key of its own.
    /(?<![&_%])(?:[a-z]|(?!\p{Script=Latin})\p{L})/iu,
    /(?<![&_%])\p{L}/u,
  ];
  return choices.map((choice) => prose.search(choice)).find((at) => at >= 0);
}
