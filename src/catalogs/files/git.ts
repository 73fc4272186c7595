import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MAX_FILE_BYTES } from './limits.js';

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

/** The files under a folder that are tracked although a rule ignores them, and the folders between. */
export function trackedDespiteRules(folder: string): ReadonlySet<string> {
  const names = String(git(folder, 'ls-files', '-z', '--cached', '--ignored', '--exclude-standard') ?? '').split('\0');
  const paths = new Set<string>();
  for (const name of names) {
    for (let path = join(folder, name); path.length > folder.length && !paths.has(path); path = dirname(path))
      paths.add(path);
  }
  return paths;
}

function isInRepository(folder: string): boolean {
  return existsSync(join(folder, '.git')) || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}
