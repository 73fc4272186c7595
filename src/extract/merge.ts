import { basename, resolve } from 'node:path';
import type { CatalogSet } from '../catalogs/discovery/catalog-set.js';
import { homeOfTemplate, templateFor } from '../catalogs/discovery/templates.js';
import { type CatalogFile, readCatalogFile } from '../catalogs/files/catalog-file.js';
import { slashed } from '../catalogs/files/walk.js';
import { po } from '../catalogs/formats/po/codec.js';
import { TEMPLATE_IDENTITY } from './template-file.js';
import { catalogUpdate, type Job, reporting, type Update } from './update.js';

/** The PO files that are made from a template. `planned` are this run's templates, which may not exist yet. */
export async function mergeTargets(job: Job, template: string, planned: readonly string[]): Promise<CatalogFile[]> {
  const sets = setsOf(slashed(template), planned.map(slashed), job.sets);
  if (sets.length === 0) {
    job.notice(`No PO file belongs to ${basename(template)} yet. tranz-fill --locale LOCALE starts one from it.`);
  }
  const targets: CatalogFile[] = [];
  for (const { path, locale, spelling = '' } of sets.flatMap(({ files }) => files)) {
    if (!locale || !path.endsWith('.po') || resolve(path) === template || job.code.isExcluded(path)) continue;
    const file = await reporting(job, () => readCatalogFile(resolve(path), po, { locale, spelling, dialect: {} }));
    if (file) targets.push(file);
  }
  return targets;
}

export function mergeUpdate(
  job: Job,
  template: Buffer,
  targets: readonly CatalogFile[],
  doomed: ReadonlySet<string>,
): Update[] {
  if (targets.length === 0) return [];
  const source = po.read(template.toString(), { ...TEMPLATE_IDENTITY, charset: 'utf-8' });
  return targets.map((file) => {
    const present = new Map(file.catalog.entries.map((entry) => [entry.id, entry.plural]));
    // An entry that has gained or lost its plural is offered too, so that the reason why it cannot change is told.
    const fresh = source.entries.filter(({ id, plural }) => !present.has(id) || present.get(id) !== plural);
    const removals = file.catalog.entries.filter(({ id }) => doomed.has(id));
    return catalogUpdate(
      job,
      file,
      fresh.map((entry) => ({ entry, forms: {} })),
      removals,
      source,
    );
  });
}

function setsOf(template: string, planned: readonly string[], all: readonly CatalogSet[]): CatalogSet[] {
  const known = all.flatMap(({ files }) => files.map(({ path }) => path).filter((path) => path.endsWith('.pot')));
  const templates = [...new Set([template, ...planned, ...known])];
  const sets = all.filter(({ files }) => files.some(({ path }) => path.endsWith('.po')));
  const owner = (set: CatalogSet): string | undefined => templateFor(set, templates);
  const own = sets.filter((set) => owner(set) === template);
  if (own.length > 0) return own;
  // A template in an unusual place, or with another name, serves the one set that it can be meant for.
  const free = sets.filter((set) => owner(set) === undefined);
  const named = free.filter(({ domain }) => domain === basename(template, '.pot'));
  const below = planned.length > 1 ? [] : free.filter((set) => set.template.startsWith(`${homeOfTemplate(template)}/`));
  return [named, below].find((candidates) => candidates.length === 1) ?? [];
}
