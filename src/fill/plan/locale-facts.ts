import { languageOf, scriptOf } from '../../locales/locales.js';
import { SINGLE } from '../../messages/message.js';
import type { TranslationUnit } from '../project/unit.js';
import type { NewText } from './task.js';

const OWN_NAME_KEY =
  /(?:^|[._])(?:(?:native|this|current)_?)?(?:lang|language|locale)_?(?:native_?)?name(?:_?locali[sz]ed)?$|(?:^|[._])native_?name$/i;
const RIGHT_TO_LEFT = /^(Arab|Hebr|Thaa|Syrc|Nkoo|Adlm)$/;
const RAILS_NUMBER_SIGN = /^number\.(?:\w+\.)?format\.(separator|delimiter)$/;

/** For an entry that asks for a fact about the locale, not for a translation. */
export function factFor({ source, target }: TranslationUnit): NewText | undefined {
  const { key } = source.entry;
  const text = source.message?.forms[SINGLE];
  if (!text) return undefined;
  let fact: string | undefined;
  const sign = RAILS_NUMBER_SIGN.exec(key)?.[1];
  if (sign) fact = numberSign(target.locale, sign === 'separator' ? 'decimal' : 'group');
  else if (text === 'ltr') fact = RIGHT_TO_LEFT.test(scriptOf(target.locale) ?? '') ? 'rtl' : text;
  // `native_language_name: English` asks each locale for its own name, not for its word for English.
  else if (OWN_NAME_KEY.test(key.replaceAll('-', '_'))) {
    const isOwnName = text.toLowerCase() === endonym(languageOf(target.source.locale))?.toLowerCase();
    fact = isOwnName ? endonym(target.locale) : undefined;
  }
  return fact ? { forms: { [SINGLE]: fact }, by: 'CLDR' } : undefined;
}

function numberSign(locale: string, type: 'decimal' | 'group'): string | undefined {
  if (Intl.NumberFormat.supportedLocalesOf(locale).length === 0) return undefined;
  const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(1_234_567.5);
  return parts.find((part) => part.type === type)?.value;
}

function endonym(locale: string): string | undefined {
  if (Intl.DisplayNames.supportedLocalesOf(locale).length === 0) return undefined;
  const name = new Intl.DisplayNames(locale, { type: 'language', fallback: 'none' }).of(locale);
  return name?.replace(/^[^\p{Script=Georgian}]/u, (first) => first.toLocaleUpperCase(locale));
}
