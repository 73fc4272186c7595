import { dirname, join } from 'node:path';
import type { CatalogSet } from '../catalogs/discovery/catalog-set.js';
import { hasSeveralLocales } from '../catalogs/discovery/layout.js';
import { readHead } from '../catalogs/files/safe-write.js';
import type { Dialect } from '../catalogs/format.js';
import { isNamedForValues } from '../catalogs/formats/android/stored-values.js';
import { memoize } from '../text/memoize.js';
import { namesIn } from './listing.js';

const ENTRY_VALUES = /(?<=:entryValues=["']@array\/)[\w.]+/g;
const MOST_BYTES = 1 << 20;

/** Omits the arrays that the rest of the module shows to hold stored values. Reads nothing until it is asked of one. */
export function storedArraysOf({ files, peers }: CatalogSet): Dialect {
  let ofPreferences: ReadonlySet<string> | undefined;
  const isLeftByAll = (name: string): boolean => {
    const translations = [...files, ...peers].filter(({ locale }) => locale);
    return (
      hasSeveralLocales(translations) &&
      !translations.some(({ path }) => readHead(path, MOST_BYTES).includes(`name="${name}"`))
    );
  };
  const isStored = memoize((name: string) => {
    ofPreferences ??= new Set(files.slice(0, 1).flatMap(({ path }) => entryValuesIn(dirname(dirname(path)))));
    return ofPreferences.has(name) || (isNamedForValues(name) && isLeftByAll(name));
  });
  return { untranslatable: ({ key }) => (isStored(key.replace(/\[\d+\]$/, '')) ? 'omit' : undefined) };
}

/** The arrays whose items the preference screens under `res` store. */
function entryValuesIn(res: string): string[] {
  const screens = join(res, 'xml');
  const names = namesIn(screens).filter((name) => name.endsWith('.xml'));
  return names.flatMap((name) => readHead(join(screens, name), MOST_BYTES).match(ENTRY_VALUES) ?? []);
}
