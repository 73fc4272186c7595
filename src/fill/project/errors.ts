import { type CatalogFile, type FileIdentity, readCatalogFile } from '../../catalogs/files/catalog-file.js';
import type { Codec } from '../../catalogs/format.js';
import { InputError } from '../../errors.js';

/** Undefined where `read` throws an InputError, which is added to `errors`. */
export function collecting<T>(errors: InputError[], read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    return addError(errors, error);
  }
}

/** A file that is only consulted. Undefined if it cannot be read, which is reported where it is a target itself. */
export function consultFile(path: string, format: Codec, identity: FileIdentity): CatalogFile | undefined {
  return collecting([], () => readCatalogFile(path, format, identity));
}

/** Adds an InputError to `errors` unless it is there already. Throws any other error. */
export function addError(errors: InputError[], error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
  if (!errors.some(({ message }) => message === error.message)) errors.push(error);
}
