import { join, relative } from 'node:path';
import { workspaceOf } from '../../src/cli/fill/workspace.js';
import { needsOf } from '../../src/fill/needs/needs.js';
import { coverageLines } from '../../src/fill/project/coverage.js';
import { openProject } from '../../src/fill/project/project.js';
import { scratch } from './scratch.js';

const FLAGS = { locale: [], domain: [], exclude: [], protect: [], key: [], excludeKey: [] };

export const repository = (files) => scratch({ '.git/HEAD': '', ...files });

/** What a command finds in a repository, which is given as its files or its folder. Paths in the result start there. */
export async function opened(files, { paths = ['.'], ...flags } = {}) {
  const root = typeof files === 'string' ? files : repository(files);
  const words = paths.map((path) => join(root, path));
  const project = await openProject(workspaceOf({ ...FLAGS, ...flags }, words, { warn() {} }).scope);
  const targets = [...project.targets.values()].flat();
  const local = (text) => text.replaceAll(`${relative('.', root).replaceAll('\\', '/')}/`, '');
  return {
    project,
    targets: targets.map(({ path }) => relative(root, path).replaceAll('\\', '/')),
    sources: project.sources.map(
      ({ set, locale, file }) => `${set.framework.name} ${locale} ${relative(root, file.path)}`,
    ),
    said: [...project.notices, ...coverageLines(project.omissions)].map(local),
    omitted: Object.fromEntries(project.omissions.map(({ place, reason }) => [relative(root, place), reason])),
    needs: () => needsOf(project, targets).map(({ message }) => local(message)),
  };
}
