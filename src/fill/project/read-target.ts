import {
  type CatalogFile,
  type FileIdentity,
  newCatalogFile,
  readCatalogFile,
} from '../../catalogs/files/catalog-file.js';
import { InputError } from '../../errors.js';
import { canonicalLocale, languageOf } from '../../locales/locales.js';
import type { Target } from './target.js';

/** The target's file, or the empty one that a fill would start from. */
export function readTarget(target: Target): CatalogFile {
  const { source, path, format, locale } = target;
  const identity = identityOf(target);
  const file = readCatalogFile(path, format, identity) ?? newCatalogFile(path, format, identity, source.file);
  const { rootKey } = file.catalog;
  if (rootKey !== undefined && languageOf(canonicalLocale(rootKey) ?? locale) !== languageOf(locale)) {
    throw new InputError(`its root key is "${rootKey}", so it is not read as ${locale}; rename the key`, 1, path);
  }
  return file;
}

export function identityOf({ source, locale, spelling }: Target): FileIdentity {
  return { locale, spelling, dialect: source.set.layout.dialect ?? {}, source: source.file.catalog };
}
