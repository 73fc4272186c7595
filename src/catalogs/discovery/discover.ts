import { posix, resolve } from 'node:path';
import { languageOf } from '../../locales/locales.js';
import { groupBy } from '../../text/group.js';
import { slashed, walkFiles } from '../files/walk.js';
import { formatOf, hasCatalogExtension } from '../formats/registry.js';
import type { CatalogSet, Conventions } from './catalog-set.js';
import { declaredLayouts } from './declaration.js';
import { evidenceOf } from './evidence.js';
import { type Layout, type LocaleFile, layoutsOf, runtimeDomain, SLOT } from './layout.js';
import { isFixture, isInCatalogFolder, isNamed, looksLikeCatalog } from './likelihood.js';
import { folderOf, type Placement, placementsOf } from './placement.js';
import { homeOfTemplate, placeLoneTemplate, templateFor } from './templates.js';

export interface DiscoveryOptions {
  /** Canonical. */
  readonly sourceLocale: string;
  /** The user gave it, so it holds whatever the project declares. */
  readonly isSourceGiven?: boolean | undefined;
  readonly isExcluded?: ((path: string) => boolean) | undefined;
}

/** A set, before it is known which of its files were asked for. */
type Claim<F> = Placement & Pick<CatalogSet, 'files' | 'sourceLocale'> & { readonly framework: F };

/** The sets of catalogs that have a file at or under the paths. A set's other files may lie outside them. */
export function discover<F extends Conventions>(
  paths: readonly string[],
  frameworks: readonly F[],
  options: DiscoveryOptions,
): CatalogSet<F>[] {
  const starts = paths.map((path) => slashed(resolve(path)));
  const configs = new Set(frameworks.flatMap(({ config }) => config?.files ?? []).map((name) => posix.basename(name)));
  const accept = (name: string): boolean => hasCatalogExtension(name) || configs.has(name);
  const walked = starts.flatMap((start) => walkFiles(resolve(start), { accept }).map(slashed));
  const named = new Set(walked.filter((path) => !options.isExcluded?.(path)));
  const { owners } = declaredLayouts(frameworks, walked, starts);
  const users = new Map<Layout, readonly F[]>([
    ...[...owners].map(([layout, framework]) => [layout, [framework]] as const),
    ...layoutsOf(frameworks).map(
      (layout) => [layout, frameworks.filter(({ layouts }) => layouts.includes(layout))] as const,
    ),
  ]);
  const layouts = [...users.keys()];
  const known = new Map([...named].map((path) => [path, placementsOf(path, layouts)]));
  for (const [folder, depth] of surroundings(known, starts)) {
    for (const path of catalogFiles(folder, depth)) if (!known.has(path)) known.set(path, placementsOf(path, layouts));
  }

  const claims = claimFiles(known, frameworks, users, options, starts);
  const merged = groupBy([...known.values()].flat(), mergeKey);
  const byLayout = new Map(
    [...groupBy(claims, ({ layout }) => layout)].map(([layout, sets]) => [layout, sets.flatMap(({ files }) => files)]),
  );
  const own = claims.filter((claim) => !isFixture(claim, starts));
  return (own.length > 0 ? own : claims)
    .flatMap((claim) => {
      const { framework, layout, template, domain, sourceLocale, files } = claim;
      const asked = files.filter(({ path }) => named.has(path));
      const isWhole = asked.some(({ locale }) => locale === undefined || locale === sourceLocale);
      const others = layout.merges ? (merged.get(mergeKey(claim)) ?? []) : [];
      const syntaxes = (layout.declared ? undefined : framework.syntaxes) ?? layout.syntaxes;
      const set: CatalogSet<F> = {
        framework,
        layout: { ...layout, syntaxes, dialect: { ...layout.dialect, ...framework.dialect } },
        template,
        domain,
        sourceLocale,
        files,
        mayBeData: layout.bare === true && !isInCatalogFolder(template),
        named: isWhole ? undefined : asked.flatMap(({ locale }) => locale ?? []),
        peers: others.filter((other) => other.template !== template).map(({ file }) => file),
        neighbours: byLayout.get(layout) ?? [],
      };
      return asked.length > 0 && (isNamed(files, starts) || !framework.whyPassedOver?.(set)) ? [set] : [];
    })
    .sort((a, b) => (a.template < b.template ? -1 : 1));
}

/** Each layout in turn takes the files that form a set with a source, for the first framework that recognises it. */
function claimFiles<F extends Conventions>(
  known: ReadonlyMap<string, Placement[]>,
  frameworks: readonly F[],
  usersOf: ReadonlyMap<Layout, readonly F[]>,
  options: DiscoveryOptions,
  starts: readonly string[],
): Claim<F>[] {
  const byLayout = groupBy([...known.values()].flat(), ({ layout }) => layout);
  const templates = [...known.keys()].filter((path) => formatOf(path)?.template);
  const claimed = new Set<string>();
  const claims: Claim<F>[] = [];
  for (const [layout, users] of usersOf) {
    for (const group of groupBy(byLayout.get(layout) ?? [], ({ template }) => template).values()) {
      const [first] = group;
      const files = group.map(({ file }) => file).filter(({ path }) => !claimed.has(path));
      const template = files.some(({ path }) => takesTemplate(path)) ? templateFor(first, templates) : undefined;
      if (template) files.push({ path: template });
      const sourceLocale = (options.isSourceGiven ? undefined : layout.declared?.sourceLocale) ?? options.sourceLocale;
      const own = sourceAmong(files, sourceLocale);
      const able = own ? users : users.filter(({ textOfKey }) => textOfKey);
      const source = own ?? (able.length > 0 ? files[0] : undefined);
      if (!source || !looksLikeCatalog(first, files, starts)) continue;
      const evidence = evidenceOf(source, files);
      const framework = able.find((user) => layout.declared || (user.recognises?.(evidence) ?? true));
      if (!framework) continue;
      for (const { path } of files) claimed.add(path);
      claims.push({ ...first, framework, files, sourceLocale });
    }
  }
  for (const path of templates.filter((template) => !claimed.has(template))) {
    const [claim] = frameworks.flatMap((framework) => {
      const placement = placeLoneTemplate(path, templates, framework);
      return placement ? { ...placement, framework, files: [placement.file], sourceLocale: options.sourceLocale } : [];
    });
    if (claim) claims.push(claim);
  }
  return claims;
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
    if (formatOf(path)?.template) add(homeOfTemplate(path), 4);
    for (const { template } of placements) {
      const folder = folderOf(template);
      add(folder, template.slice(folder.length + 1).split('/').length - 1);
      if (takesTemplate(path)) add(posix.dirname(folder), 0);
    }
  }
  return folders;
}

function sourceAmong(files: readonly LocaleFile[], sourceLocale: string): LocaleFile | undefined {
  return (
    files.find(({ locale }) => locale === sourceLocale) ??
    files.find(({ locale }) => locale === undefined || languageOf(locale) === languageOf(sourceLocale)) ??
    files.find(({ path }) => formatOf(path)?.bilingual)
  );
}

/** Only a catalog whose ids are its source texts is made from a template. */
function takesTemplate(path: string): boolean {
  return formatOf(path)?.idIsText === true;
}

function mergeKey({ layout, template, domain }: Placement): string {
  const scope = layout.merges === 'domain' ? runtimeDomain({ layout, domain }) : '';
  return [layout.merges, layout.extensions[0], folderOf(template), scope].join(SLOT);
}
