import type { Scope } from '../src/fill/project/target.js';

/** Every catalog of a folder. No `locales` means all that it has. */
export function wholeFolder(folder: string, sourceLocale: string, locales: readonly string[]): Scope {
  return {
    paths: [folder],
    sourceLocale,
    locales,
    domains: [],
    isExcluded: () => false,
    syntax: undefined,
    protect: [],
  };
}
