import { extensionOf, isXliff, type Layout } from '../registry.js';
import { type LocaleFile, SLOT } from './placement.js';
import { spellLocale } from './spelling.js';

/** The files that hold one domain's messages, in all its locales. */
export interface CatalogSet {
  readonly layout: Layout;
  /** With no SLOT in it, one file holds every locale. */
  readonly template: string;
  readonly domain: string;
  readonly files: readonly LocaleFile[];
  /** Nothing in its paths says that these are messages. */
  readonly mayBeData: boolean;
  /** Where the user named only some of the set's targets: their locales. */
  readonly named?: readonly string[] | undefined;
  /** Files outside the set that the runtime merges with its own. */
  readonly peers: readonly LocaleFile[];
  /** Files of other sets in the project, whose spelling of locales a new file follows. */
  readonly neighbours: readonly LocaleFile[];
}

/** Templates and compiled files are read, never edited. */
export function isEditable(path: string): boolean {
  return !/\.(pot|mo)$/.test(path);
}

export function isGettext(path: string): boolean {
  return /\.(pot?|mo)$/.test(path);
}

/** Bilingual files hold the source text beside each translation, so they need no source file. */
export function carriesSource(path: string): boolean {
  return isGettext(path) || isXliff(path);
}

/** The file that holds a locale, or would. */
export function targetFile(set: CatalogSet, locale: string, typed: string, sourcePath: string): LocaleFile {
  const extension = isGettext(sourcePath) ? 'po' : extensionOf(sourcePath);
  const own = set.files.filter((file) => file.locale === locale && isEditable(file.path));
  const existing = own.find((file) => extensionOf(file.path) === extension) ?? own[0];
  if (existing) return existing;

  const spellings = (files: readonly LocaleFile[]): string[] =>
    files.flatMap((file) => (file.locale?.includes('-') && file.spelling ? [file.spelling] : []));
  const near = spellings(set.files);
  const spelling =
    set.files.find((file) => file.locale === locale)?.spelling ??
    set.neighbours.find((file) => file.locale === locale)?.spelling ??
    spellLocale(locale, typed, set.layout, near.length > 0 ? near : spellings(set.neighbours));
  return { path: `${set.template.replaceAll(SLOT, spelling)}.${extension}`, locale, spelling };
}
