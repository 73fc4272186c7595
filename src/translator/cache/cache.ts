import { hash } from 'node:crypto';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, systemCode } from '../../errors.js';
import { advice } from '../../option-names.js';
import { groupBy } from '../../text/group.js';
import { ID_LENGTH, Shard } from './shard.js';

/** Holds the format's version. Raise it when records or keys change. */
const FOLDER = 'translations-v1';
const SHARDS = 16;
const MOST_BYTES = 64 * 1024 * 1024;
/** Files are closed again after this long, so a cache needs no closing, and follows another process's clean-up. */
const OPEN_MS = 1000;

/** JSON values by key, shared between processes. It never throws: what cannot be read is a miss. */
export class Cache {
  /** No earlier run has left anything in it. */
  readonly isNew: boolean;
  readonly #shards: (Shard | undefined)[] = [];
  readonly #unwritten: [id: string, json: string][] = [];
  #isWritable = true;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    readonly dir: string,
    readonly onNotice: (message: string) => void,
    readonly mostBytes: number = MOST_BYTES,
  ) {
    this.isNew = !existsSync(join(dir, FOLDER));
  }

  get(key: string): unknown {
    this.#flush();
    const id = idOf(key);
    try {
      const json = this.#shard(id).get(id);
      return json === undefined ? undefined : JSON.parse(json);
    } catch {
      return undefined;
    }
  }

  /** A reply's values are written together, and before anything that waits for them can run. */
  put(key: string, value: unknown): void {
    if (!this.#isWritable) return;
    if (this.#unwritten.length === 0) queueMicrotask(() => this.#flush());
    this.#unwritten.push([idOf(key), JSON.stringify(value)]);
  }

  close(): void {
    this.#flush();
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const shard of this.#shards) shard?.close();
  }

  #flush(): void {
    if (this.#unwritten.length === 0) return;
    try {
      for (const [shard, records] of groupBy(this.#unwritten.splice(0), ([id]) => this.#shard(id))) shard.put(records);
    } catch (error) {
      this.#isWritable = false;
      const remedy = advice({
        command: 'Set TRANSLATE_CACHE_DIR to another folder, or pass --no-cache.',
        library: 'Set the option "cacheDir" to another folder, or leave it out.',
      });
      this.onNotice(
        `Cannot write to the cache in ${this.dir} (${systemCode(error) ?? error}), so new translations are not kept there. ${remedy}`,
      );
    }
  }

  #shard(id: string): Shard {
    this.#timer ??= setTimeout(() => this.close(), OPEN_MS).unref();
    const number = Number.parseInt(id.slice(-2), 16) % SHARDS;
    this.#shards[number] ??= new Shard(join(this.dir, FOLDER, `${number}.log`), this.mostBytes / SHARDS);
    return this.#shards[number];
  }
}

const idOf = (key: string): string => hash('sha256', key).slice(0, ID_LENGTH);

/** Removes what this package keeps in the folder, of any version. The folder may hold other things, which stay. */
export async function clearCache(dir: string): Promise<void> {
  try {
    for (const name of readdirSync(dir)) {
      if (/^translations-v\d+$/.test(name)) rmSync(join(dir, name), { recursive: true, force: true });
    }
  } catch (error) {
    const code = systemCode(error);
    if (code === 'ENOENT') return;
    throw new InputError(
      `cannot empty the cache (${code ?? error}); check that it is a folder that you may write to`,
      undefined,
      dir,
    );
  }
}
