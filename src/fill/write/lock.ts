import { lstatSync, mkdirSync, readFileSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writablePath } from '../../catalogs/files/project-root.js';
import { fileError } from '../../catalogs/files/safe-write.js';
import { systemCode } from '../../errors.js';
import { STATE_FOLDER } from '../state/state.js';

/** The lock is held only while files are written, so one this old is a dead run's, whatever its process id is now. */
const LONGEST_HOLD_MS = 60_000;
/** For a holder whose process cannot be looked up: it is on another machine, or died before it wrote its id. */
const LONGEST_UNKNOWN_HOLD_MS = 5_000;
const POLL_MS = 20;

let lastInLine: Promise<unknown> = Promise.resolve();

/**
 * Runs `write` while nothing else writes in the project, in this run or another.
 *
 * The lock names its process, so a killed run's lock is taken over at once. proper-lockfile can only wait until a
 * timer stops refreshing the lock, and parsing a large catalog holds that timer up, so a live run could lose its lock.
 */
export function withLock<T>(root: string, write: () => Promise<T>): Promise<T> {
  const result = lastInLine.then(() => holding(root, write));
  lastInLine = result.catch(() => {});
  return result;
}

async function holding<T>(root: string, write: () => Promise<T>): Promise<T> {
  const path = join(writablePath(root, join(root, STATE_FOLDER)), 'lock');
  while (!take(path)) await sleep(POLL_MS);
  try {
    return await write();
  } finally {
    rmSync(path, { force: true });
    removeIfEmpty(dirname(path));
  }
}

export function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // The folder is not empty.
  }
}

function take(path: string): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw fileError('written', dirname(path), error);
  }
  try {
    writeFileSync(path, `${process.pid} ${hostname()}`, { flag: 'wx' });
    return true;
  } catch (error) {
    const code = systemCode(error);
    if (code === 'EEXIST' && isAbandoned(path)) rmSync(path, { force: true, recursive: true });
    if (code === 'EEXIST' || code === 'ENOENT') return false;
    // On a full disk the file is made, and then cannot be written.
    if (code === 'ENOSPC' || code === 'EDQUOT' || code === 'EFBIG') rmSync(path, { force: true });
    throw fileError('written', dirname(path), error);
  }
}

function isAbandoned(path: string): boolean {
  try {
    const age = Math.abs(Date.now() - statSync(path).mtimeMs);
    const [pid, host] = readFileSync(path, 'utf8').split(' ');
    if (host !== hostname()) return age > LONGEST_UNKNOWN_HOLD_MS;
    return age > LONGEST_HOLD_MS || !isRunning(Number(pid));
  } catch (error) {
    // Either it was just released, or it is a link to nothing or a folder, which no run makes.
    return systemCode(error) !== 'ENOENT' || lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() === true;
  }
}

function isRunning(pid: number): boolean {
  if (!(pid > 0) || pid === process.pid) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return systemCode(error) === 'EPERM';
  }
}
