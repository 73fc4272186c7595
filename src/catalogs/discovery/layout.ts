import type { Syntax } from '../../messages/syntax.js';
import type { Dialect, Format } from '../format.js';

/** Stands for the locale in a path template. No path can hold it. */
export const SLOT = '\0';

export interface LocaleFile {
  readonly path: string;
  /** Canonical. An unsuffixed source or a template has none. */
  readonly locale?: string | undefined;
  readonly spelling?: string | undefined;
}

/** A convention for where catalogs live and how they are named. */
export interface Layout {
  /**
   * Matches the end of a path without its extension. The group `locale` is the part that differs between the files of
   * one set; where it is absent or `Base`, the file is the set's unsuffixed source. The group `domain` names the set.
   */
  readonly pattern: RegExp;
  readonly extensions: readonly string[];
  /** The catalog's own messages choose among these; the first is the default. */
  readonly syntaxes: readonly Syntax[];
  readonly dialect?: Dialect;
  /** The template of a file whose path has no locale: `messages` gives `messages_${SLOT}`. */
  readonly addSlot?: (stem: string) => string;
  /** How a new locale is spelt. Without a rule it is spelt as the user did. */
  readonly spelling?: 'underscore' | 'hyphen' | ((locale: string) => string);
  /** Names that stand for locales in paths. */
  readonly aliases?: ReadonlyMap<string, string>;
  /** The names that new files get, by canonical locale. */
  readonly newNames?: ReadonlyMap<string, string>;
  /** The format of its files, where their extension does not tell. */
  readonly format?: Format;
  /** Many frameworks use it, so it is tried after those that belong to one. */
  readonly common?: boolean;
  /** Other kinds of file are named like this too, so a set needs a further sign of being a catalog. */
  readonly doubtful?: boolean;
  /** One such sign, besides the names of folders. */
  readonly isCatalog?: (files: readonly LocaleFile[], template: string) => boolean;
  /** Files that fail this are left to later layouts. */
  readonly takes?: (files: readonly LocaleFile[]) => boolean;
  /** Only the locale names its files, as it does word lists and other data. */
  readonly bare?: boolean;
  /** The runtime merges a locale's files: all those in a folder, or those of one domain. */
  readonly merges?: 'folder' | 'domain';
  /** An ending of the file's domain that the runtime takes off. */
  readonly domainSuffix?: string;
  /** Files whose start matches this belong to a later layout. */
  readonly unless?: RegExp;
  /** Set where a settings file states the layout: that file's path, and what else it says. */
  readonly declared?: {
    readonly by: string;
    /** The file is the user's own `tranz.ini`. */
    readonly isStated: boolean;
    /** As the settings have it. */
    readonly path: string;
    /** For a path with no `{domain}`. */
    readonly domain: string;
    /** The absolute path of a source file that has no locale in it. */
    readonly source: string | undefined;
    readonly syntaxes: readonly Syntax[] | undefined;
    /** Canonical. */
    readonly sourceLocale: string | undefined;
    readonly locales: readonly string[] | undefined;
  };
}

export const LOCALE = '(?<locale>[a-z]{2,3}(?:[-_@][A-Za-z0-9]{2,14}){0,2})';
export const ANY_CASE_LOCALE = LOCALE.replace('a-z', 'A-Za-z');
export const DOMAIN = '(?<domain>[^/]+?)';
export const ending = (source: string): RegExp => new RegExp(`${source}$`, 'd');

/** `fr.json`, `app.fr.json` and `fr/app.json`, the last up to three folders deep. */
export function commonLayouts({ bare = false, ...shared }: Omit<Layout, 'pattern'>): Layout[] {
  const inFolder = ['[^/]+', '[^/]+/[^/]+', '[^/]+/[^/]+/[^/]+'].map((domain) => `/${LOCALE}/(?<domain>${domain})`);
  return [
    { ...shared, common: true, bare, pattern: ending(`/${ANY_CASE_LOCALE}`) },
    ...[`/${DOMAIN}[._-]${LOCALE}`, ...inFolder].map((source) => ({
      doubtful: true,
      ...shared,
      common: true,
      pattern: ending(source),
    })),
  ];
}

/** The domain as the app's code names it. */
export function runtimeDomain({ layout, domain }: { readonly layout: Layout; readonly domain: string }): string {
  return domain.replace(layout.domainSuffix ?? '', '');
}

/** Each layout once, in the order in which they are tried. */
export function layoutsOf(frameworks: readonly { readonly layouts: readonly Layout[] }[]): Layout[] {
  const layouts = [...new Set(frameworks.flatMap(({ layouts }) => layouts))];
  return [...layouts.filter(({ common }) => !common), ...layouts.filter(({ common }) => common)];
}

const FEWEST_LOCALES_TO_TELL = 3;

/** Whether the files are in enough locales to show a habit, such as leaving some file untranslated. */
export function hasSeveralLocales(files: readonly LocaleFile[]): boolean {
  return new Set(files.flatMap(({ locale }) => locale ?? [])).size >= FEWEST_LOCALES_TO_TELL;
}
