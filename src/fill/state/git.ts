import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MAX_FILE_BYTES } from '../../catalogs/files/limits.js';
import { STATE_FOLDER } from './state.js';

const TIME_LIMIT_MS = 10_000;

/** What a git command prints in this folder. Undefined if it fails, as it does without git or a repository. */
export function git(folder: string, ...args: readonly string[]): Buffer | undefined {
  if (!isInRepository(folder)) return undefined;
  // Few runs need it, and it takes milliseconds to load.
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const { status, stdout } = spawnSync(
    'git',
    ['--literal-pathspecs', '-c', 'core.fsmonitor=false', '-C', folder, ...args],
    {
      // A partial clone would otherwise fetch what it lacks.
      env: { ...process.env, GIT_NO_LAZY_FETCH: '1', GIT_TERMINAL_PROMPT: '0' },
      stdio: ['ignore', 'pipe', 'ignore'],
      maxBuffer: MAX_FILE_BYTES,
      timeout: TIME_LIMIT_MS,
    },
  );
  return status === 0 ? stdout : undefined;
}

/** Why a commit would leave some of the project's state behind, if it would. */
export function whyUncommitted(root: string): 'ignored' | 'untracked' | undefined {
  const hasState = (...options: string[]): boolean => {
    const names = String(git(root, 'ls-files', '-z', '--others', ...options, '--', STATE_FOLDER) ?? '').split('\0');
    return names.some((name) => /^[^/]+\/[^/]+\.(?:state|json)$/.test(name));
  };
  if (!existsSync(join(root, STATE_FOLDER)) || !hasState()) return undefined;
  return hasState('--ignored', '--exclude-standard') ? 'ignored' : 'untracked';
}

function isInRepository(folder: string): boolean {
  return existsSync(join(folder, '.git')) || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}
