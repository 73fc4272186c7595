import type { Syntax } from '../../messages/syntax.js';
import type { Dialect, Entry } from '../format.js';
import { extensionOf, formatOf, isEditable } from '../formats/registry.js';
import type { FrameworkConfig } from './declaration.js';
import type { Evidence } from './evidence.js';
import { type Layout, type LocaleFile, SLOT } from './layout.js';
import { spellLocale } from './spelling.js';

/** What discovery needs to know of a framework. */
export interface Conventions {
  readonly name: string;
  /** In order of preference. Several frameworks may share one. */
  readonly layouts: readonly Layout[];
  /** Its settings file. The sets that this declares are the framework's own, and are found before any other. */
  readonly config?: FrameworkConfig;
  /** Whether a set in one of its layouts is its own. Without this, the layout alone tells. */
  recognises?(evidence: Evidence): boolean;
  /** These take the place of a shared layout's syntaxes, and add to its format options. */
  readonly syntaxes?: readonly Syntax[];
  readonly dialect?: Dialect;
  /** Adds the format options that depend on the files around a set. */
  dialectOf?(set: CatalogSet): Dialect;
  /** The path template for the translations of a template file that has none yet. `isAlone`: in its folder. */
  placeTemplate?(folder: string, domain: string, isAlone: boolean): string | undefined;
  /**
   * The text that the app shows for a key that the source locale has no entry for. With this, a set needs no source
   * file: its keys come from its views or its other locales. `path` is the file that has the key.
   */
  textOfKey?(entry: Entry, path: string): string | undefined;
  /** Whether the app is known to use a key. If `textOfKey` has no text for it, it is reported, not taken as obsolete. */
  isKeyInUse?(entry: Entry, path: string): boolean;
  /** Matches the paths of files that its tools build from the catalogs, one for each locale. */
  readonly outputs?: RegExp;
  /** Why a set holds no messages. It is used all the same if the user names its file. */
  whyPassedOver?(set: CatalogSet): string | undefined;
}

/** The files that hold one domain's messages, in all its locales. */
export interface CatalogSet<F extends Conventions = Conventions> {
  readonly framework: F;
  /** With the framework's own syntaxes and format options. */
  readonly layout: Layout;
  /** With no SLOT in it, one file holds every locale. */
  readonly template: string;
  readonly domain: string;
  /** Canonical: the one that the user gave, or else the one that the project declares. */
  readonly sourceLocale: string;
  readonly files: readonly LocaleFile[];
  /** Nothing in its paths says that these are messages. */
  readonly mayBeData: boolean;
  /** The user named one of its files. */
  readonly isNamed: boolean;
  /** Where the user named only some of the set's targets: their locales. */
  readonly named?: readonly string[] | undefined;
  /** Files outside the set that the runtime merges with its own. */
  readonly peers: readonly LocaleFile[];
  /** Files of other sets in the project, whose spelling of locales a new file follows. */
  readonly neighbours: readonly LocaleFile[];
}

/** The file that holds a locale, or would. */
export function targetFile(set: CatalogSet, locale: string, typed: string, sourcePath: string): LocaleFile {
  const declared = set.layout.declared && set.layout.extensions[0];
  const extension = declared ?? formatOf(sourcePath)?.editedAs?.extensions[0] ?? extensionOf(sourcePath);
  const own = set.files.filter((file) => file.locale === locale && isEditable(file.path));
  const existing = own.find((file) => extensionOf(file.path) === extension) ?? own[0];
  if (existing) return existing;

  const spellings = (files: readonly LocaleFile[]): string[] =>
    files.flatMap((file) => (file.locale?.includes('-') && file.spelling ? [file.spelling] : []));
  const near = spellings(set.files);
  const spelling =
    set.files.find((file) => file.locale === locale)?.spelling ??
    set.neighbours.find((file) => file.locale === locale)?.spelling ??
    set.layout.newNames?.get(locale) ??
    spellLocale(locale, typed, set.layout, near.length > 0 ? near : spellings(set.neighbours));
  return { path: `${set.template.replaceAll(SLOT, spelling)}.${extension}`, locale, spelling };
}
