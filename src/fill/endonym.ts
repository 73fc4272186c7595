import { languageOf } from '../messages/locales.js';
import { SINGLE } from '../messages/message.js';
import type { Item } from './item.js';
import type { Filling } from './task.js';

const OWN_NAME_KEY =
  /(?:^|[._])(?:(?:native|this|current)_?)?(?:lang|language|locale)_?(?:native_?)?name$|(?:^|[._])native_?name$/i;

/** `native_language_name: English` asks each locale for its own name, not for its word for English. */
export function endonymFor({ source, target }: Item): Filling | undefined {
  const text = source.message?.forms[SINGLE];
  if (!text || !OWN_NAME_KEY.test(source.entry.key)) return undefined;
  if (text.toLowerCase() !== endonym(languageOf(target.source.locale))?.toLowerCase()) return undefined;
  const name = endonym(target.locale);
  return name ? { forms: { [SINGLE]: name }, by: 'CLDR' } : undefined;
}

function endonym(locale: string): string | undefined {
  if (Intl.DisplayNames.supportedLocalesOf(locale).length === 0) return undefined;
  const name = new Intl.DisplayNames(locale, { type: 'language', fallback: 'none' }).of(locale);
  return name?.replace(/^[^\p{Script=Georgian}]/u, (first) => first.toLocaleUpperCase(locale));
}
