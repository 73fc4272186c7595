import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../errors.js';

/** The nearest folder, from this one up, with `.tranz`, `tranz.ini` or `.git`. */
export function findProjectRoot(folder: string): string | undefined {
  if (['.tranz', 'tranz.ini', '.git'].some((name) => existsSync(join(folder, name)))) return folder;
  return dirname(folder) === folder ? undefined : findProjectRoot(dirname(folder));
}

/** The path and the folders above it, up to the top of its repository. Outside one, up to the working directory. */
export function projectFolders(path: string): string[] {
  const folders = [resolve(path)];
  for (let folder = resolve(path); dirname(folder) !== folder; folder = dirname(folder)) folders.push(dirname(folder));
  const top =
    folders.find((folder) => existsSync(join(folder, '.git'))) ?? findProjectRoot(resolve(path)) ?? resolve('.');
  return folders.slice(0, Math.max(1, folders.indexOf(top) + 1));
}

export function isInside(folder: string, path: string): boolean {
  const inner = relative(folder, path);
  return inner !== '..' && !inner.startsWith(`..${sep}`) && !isAbsolute(inner);
}

/** Windows and macOS take `.GIT` for the same folder. */
export function isInGitFolder(path: string): boolean {
  return path.toLowerCase().split(sep).includes('.git');
}

/** Where a write to the path would land, with links followed. Throws if that is outside the project, or in `.git`. */
export function writablePath(root: string, path: string): string {
  const real = followLinks(path);
  if (real === undefined) throw new InputError('is a link to nothing; mend or remove the link', undefined, path);
  if (isInGitFolder(real))
    throw new InputError('leads into .git, so it is not written; mend or remove the link', undefined, path);
  if (isInside(realpathSync(root), real)) return real;
  throw new InputError(
    'leads outside the project, so it is not written; run in the project that owns it',
    undefined,
    path,
  );
}

function followLinks(path: string): string | undefined {
  if (existsSync(path)) return realpathSync(path);
  const folder = followLinks(dirname(path));
  if (folder === undefined || !lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    return folder && join(folder, basename(path));
  }
  return lstatSync(path, { throwIfNoEntry: false }) ? undefined : join(folder, basename(path));
}
