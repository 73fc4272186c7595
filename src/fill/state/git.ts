import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { git } from '../../catalogs/files/git.js';
import { STATE_FOLDER } from './state.js';

/** Why a commit would leave some of the project's state behind, if it would. */
export function whyUncommitted(root: string): 'ignored' | 'untracked' | undefined {
  const hasState = (...options: string[]): boolean => {
    const names = String(git(root, 'ls-files', '-z', '--others', ...options, '--', STATE_FOLDER) ?? '').split('\0');
    return names.some((name) => /^[^/]+\/[^/]+\.(?:state|json)$/.test(name));
  };
  if (!existsSync(join(root, STATE_FOLDER)) || !hasState()) return undefined;
  return hasState('--ignored', '--exclude-standard') ? 'ignored' : 'untracked';
}
