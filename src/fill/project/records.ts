import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Entry } from '../../catalogs/format.js';
import { hashesOf } from '../state/authorship.js';
import { hashForms } from '../state/hash.js';
import type { EntryRecord, FileRecords, State } from '../state/state.js';
import { textsOf } from './unit.js';

type Entries = ReadonlyMap<string, Entry>;

/** The name under which the state knows a catalog: its own, or the one that it had before it was moved. */
export function nameInState(state: State, name: string, entries: Entries): string {
  if (state.files.has(name) || entries.size === 0) return name;
  for (const [former, records] of state.files) {
    if (existsSync(join(state.root, former))) continue;
    const known = [...records].filter(([id, record]) => describes(record, entries.get(id)));
    if (known.length * 2 > records.size) return former;
  }
  return name;
}

/** Finds an entry's record, also where its key was renamed, or msgmerge carried its text over to a new id. */
export function recordFinder(records: FileRecords, entries: Entries): (entry: Entry) => EntryRecord | undefined {
  let byText: Map<string, string> | undefined;
  return (entry) => {
    const own = records.get(entry.id);
    if (own || records.size === 0) return own;
    byText ??= new Map(
      [...records]
        .sort(([a], [b]) => Number(entries.has(b)) - Number(entries.has(a)))
        .flatMap(([id, { machine }]) => (machine ? [[JSON.stringify(machine.text), id]] : [])),
    );
    const former = byText.size > 0 ? byText.get(machineHashes(entry)) : undefined;
    // If the former id is still there and this entry has no mark, a person copied the text.
    if (former === undefined || (entries.has(former) && !entry.marks)) return undefined;
    return { machine: records.get(former)?.machine };
  };
}

function describes({ machine, person }: EntryRecord, entry: Entry | undefined): boolean {
  if (!entry) return false;
  return JSON.stringify(machine?.text) === machineHashes(entry) || person?.text === hashForms(textsOf(entry));
}

function machineHashes(entry: Entry): string {
  const texts = textsOf(entry);
  return JSON.stringify(hashesOf(texts, Object.keys(texts)));
}
