import type { CatalogSet } from '../../../catalogs/discovery/catalog-set.js';
import { type LocaleFile, SLOT } from '../../../catalogs/discovery/layout.js';
import { type CatalogFile, inFile, loadFormat, readCatalogFile } from '../../../catalogs/files/catalog-file.js';
import { readBytes } from '../../../catalogs/files/safe-write.js';
import type { Messages } from '../../../catalogs/format.js';
import { compiledFrom, extensionOf, formatOf, isEditable } from '../../../catalogs/formats/registry.js';
import { InputError } from '../../../errors.js';
import type { Framework } from '../../../frameworks/framework.js';
import { canonicalLocale, languageOf } from '../../../locales/locales.js';
import { detectSyntax } from '../../../messages/detect.js';
import type { PluralScheme } from '../../../messages/message.js';
import { detectMnemonics } from '../../../messages/mnemonics/find.js';
import { cldrScheme } from '../../../messages/plurals/cldr.js';
import type { Mnemonics, Syntax } from '../../../messages/syntax.js';
import { decodeText } from '../../../text/encoding.js';
import { groupBy } from '../../../text/group.js';
import { memoize } from '../../../text/memoize.js';
import { addError } from '../errors.js';
import { withComments } from './comments.js';
import { impliedMessages } from './implied.js';
import { mostlyKeywords, type SourceMessage, sourceMessages } from './source-text.js';

/** What one set of catalogs is translated from. */
export interface Source {
  readonly set: CatalogSet<Framework>;
  /** Canonical. */
  readonly locale: string;
  /** The file that gives the entries and their order: a template, the source locale's file, or a bilingual target. */
  readonly file: CatalogFile;
  /** The file that gives the entries' text: the source locale's own, if there is one. */
  readonly textFile: CatalogFile | undefined;
  readonly messages: readonly SourceMessage[];
  /** There is no source file, so `file` is a target. Its ids are used only for targets that have none of their own. */
  readonly hasIdsFromTarget: boolean;
  /** The syntax of entries that declare none. */
  syntax(): Syntax;
  /** The rule by which the runtime chooses among a locale's named plural forms. */
  cardinals(locale: string): PluralScheme;
  readonly mnemonics: Mnemonics | undefined;
}

type ReadCatalog = (file: LocaleFile) => Promise<CatalogFile | undefined>;

/** One source, unless the source locale keeps the domain in several formats, as Symfony allows. */
export function splitByFormat(set: CatalogSet<Framework>, locale: string): CatalogSet<Framework>[] {
  const sources = set.files.filter((file) => file.locale === locale && isEditable(file.path));
  const extensions = [...groupBy(sources, ({ path }) => extensionOf(path)).keys()];
  if (extensions.length < 2) return [set];
  return extensions.map((extension) => {
    const files = set.files.filter(({ path }) => extensionOf(path) === extension);
    return { ...set, files, peers: [...set.peers, ...set.files.filter((file) => !files.includes(file))] };
  });
}

/** Throws InputError where the source cannot be read. */
export async function loadSource(found: CatalogSet<Framework>, asked: string): Promise<Source | undefined> {
  const { set, locale } = found.template.includes(SLOT) ? { set: found, locale: asked } : await listed(found, asked);
  const read: ReadCatalog = async (file) => {
    const identity = { locale: file.locale ?? locale, spelling: file.spelling ?? locale };
    return readCatalogFile(file.path, await loadFormat(file.path, undefined, set.layout.format), {
      ...identity,
      dialect: set.layout.dialect ?? {},
    });
  };
  const templateFile = set.files.find(({ path }) => formatOf(path)?.template);
  const template = templateFile && (await read(templateFile));
  const [nearest, overlay] = await fullest(candidates(set, locale), read);
  const textFile = nearest && isTranslation(nearest, set, locale) ? undefined : nearest;
  const own = [template, textFile].find((file) => file?.catalog.entries.length && !file.catalog.isPartial);
  const implied = await impliedMessages(set, locale, textFile, read);
  const file = implied?.file ?? own ?? (await largestBilingualFile(set, read)) ?? template ?? textFile;
  if (!file) return undefined;

  // The targets in an unsuffixed XLIFF file are of no known language, so its text is in its sources.
  const isNamed = set.files.some(({ path, locale }) => path === textFile?.path && locale !== undefined);
  const sourceTexts = textFile && (isNamed || !isBilingual(textFile)) ? overlaid(textFile.catalog, overlay) : undefined;
  const written = implied ? (textFile?.catalog.entries ?? []) : file.catalog.entries;
  const all = sourceMessages(written, file.path, locale, sourceTexts).concat(implied?.messages ?? []);
  const messages = await withComments(all, set, read);
  const texts = (): string[] => messages.flatMap(({ message }) => Object.values(message?.forms ?? {}));
  let syntax = set.layout.syntaxes.length === 1 ? set.layout.syntaxes[0] : undefined;
  let rule: ((cldr: PluralScheme) => PluralScheme) | undefined;
  return {
    set,
    locale,
    file,
    textFile,
    messages,
    mnemonics: set.framework.mnemonics && detectMnemonics(texts(), set.framework.mnemonics),
    hasIdsFromTarget: !own && isBilingual(file),
    cardinals: memoize((to: string) => {
      rule ??= set.framework.pluralRule?.(file.path);
      return rule?.(cldrScheme(to)) ?? cldrScheme(to);
    }),
    syntax() {
      syntax ??= detectSyntax(texts(), set.layout.syntaxes);
      return syntax;
    },
  };
}

