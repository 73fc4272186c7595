import type { CatalogSet } from '../catalogs/discovery/catalog-set.js';
import { isInCatalogFolder } from '../catalogs/discovery/likelihood.js';
import { readHead } from '../catalogs/files/safe-write.js';
import { languageOf } from '../locales/locales.js';

// Most files of code or settings are no catalogs, whatever their names, so these need stronger signs than JSON does.

const MOST_BYTES = 1 << 22;

export const OUTSIDE = 'it is not in a folder such as locales or i18n';

export function isOutside({ template, domain, layout }: CatalogSet): boolean {
  const isNamedSo = /^(?:messages|locale|lang|translations?|strings|active)$/.test(domain) && /[._-]\0$/.test(template);
  return !layout.declared && !isNamedSo && !isInCatalogFolder(template);
}

export function sourceTextOf({ files, sourceLocale }: CatalogSet): string {
  const source =
    files.find(({ locale }) => locale === sourceLocale) ??
    files.find(({ locale }) => languageOf(locale ?? sourceLocale) === languageOf(sourceLocale));
  return source ? readHead(source.path, MOST_BYTES) : '';
}
