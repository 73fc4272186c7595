import { join } from 'node:path';
import { inFile } from '../../catalogs/files/catalog-file.js';
import { readBytes, replaceFile } from '../../catalogs/files/safe-write.js';
import { InputError } from '../../errors.js';
import { decodeText, type Encoding, encodeText, UTF8 } from '../../text/encoding.js';
import { lineEndOf, lineFinder } from '../../text/lines.js';

export const STATE_FOLDER = '.tranz';
const STATE_VERSION = 1;

/** What a machine wrote. `source` and `text` are hashes; a plural has one `text` for each form. */
export interface MachineRecord {
  readonly source: string;
  readonly text: string | Readonly<Record<string, string>>;
  readonly by: string;
  /** It was written with PO's `fuzzy` flag, so taking that off approves it. */
  readonly fuzzy?: true | undefined;
  /** The engine could only translate the text between its placeholders. */
  readonly inPieces?: true | undefined;
  /** The engine's own, from 0 to 1. It orders the review. */
  readonly confidence?: number | undefined;
  /** Never replaced unasked. `found`: known only by its mark. `mixed`: plural forms inside a person's text. */
  readonly kept?: 'found' | 'mixed' | undefined;
}

/** A person's text, and the source that it was last known to translate. Both are hashes. */
export interface PersonRecord {
  readonly source: string;
  readonly text: string;
}

export interface EntryRecord {
  readonly machine?: MachineRecord | undefined;
  readonly person?: PersonRecord | undefined;
  /** The coming record, stored while a catalog is replaced. After a crash, one of the two describes the file. */
  readonly next?: EntryRecord | undefined;
}

export type FileRecords = ReadonlyMap<string, EntryRecord>;

/** One locale's review state in one project. */
export interface State {
  readonly root: string;
  readonly path: string;
  /** By the catalog's path from the root, then by entry id. */
  readonly files: ReadonlyMap<string, FileRecords>;
  readonly stored: { readonly bytes: Buffer; readonly encoding: Encoding; readonly lineEnd: string } | undefined;
}

export function statePath(root: string, locale: string): string {
  return join(root, STATE_FOLDER, `${locale}.json`);
}

/** Throws InputError where the file is there but cannot be trusted. */
export function readState(root: string, locale: string): State {
  const path = statePath(root, locale);
  const bytes = readBytes(path);
  if (!bytes) return { root, path, files: new Map(), stored: undefined };
  return inFile(path, () => {
    const { text, encoding } = decodeText(bytes);
    return { root, path, files: parseState(text), stored: { bytes, encoding, lineEnd: lineEndOf(text) } };
  });
}

export function writeState(state: State, files: State['files']): State {
  const { encoding = UTF8, lineEnd = '\n' } = state.stored ?? {};
  const bytes = encodeText(printState(files, lineEnd), encoding);
  replaceFile(state.root, state.path, bytes, state.stored?.bytes);
  return { ...state, files, stored: { bytes, encoding, lineEnd } };
}

export function sameRecords(a: FileRecords | undefined, b: FileRecords): boolean {
  if (a === b) return true;
  if ((a?.size ?? 0) !== b.size) return false;
  for (const [id, record] of b) {
    const other = a?.get(id);
    if (other !== record && JSON.stringify(other) !== JSON.stringify(record)) return false;
  }
  return true;
}

function printState(files: State['files'], lineEnd: string): string {
  const members = <T>(map: ReadonlyMap<string, T>, indent: string, print: (value: T) => string): string => {
    const lines = [...map]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, value]) => `${indent}  ${JSON.stringify(name)}: ${print(value)}`);
    return lines.length === 0 ? '{}' : `{${lineEnd}${lines.join(`,${lineEnd}`)}${lineEnd}${indent}}`;
  };
  const used = new Map([...files].filter(([, records]) => records.size > 0));
  const body = members(used, '  ', (records) => members(records, '    ', (record) => JSON.stringify(record)));
  return ['{', `  "version": ${STATE_VERSION},`, `  "files": ${body}`, '}', ''].join(lineEnd);
}

function parseState(text: string): Map<string, FileRecords> {
  const state = parseJson(text);
  if (!isObject(state) || typeof state.version !== 'number') throw damaged('it has no format version');
  if (state.version > STATE_VERSION) {
    throw new InputError(
      `the review state has format version ${state.version}, which is newer than this tranz-fill; upgrade translate-cli`,
    );
  }
  if (state.version !== STATE_VERSION || !isObject(state.files)) throw damaged('it is not in a known format');
  const files = new Map<string, FileRecords>();
  for (const [name, entries] of Object.entries(state.files)) {
    if (!isObject(entries)) throw damaged(`"${name}" has no entries`);
    const records = new Map<string, EntryRecord>();
    for (const id in entries) {
      const record = entries[id];
      if (isRecord(record) && (record.next === undefined || isRecord(record.next))) records.set(id, record);
      else throw damaged(`the entry "${id}" of "${name}" is not in a known format`);
    }
    files.set(name, records);
  }
  return files;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const conflict = /^(<{7}|={7}|>{7})/m.exec(text);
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

function damaged(cause: string, line?: number): InputError {
  return new InputError(
    `the review state is damaged: ${cause}; restore it from version control, or delete it to keep only the marks inside catalogs`,
    line,
  );
}

function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isRecord(value: unknown): value is EntryRecord {
  if (!isObject(value)) return false;
  const { machine, person, next } = value;
  if (machine === undefined && person === undefined) return next !== undefined;
  return (machine === undefined || isMachineRecord(machine)) && (person === undefined || isPersonRecord(person));
}

function isPersonRecord(value: unknown): boolean {
  return isObject(value) && typeof value.source === 'string' && typeof value.text === 'string';
}

function isMachineRecord(value: unknown): boolean {
  if (!isObject(value) || typeof value.source !== 'string' || typeof value.by !== 'string') return false;
  const { text } = value;
  return typeof text === 'string' || (isObject(text) && Object.values(text).every((hash) => typeof hash === 'string'));
}
