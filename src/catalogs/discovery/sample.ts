import { memoize } from '../../text/memoize.js';
import { readHead } from '../files/safe-write.js';
import type { LocaleFile } from './layout.js';

const SAMPLE_BYTES = 1 << 15;

/** The start of a catalog of any format, with its `\u` escapes read, for telling what language it is in. */
export function sampleOf(path: string): string {
  return Buffer.from(readHead(path, SAMPLE_BYTES), 'latin1')
    .toString()
    .replace(/\\u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

const KEY = /(?<=^[ \t]*["']?)[\w.-][^\n"':=]*(?=["']?[ \t]*[:=])|(?<=\bname=")[^"]+|(?<=^msgid ")[^"]+/gm;
const FEWEST_KEYS = 5;
const MOST_SAMPLES = 3;

const keysIn = (path: string): Set<string> => new Set(readHead(path, SAMPLE_BYTES).match(KEY));
const keysOf = memoize((file: LocaleFile) => keysIn(file.path), new WeakMap());

/** Whether most of a file's first keys are also those of one of a set's files. No parser is loaded for this. */
export function sharesKeys(path: string, files: readonly LocaleFile[]): boolean {
  const keys = [...keysIn(path)];
  return (
    keys.length >= FEWEST_KEYS &&
    files.slice(0, MOST_SAMPLES).some((file) => keys.filter((key) => keysOf(file).has(key)).length * 2 > keys.length)
  );
}
