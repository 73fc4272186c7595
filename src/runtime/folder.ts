import { type Dirent, existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { layoutsOf } from '../catalogs/discovery/layout.js';
import { type Placement, placementsOf } from '../catalogs/discovery/placement.js';
import { compiledFrom, extensionOf } from '../catalogs/formats/registry.js';
import { InputError, systemCode } from '../errors.js';
import { FRAMEWORKS } from '../frameworks/registry.js';
import { languageOf } from '../locales/locales.js';
import { groupBy } from '../text/group.js';
import { localeKey } from './fallbacks.js';
import { BUILT_IN } from './loaders.js';
import { stampOf } from './stamp.js';

export interface Resource {
  readonly format: string;
  /** A file's path, or whatever a custom loader takes. */
  readonly name: string;
  readonly locale: string;
  readonly domain: string;
  /** Whether the messages may sit under one key that names the locale. */
  readonly rootKey: boolean;
}

export interface Listing {
  readonly resources: readonly Resource[];
  /** Each folder that was read, with its stamp. */
  readonly stamps: readonly (readonly [string, string])[];
}

/** Those that the path alone tells. */
const LAYOUTS = layoutsOf(FRAMEWORKS.filter(({ recognises }) => !recognises));

/** For locales that discovery does not know, such as `sh` or `en_US_POSIX`. */
const DOMAIN_AND_LOCALE = /([^/]+)\.([a-z]{2,3}(?:[-_][A-Za-z\d]{1,8}){0,3})\.[^./]+$/;

/**
 * The catalogs under a folder. `en/my.json` may be English or Burmese: it joins the set of files that has an
 * `expected` locale, or else the most locales.
 */
export function listFolder(folder: string, formats: ReadonlySet<string>, expected: readonly string[]): Listing {
  const { paths, stamps } = walk(folder);
  const names = new Set(paths.map(([, inner]) => inner));
  const files = paths
    .filter(([, inner]) => formats.has(extensionOf(inner)))
    .filter(([, inner]) => !names.has(compiledFrom(inner) ?? ''))
    .map(([path, inner]) => ({ path, inner, readings: readingsOf(inner) }));
  const sets = groupBy(
    files.flatMap(({ readings }) => readings),
    ({ template }) => template,
  );
  const languages = new Set(expected.map(languageOf));
  const weight = ({ template }: Placement): number => {
    const locales = new Set(sets.get(template)?.map(({ file }) => file.locale ?? ''));
    return locales.size + ([...locales].some((locale) => languages.has(languageOf(locale))) ? files.length : 0);
  };
  const resources = files.flatMap(({ path, inner, readings }): Resource[] => {
    const [reading] = readings.toSorted((a, b) => weight(b) - weight(a));
    const [, domain = reading?.domain, locale = reading?.file.locale] =
      (!reading && DOMAIN_AND_LOCALE.exec(inner)) || [];
    if (domain === undefined || locale === undefined) return [];
    const rootKey = reading?.layout.dialect?.rootKey === true;
    return [{ format: extensionOf(inner), name: path, locale: localeKey(locale), domain, rootKey }];
  });
  return { resources, stamps };
}

function readingsOf(path: string): Placement[] {
  // A custom format may be laid out in any way that JSON is.
  const known = BUILT_IN.has(extensionOf(path)) ? path : path.replace(/[^.]*$/, 'json');
  return placementsOf(known, LAYOUTS).filter(({ file }) => file.locale !== undefined);
}

/**
 * Each file's path, and that path from the folder's own name on. Unlike discovery it follows links and heeds no
 * .gitignore, since deployed catalogs are often linked or built.
 */
function walk(root: string): { paths: [string, string][]; stamps: [string, string][] } {
  const paths: [string, string][] = [];
  const stamps: [string, string][] = [];
  const visit = (folder: string, inner: string, above: readonly string[]): void => {
    stamps.push([folder, stampOf(folder)]);
    const children = childrenOf(folder);
    const real = realpathSync(folder);
    if (above.includes(real)) return;
    for (const child of children) {
      if (child.name.startsWith('.') || child.name === 'node_modules') continue;
      const path = join(folder, child.name);
      const kind = child.isSymbolicLink() && existsSync(path) ? statSync(path) : child;
      if (kind.isDirectory()) visit(path, `${inner}/${child.name}`, [...above, real]);
      else if (kind.isFile()) paths.push([path, `${inner}/${child.name}`]);
    }
  };
  visit(root, `/${basename(root)}`, []);
  return { paths, stamps };
}

function childrenOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw new InputError(`cannot be read as a folder (${systemCode(error)}); check the path`, undefined, folder);
  }
}
