import { posix, resolve } from 'node:path';
import { languageOf } from '../../locales/locales.js';
import { groupBy } from '../../text/group.js';
import { slashed, walkFiles } from '../files/walk.js';
import { hasCatalogExtension } from '../formats/registry.js';
import { LAYOUTS } from '../registry.js';
import { type CatalogSet, carriesSource, isGettext } from './catalog-set.js';
import { isFixture, isInCatalogFolder, isValuesFile, looksLikeCatalog } from './likelihood.js';
import { folderOf, type LocaleFile, type Placement, placementsOf, SLOT } from './placement.js';
import { homeOfTemplate, placeLoneTemplate, templateFor } from './templates.js';

export interface DiscoveryOptions {
  /** Canonical. */
  readonly sourceLocale: string;
  readonly isExcluded?: ((path: string) => boolean) | undefined;
}

type Group = readonly [Placement, ...Placement[]];

export const LOOKED_FOR =
  '{domain}.{locale}.yml, {locale}.yml, {locale}.json, {locale}/{namespace}.json, {locale}/LC_MESSAGES/*.po, ' +
  'po/{locale}.po, *.pot, *.xlf, values/*.xml, *.lproj/*.strings, *.xcstrings, *_{locale}.arb and *.properties';

/** The sets of catalogs that have a file at or under the paths. A set's other files may lie outside them. */
export function discover(paths: readonly string[], { sourceLocale, isExcluded }: DiscoveryOptions): CatalogSet[] {
  const starts = paths.map((path) => slashed(resolve(path)));
  const named = new Set(starts.flatMap((start) => catalogFiles(start)).filter((path) => !isExcluded?.(path)));
  const known = new Map([...named].map((path) => [path, placementsOf(path)]));
  for (const [folder, depth] of surroundings(known, starts)) {
    for (const path of catalogFiles(folder, depth)) if (!known.has(path)) known.set(path, placementsOf(path));
  }

  const placements = [...known.values()].flat();
  const templates = [...known.keys()].filter((path) => path.endsWith('.pot'));
  const claimed = new Set<string>();
  const accepted: [Placement, LocaleFile[]][] = [];
  for (const group of groupsOf(placements)) {
    const [first] = group;
    const files = group.map(({ file }) => file).filter(({ path }) => !claimed.has(path));
    const template = files.some(({ path }) => isGettext(path)) ? templateFor(first, templates) : undefined;
    if (template) files.push({ path: template });
    if (!files.some((file) => canBeSource(file, sourceLocale))) continue;
    if (first.layout.doubtful && !looksLikeCatalog(first, files, starts)) continue;
    for (const { path } of files) claimed.add(path);
    accepted.push([first, files]);
  }
  for (const path of templates.filter((template) => !claimed.has(template))) {
    const placement = placeLoneTemplate(path, templates);
    if (placement) accepted.push([placement, [placement.file]]);
  }

  const merged = groupBy(placements, mergeKey);
  const byLayout = new Map(
    [...groupBy(accepted, ([{ layout }]) => layout)].map(([layout, sets]) => [layout, sets.flatMap(([, all]) => all)]),
  );
  const own = accepted.filter(([placement]) => !isFixture(placement, starts));
  return (own.length > 0 ? own : accepted)
    .flatMap(([placement, files]): CatalogSet[] => {
      const { layout, template, domain } = placement;
      const asked = files.filter(({ path }) => named.has(path));
      const neighbours = byLayout.get(layout) ?? [];
      if (asked.length === 0 || isValuesFile(placement, files, neighbours, starts)) return [];
      const isWhole = asked.some(({ locale }) => locale === undefined || locale === sourceLocale);
      const others = layout.merges ? (merged.get(mergeKey(placement)) ?? []) : [];
      return [
        {
          layout,
          template,
          domain,
          files,
          mayBeData: layout.bare === true && !isInCatalogFolder(template),
          named: isWhole ? undefined : asked.flatMap(({ locale }) => locale ?? []),
          peers: others.filter((other) => other.template !== template).map(({ file }) => file),
          neighbours,
        },
      ];
    })
    .sort((a, b) => (a.template < b.template ? -1 : 1));
}

function catalogFiles(start: string, depth?: number): string[] {
  return walkFiles(resolve(start), { accept: hasCatalogExtension, depth }).map(slashed);
}

/** Folders outside the paths that may hold more files of the sets inside them, with how deep to look. */
function surroundings(known: ReadonlyMap<string, Placement[]>, starts: readonly string[]): Map<string, number> {
  const folders = new Map<string, number>();
  const add = (folder: string, depth: number): void => {
    if (starts.some((start) => `${folder}/`.startsWith(`${start}/`))) return;
    folders.set(folder, Math.max(depth, folders.get(folder) ?? 0));
  };
  for (const [path, placements] of known) {
    if (path.endsWith('.pot')) add(homeOfTemplate(path), 4);
    for (const { template } of placements) {
      const folder = folderOf(template);
      add(folder, template.slice(folder.length + 1).split('/').length - 1);
      if (isGettext(path)) add(posix.dirname(folder), 0);
    }
  }
  return folders;
}

/** In the order of the layouts. */
function groupsOf(placements: readonly Placement[]): Group[] {
  const byLayout = groupBy(placements, ({ layout }) => layout);
  return LAYOUTS.flatMap((layout) => [...groupBy(byLayout.get(layout) ?? [], ({ template }) => template).values()]);
}

function canBeSource({ path, locale }: LocaleFile, sourceLocale: string): boolean {
  return locale === undefined || languageOf(locale) === languageOf(sourceLocale) || carriesSource(path);
}

function mergeKey({ layout, template, domain }: Placement): string {
  const scope = layout.merges === 'domain' ? domain.replace('+intl-icu', '') : '';
  return [layout.merges, layout.extensions[0], folderOf(template), scope].join(SLOT);
}
