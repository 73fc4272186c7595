import { posix } from 'node:path';
import { type LocaleFile, SLOT } from './layout.js';
import { folderOf, type Placement } from './placement.js';

// Whether files that fit a layout are the project's messages. `starts` are the paths that the user gave.

const CATALOG_WORD =
  /(?:^|[/._-])(?:locales?|i18n|l10n|intl|nls|langs?|languages?|translations?|tranz|messages|strings|po)(?:$|[/._-])/i;
const BUNDLE_NAME = /messages?|labels|strings|bundle|texts?$|resources$|errors$/i;
const FIXTURE_FOLDER = /\/(?:tests?|__tests__|__fixtures__|fixtures|testdata|androidTest)\//;

/** Tells `locales/en/common.json` from `docs/en/mkdocs.yml`, and `messages.properties` from `gradle.properties`. */
export function looksLikeCatalog(first: Placement, files: readonly LocaleFile[], starts: readonly string[]): boolean {
  const { template, domain, layout } = first;
  if (!layout.doubtful || isNamed(files, starts) || layout.isCatalog?.(files, template)) return true;
  if (template.endsWith(SLOT)) return isInCatalogFolder(template) || BUNDLE_NAME.test(domain);
  const folder = folderOf(template);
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

export function isNamed(files: readonly LocaleFile[], starts: readonly string[]): boolean {
  return files.some(({ path }) => starts.includes(path));
}
