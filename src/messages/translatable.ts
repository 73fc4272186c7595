import { piecesOf } from './icu/tree.js';
import { type Message, type PluralScheme, SINGLE } from './message.js';
import { withoutMnemonic } from './mnemonics/translate.js';
import { isSplit, overriddenCount } from './plurals/split-forms.js';
import { isProse, readingOf, STRFTIME_FIELD } from './reading.js';
import type { MessageRules } from './syntax.js';
import { hasLetters, hasWords } from './tokens/pieces.js';

/** False for what is copied rather than translated: numbers, references, addresses, date patterns, placeholders alone. */
export function isTranslatable(message: Message, rules: MessageRules): boolean {
  return Object.values(message.forms).some((label) => {
    const text = withoutMnemonic(label, rules);
    if (!hasLetters(text) || IDENTIFIER.test(text) || SETTING.test(text) || isDatePattern(text)) return false;
    if (WEB_NAME.test(text) || isTimeZone(text)) return false;
    if (isProse(text, rules.syntax) && rules.protect.length === 0) return true;
    const reading = readingOf(message, rules.syntax, rules.protect);
    const forms = reading.syntax.plurals?.forms?.(text) ?? [text];
    return forms.some((form) => {
      const pieces = piecesOf(form, reading);
      // The T and Z of %FT%TZ are no words.
      if (STRFTIME_FIELD.test(form))
        return pieces.some((piece) => typeof piece === 'string' && /\p{L}{2}|\p{Lo}/u.test(piece));
      return hasWords(pieces);
    });
  });
}

/** `rtl: "false"` is a setting, but `isFalse: "false"` is a word to show. */
export function isFlag(key: string, { forms }: Message): boolean {
  return /^(?:true|false)$/.test(forms[SINGLE] ?? '') && !/true|false|(?:^|[^a-z])(?:yes|no)$/i.test(key);
}

/** An Android reference, a path from the root, a colour, or a number with an exponent or in hexadecimal. */
const IDENTIFIER =
  /^(?:[@?]\+?(?:[\w.]+:)?[a-z]+\/[\w.]+|\/[\w.~-]+\/[\w.~/#?=&%-]*|#(?=[a-f]*\d|(.)\1\1)[\da-f]{3,8}|-?[\d.]+e[-+]?\d+|0x[\da-f]+)$/i;

/** A dotted name, a font, a certificate, or the id under which gettext's translators sign. */
const SETTING =
  /^(?:[a-z][\w-]+(?:\.[A-Za-z][\w-]*)+|(?:sans-serif|monospace)(?:-[a-z]+)*|[A-Za-z\d+/]{60}[A-Za-z\d+/=\s]*|translator-credits)$/;

/** An icon's classes or id (`fa-solid fa-house`, `mdi:home`), or a media type; not the words "audio/video". */
const WEB_NAME =
  /^(?:(?:fa[bsrl]? |mdi )?(?:fa|mdi)-[a-z\d-]+(?: (?:fa|mdi)-[a-z\d-]+)*|(?:mdi|lucide|tabler|heroicons):[a-z\d-]+|application\/(?:json|xml|pdf|zip|octet-stream|(?:x-|vnd\.)[\w.+-]+)|image\/(?:png|jpeg|gif|webp|svg\+xml)|text\/(?:plain|html|csv|css))$/;

/** `America/New_York`, but not the words "Asia/Pacific". */
function isTimeZone(text: string): boolean {
  if (!/^[A-Z][a-z]+\/[A-Z][\w/+-]+$/.test(text)) return false;
  try {
    new Intl.DateTimeFormat('en', { timeZone: text });
    return true;
  } catch {
    return false;
  }
}

const DATE_SIGN = /yy|YY|MM|dd|DD|HH|hh|:mm|EEE|LLL|\b(?:Y|jS?)\b|\b[HgGh]:i\b/;
const DATE_FIELDS = /^(?:y+|Y+|M+|L+|Do|d+|D+|E+|c{3,}|H+|h+|k+|K+|m+|s+|S+|[aATZzxX]+)$/;

/** Patterns of CLDR, Moment and PHP, such as `EEE, MMM d`, `YYYY-MM-DD` and `F j, Y`. */
function isDatePattern(text: string): boolean {
  if (text.length > 60 || !DATE_SIGN.test(text)) return false;
  const words = text.replace(/'[^']*'|\[[^\]]*\]|\\./g, ' ').match(/\p{L}+/gu) ?? [];
  if (words.length > 1 && words.every((word) => /^(jS|[dDjlNSFmMnYyaAgGhHisPT])$/.test(word))) return true;
  const fieldsOf = (word: string): string[] => word.match(/Do|(.)\1*/gu) ?? [];
  // "Add" and "Hmm" are made of fields too, so fields that run together must include an unmistakable one.
  const isField = (word: string): boolean =>
    DATE_FIELDS.test(word) ||
    (/yy|YY|MM|DD|HH|EEE/.test(word) && !/^[AS]/.test(word) && fieldsOf(word).every((it) => DATE_FIELDS.test(it)));
  return words.every(isField) && (words.length > 1 || text.length > 2);
}

const ONLY_SINGLE: readonly string[] = [SINGLE];

/** The forms that a translation of the source should have in a file with this scheme. */
export function neededForms(source: Message, scheme: PluralScheme | undefined): readonly string[] {
  if (!scheme || !isSplit(source)) return ONLY_SINGLE;
  if (!scheme.forms.includes('other')) return scheme.forms;
  const overrides = Object.keys(source.forms).filter(
    (form) =>
      source.forms[form] !== '' &&
      !scheme.forms.includes(form) &&
      overriddenCount(form, source.scheme?.forms ?? []) !== undefined,
  );
  return overrides.length === 0 ? scheme.forms : [...overrides, ...scheme.forms];
}
