import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

export type Environment = Readonly<Record<string, string | undefined>>;

const FOLDER = 'translate-cli';

export function userConfigPath(env: Environment): string {
  const base = baseFolder(env, env.XDG_CONFIG_HOME, { linux: '.config', darwin: 'Library/Preferences' }, env.APPDATA);
  return join(base, FOLDER, 'config.ini');
}

export function defaultCacheDir(env: Environment): string {
  const base = baseFolder(env, env.XDG_CACHE_HOME, { linux: '.cache', darwin: 'Library/Caches' }, env.LOCALAPPDATA);
  return join(base, FOLDER);
}

/** The settings of the Python `translate` package. */
export function legacyConfigPath(env: Environment): string {
  return join(home(env), '.python-translate.cfg');
}

export function expandHome(path: string, env: Environment): string {
  return /^~[/\\]/.test(path) ? join(home(env), path.slice(2)) : path;
}

function baseFolder(env: Environment, xdg = '', inHome: { linux: string; darwin: string }, windows = ''): string {
  if (isAbsolute(xdg)) return xdg;
  if (process.platform === 'win32' && windows) return windows;
  return join(home(env), process.platform === 'darwin' ? inHome.darwin : inHome.linux);
}

function home(env: Environment): string {
  return (process.platform !== 'win32' && env.HOME) || homedir();
}
