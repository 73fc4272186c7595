import { hash } from 'node:crypto';
import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { dirname } from 'node:path';

export const ID_LENGTH = 24;
const CHECK_LENGTH = 8;
const TAG_LENGTH = 7;
const USUAL_LENGTH = 512;
const NEWLINE = 10;

/**
 * One append-only file of the cache. A record is a line break, an id, a checksum and JSON, written in one call, so
 * processes need no lock, and a torn or damaged record costs only itself.
 * Memory holds only an index: the first digits of each id (its tag), and where its record is.
 */
export class Shard {
  /** For each tag, the offset of its latest record. */
  readonly #tags = new Map<number, number>();
  #lookups = 0;
  #isLoaded = false;
  #reader: number | undefined;
  #writer: number | undefined;

  constructor(
    readonly path: string,
    readonly mostBytes: number,
  ) {}

  get(id: string): string | undefined {
    // A command that translates one phrase is quicker without an index.
    if (this.#lookups++ === 0) return search(readFileSync(this.path), id);
    if (!this.#isLoaded) this.#load();
    const offset = this.#tags.get(Number.parseInt(id.slice(0, TAG_LENGTH), 16));
    if (offset === undefined) return undefined;
    const json = jsonOf(this.#recordAt(offset), id);
    if (json !== undefined) return json;
    // Another process has moved the record, another id has the same tag, or it is damaged.
    return search(this.#load(), id);
  }

  put(records: readonly (readonly [id: string, json: string])[]): void {
    const lines = records.map(([id, json]) => `\n${id}${checkOf(id, json)}${json}`);
    const bytes = Buffer.from(lines.filter((line) => line.length <= this.mostBytes / 8).join(''));
    this.#writer ??= openSync(this.#prepared(), 'a', 0o600);
    writeSync(this.#writer, bytes);
    const { size, nlink } = fstatSync(this.#writer);
    if (nlink === 0) {
      // Another process has replaced or removed the file.
      this.close();
      this.#isLoaded = false;
      writeFileSync(this.#prepared(), bytes, { flag: 'a', mode: 0o600 });
    } else if (size > this.mostBytes) this.#dropOlderHalf();
    else this.#indexAll(bytes, size - bytes.length);
  }

  close(): void {
    const descriptors = [this.#reader, this.#writer];
    this.#reader = this.#writer = undefined;
    for (const descriptor of descriptors) {
      try {
        if (descriptor !== undefined) closeSync(descriptor);
      } catch {
        // A network drive reports a failed write only now; the record is lost, and nothing else.
      }
    }
  }

  #prepared(): string {
    mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
    return this.path;
  }

  #recordAt(offset: number, size = USUAL_LENGTH): string {
    this.#reader ??= openSync(this.path, 'r');
    const buffer = Buffer.allocUnsafe(size);
    const bytes = buffer.subarray(0, readSync(this.#reader, buffer, 0, size, offset));
    const end = lineEnd(bytes, 0);
    return end === size ? this.#recordAt(offset, size * 8) : bytes.toString('utf8', 0, end);
  }

  #load(): Buffer {
    this.close();
    this.#isLoaded = true;
    this.#tags.clear();
    const bytes = readFileSync(this.path);
    this.#indexAll(bytes, 0);
    return bytes;
  }

  /** The records in a stretch of the file that starts at the offset. */
  #indexAll(bytes: Buffer, offset: number): void {
    for (let start = bytes.indexOf(NEWLINE) + 1; start > 0 && start < bytes.length; ) {
      const end = lineEnd(bytes, start);
      let tag = 0;
      for (let at = start; at < start + TAG_LENGTH; at++) tag = tag * 16 + hexValue(bytes[at] ?? 0);
      if (end - start > ID_LENGTH + CHECK_LENGTH) this.#tags.set(tag, offset + start);
      start = end + 1;
    }
  }

  #dropOlderHalf(): void {
    const bytes = readFileSync(this.path);
    const temporary = `${this.path}.${process.pid}`;
    this.close();
    this.#isLoaded = false;
    try {
      writeFileSync(temporary, bytes.subarray(lineEnd(bytes, Math.max(0, bytes.length - (this.mostBytes >>> 1)))), {
        mode: 0o600,
      });
      renameSync(temporary, this.path);
    } finally {
      rmSync(temporary, { force: true });
    }
  }
}

const hexValue = (byte: number): number => (byte & 15) + (byte >>> 6) * 9;
const checkOf = (id: string, json: string): string => hash('sha256', id + json).slice(0, CHECK_LENGTH);

function jsonOf(record: string, id: string): string | undefined {
  const json = record.slice(ID_LENGTH + CHECK_LENGTH);
  return record.startsWith(id + checkOf(id, json)) ? json : undefined;
}

function search(bytes: Buffer, id: string): string | undefined {
  const start = bytes.lastIndexOf(`\n${id}`) + 1;
  return start > 0 ? jsonOf(bytes.toString('utf8', start, lineEnd(bytes, start)), id) : undefined;
}

function lineEnd(bytes: Buffer, start: number): number {
  const end = bytes.indexOf(NEWLINE, start);
  return end < 0 ? bytes.length : end;
}
