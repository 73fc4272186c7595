import { extname } from 'node:path';
import { readBytes } from '../../catalogs/files/safe-write.js';
import { ConfigurationError, InputError } from '../../errors.js';
import type { ExchangeFormat, ReturnedRow } from './row.js';

const loadCsv = async (): Promise<ExchangeFormat> => (await import('./csv.js')).csv;
const loadXliff = async (): Promise<ExchangeFormat> => (await import('./xliff.js')).xliff;

/** Excel gives the name `.txt` to tab-separated text. */
const READ = new Map([
  ['.csv', loadCsv],
  ['.tsv', loadCsv],
  ['.txt', loadCsv],
  ['.xlf', loadXliff],
  ['.xliff', loadXliff],
]);
const WRITTEN = ['.csv', '.xlf', '.xliff'];

export interface ReturnedFile {
  readonly format: ExchangeFormat;
  readonly rows: readonly ReturnedRow[];
}

export function formatToWrite(path: string): Promise<ExchangeFormat> {
  const extension = extname(path).toLowerCase();
  const load = WRITTEN.includes(extension) && READ.get(extension);
  if (!load) throw new ConfigurationError(`${path}: end the name in .csv for spreadsheets, or .xlf for XLIFF.`);
  return load();
}

export async function readReturnedFile(path: string): Promise<ReturnedFile> {
  const bytes = readBytes(path);
  if (!bytes) throw new ConfigurationError(`${path}: no such file.`);
  const load = READ.get(extname(path).toLowerCase());
  if (!load) throw new ConfigurationError(`${path}: import reads .csv and .xlf. In Excel, save it as "CSV UTF-8".`);
  const format = await load();
  const rows = await format.read(bytes).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(error.reason, error.line, path) : error;
  });
  return { format, rows };
}
