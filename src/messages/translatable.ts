import { piecesOf } from './icu/tree.js';
import { type Message, type PluralScheme, SINGLE } from './message.js';
import { withoutMnemonic } from './mnemonics/translate.js';
import { isSplit, overriddenCount } from './plurals/split-forms.js';
import { isProse, readingOf, STRFTIME_FIELD } from './reading.js';
import type { MessageRules } from './syntax.js';
import { isDatePattern } from './tokens/date-patterns.js';
import { isMachineValue } from './tokens/machine-value.js';
import { hasLetters, hasWords, type Piece } from './tokens/pieces.js';

/** False for what is copied rather than translated: numbers, references, addresses, date fields, placeholders alone. */
export function isTranslatable(message: Message, rules: MessageRules): boolean {
  return Object.values(message.forms).some((label) => {
    const text = withoutMnemonic(label, rules);
    if (!hasLetters(text) || IDENTIFIER.test(text) || SETTING.test(text)) return false;
    if (ICON.test(text) || isTimeZone(text) || isMachineValue(text)) return false;
    if (isDatePattern(text)) return piecesOf(text, readingOf(message, rules.syntax)).some(isDateField);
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

/** A pattern is divided into fields and words only if it has words. */
const isDateField = (piece: Piece): boolean => typeof piece !== 'string' && piece.quote !== undefined;

/** Values that are no text under some keys, though they may be under others. */
const BY_KEY: readonly (readonly [value: RegExp, key: RegExp])[] = [
  // `rtl: "false"` is a setting, but `isFalse: "false"` is a word to show.
  [/^(?:true|false)$/, /^(?!.*(?:true|false|(?:^|[^a-z])(?:yes|no)$))/is],
  [
    /^(?:[A-Z\d]{1,3}|[a-z])$/,
    /(?:access[_-]?key|key[_-]?tip|mnemonic|hot[_-]?key|shortcut(?:[_-]?key)?|accelerator)$/i,
  ],
  // The short formats of date-fns and Moment.
  [/^(?:P{1,4}|p{1,4}|L{1,4}|l{1,4}|LT)$/, /^(?=.*(?:format|pattern)).*(?:date|time)/i],
  // A unit's symbol, such as `in` or `fl oz`.
  [/^\p{L}{1,3}(?: [a-z]{1,3})?$/u, /(?:^|\.|unit_?|currency_?)symbols?(?:\.\d+|\[\d+\])?$/i],
  // A relative path, but not the label "URL/Path" or the hint "path/to/file".
  [
    /^(?!.*(?:path|url|folder|directory))[\w.-]{2,}(?:\/[a-z][\w.-]+)+\/?$/,
    /(?:[a-z](?:Url|URL|Path)|[._-](?:url|path))$/,
  ],
  // KDE's translators sign here.
  [/^Your (?:names|emails)$/, /(?:NAME|EMAIL) OF TRANSLATORS/],
];

/** Whether the key shows that the value is a setting. */
export function isSetting(key: string, { forms }: Message): boolean {
  return BY_KEY.some(([value, keys]) => value.test(forms[SINGLE] ?? '') && keys.test(key));
}

/** An Android reference, a path from the root, a colour, or a number with an exponent or in hexadecimal. */
const IDENTIFIER =
  /^(?:[@?]\+?(?:[\w.]+:)?[a-z]+\/[\w.]+|\/[\w.~-]+\/[\w.~/#?=&%-]*|#(?=[a-f]*\d|(.)\1\1)[\da-f]{3,8}|-?[\d.]+e[-+]?\d+|0x[\da-f]+)$/i;

/** A dotted name, a font, a certificate, an area or a volume, a shortcut for GTK, or the id under which gettext's translators sign. */
const SETTING =
  /^(?:[a-z][\w-]+(?:\.[A-Za-z][\w-]*)+|(?:sans-serif|monospace)(?:-[a-z]+)*|[A-Za-z\d+/]{60}[A-Za-z\d+/=\s]*|[a-z]{1,3}[²³]|(?:<(?:Primary|Control|Ctrl|Shift|Alt|Super)>)+\w+|translator-credits)$/;

/** An icon's classes or id (`fa-solid fa-house`, `mdi:home`). */
const ICON =
  /^(?:(?:fa[bsrl]? |mdi )?(?:fa|mdi)-[a-z\d-]+(?: (?:fa|mdi)-[a-z\d-]+)*|(?:mdi|lucide|tabler|heroicons):[a-z\d-]+)$/;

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
