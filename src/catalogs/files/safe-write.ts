import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, systemCode } from '../../errors.js';
import { MAX_FILE_BYTES } from './limits.js';
import { writablePath } from './project-root.js';

const READ_ONLY = 'it is read-only; make it writable and run again';
const HELD_OPEN = 'another program has it open, or permission is denied; close that program and run again';
const LONGEST_PAUSE_MS = 1500;
const CAUSES: ReadonlyMap<string, string> = new Map([
  ['ENOSPC', 'the disk is full; free some space and run again'],
  ['EDQUOT', 'the disk quota is used up; free some space and run again'],
  ['EFBIG', 'it would pass the limit on file size; raise the limit and run again'],
  ['EACCES', 'permission is denied; check the owner and mode of the file and its folder'],
  ['EPERM', 'permission is denied; check the owner and mode of the file and its folder'],
  ['EROFS', 'the file system is read-only; run on a writable copy'],
  ['EISDIR', 'it is a folder; move it away'],
  ['ENOTDIR', 'a file stands where its folder should be; move that away'],
]);

/** The file was saved by someone else since it was read. */
export class ConcurrentEditError extends InputError {}

/** A file's bytes; undefined where there is no file. */
export function readBytes(path: string): Buffer | undefined {
  try {
    if (fs.statSync(path).size > MAX_FILE_BYTES) {
      throw new InputError(`is larger than the limit of ${MAX_FILE_BYTES >> 20} MiB; split it`, undefined, path);
    }
    return patiently(() => fs.readFileSync(path));
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return undefined;
    throw fileError('read', path, error);
  }
}

/** The first kilobyte as Latin-1, without the zero bytes of UTF-16: enough to tell kinds of file apart. */
export function readHead(path: string, bytes = 1024): string {
  const buffer = Buffer.allocUnsafe(bytes);
  try {
    const descriptor = fs.openSync(path, 'r');
    const length = fs.readSync(descriptor, buffer);
    fs.closeSync(descriptor);
    return buffer
      .toString('latin1', 0, length)
      .replaceAll('\0', '')
      .replace(/^[\x80-\xff]+/, '');
  } catch {
    return ''; // Reading the catalog reports the cause.
  }
}

/** 0 for a file that is not there. */
export const byteSize = (path: string): number => fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0;

export function sameBytes(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a && b ? a.equals(b) : a === b;
}

/** Throws where a write is bound to fail, so that nothing is fetched for the file. Gives the path behind any link. */
export function assertWritable(root: string, path: string): string {
  try {
    const real = writablePath(root, path);
    const stats = fs.statSync(real, { throwIfNoEntry: false });
    // A rename would replace a read-only file without complaint.
    if (stats && (stats.mode & 0o222) === 0) throw new InputError(`cannot be written: ${READ_ONLY}`, undefined, path);
    if (stats) fs.accessSync(real, fs.constants.W_OK);
    let folder = dirname(real);
    while (!fs.existsSync(folder)) folder = dirname(folder);
    fs.accessSync(folder, fs.constants.W_OK);
    return real;
  } catch (error) {
    throw fileError('written', path, error);
  }
}

/**
 * Replaces a file in one step, keeping its mode, owner and any link to it, provided that it still holds `expected`.
 * The temporary name is fixed, so that one left by a killed run goes with the next write.
 */
export function replaceFile(root: string, path: string, bytes: Buffer, expected: Buffer | undefined): void {
  const real = assertWritable(root, path);
  const temporary = join(dirname(real), `.${basename(real)}.tranz-tmp`);
  try {
    fs.mkdirSync(dirname(real), { recursive: true });
    fs.rmSync(temporary, { force: true });
    try {
      writeWhole(temporary, bytes, fs.statSync(real, { throwIfNoEntry: false }));
      patiently(() => {
        if (!sameBytes(readBytes(real), expected)) {
          throw new ConcurrentEditError('changed while it was being written; run again', undefined, path);
        }
        fs.renameSync(temporary, real);
      });
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  } catch (error) {
    throw fileError('written', path, error);
  }
}

/**
 * On Windows a file cannot be replaced while another program has it open, as virus scanners, indexers and editors do
 * for a moment after each save. So the action is tried again for about three seconds.
 */
function patiently<T>(action: () => T): T {
  for (let pause = 10; ; pause *= 2) {
    try {
      return action();
    } catch (error) {
      if (!isHeldOpen(error) || pause > LONGEST_PAUSE_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

function isHeldOpen(error: unknown): boolean {
  return process.platform === 'win32' && ['EPERM', 'EBUSY', 'EACCES'].includes(systemCode(error) ?? '');
}

export function fileError(action: 'read' | 'written', path: string, error: unknown): unknown {
  const code = systemCode(error);
  if (isHeldOpen(error)) return new InputError(`cannot be ${action}: ${HELD_OPEN}`, undefined, path);
  return code ? new InputError(`cannot be ${action}: ${CAUSES.get(code) ?? code}`, undefined, path) : error;
}

function writeWhole(path: string, bytes: Buffer, like: fs.Stats | undefined): void {
  const descriptor = fs.openSync(path, 'wx', like?.mode);
  try {
    if (like) keepOwnerAndMode(descriptor, like);
    fs.writeFileSync(descriptor, bytes);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function keepOwnerAndMode(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away.
  }
  fs.fchmodSync(descriptor, mode);
}
