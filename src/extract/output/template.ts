import { existsSync } from 'node:fs';
import { dirname, join, parse, relative, resolve } from 'node:path';
import { slashed } from '../../catalogs/files/paths.js';
import type { PoDraft } from '../../catalogs/formats/po/codec.js';
import { PO, POT } from '../../catalogs/formats/po/format.js';
import { formatOf } from '../../catalogs/formats/registry.js';
import { groupBy } from '../../text/group.js';
import { DEFAULT_DOMAIN, isInTranzFolder, messageId } from '../lookup.js';
import type { FoundUsage } from '../sources.js';
import { formatFlags } from './format-flags.js';
import { mergeTargets, mergeUpdate } from './merge.js';
import { type Credits, readTemplate, type Template, templateBytes } from './template-file.js';
import { type ExtractionContext, reporting, type Update } from './update.js';

export interface TemplateOptions extends Credits {
  readonly path: string;
  readonly merge: boolean;
}

/** Writes a template, and one beside it for each domain that tranz.ini maps files to. */
export async function planTemplates(run: ExtractionContext, options: TemplateOptions): Promise<Update[]> {
  const domainOf = (path: string): string => parse(path).name;
  const main = domainOf(options.path);
  const mapped = new Set(run.code.settings.rules.flatMap(({ domain }) => domain ?? []));
  const pathOf = (domain: string | undefined): string =>
    domain && domain !== main && mapped.has(domain) ? join(dirname(options.path), `${domain}.pot`) : options.path;
  const byPath = groupBy(templateUsages(run), ({ domain }) => pathOf(domain));
  const present = [...mapped].map(pathOf).filter((path) => existsSync(path));
  const paths = [
    ...new Set([
      ...byPath.keys(),
      ...present,
      ...(byPath.size === 0 || existsSync(options.path) ? [options.path] : []),
    ]),
  ];

  const updates: Update[] = [];
  for (const path of paths.filter((path) => run.wantsDomain(domainOf(path)))) {
    const old = await reporting(run, () => readTemplate(path));
    if (!old) continue;
    const targets = options.merge ? await mergeTargets(run, path, paths) : [];
    const found = groupBy(byPath.get(path) ?? [], messageId);
    const ids = new Set([
      ...old.drafts.keys(),
      ...targets.flatMap(({ catalog }) => catalog.entries.map(({ id }) => id)),
    ]);
    const unasked = [...ids].filter((id) => !found.has(id));
    const candidates = unasked.map((id) => ({ id, path, domain: undefined }));
    const unused = new Set((await run.removable(candidates)).map(({ id }) => id));
    const update = templateUpdate(run, old, found, unused, options);
    updates.push(update, ...mergeUpdate(run, update.after, targets, unused));
  }
  return updates;
}

/** Where both runtimes are in use, tranz ids that have a catalog of their own stay out of gettext's. */
function templateUsages({ usages, sets, notice }: ExtractionContext): readonly FoundUsage[] {
  if (!usages.some(({ family }) => family === 'gettext')) return usages;
  const housed = sets.filter(({ files }) =>
    files.some(({ path }) => isInTranzFolder(path) && ![PO, POT].some((format) => format === formatOf(path))),
  );
  const domains = new Set(housed.map(({ domain }) => domain));
  const kept = usages.filter(({ family, domain }) => family !== 'tranz' || !domains.has(domain ?? DEFAULT_DOMAIN));
  if (kept.length < usages.length)
    notice('The tranz ids have catalogs of their own, and are left out of the template.');
  return kept;
}

function templateUpdate(
  run: ExtractionContext,
  old: Template,
  found: ReadonlyMap<string, readonly [FoundUsage, ...FoundUsage[]]>,
  unused: ReadonlySet<string>,
  credits: Credits,
): Update {
  const drafts = new Map<string, PoDraft>();
  for (const [id, usages] of found) drafts.set(id, draftOf(run, usages, old.drafts.get(id)));
  for (const [id, draft] of old.drafts) {
    if (!found.has(id) && !unused.has(id)) drafts.set(id, { ...draft, references: unscanned(run, draft) });
  }
  // By first location, so that scanning a part of the project leaves the order as it is.
  const ordered = [...drafts.values()].sort((a, b) => compareLocations(a.references?.[0], b.references?.[0]));
  const only = (some: Template['drafts'], others: Template['drafts']): string[] =>
    [...some].flatMap(([id, { msgid }]) => (others.has(id) ? [] : msgid));
  return {
    path: old.path,
    before: old.bytes,
    after: templateBytes(old, ordered, credits),
    added: only(drafts, old.drafts),
    removed: only(old.drafts, drafts),
  };
}

function draftOf(
  run: ExtractionContext,
  usages: readonly [FoundUsage, ...FoundUsage[]],
  old: PoDraft | undefined,
): PoDraft {
  const [{ id, context }] = usages;
  const elsewhere = old ? unscanned(run, old) : [];
  const shared = elsewhere.length > 0 ? old : undefined;
  const here = usages.map(({ path, line }) => `${quotedPath(slashed(relative(run.code.root, path)))}:${line}`);
  const comments = new Set(usages.map((usage) => usage.comments.join('\n')));
  const keptFlags = (old?.flags ?? []).filter((flag) => shared || !/^(python(-brace)?|javascript)-format$/.test(flag));
  const flags = usages.flatMap(formatFlags).filter((flag) => !keptFlags.includes(`no-${flag}`));
  return {
    context,
    msgid: id,
    plural: usages.find(({ plural }) => plural !== undefined)?.plural ?? shared?.plural,
    notes: old?.notes,
    comments: [...new Set([...(shared?.comments ?? []), ...comments].flatMap((text) => text.split('\n')))].filter(
      Boolean,
    ),
    references: [...new Set([...here, ...elsewhere])].sort(compareLocations),
    flags: [...new Set([...keptFlags, ...flags])],
  };
}

/** gettext's way to keep a name with spaces in one piece. */
function quotedPath(path: string): string {
  return /\s/.test(path) ? `\u2068${path.replace(/[\r\n]/g, ' ')}\u2069` : path;
}

/** The old locations that this scan says nothing about: those in files that exist and were not read. */
function unscanned({ code, scan }: ExtractionContext, { references = [] }: PoDraft): string[] {
  return references
    .flatMap((line) => line.match(/\u2068[^\u2068\u2069]*\u2069\S*|\S+/g) ?? [])
    .filter((location) => {
      const path = resolve(code.root, splitLocation(location)[0]);
      return !scan.files.has(path) && existsSync(path);
    });
}

function splitLocation(location: string): [path: string, line: number] {
  const line = /:(\d+)$/.exec(location);
  return [location.slice(0, line?.index).replace(/[\u2068\u2069]/g, ''), Number(line?.[1] ?? 0)];
}

/** A message with no location goes last. */
function compareLocations(a = '\uffff', b = '\uffff'): number {
  const [[pathA, lineA], [pathB, lineB]] = [splitLocation(a), splitLocation(b)];
  return pathA === pathB ? lineA - lineB : pathA < pathB ? -1 : 1;
}
