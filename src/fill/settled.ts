import { hash } from 'node:crypto';
import { readBytes } from '../catalogs/files/safe-write.js';
import type { Cache } from '../translator/cache/cache.js';
import type { FillPolicy } from './plan/task.js';
import type { Target } from './project/project.js';
import { collecting } from './project/snapshot.js';
import { statePath } from './state/state.js';
import type { Replacement } from './write/commit.js';

/** Everything that one locale's plan depends on. */
export interface Fingerprint {
  readonly basis: string;
  /** The hash of each file that the plan reads from disk, by path. */
  readonly files: ReadonlyMap<string, string>;
}

/** The counts that a run reports even when it has nothing to fill. */
interface LeftAlone {
  readonly stale: number;
  readonly incomplete: number;
}

/**
 * Remembers, in the cache, the contents with which a locale had nothing to fill. Hashing its files is much
 * quicker than parsing them. `build` must differ between any two programs that might plan differently.
 */
export class Settled {
  readonly #sourceHashes = new Map<Buffer | undefined, string>();

  constructor(
    readonly cache: Cache,
    readonly build: string,
  ) {}

  fingerprint(targets: readonly Target[], { glossary: _, ...policy }: FillPolicy): Fingerprint {
    const files = new Map<string, string>();
    const described = targets.map(({ scope, source, root, path, locale, peers }) => {
      const paths = [statePath(root, locale), path, ...peers.map((peer) => peer.path)];
      for (const read of paths) {
        if (!files.has(read)) files.set(read, collecting([], () => hashOf(readBytes(read))) ?? 'unreadable');
      }
      const sources = [source.file, source.wording, source.overlay].map((file) => [
        file?.path,
        this.#sourceHash(file?.bytes),
      ]);
      return [paths, sources, source.locale, scope.syntax, scope.protect.map(String)];
    });
    return { basis: JSON.stringify([this.build, process.versions.icu, policy, described]), files };
  }

  /** Undefined unless the locale is known to have nothing to fill. */
  recall(fingerprint: Fingerprint): LeftAlone | undefined {
    const [stale, incomplete] = [this.cache.get(keyOf(fingerprint))].flat();
    return typeof stale === 'number' && typeof incomplete === 'number' ? { stale, incomplete } : undefined;
  }

  /** For a plan that was carried out in full. A file that someone saved since it was planned voids it. */
  remember(
    { basis, files: planned }: Fingerprint,
    { stale, incomplete }: LeftAlone,
    replacements: readonly Replacement[],
  ): void {
    const files = new Map(planned);
    for (const { path, before, after } of replacements) {
      if (files.get(path) !== hashOf(before)) return;
      files.set(path, hashOf(after));
    }
    this.cache.put(keyOf({ basis, files }), [stale, incomplete]);
  }

  #sourceHash(bytes: Buffer | undefined): string {
    const known = this.#sourceHashes.get(bytes) ?? hashOf(bytes);
    this.#sourceHashes.set(bytes, known);
    return known;
  }
}

const hashOf = (bytes: Buffer | undefined): string => (bytes ? hash('sha256', bytes) : 'absent');
const keyOf = ({ basis, files }: Fingerprint): string => `settled ${basis} ${[...files.values()].join()}`;
