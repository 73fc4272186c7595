import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isInside } from '../../catalogs/files/project-root.js';

/** What marks an app's folder, the surest signs first. */
const SIGNS = [
  ['tranz', 'apps.py'],
  ['models.py', 'views.py', 'templates', 'jinja2', 'package.json'],
];

/** The folder of the app that a source file belongs to. `starts` are the paths that the user named. */
export function appOf(path: string, root: string, starts: readonly string[]): string {
  const folders: string[] = [];
  for (let folder = dirname(path); isInside(root, folder); folder = dirname(folder)) {
    folders.push(folder);
    if (folder === dirname(folder)) break;
  }
  const has = (folder: string, name: string): boolean => existsSync(join(folder, name));
  for (const signs of SIGNS) {
    const app = folders.find((folder) => signs.some((sign) => has(folder, sign)));
    if (app) return app;
  }
  return (
    folders.findLast((folder) => has(folder, '__init__.py')) ??
    folders.findLast((folder) => starts.includes(folder)) ??
    root
  );
}
