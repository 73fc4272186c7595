import { isEditable } from '../../catalogs/formats/registry.js';
import { areTwins, languageOf } from '../../locales/locales.js';
import type { Source } from './source.js';

/** Regional variants of the source's language hold only what differs, so they are filled only when asked for. */
export function ownLocales({ set, locale: from }: Source): string[] {
  return set.files.flatMap(({ path, locale }) =>
    locale !== undefined && isEditable(path) && languageOf(locale) !== languageOf(from) ? [locale] : [],
  );
}

/** A set's own locales, and those of the rest of the project that it does not have under another name. */
export function localesFor(source: Source, found: readonly string[]): string[] {
  const locales = [...new Set(ownLocales(source))];
  const near = new Set(source.set.neighbours.map(({ locale }) => locale));
  const compiled = new Set(source.set.files.map(({ locale }) => locale));
  for (const locale of found.toSorted((a, b) => Number(near.has(b)) - Number(near.has(a)))) {
    if (!compiled.has(locale) && !locales.some((other) => areTwins(locale, other))) locales.push(locale);
  }
  return locales;
}

/** The name under which a set, or else its neighbours, already have a locale: `fr-FR` for `fr`. */
export function existingTwin({ set, locale: from }: Source, locale: string): string | undefined {
  if (languageOf(locale) === languageOf(from)) return undefined;
  for (const files of [set.files, set.neighbours]) {
    const locales = new Set(files.flatMap((file) => file.locale ?? []));
    if (locales.has(locale)) return undefined;
    // A bare `pt` is Portugal's as often as Brazil's, unless Portugal has a file of its own.
    if (locale === 'pt-BR' && !locales.has('pt-PT')) locales.delete('pt');
    const twin = [...locales].find((other) => areTwins(locale, other));
    if (twin) return twin;
  }
  return undefined;
}
