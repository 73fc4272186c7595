import { readBytes } from '../catalogs/files/safe-write.js';
import { walkFiles } from '../catalogs/files/walk.js';
import { formatOf } from '../catalogs/formats/registry.js';
import { InputError } from '../errors.js';
import { groupBy } from '../text/group.js';
import { extractorFor, looseText } from './extractors.js';
import { type Definition, messageId, reaches, readingsOf } from './lookup.js';
import type { MessageUsage } from './scanner.js';
import { STUB_FORMATS } from './settings.js';
import { type Code, type Failure, isSkipped, type Scan, scanFiles } from './sources.js';

export interface UnusedMessages<Item> {
  /** Empty if there are failures, since a file that cannot be read may use any message. */
  readonly unused: readonly Item[];
  /** Files outside the scan that do not parse. */
  readonly failures: readonly Failure[];
}

const IN_CATALOG_FOLDER = /[/\\](tranz|translations)[/\\][^/\\]+$/;
const NOT_TEXT = /\.(png|jpe?g|gif|webp|avif|ico|pdf|woff2?|[ot]tf|eot|mp[34]|webm|zip|gz|pyc|so|map|sqlite3?)$/i;
const FIELD = /\$?\{[^{}]{0,80}\}+|%(?:\(\w+\))?[sd]/;

/**
 * The candidates that nothing in the project may use. Code outside the scan counts, and so does any file that no
 * extractor reads but that spells the id out, except the catalogs in `translations`.
 */
export async function findUnused<Item extends Definition>(
  code: Code,
  scan: Scan,
  candidates: readonly Item[],
  translations: readonly string[] = [],
): Promise<UnusedMessages<Item>> {
  if (scan.failures.some(({ mayHoldMessages }) => mayHoldMessages)) return { unused: [], failures: [] };
  let unused = notAskedFor(candidates, scan);
  if (unused.length === 0) return { unused, failures: [] };

  const catalogs = new Set([...candidates.map(({ path }) => path), ...translations]);
  const others = walkFiles(code.root, { accept: (name) => !NOT_TEXT.test(name) }).filter(
    (path) => !scan.files.has(path) && !catalogs.has(path) && !isCatalog(path),
  );
  const rest = await scanFiles(code, others);
  const failures = rest.failures.filter(({ path, mayHoldMessages }) => mayHoldMessages && !isSkipped(code, path));
  if (failures.length > 0) return { unused: [], failures };

  // A template can have any name, and the id of a block is not spelt out in it.
  const unmapped = await scanFiles(
    code,
    others.filter((path) => !rest.files.has(path)),
    'template',
  );
  const scans = [scan, rest, unmapped];
  const usages = scans.flatMap((each) => each.usages);
  unused = notAskedFor(unused, { usages, contexts: scans.flatMap(({ contexts }) => contexts) });
  const understood = new Set([...scan.usages, ...rest.usages].map(({ path }) => path));
  const isOpaque = (path: string): boolean => {
    // An .html file may hold scripts, or be a template of a kind that no extractor knows.
    if (extractorFor(path) === 'template') return !understood.has(path) || textOf(path).includes('<script');
    return !scan.files.has(path) && !understood.has(path);
  };
  const files = [...scan.files, ...others];
  const spelt = speltIn(files.filter(isOpaque), unused);
  // Where an id is a bare variable, its value is most often a string somewhere else in the code.
  const open = distinct(usages.filter(({ computed, id }) => computed && id === ''));
  const exposed = unused.filter(({ domain }) => open.some((usage) => reaches(usage, domain)));
  const passed = speltIn(files, exposed);
  return { unused: unused.filter((item) => !spelt.has(item) && !passed.has(item)), failures: [] };
}

/** A catalog spells ids out without using them. A JSON or YAML file elsewhere may be data that does use them. */
function isCatalog(path: string): boolean {
  const format = formatOf(path);
  if (!format?.generalPurpose) return format !== undefined;
  return IN_CATALOG_FOLDER.test(path) && STUB_FORMATS.includes(format);
}

function notAskedFor<Item extends Definition>(
  items: readonly Item[],
  { usages, contexts }: Pick<Scan, 'usages' | 'contexts'>,
): Item[] {
  const readings = usages.flatMap((usage) => readingsOf(usage, contexts));
  const literal = groupBy(
    // Under django_translate, ngettext looks its plural up.
    readings.flatMap((usage) => (usage.computed ? [] : [usage, { ...usage, id: usage.plural ?? usage.id }])),
    (usage) => loosely(messageId(usage)),
  );
  const partial = distinct(readings.filter(({ computed, id, suffix }) => computed && (id || suffix)));
  return items.filter((item) => {
    const id = withoutContext(item.id);
    const fits = (usage: MessageUsage): boolean =>
      id.startsWith(usage.id) && id.endsWith(usage.suffix ?? '') && reaches(usage, item.domain);
    return !literal.get(loosely(item.id))?.some((usage) => reaches(usage, item.domain)) && !partial.some(fits);
  });
}

/** Ignores the white space and `%%` that Jinja's settings change, so that a wrong setting removes no translation. */
function loosely(id: string): string {
  return id.replace(/\s+/g, '').replaceAll('%%', '%');
}

function distinct(usages: readonly MessageUsage[]): MessageUsage[] {
  const keyOf = ({ family, id, suffix, domain, computedDomain }: MessageUsage): string =>
    JSON.stringify([family, id, suffix, domain, computedDomain]);
  return [...new Map(usages.map((usage) => [keyOf(usage), usage])).values()];
}

function withoutContext(id: string): string {
  return id.slice(id.indexOf('\u0004') + 1);
}

/** The items whose id stands in one of the files: in quotes, whole or as a part like `status.`, or as a dotted word. */
function speltIn<Item extends Definition>(paths: readonly string[], items: readonly Item[]): Set<Item> {
  const spelt = new Set<Item>();
  const wanted = groupBy(
    items.flatMap((item) => spellingsOf(withoutContext(item.id)).map((text) => ({ text, item }))),
    ({ text }) => text,
  );
  const see = (text: string): void => {
    for (const { item } of wanted.get(text) ?? []) spelt.add(item);
    wanted.delete(text);
  };
  for (const path of paths) {
    if (spelt.size === items.length) break;
    const text = textOf(path);
    for (const [word] of text.matchAll(/[\w.-]+/g)) if (/\w[._]\w/.test(word)) see(word);
    for (const quoted of ['"', "'", '`'].flatMap((quote) => text.split(quote))) {
      see(quoted);
      if (quoted.length < 200) for (const part of quoted.split(FIELD)) if (/^[._:/-]|[._:/-]$/.test(part)) see(part);
    }
  }
  return spelt;
}

function spellingsOf(id: string): string[] {
  const cuts = /\s/.test(id) || id.length > 200 ? [] : [...id.matchAll(/(?<=\w)[._:/-](?=\w)/g)];
  return [id, ...cuts.flatMap(({ index }) => [id.slice(0, index + 1), id.slice(index)])];
}

function textOf(path: string): string {
  try {
    const text = looseText(readBytes(path) ?? Buffer.alloc(0));
    return text.slice(0, 4096).includes('\0') ? '' : text;
  } catch (error) {
    // What is too large or may not be read is data, not code.
    if (error instanceof InputError) return '';
    throw error;
  }
}
