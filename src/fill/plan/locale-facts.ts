import type { Entry } from '../../catalogs/format.js';
import { canonicalLocale, directionOf, languageOf } from '../../locales/locales.js';
import { SINGLE } from '../../messages/message.js';
import type { TranslationUnit } from '../project/unit.js';
import type { NewText } from './task.js';

const OWN_NAME_KEY =
  /(?:^|[._])(?:(?:native|this|current)_?)?(?:lang|language|locale)[._]?(?:native_?)?name(?:_?locali[sz]ed)?$|(?:^|[._])native_?name$/i;
const OWN_CODE_KEY = /(?:^|[._-])(?:html_?)?(?:lang|language|locale)(?:[_-]?(?:code|tag|id))?$/i;
/** These speak of the locale only at the top of a file: `countries.gb.language` does not. */
const TOP_NAME_KEY = /^_*(?:name|lang|language)$/i;
const TOP_CODE_KEY = /^_*code$/i;
const DIRECTION = /\b(?:dir|direction(?:ality)?|(?:text|lang|html)dir(?:ection)?|rtl|bidi|right to left)\b/i;

/** For an entry that asks for a fact about the locale, not for a translation. */
export function factFor({ source, target }: TranslationUnit): NewText | undefined {
  const text = source.message?.forms[SINGLE];
  if (!text) return undefined;
  const fact =
    target.source.set.framework.localeFact?.(source.entry.key, text, target.locale) ??
    direction(source.entry, text, target.locale) ??
    ownCode(source.entry, text, target.source.locale, target.locale) ??
    ownName(source.entry, text, target.source.locale, target.locale);
  return fact ? { forms: { [SINGLE]: fact }, by: 'CLDR' } : undefined;
}

/** The text alone does not tell, since "ltr" is also short for litres. */
function direction({ key, context, comment }: Entry, text: string, locale: string): string | undefined {
  if (text !== 'ltr') return undefined;
  const words = [key, context, comment].join(' ').replace(/[_-]|(?<=[a-z])(?=[A-Z])/g, ' ');
  if (!DIRECTION.test(words)) return undefined;
  return directionOf(locale);
}

/** `locale: en-US` is handed to `Intl` or to `<html lang>`. */
function ownCode({ key }: Entry, text: string, from: string, to: string): string | undefined {
  if (!(OWN_CODE_KEY.test(key) || TOP_CODE_KEY.test(key)) || !/^[a-z]/.test(text)) return undefined;
  if (languageOf(canonicalLocale(text) ?? '') !== languageOf(from)) return undefined;
  return text.includes('_') ? to.replaceAll('-', '_') : to;
}

/** `native_language_name: English` asks each locale for its own name, not for its word for English. */
function ownName({ key }: Entry, text: string, from: string, to: string): string | undefined {
  if (!TOP_NAME_KEY.test(key) && !OWN_NAME_KEY.test(key.replace(/[- ]/g, '_'))) return undefined;
  return text.replace(/ \(.+\)$/, '').toLowerCase() === endonym(languageOf(from))?.toLowerCase()
    ? endonym(to)
    : undefined;
}

function endonym(locale: string): string | undefined {
  if (Intl.DisplayNames.supportedLocalesOf(locale).length === 0) return undefined;
  const name = new Intl.DisplayNames(locale, { type: 'language', fallback: 'none' }).of(locale);
  return name?.replace(/^[^\p{Script=Georgian}]/u, (first) => first.toLocaleUpperCase(locale));
}
