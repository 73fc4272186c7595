import { type CatalogFile, newCatalogFile, readCatalogFile } from '../../catalogs/files/catalog-file.js';
import type { Entry, Messages } from '../../catalogs/format.js';
import { InputError } from '../../errors.js';
import { canonicalLocale, languageOf } from '../../locales/locales.js';
import type { PluralScheme } from '../../messages/message.js';
import { cldrScheme } from '../../messages/plurals/cldr.js';
import { NOBODY } from '../state/authorship.js';
import { type EntryRecord, type FileRecords, readState, type State } from '../state/state.js';
import { collecting } from './errors.js';
import { nameInState, recordFinder } from './records.js';
import { type SourceMessage, sourceMessages } from './source-text.js';
import type { Target } from './target.js';
import { isVerbatim, type TranslationUnit, textsOf, unitOf } from './unit.js';

/** A target as it is on disk, compared with its source and the state. */
export interface Snapshot {
  readonly target: Target;
  readonly file: CatalogFile;
  /** What new entries are modelled on. */
  readonly model: Messages;
  readonly units: readonly TranslationUnit[];
  /** Entries that the source no longer has. */
  readonly obsolete: readonly Entry[];
  /** The state's name for the file, which is its former one if it was moved, and the records under that name. */
  readonly storedAs: string;
  readonly stored: FileRecords | undefined;
  /** The records that the state should have. It is `stored` itself where that is up to date. */
  readonly records: FileRecords;
}

/** Reads one locale's targets. Those that cannot be read are left out, and added to `errors`. */
export function snapshotLocale(targets: readonly Target[], errors: InputError[]): Snapshot[] {
  const states = new Map<string, State | undefined>();
  const peers: PeerIds = new Map();
  return targets.flatMap((target) => {
    const { root, locale } = target;
    const state = states.has(root) ? states.get(root) : collecting(errors, () => readState(root, locale));
    states.set(root, state);
    return (state && collecting(errors, () => snapshotTarget(target, state, peers))) ?? [];
  });
}

/** The translated ids of each peer that has been read, by path. */
export type PeerIds = Map<string, ReadonlySet<string>>;

export function snapshotTarget(target: Target, state: State, peers: PeerIds): Snapshot {
  const file = readTarget(target);
  const { catalog } = file;
  const entries = new Map<string, Entry>();
  for (const entry of catalog.entries) entries.set(entry.id, entry);
  const storedAs = nameInState(state, target.name, entries);
  const stored = state.files.get(storedAs);
  const recordOf = recordFinder(stored ?? new Map(), entries);
  const standsAlone = target.source.hasIdsFromTarget && entries.size > 0;
  const units: TranslationUnit[] = [];
  const matched: Entry[] = [];
  const add = (source: SourceMessage): void => {
    const { id } = source.entry;
    const entry = entries.get(id);
    if (entry?.untranslatable === 'omit') return;
    if (entry) matched.push(entry);
    const unit = unitOf(target, source, entry, schemeFor(source.entry, catalog, target), entry && recordOf(entry));
    if (unit.authors !== NOBODY || (entry && target.format.idIsText) || !isInPeer(target, id, peers)) units.push(unit);
  };
  const unmatched = (): Entry[] => {
    if (matched.length === entries.size) return [];
    const known = new Set(matched);
    return [...entries.values()].filter((entry) => !known.has(entry));
  };
  if (!standsAlone) target.source.messages.forEach(add);
  // A gettext entry brings its own source text, so one that the template lacks can still be filled.
  const own = unmatched().filter((entry) => standsAlone || (target.format.idIsText && !isFinished(entry)));
  sourceMessages(own, file.path, target.source.locale, target.source.textFile?.catalog, catalog.entries).forEach(add);
  const rest = unmatched();

  // Settings and colours share their folders with messages, and need no file for each locale.
  const isPointless = !file.bytes && units.every(isVerbatim);
  return {
    target,
    file,
    model: standsAlone ? catalog : target.source.file.catalog,
    units: isPointless ? [] : units,
    obsolete: rest.filter((entry) => !entry.untranslatable),
    storedAs,
    stored,
    records: currentRecords(units, rest, stored),
  };
}

/** The units' records, and those that are stored for entries with no source. */
function currentRecords(
  units: readonly TranslationUnit[],
  rest: readonly Entry[],
  stored: FileRecords = new Map(),
): FileRecords {
  const records: [string, EntryRecord][] = [];
  for (const unit of units) {
    const record = worthKeeping(unit, unit.authors.record);
    if (record) records.push([unit.source.entry.id, record]);
  }
  for (const { id } of rest) {
    const record = stored.get(id);
    if (record) records.push([id, record]);
  }
  const isUnchanged = records.length === stored.size && records.every((pair) => stored.get(pair[0]) === pair[1]);
  return isUnchanged ? stored : new Map(records);
}

/** Where the id is the text, a person's translation cannot go stale, and needs no record. */
export function worthKeeping({ source }: TranslationUnit, record: EntryRecord): EntryRecord | undefined {
  return record.machine || (record.person && !source.isOwnText && source.message) ? record : undefined;
}

function readTarget({ source, path, format, locale, spelling }: Target): CatalogFile {
  const identity = { locale, spelling, dialect: source.set.layout.dialect ?? {}, source: source.file.catalog };
  const file = readCatalogFile(path, format, identity) ?? newCatalogFile(path, format, identity, source.file);
  const { rootKey } = file.catalog;
  if (rootKey !== undefined && languageOf(canonicalLocale(rootKey) ?? locale) !== languageOf(locale)) {
    throw new InputError(`its root key is "${rootKey}", so it is not read as ${locale}; rename the key`, 1, path);
  }
  return file;
}

function schemeFor({ plural }: Entry, catalog: Messages, { locale, format }: Target): PluralScheme | undefined {
  const own = plural === 'indexed' || format.ownPluralRule ? catalog.scheme : undefined;
  return plural && (own ?? cldrScheme(locale, plural === 'ordinal' ? 'ordinal' : 'cardinal'));
}

function isFinished(entry: Entry): boolean {
  return !entry.marks && textsOf(entry) === entry.forms;
}

/** Whether a peer translates the id. A second definition would hide that translation, or break an Android build. */
function isInPeer(target: Target, id: string, known: PeerIds): boolean {
  return target.peers.some(({ path, format }) => {
    let ids = known.get(path);
    if (!ids) {
      const { locale, spelling, source } = target;
      const identity = { locale, spelling, dialect: source.set.layout.dialect ?? {} };
      // A peer that cannot be read is reported where it is a target itself.
      const entries = collecting([], () => readCatalogFile(path, format, identity))?.catalog.entries ?? [];
      ids = new Set(entries.filter((entry) => Object.keys(textsOf(entry)).length > 0).map((entry) => entry.id));
      known.set(path, ids);
    }
    return ids.has(id);
  });
}
