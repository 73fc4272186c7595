import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writablePath } from '../../catalogs/files/project-root.js';
import { STATE_FOLDER } from '../state/state.js';
import { removeIfEmpty } from './lock.js';

export interface Journal {
  readonly folder: string;
  discard(): void;
}

/**
 * Where a run without the cache keeps what it has received until that is written, so that one that is killed does
 * not pay for it again. Undefined where the folder cannot be made, which is no reason to stop.
 */
export function openJournal(root: string): Journal | undefined {
  try {
    const folder = join(writablePath(root, join(root, STATE_FOLDER)), 'journal');
    if (writablePath(root, folder) !== folder) return undefined;
    mkdirSync(folder, { recursive: true });
    rmSync(join(folder, '.gitignore'), { force: true });
    writeFileSync(join(folder, '.gitignore'), '*\n', { flag: 'wx' });
    return {
      folder,
      discard() {
        rmSync(folder, { recursive: true, force: true, maxRetries: 2 });
        removeIfEmpty(dirname(folder));
      },
    };
  } catch {
    return undefined;
  }
}
