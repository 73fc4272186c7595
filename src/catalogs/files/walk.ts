import { type Dirent, existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { InputError } from '../../errors.js';
import { trackedDespiteRules } from './git.js';
import { slashed } from './paths.js';

export interface WalkOptions {
  /** Asked of each file. `listing` is all that its folder holds. */
  readonly accept: (name: string, folder: string, listing: readonly { readonly name: string }[]) => boolean;
  /** Asked of each link, to a file or a folder. Without it, links to files are followed; links to folders never are. */
  readonly follows?: ((link: string) => boolean) | undefined;
  /** How many folders deep to go below the start. */
  readonly depth?: number | undefined;
  /** Also gives the files that git tracks although a rule ignores them. This may run git. */
  readonly keepsTracked?: boolean;
}

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
  /** The rules that are whole paths, which no later rule takes back. Generated files have thousands of them. */
  readonly paths: ReadonlySet<string>;
}

const WHOLE_PATH = /^[\w@.-]+(?:\/[\w@.-]+)+$/;
const FOREIGN_FOLDERS: ReadonlySet<string> = new Set(
  `node_modules bower_components vendor Pods Carthage site-packages __pycache__ .git .hg .svn .tranz .tox .venv .next
  .nuxt .cache .dart_tool .gradle .build`.split(/\s+/),
);

/** `lang/vendor` holds no packages, but the project's own texts for them. */
function isForeign(name: string, parent: string): boolean {
  return FOREIGN_FOLDERS.has(name) && !(name === 'vendor' && basename(parent) === 'lang');
}

/**
 * The files at or under an absolute path, sorted. Leaves out what git ignores, other people's packages, virtual
 * environments and linked folders; the path itself is never left out.
 */
export function walkFiles(start: string, options: WalkOptions): string[] {
  const { accept, follows, keepsTracked, depth = Number.POSITIVE_INFINITY } = options;
  const stats = statSync(start, { throwIfNoEntry: false });
  if (!stats) throw new InputError('no such file or folder; check the path', undefined, start);
  if (!stats.isDirectory()) return lstatSync(start).isSymbolicLink() && follows?.(start) === false ? [] : [start];
  const files: string[] = [];
  let tracked: ReadonlySet<string> | undefined;
  const isLeftOut: typeof isIgnored = (path, ending, ignores) => {
    if (!isIgnored(path, ending, ignores)) return false;
    if (keepsTracked) tracked ??= trackedDespiteRules(start);
    return !tracked?.has(path);
  };
  const visit = (folder: string, inherited: readonly IgnoreFile[], levelsLeft: number): void => {
    const children = listFolder(folder);
    const has = (name: string): boolean => children.some((child) => child.name === name);
    if (folder !== start && (has('pyvenv.cfg') || has('conda-meta'))) return;
    const ignores = has('.gitignore') || has('.git') ? [...inherited, ...ignoreFilesOf(folder)] : inherited;
    for (const child of children) {
      const path = folder.endsWith(sep) ? folder + child.name : folder + sep + child.name;
      if (child.isDirectory()) {
        const skip = levelsLeft < 1 || isForeign(child.name, folder) || isLeftOut(path, '/', ignores);
        if (!skip) visit(path, ignores, levelsLeft - 1);
      } else if (child.isSymbolicLink()) {
        if (!existsSync(path) || isIgnored(path, '', ignores) || follows?.(path) === false) continue;
        if (accept(child.name, folder, children) && statSync(path).isFile()) files.push(path);
      } else if (child.isFile() && accept(child.name, folder, children) && !isLeftOut(path, '', ignores)) {
        files.push(path);
      }
    }
  };
  const above = ignoreFilesAbove(start);
  visit(start, isIgnored(start, '/', above) ? [] : above, depth);
  return files;
}

/** Whether the .gitignore files from `top` down leave out a path under it. */
export function isIgnoredByGit(top: string, path: string): boolean {
  const folders = relative(top, dirname(path)).split(sep);
  const ignores = ['', ...folders].flatMap((_, depth) => ignoreFilesOf(join(top, ...folders.slice(0, depth))));
  return isIgnored(resolve(path), '', ignores);
}

/** Tests absolute paths against patterns written as in .gitignore, relative to a folder. */
export function pathMatcher(folder: string, patterns: readonly string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const rules = ignore({ ignorecase: false }).add(patterns.map(asGitPattern));
  // A path outside the folder can still match the patterns that are not anchored to it.
  return (path) => rules.ignores(slashed(relative(folder, path)).replace(/^(\.\.\/|[A-Za-z]:\/|\/)+/, '_/'));
}

/** A backslash before a name parts folders on every system, so that a shared pattern means one thing. */
function asGitPattern(pattern: string): string {
  return slashed(pattern)
    .replace(/\\(?=[\p{L}\p{N}_.])/gu, '/')
    .replace(/^\.\//, '/');
}

function listFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return []; // Folders that the user may not read, such as a database's volume, hold no catalog of theirs.
  }
}

function ignoreFilesOf(folder: string): IgnoreFile[] {
  return ['.git/info/exclude', '.gitignore'].flatMap((name) => {
    try {
      const lines = readFileSync(join(folder, name), 'utf8').split(/\r?\n/);
      const lastException = lines.findLastIndex((line) => line.startsWith('!'));
      const paths = new Set(lines.slice(lastException + 1).filter((line) => WHOLE_PATH.test(line)));
      return [{ folder, paths, rules: ignore({ ignorecase: false }).add(lines.filter((line) => !paths.has(line))) }];
    } catch {
      return [];
    }
  });
}

function ignoreFilesAbove(start: string): IgnoreFile[] {
  const folders: string[] = [];
  for (let folder = start; !existsSync(join(folder, '.git')); folder = dirname(folder)) {
    if (folder === dirname(folder)) return [];
    folders.unshift(dirname(folder));
  }
  return folders.flatMap(ignoreFilesOf);
}

function isIgnored(path: string, ending: '' | '/', ignores: readonly IgnoreFile[]): boolean {
  for (const { folder, rules, paths } of ignores.toReversed()) {
    const inner = slashed(path.slice(folder.length + Number(!folder.endsWith(sep)))) + ending;
    if (!ignore.isPathValid(inner)) continue;
    if (paths.size > 0 && isAtOrUnder(paths, inner)) return true;
    const { ignored, unignored } = rules.test(inner);
    if (ignored || unignored) return ignored;
  }
  return false;
}

function isAtOrUnder(paths: ReadonlySet<string>, path: string): boolean {
  for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1))
    if (paths.has(path.slice(0, end))) return true;
  return false;
}
