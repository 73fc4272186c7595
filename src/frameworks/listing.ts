import { existsSync, readdirSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import type { CatalogSet } from '../catalogs/discovery/catalog-set.js';
import { SLOT } from '../catalogs/discovery/layout.js';
import { shownPath } from '../catalogs/files/paths.js';
import { readHead } from '../catalogs/files/safe-write.js';
import type { PlannedFile } from './framework.js';

export const readBuildFile = (path: string): string => readHead(path, 1 << 22);

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The files of this name in the folders above a path, and in their `src`, nearest first, within its repository. */
export function filesAbove(path: string, name: RegExp): string[] {
  const folder = dirname(path);
  if (folder === path) return [];
  const found = [folder, join(folder, 'src')].flatMap((place) =>
    namesIn(place).flatMap((file) => (name.test(file) ? [join(place, file)] : [])),
  );
  return existsSync(join(folder, '.git')) ? found : [...found, ...filesAbove(folder, name)];
}

/**
 * The build file, as the user would name it, that lists other locales but not this new one. `item` matches an item of
 * its list, with the locale as its first group. A wildcard such as `*.ts` lists all.
 */
export function unlisted({ path, spelling }: PlannedFile, name: RegExp, item: RegExp): string | undefined {
  if (existsSync(path)) return undefined;
  for (const file of filesAbove(path, name)) {
    const text = readBuildFile(file);
    if (text.includes(`*${extname(path)}`)) return undefined;
    const listed = Array.from(text.matchAll(item), ([, locale]) => locale);
    if (listed.length > 0) return listed.includes(spelling) ? undefined : shownPath(file);
  }
  return undefined;
}

/** `app_xyz.ts` beside `app_de.ts` is a translation into a language that we do not know, and not a source. */
export function whyNoSource({ template, files, neighbours }: CatalogSet): string | undefined {
  const stem = template.slice(0, template.indexOf(SLOT) - 1).replace(/[a-z]{2,3}(?:[-_@][A-Za-z\d]{2,9}){0,2}$/, '');
  const isBeside = neighbours.some(({ path, spelling }) => spelling && path.startsWith(`${stem}${spelling}.`));
  return files.length === 1 && !files[0]?.locale && isBeside
    ? 'its name ends in a locale that is not known'
    : undefined;
}
