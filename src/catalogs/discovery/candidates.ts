import { join, posix, resolve } from 'node:path';
import { isTwoLetterLanguage } from '../../locales/locales.js';
import { memoize } from '../../text/memoize.js';
import type { Boundary } from '../files/boundary.js';
import { slashed } from '../files/paths.js';
import { readHead } from '../files/safe-write.js';
import { type WalkOptions, walkFiles } from '../files/walk.js';
import { extensionOf, FORMATS } from '../formats/registry.js';
import type { Conventions } from './catalog-set.js';
import type { StatedLayouts } from './declaration.js';
import { CATALOG_WORD } from './likelihood.js';

// Which files are worth a closer look, judged by their names. This runs for every file of a repository.

export const wordsOf = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));
const MEDIA = wordsOf(`png jpg jpeg gif svg webp avif ico icns bmp tif tiff psd ai pdf mp3 mp4 m4a ogg opus wav webm mov
  ttf otf woff woff2 eot zip gz jar map css scss less snap dic aff nib`);
/** Pictures may be XML or components, and flags are named by country. */
const PICTURE_FOLDER = /[\\/](?:(?:drawable|mipmap)(?:-[\w+-]+)?|flags)$/;
/** Catalog formats that have no reader here. Those that have one are known from the registry. */
export const CATALOGS_ONLY = wordsOf('xtb grd grdp tmx wxl isl nlf');
export const TABLES = wordsOf('csv tsv');
const LANGUAGE_NAMES: ReadonlyMap<string, string> = new Map(
  `en english eng enu,de german deu ger,fr french fra,es spanish spa,zh chinese schinese chs,ja japanese jpn,ru russian rus,\
pt portuguese,ko korean,nl dutch,pl polish,it italian ita,tr turkish,uk ukrainian,ar arabic,sv swedish,cs czech`
    .split(',')
    .flatMap((line) =>
      line
        .split(' ')
        .slice(1)
        .map((name) => [name, line.slice(0, 2)] as const),
    ),
);
export const WORD = /(?<![A-Za-z\d])[A-Za-z]{2,10}(?![A-Za-z\d])/g;
export function languageNamed(word: string): string | undefined {
  const lower = word.toLowerCase();
  return word.length === 2 && isTwoLetterLanguage(lower) ? lower : LANGUAGE_NAMES.get(lower);
}

export const stemOf = (path: string): string => path.replace(/\.[^./]*$/, '');
const namesLanguage = (text: string): boolean => (text.match(WORD) ?? []).some(languageNamed);

const TRANSLATIONS_WORD = /translations?|locali[sz]ations?|locales?|lang(?:uage)?s?\b|i18n|l10n|strings|messages/i;

export function namesTranslations(name: string): boolean {
  return TRANSLATIONS_WORD.test(stemOf(name)) && !MEDIA.has(extensionOf(name).toLowerCase());
}

/** Tells the files, of any format, whose names or folders may name a locale. */
export function localeNameTest(boundary: Boundary): (name: string, folder: string) => boolean {
  const isTelling = memoize((folder: string) => {
    const inner = boundary.inner(slashed(folder));
    return CATALOG_WORD.test(inner) || namesLanguage(inner);
  });
  return (name, folder) => {
    const extension = extensionOf(name).toLowerCase();
    if (MEDIA.has(extension) || /^(?:LICEN[CS]E|COPYING|README)$/.test(name)) return false;
    if (PICTURE_FOLDER.test(folder)) return false;
    if (isTelling(folder) || CATALOGS_ONLY.has(extension) || namesLanguage(stemOf(name))) return true;
    return TABLES.has(extension) && CATALOG_WORD.test(name);
  };
}

/** The header of a sheet that was exported for a reviewer. */
const EXPORTED_TABLE = /Translation\W+Approved \(x or/;
const SUFFIX = /_[a-z]{2}(?:_[A-Z]\w+)?\.\w+$/;

/** Lists the files that may be catalogs or a framework's settings. */
export function candidateWalker(
  frameworks: readonly Conventions[],
  stated: StatedLayouts | undefined,
  boundary: Boundary,
): (start: string, depth?: number) => string[] {
  const configs = new Set(frameworks.flatMap(({ config }) => config?.files ?? []).map((name) => posix.basename(name)));
  const ofUser = (stated?.declarations ?? []).flatMap(({ path, source = path }) => [path, source].map(extensionOf));
  const ofCode = new Set(FORMATS.flatMap(({ isCode, extensions }) => (isCode ? extensions : [])));
  const ofData = new Set([
    ...FORMATS.flatMap(({ extensions }) => extensions).filter((own) => !ofCode.has(own)),
    ...ofUser,
  ]);
  const exportTests = new Map(FORMATS.flatMap(({ extensions, isExport }) => extensions.map((own) => [own, isExport])));
  for (const own of TABLES) exportTests.set(own, (head) => EXPORTED_TABLE.test(head));
  const mayNameLocale = localeNameTest(boundary);
  // Qt's `app.ts` has no locale in its name, but lies beside `app_de.ts`.
  const translatedIn = memoize(
    (listing: Parameters<WalkOptions['accept']>[2]) => new Set(listing.map(({ name }) => name.replace(SUFFIX, ''))),
    new WeakMap(),
  );
  const accept: WalkOptions['accept'] = (name, folder, listing) => {
    const extension = extensionOf(name);
    if (exportTests.get(extension)?.(readHead(join(folder, name)))) return false;
    if (ofData.has(extension) || configs.has(name) || mayNameLocale(name, folder)) return true;
    if (!ofCode.has(extension)) return namesTranslations(name);
    return CATALOG_WORD.test(name) || translatedIn(listing).has(stemOf(name));
  };
  return (start, depth) =>
    walkFiles(resolve(start), { accept, depth, follows: boundary.follows, keepsTracked: true }).map(slashed);
}
