import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { inFile } from '../../catalogs/files/catalog-file.js';
import { readBytes, replaceFile } from '../../catalogs/files/safe-write.js';
import { InputError } from '../../errors.js';
import { decodeText } from '../../text/encoding.js';
import { lineEndOf } from '../../text/lines.js';
import { type ParsedRecords, parseRecords, printRecords, sameRecord } from './lines.js';
import type { FileRecords } from './record.js';
import { parseVersionFile, VERSION_TEXT } from './version-file.js';

export const STATE_FOLDER = '.tranz';
const ATTRIBUTES = '*.state merge=union linguist-generated\n';

/** One locale's review state in one project. */
export interface State {
  readonly root: string;
  readonly locale: string;
  /** By the catalog's path from the root. */
  readonly files: ReadonlyMap<string, FileRecords>;
  /** A merge left conflict markers, or records in both formats. The next fill clears that up. */
  readonly isUntidy: boolean;
  /** The two files as they were read. */
  readonly recordBytes: Buffer | undefined;
  readonly versionBytes: Buffer | undefined;
  /** Whether the version file says 2 and nothing else. */
  readonly isMigrated: boolean;
}

/** The file with the records, and the one with the format's version. */
export function statePaths(root: string, locale: string): [records: string, version: string] {
  return [join(root, STATE_FOLDER, `${locale}.state`), join(root, STATE_FOLDER, `${locale}.json`)];
}

/** Throws InputError where the state is there but cannot be trusted. */
export function readState(root: string, locale: string): State {
  const [recordsPath, versionPath] = statePaths(root, locale);
  // In the reverse of the order of writing, so that a migration under way is never taken for a lost file.
  const versionBytes = readBytes(versionPath);
  const recordBytes = readBytes(recordsPath);
  const versionsOf = (files: ParsedRecords['files']): number[] =>
    versionBytes ? inFile(versionPath, () => parseVersionFile(decodeText(versionBytes).text, files)) : [];
  let parsed: ParsedRecords = { files: new Map(), hasConflict: false };
  try {
    if (recordBytes) parsed = inFile(recordsPath, () => parseRecords(decodeText(recordBytes).text));
  } catch (error) {
    versionsOf(parsed.files); // A newer format is the better explanation.
    throw error;
  }
  const versions = versionsOf(parsed.files);
  if (!recordBytes && versions.includes(2)) {
    throw new InputError(
      `the review state lacks ${locale}.state; have whoever last filled commit all of ${STATE_FOLDER}, or delete this file to keep only the marks inside catalogs`,
      undefined,
      versionPath,
    );
  }
  const isUntidy = parsed.hasConflict || versions.length > 1 || (!!recordBytes && versions.includes(1));
  const isMigrated = versions.join() === '2';
  return { root, locale, files: parsed.files, isUntidy, recordBytes, versionBytes, isMigrated };
}

/** The version file goes last: until then, one of format 1 is read together with the new records. */
export function writeState(state: State, files: State['files']): State {
  const { root, locale, isMigrated } = state;
  const [recordsPath, versionPath] = statePaths(root, locale);
  const lineEnd = lineEndOf((state.recordBytes ?? state.versionBytes)?.toString('latin1', 0, 200) ?? '');
  const recordBytes = Buffer.from(printRecords(files, lineEnd));
  const versionBytes = isMigrated ? state.versionBytes : Buffer.from(VERSION_TEXT.replace('\n', lineEnd));
  const attributesPath = join(root, STATE_FOLDER, '.gitattributes');
  if (!isMigrated && !existsSync(attributesPath)) replaceFile(root, attributesPath, Buffer.from(ATTRIBUTES), undefined);
  replaceFile(root, recordsPath, recordBytes, state.recordBytes);
  if (!isMigrated && versionBytes) replaceFile(root, versionPath, versionBytes, state.versionBytes);
  return { root, locale, files, isUntidy: false, recordBytes, versionBytes, isMigrated: true };
}

export function sameRecords(a: FileRecords | undefined, b: FileRecords): boolean {
  if (a === b) return true;
  if ((a?.size ?? 0) !== b.size) return false;
  for (const [key, record] of b) if (!sameRecord(a?.get(key), record)) return false;
  return true;
}
