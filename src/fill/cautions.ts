import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { SLOT } from '../catalogs/discovery/placement.js';
import { languageOf } from '../locales/locales.js';
import type { Target } from './project/target.js';

/** What a build needs besides the file of a new locale. */
export function cautionsFor(targets: readonly Target[]): string[] {
  const paths = new Set(targets.map(({ path }) => path));
  return targets.flatMap(({ path, locale, spelling, source }) => {
    const language = languageOf(locale);
    const base = `${source.set.template.replaceAll(SLOT, language)}.arb`;
    if (path.endsWith('.arb') && !paths.has(base) && !existsSync(base)) {
      return `Flutter needs ${basename(base)} beside ${basename(path)}; fill it with --locale ${language}.`;
    }
    const list = join(dirname(path), 'LINGUAS');
    const isUnlisted =
      path.endsWith('.po') &&
      !existsSync(path) &&
      existsSync(list) &&
      !readFileSync(list, 'utf8').split(/\s+/).includes(spelling);
    return isUnlisted ? `Add ${spelling} to ${relative('.', list)}, or the build will leave it out.` : [];
  });
}