/** The names of the source locale's own file, best first. */
const ownNames = (locale: string) => [locale, undefined, languageOf(locale), `${languageOf(locale)}-US`];

/** Where the ids are the source's text, `en_GB.po` and `en@shaw.po` translate it as any other locale does. */
function isTranslation({ path, catalog }: CatalogFile, { files }: CatalogSet<Framework>, locale: string): boolean {
  const isVariant = !ownNames(locale).includes(files.find((file) => file.path === path)?.locale);
  return isVariant && formatOf(path)?.idIsText === true && !mostlyKeywords(catalog.entries);
}

/** The exact locale, then the unsuffixed file, then the language alone, then its regions. */
function candidates({ files }: CatalogSet<Framework>, locale: string): LocaleFile[] {
  const language = languageOf(locale);
  const order = ownNames(locale);
  const rank = (file: LocaleFile): number => (order.includes(file.locale) ? order.indexOf(file.locale) : order.length);
  return withoutCompiled(files)
    .filter(({ path }) => !formatOf(path)?.template && !formatOf(path)?.keysOnly)
    .filter((file) => languageOf(file.locale ?? language) === language)
    .sort((a, b) => rank(a) - rank(b));
}

/**
 * The first file with messages, and no overlay. But where `messages_en.properties` overrides only a few messages of
 * `messages.properties`, the second is the source and the first is its overlay.
 */
async function fullest(
  files: readonly LocaleFile[],
  read: ReadCatalog,
): Promise<[CatalogFile | undefined, CatalogFile | undefined]> {
  const size = (file: CatalogFile | undefined): number => file?.catalog.entries.length ?? 0;
  let chosen: CatalogFile | undefined;
  let overlay: CatalogFile | undefined;
  for (const candidate of files) {
    if (size(chosen) > 0 && candidate.locale?.includes('-')) break;
    const file = await read(candidate);
    const isFallback = candidate.locale === undefined && !isBilingual(candidate) && holdsAll(file, chosen);
    if (chosen && size(file) <= (isFallback ? 1 : 2) * size(chosen)) continue;
    [chosen, overlay] = [file, isFallback ? chosen : undefined];
  }
  return [chosen, overlay];
}

function holdsAll(file: CatalogFile | undefined, other: CatalogFile | undefined): boolean {
  if (!other) return false;
  const ids = new Set(file?.catalog.entries.map(({ id }) => id));
  return other.catalog.entries.every(({ id }) => ids.has(id));
}

/** The file that others fall back to need not be in the source's language, so the overlay's text comes first. */
function overlaid(catalog: Messages, overlay: CatalogFile | undefined): Messages {
  if (!overlay) return catalog;
  const own = new Map(overlay.catalog.entries.map((entry) => [entry.id, entry]));
  return { ...catalog, entries: catalog.entries.map((entry) => own.get(entry.id) ?? entry) };
}

/** Of the files that carry their own source text, the readable one with the most entries. */
async function largestBilingualFile(set: CatalogSet<Framework>, read: ReadCatalog): Promise<CatalogFile | undefined> {
  let best: CatalogFile | undefined;
  const errors: InputError[] = [];
  for (const candidate of withoutCompiled(set.files).filter(isBilingual)) {
    const file = await read(candidate).catch((error: unknown) => addError(errors, error));
    if (file && file.catalog.entries.length > (best?.catalog.entries.length ?? -1)) best = file;
  }
  if (!best && errors[0]) throw errors[0];
  return best;
}

function isBilingual({ path }: { readonly path: string }): boolean {
  return formatOf(path)?.bilingual === true;
}

function withoutCompiled(files: readonly LocaleFile[]): LocaleFile[] {
  const paths = new Set(files.map(({ path }) => path));
  return files.filter(({ path }) => !paths.has(compiledFrom(path) ?? ''));
}

/** A file that holds every locale, as a set with that one file for each. It names its own source locale. */
async function listed(
  set: CatalogSet<Framework>,
  asked: string,
): Promise<{ set: CatalogSet<Framework>; locale: string }> {
  const path = set.files[0]?.path ?? '';
  const format = await loadFormat(path);
  const found = inFile(path, () => format.locales?.(decodeText(readBytes(path) ?? Buffer.alloc(0)).text));
  const spelling = found?.source || asked;
  if (!canonicalLocale(spelling)) throw new InputError(`its source language, "${spelling}", is no locale`, 1, path);
  const files = [...new Set([spelling, ...(found?.all ?? [])])].flatMap((name) => {
    const locale = canonicalLocale(name);
    return locale === undefined ? [] : [{ path, locale, spelling: name }];
  });
  return { set: { ...set, files }, locale: canonicalLocale(spelling) ?? asked };
}
