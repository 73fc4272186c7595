import { needsOf } from '../../src/fill/needs/needs.js';
import { openProject } from '../../src/fill/project/project.js';
import { scratch } from './scratch.js';

/** What a fill of this locale would say, besides its counts. */
export async function noticesFor(files, locale) {
  const paths = [scratch({ 'tranz.ini': '', '.git/HEAD': '', ...files })];
  const scope = { paths, sourceLocale: 'en', locales: [locale], domains: [], isExcluded: () => false, protect: [] };
  const project = await openProject(scope);
  const needs = needsOf(project, [...project.targets.values()].flat());
  return [...project.notices, ...needs.map(({ message }) => message)].join('\n');
}
