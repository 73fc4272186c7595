import { basename, parse, resolve } from 'node:path';
import type { CatalogSet } from '../../catalogs/discovery/catalog-set.js';
import { homeOfTemplate, templateFor } from '../../catalogs/discovery/templates.js';
import { type CatalogFile, readCatalogFile } from '../../catalogs/files/catalog-file.js';
import { slashed } from '../../catalogs/files/paths.js';
import { po } from '../../catalogs/formats/po/codec.js';
import { PO } from '../../catalogs/formats/po/format.js';
import { formatOf } from '../../catalogs/formats/registry.js';
import { TEMPLATE_IDENTITY } from './template-file.js';
import { catalogUpdate, type ExtractionContext, reporting, type Update } from './update.js';

/** The PO files that are made from a template. `planned` are this run's templates, which may not exist yet. */
export async function mergeTargets(
  run: ExtractionContext,
  template: string,
  planned: readonly string[],
): Promise<CatalogFile[]> {
  const sets = setsOf(slashed(template), planned.map(slashed), run.sets);
  if (sets.length === 0) {
    run.notice(`No PO file belongs to ${basename(template)} yet. tranz-fill --locale LOCALE starts one from it.`);
  }
  const targets: CatalogFile[] = [];
  for (const { path, locale, spelling = '' } of sets.flatMap(({ files }) => files)) {
    if (!locale || formatOf(path) !== PO || resolve(path) === template || run.code.isExcluded(path)) continue;
    const file = await reporting(run, () => readCatalogFile(resolve(path), po, { locale, spelling, dialect: {} }));
    if (file) targets.push(file);
  }
  return targets;
}

export function mergeUpdate(
  run: ExtractionContext,
  template: Buffer,
  targets: readonly CatalogFile[],
  unused: ReadonlySet<string>,
): Update[] {
  if (targets.length === 0) return [];
  const source = po.read(template.toString(), { ...TEMPLATE_IDENTITY, charset: 'utf-8' });
  return targets.map((file) => {
    const present = new Map(file.catalog.entries.map((entry) => [entry.id, entry.plural]));
    // An entry that has gained or lost its plural is offered too, so that the reason why it cannot change is told.
    const fresh = source.entries.filter(({ id, plural }) => !present.has(id) || present.get(id) !== plural);
    const removals = file.catalog.entries.filter(({ id }) => unused.has(id));
    return catalogUpdate(
      run,
      file,
      fresh.map((entry) => ({ entry, forms: {} })),
      removals,
      source,
    );
  });
}

function setsOf(template: string, planned: readonly string[], all: readonly CatalogSet[]): CatalogSet[] {
  const known = all.flatMap(({ files }) => files.map(({ path }) => path).filter((path) => formatOf(path)?.template));
  const templates = [...new Set([template, ...planned, ...known])];
  const sets = all.filter(({ files }) => files.some(({ path }) => formatOf(path) === PO));
  const owner = (set: CatalogSet): string | undefined => templateFor(set, templates);
  const own = sets.filter((set) => owner(set) === template);
  if (own.length > 0) return own;
  // A template in an unusual place, or with another name, serves the one set that it can be meant for.
  const free = sets.filter((set) => owner(set) === undefined);
  const named = free.filter(({ domain }) => domain === parse(template).name);
  const below = planned.length > 1 ? [] : free.filter((set) => set.template.startsWith(`${homeOfTemplate(template)}/`));
  return [named, below].find((candidates) => candidates.length === 1) ?? [];
}
