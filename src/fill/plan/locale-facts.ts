import type { Entry } from '../../catalogs/format.js';
import { areTwins, canonicalLocale, directionOf, languageOf, localeName, usualRegion } from '../../locales/locales.js';
import { SINGLE } from '../../messages/message.js';
import { memoize } from '../../text/memoize.js';
import type { Target } from '../project/target.js';
import type { TranslationUnit } from '../project/unit.js';
import type { Witness } from '../project/witnesses.js';
import type { Task } from './task.js';

const OWN_NAME_KEY =
  /(?:^|[._])(?:(?:native|this|current)_?)?(?:lang|language|locale)[._]?(?:native_?)?name(?:_?locali[sz]ed)?$|(?:^|[._])native_?name$/i;
const OWN_CODE_KEY = /(?:^|[._-])(?:html_?)?(?:lang|language|locale)(?:[_-]?(?:code|tag|id))?$/i;
/** These speak of the locale only at the top of a file: `countries.gb.language` does not. */
const TOP_NAME_KEY = /^(?:_*meta_*\.)?_*(?:name|lang|language)$/i;
const TOP_CODE_KEY = /^_*code$/i;
const DIRECTION = /\b(?:dir|direction(?:ality)?|(?:text|lang|html)dir(?:ection)?|rtl|bidi|right to left)\b/i;

/** For an entry that asks for a fact about the locale, not for a translation. */
export function withFact(task: Task, witnesses: readonly Witness[]): Task {
  const { source, target } = task.unit;
  const text = source.message?.forms[SINGLE];
  if (!text) return task;
  const fact =
    witnessed(task.unit, text, witnesses) ??
    target.source.set.framework.localeFact?.(source.entry.key, text, target.locale) ??
    direction(source.entry, text, target.locale) ??
    ownCode(source.entry, text, target.source.locale, target.locale) ??
    (asksOwnName(source.entry, text, target.source.locale) ? nameOf(target, endonym) : undefined);
  return fact ? { ...task, kind: 'reuse', newText: { forms: { [SINGLE]: fact }, by: 'CLDR' } } : task;
}

type Fact = (locale: string) => string | undefined;

const regionOf: Fact = (locale) => new Intl.Locale(locale).region ?? usualRegion(locale);
const withRegion: Fact = (locale) => (locale.includes('-') ? locale : `${locale}-${regionOf(locale)}`);
const CODE = /^[a-z]{2,3}(?:[-_][a-z\d]{2,4})?$/i;
/** The ways to spell a locale's code, language or region. The first is taken of those that fit equally well. */
const CODES: readonly Fact[] = [(locale: string) => locale, withRegion, languageOf, regionOf].flatMap(
  (code): Fact[] => [
    code,
    (locale) => code(locale)?.replaceAll('-', '_'),
    (locale) => code(locale)?.toLowerCase(),
    (locale) => code(locale)?.toLowerCase().replaceAll('-', '_'),
    (locale) => code(locale)?.toUpperCase(),
  ],
);

/** Whatever the key is called, it asks for a fact if most other locales each hold their own there. */
function witnessed({ source, target }: TranslationUnit, text: string, all: readonly Witness[]): string | undefined {
  if (all.length === 0) return undefined;
  const from = target.source.locale;
  const isCode = CODE.test(text);
  if (!isCode && !isNameIn(text, endonym, from)) return undefined;
  const held = all.flatMap(({ locale, texts }) => {
    const own = texts.get(source.entry.id);
    return own === undefined || own === text ? [] : { locale, own };
  });
  const votes = (holds: (own: string, locale: string) => boolean): number => {
    const count = held.filter(({ own, locale }) => holds(own, locale)).length;
    return count * 2 > held.length ? count : 0;
  };
  if (!isCode) {
    const name = [endonym, localeName].find((name) => votes((own, locale) => isNameIn(own, name, locale)));
    return name && nameOf(target, name);
  }
  if (text === 'ltr')
    return votes((own, locale) => own === directionOf(locale)) ? directionOf(target.locale) : undefined;
  // The German for "Us" or "No" may be spelt like a code by chance, so the source's text must be one too.
  if (
    languageOf(canonicalLocale(text) ?? '') !== languageOf(from) &&
    ![regionOf(from), 'GB'].includes(text.toUpperCase())
  )
    return undefined;
  const score = (code: Fact): number => {
    const count = votes((own, locale) => own === code(locale));
    return count && count + Number(code(from) === text) / 2;
  };
  const [best] = CODES.filter(score).sort((a, b) => score(b) - score(a));
  return best?.(target.locale);
}

const MOST_BESIDE_NAME = 4;

/** "Deutsch (DE)", "German (Deutsch)" and "简体中文" are names of their languages. "Auf Deutsch lesen" says more. */
function isNameIn(text: string, name: Fact, locale: string): boolean {
  const own = name(languageOf(locale))?.toLowerCase();
  const bare = text.replace(/ ?[(（].+[)）]$/, '').toLowerCase();
  if (!own) return false;
  if (text.toLowerCase().endsWith(` (${own})`) && bare === localeName(languageOf(locale))?.toLowerCase()) return true;
  return (
    bare === own || (/^\p{sc=Han}+$/u.test(bare) && bare.includes(own) && bare.length <= own.length + MOST_BESIDE_NAME)
  );
}

/** "Español" for `es-ES`, unless the region tells it from another Spanish. */
function nameOf({ locale, source }: Target, name: Fact): string | undefined {
  const language = languageOf(locale);
  const hasKin = source.set.files.some((file) => file.locale !== locale && languageOf(file.locale ?? '') === language);
  return name(hasKin || /^(?:pt|zh)$/.test(language) || !areTwins(locale, language) ? locale : language);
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
function asksOwnName({ key }: Entry, text: string, from: string): boolean {
  return (TOP_NAME_KEY.test(key) || OWN_NAME_KEY.test(key.replace(/[- ]/g, '_'))) && isNameIn(text, endonym, from);
}

const endonym = memoize((locale: string): string | undefined => {
  if (Intl.DisplayNames.supportedLocalesOf(locale).length === 0) return undefined;
  const name = new Intl.DisplayNames(locale, { type: 'language', fallback: 'none' }).of(locale);
  return name?.replace(/^[^\p{Script=Georgian}]/u, (first) => first.toLocaleUpperCase(locale));
});
