import { posix } from 'node:path';
import { isXliff } from '../registry.js';
import { isGettext } from './catalog-set.js';
import { folderOf, type LocaleFile, type Placement, SLOT } from './placement.js';

// Whether files that fit a layout are the project's messages. `starts` are the paths that the user gave.

const CATALOG_WORD =
  /(?:^|[/._-])(?:locales?|i18n|l10n|intl|nls|langs?|languages?|translations?|tranz|messages|strings|po)(?:$|[/._-])/i;
const BUNDLE_NAME = /messages?|labels|strings|bundle|texts?$|resources$|errors$/i;
const FIXTURE_FOLDER = /\/(?:tests?|__tests__|__fixtures__|fixtures|testdata|androidTest)\//;
const VALUES_FILE = /(?:^|_)(?:arrays?|config|constants|defaults|keys|preferences|values)$/;
const FEWEST_LOCALES_TO_TELL = 3;

/** Tells `locales/en/common.json` from `docs/en/mkdocs.yml`, and `messages.properties` from `gradle.properties`. */
export function looksLikeCatalog(first: Placement, files: readonly LocaleFile[], starts: readonly string[]): boolean {
  const { template, domain, file } = first;
  if (isXliff(file.path) || isNamed(files, starts)) return true;
  // The last word of a lone `escaped-id.po` is no locale.
  if (files.some(({ path }) => isGettext(path)) && (files.length > 1 || !template.endsWith(`-${SLOT}`))) return true;
  const folder = folderOf(template);
  if (template.endsWith(SLOT)) {
    const isBundle = file.path.endsWith('.properties') && (files.length > 1 || /_en(_US)?\.\w+$/.test(file.path));
    return isBundle || isInCatalogFolder(template) || BUNDLE_NAME.test(domain);
  }
  if (/^(package|tsconfig|composer|mkdocs)\b/.test(posix.basename(domain))) return false;
  const isNamedFolder = starts.some((start) => start === folder || posix.dirname(start) === folder);
  return isInCatalogFolder(template) || CATALOG_WORD.test(domain) || (isNamedFolder && !domain.includes('/'));
}

export function isInCatalogFolder(template: string): boolean {
  return CATALOG_WORD.test(folderOf(template).split('/').slice(-2).join('/'));
}

/** It lies in a folder of tests, which the user did not name. */
export function isFixture({ template }: Placement, starts: readonly string[]): boolean {
  const above = starts.filter((start) => template.startsWith(`${start}/`));
  return above.length > 0 && above.every((start) => FIXTURE_FOLDER.test(`${folderOf(template)}/`.slice(start.length)));
}

/** An Android file such as `arrays.xml` that none of the app's locales has, and so holds values for the code. */
export function isValuesFile(
  { domain, file }: Placement,
  files: readonly LocaleFile[],
  neighbours: readonly LocaleFile[],
  starts: readonly string[],
): boolean {
  if (!file.path.endsWith('.xml') || files.length > 1 || !VALUES_FILE.test(domain) || isNamed(files, starts))
    return false;
  return new Set(neighbours.flatMap(({ locale }) => locale ?? [])).size >= FEWEST_LOCALES_TO_TELL;
}

function isNamed(files: readonly LocaleFile[], starts: readonly string[]): boolean {
  return files.some(({ path }) => starts.includes(path));
}
