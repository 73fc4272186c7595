import type { CatalogFile } from '../../catalogs/files/catalog-file.js';
import type { Entry, Messages } from '../../catalogs/format.js';
import type { InputError } from '../../errors.js';
import type { PluralScheme } from '../../messages/message.js';
import { cldrScheme } from '../../messages/plurals/cldr.js';
import { NOBODY } from '../state/authorship.js';
import type { FileRecords } from '../state/record.js';
import { readState, type State } from '../state/state.js';
import { collecting, consultFile } from './errors.js';
import { withinKeys } from './keys.js';
import { isOverlay, type UnitsById, withInherited } from './overlay.js';
import { readTarget } from './read-target.js';
import { nameInState } from './records/moves.js';
import { reconcile } from './records/records.js';
import { type SourceMessage, sourceMessages } from './source/source-text.js';
import type { Target } from './target.js';
import { isVerbatim, statusOf, type TranslationUnit, textsOf, unitOf } from './unit.js';

/** A target as it is on disk, compared with its source and the state. */
export interface Snapshot {
  readonly target: Target;
  readonly file: CatalogFile;
  /** What new entries are modelled on. */
  readonly model: Messages;
  readonly units: readonly TranslationUnit[];
  /** The units that `--key` and `--exclude-key` leave out. */
  readonly leftOut: readonly TranslationUnit[];
  /** Entries that the source no longer has. */
  readonly obsolete: readonly Entry[];
  /** The state's name for the file, which is its former one if it was moved. */
  readonly storedAs: string;
  /** The records that the state should have, and whether it has just those. */
  readonly records: FileRecords;
  readonly isRecorded: boolean;
}

/** Reads one locale's targets. Those that cannot be read are left out, and added to `errors`. */
export function snapshotLocale(targets: readonly Target[], errors: InputError[]): Snapshot[] {
  const states = new Map<string, State | undefined>();
  const peers: PeerIds = new Map();
  return targets.flatMap((target) => {
    const { root, locale } = target;
    const state = states.has(root) ? states.get(root) : collecting(errors, () => readState(root, locale));
    states.set(root, state);
    return (state && collecting(errors, () => overParent(snapshotTarget(target, state, peers)))) ?? [];
  });
}

/** All units of a file that is only consulted. One that cannot be read is reported where it is a target itself. */
export function unitsOf(target: Target, errors: InputError[] = []): UnitsById {
  const all = snapshotLocale([target], errors).flatMap(({ units, leftOut }) => [...units, ...leftOut]);
  return new Map(all.map((unit) => [unit.source.entry.id, unit]));
}

/** Throws where the parent cannot be read, since a fill would then hide its text. */
export function parentUnitsOf({ parent }: Target): UnitsById {
  const errors: InputError[] = [];
  const units = parent ? unitsOf(parent, errors) : new Map();
  if (errors[0]) throw errors[0];
  return units;
}

function overParent(snapshot: Snapshot): Snapshot {
  const { target, units, leftOut } = snapshot;
  if (!target.fallback || !units.some((unit) => unit.authors === NOBODY && statusOf(unit) === 'missing'))
    return snapshot;
  const parent = parentUnitsOf(target);
  if (!isOverlay([...units, ...leftOut], parent)) return snapshot;
  return { ...snapshot, units: withInherited(units, parent, target.fallback.isFilled) };
}

/** The translated ids of each peer that has been read, by path. */
export type PeerIds = Map<string, ReadonlySet<string>>;

export function snapshotTarget(target: Target, state: State, peers: PeerIds): Snapshot {
  const file = readTarget(target);
  const { catalog } = file;
  const entries = new Map<string, Entry>();
  for (const entry of catalog.entries) entries.set(entry.id, entry);
  const storedAs = nameInState(state, target.name, catalog.entries);
  const stored = state.files.get(storedAs);
  const standsAlone = target.source.hasIdsFromTarget && entries.size > 0;
  const units: TranslationUnit[] = [];
  const open: TranslationUnit[] = [];
  let settled = 0;
  const matched: Entry[] = [];
  const add = (source: SourceMessage): void => {
    const { id } = source.entry;
    const entry = entries.get(id);
    if (entry?.untranslatable === 'omit') return;
    if (entry) matched.push(entry);
    const own = stored?.get(source.idHash);
    const unit = unitOf(target, source, entry, schemeFor(source.entry, catalog, target), own);
    if (unit.authors === NOBODY && !(entry && target.format.idIsText) && isInPeer(target, id, peers)) return;
    units.push(unit);
    if (own === unit.authors.record && !own.others) settled++;
    else if (own || unit.authors !== NOBODY) open.push(unit);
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

  const { units: all, records } = reconcile({ target, file, units, open, settled, rest }, state, stored);

  // Settings and colours share their folders with messages, and need no file for each locale.
  const isPointless = !file.bytes && !target.format.isImported && all.every(isVerbatim);
  const chosen = withinKeys(
    target.scope,
    all,
    ({ source }) => source.entry,
    ({ needed, texts }) => [...needed, ...Object.keys(texts)],
  );
  const isChosen = new Set(chosen === all ? [] : chosen);
  return {
    target,
    file,
    model: standsAlone ? catalog : target.source.file.catalog,
    units: isPointless ? [] : chosen,
    leftOut: chosen === all ? [] : all.filter((unit) => !isChosen.has(unit)),
    obsolete: withinKeys(target.scope, rest, (entry) => entry).filter((entry) => !entry.untranslatable),
    storedAs,
    records,
    isRecorded: (stored ? records === stored : records.size === 0) && storedAs === target.name && !state.isUntidy,
  };
}

function schemeFor({ plural }: Entry, catalog: Messages, { locale, format, source }: Target): PluralScheme | undefined {
  const own = plural === 'indexed' || format.ownPluralRule ? catalog.scheme : undefined;
  return plural && (own ?? (plural === 'ordinal' ? cldrScheme(locale, plural) : source.cardinals(locale)));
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
      const entries = consultFile(path, format, identity)?.catalog.entries ?? [];
      ids = new Set(entries.filter((entry) => Object.keys(textsOf(entry)).length > 0).map((entry) => entry.id));
      known.set(path, ids);
    }
    return ids.has(id);
  });
}
