import { InputError } from '../../errors.js';
import { lineFinder } from '../../text/lines.js';
import { damaged } from './damage.js';
import { fromWholeHash, hashText } from './hash.js';
import { addRecord, CONFLICT_MARKER, type ParsedRecords } from './lines.js';
import type { EntryRecord, MachineRecord, PersonRecord } from './record.js';

const VERSION = 2;
/** Spelt as Prettier and Biome spell it, whatever their indentation. */
export const VERSION_TEXT = `{ "version": ${VERSION} }\n`;

/**
 * Reads `{locale}.json`. In format 2 it holds only the version, which stops older releases. In format 1 it holds the
 * records, which are added to `files`. Gives the versions that it has: two, if a merge left both sides in it.
 */
export function parseVersionFile(text: string, files: ParsedRecords['files']): number[] {
  // Format 1 does not tell approvals apart. One made on a branch with that format must outweigh the machine's record.
  const approved = files.size > 0 || CONFLICT_MARKER.test(text) || undefined;
  return sidesOf(text).map((side) => {
    const state = parseJson(side, text);
    if (!isObject(state) || typeof state.version !== 'number') throw damaged('it has no format version');
    if (state.version > VERSION) {
      throw new InputError(
        `the review state has format version ${state.version}, which is newer than this tranz-fill; upgrade translate-cli`,
      );
    }
    if (state.version === VERSION) return VERSION;
    if (state.version !== 1 || !isObject(state.files)) throw damaged('it is not in a known format');
    for (const [name, entries] of Object.entries(state.files)) {
      if (!isObject(entries)) throw damaged(`"${name}" has no entries`);
      const records = files.get(name) ?? new Map<string, EntryRecord>();
      for (const id in entries) {
        const versions = versionsIn(entries[id], approved);
        if (!versions?.length) throw damaged(`the entry "${id}" of "${name}" is not in a known format`);
        for (const version of versions) addRecord(records, hashText(id), version);
      }
      files.set(name, records);
    }
    return 1;
  });
}

/** The text as each side of a merge has it, or the text alone if it has no conflict. */
function sidesOf(text: string): string[] {
  if (!CONFLICT_MARKER.test(text)) return [text];
  const conflict = /^<{7}.*\r?\n([\s\S]*?)(?:^\|{7}[\s\S]*?)?^={7}\r?\n([\s\S]*?)^>{7}.*$/gm;
  return [text.replace(conflict, '$1'), text.replace(conflict, '$2')];
}

function parseJson(side: string, text: string): unknown {
  try {
    return JSON.parse(side);
  } catch (error) {
    const conflict = CONFLICT_MARKER.exec(text);
    if (conflict) {
      throw new InputError(
        'the review state has an unresolved merge conflict; keep the lines of both sides, and mind the commas',
        lineFinder(text)(conflict.index),
      );
    }
    const position = /position (\d+)/.exec(String(error))?.[1];
    throw damaged('it is not valid JSON', lineFinder(text)(Number(position ?? text.length)));
  }
}

/** A record of format 1, after the `next` that a killed run may have left in it. Undefined if it is malformed. */
function versionsIn(value: unknown, approved: true | undefined): EntryRecord[] | undefined {
  if (!isObject(value)) return undefined;
  const machine = machineIn(value.machine);
  const person = personIn(value.person, approved);
  const next = value.next === undefined ? [] : versionsIn(value.next, approved);
  if (!next || (value.machine !== undefined && !machine) || (value.person !== undefined && !person)) return undefined;
  return machine || person ? [...next, { machine, person }] : next;
}

function personIn(value: unknown, approved: true | undefined): PersonRecord | undefined {
  if (!isObject(value) || typeof value.source !== 'string' || typeof value.text !== 'string') return undefined;
  return { source: fromWholeHash(value.source), text: fromWholeHash(value.text), approved };
}

function machineIn(value: unknown): MachineRecord | undefined {
  if (!isObject(value) || typeof value.source !== 'string' || typeof value.by !== 'string') return undefined;
  const text = typeof value.text === 'string' ? fromWholeHash(value.text) : formsIn(value.text);
  if (text === undefined) return undefined;
  const kept = value.kept === 'mixed' ? 'mixed' : value.kept ? 'found' : undefined;
  return { source: fromWholeHash(value.source), text, by: value.by, fuzzy: value.fuzzy ? true : undefined, kept };
}

function formsIn(value: unknown): Record<string, string> | undefined {
  const pairs = isObject(value) ? Object.entries(value) : [];
  if (pairs.length === 0 || pairs.some(([, hash]) => typeof hash !== 'string')) return undefined;
  return Object.fromEntries(pairs.map(([form, hash]) => [form, fromWholeHash(String(hash))]));
}

function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
