import { realpathSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { InputError } from '../../errors.js';
import { slashed } from './paths.js';
import { findProjectRoot, isInGitFolder, isInside, projectFolders } from './project-root.js';
import { isIgnoredByGit } from './walk.js';

/** Where the projects that hold the user's paths end. All paths are absolute, with forward slashes. */
export interface Boundary {
  /** Whether a folder lies in one of the projects. */
  holds(folder: string): boolean;
  /** The same, but also true where no `.git`, `.tranz` or `tranz.ini` shows where a project ends. */
  mayHold(folder: string): boolean;
  /** The part of a path below its project's folder, from the slash on. */
  inner(path: string): string;
  /** Whether a link's file may be read as part of the project. */
  follows(link: string): boolean;
  /** The links that were not followed, of those that `matters` picks. */
  refusals(matters: (path: string, isFolder: boolean) => boolean): InputError[];
}

export function boundaryOf(starts: readonly string[]): Boundary {
  const tops = [...new Set(starts.map(topOf))];
  const isMarked = starts.every((start) => findProjectRoot(start) !== undefined);
  const topAbove = (path: string): string | undefined => tops.find((top) => `${path}/`.startsWith(`${top}/`));
  const refused = new Map<string, { readonly reason: string; readonly isFolder: boolean }>();
  return {
    holds: (folder) => topAbove(folder) !== undefined,
    mayHold: (folder) => !isMarked || topAbove(folder) !== undefined,
    inner: (path) => path.slice(topAbove(path)?.length ?? path.lastIndexOf('/')),
    follows(link) {
      const path = slashed(link);
      const reason = whyNotFollowed(path, topAbove(path) ?? posix.dirname(posix.dirname(path)));
      if (reason) refused.set(path, { reason, isFolder: statSync(path).isDirectory() });
      return !reason;
    },
    refusals: (matters) =>
      [...refused]
        .filter(([path, { isFolder }]) => matters(path, isFolder))
        .map(([path, { reason }]) => new InputError(`is skipped: it is a link that leads ${reason}`, undefined, path)),
  };
}

/** Without the slash that ends a drive's or the system's root. */
function topOf(start: string): string {
  const folder = statSync(start, { throwIfNoEntry: false })?.isFile() ? posix.dirname(start) : start;
  return slashed(projectFolders(folder).at(-1) ?? folder).replace(/\/$/, '');
}

/** What a link leads to is sent to a provider and written into catalogs, so it must be the project's to share. */
function whyNotFollowed(link: string, top: string): string | undefined {
  const [real, realTop] = [realpathSync(link), realpathSync(`${top}/`)];
  if (!isInside(realTop, real)) return 'outside the project';
  if (isInGitFolder(real)) return 'into .git';
  return isIgnoredByGit(realTop, real) && !isIgnoredByGit(top, link) ? 'to a file that git ignores' : undefined;
}
