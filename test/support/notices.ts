import { openProject } from '../../src/fill/project/project.js';
import { scratch } from './scratch.js';

/** What a fill of this locale would say before it starts. */
export async function noticesFor(files, locale) {
  const paths = [scratch({ 'tranz.ini': '', '.git/HEAD': '', ...files })];
  const scope = { paths, sourceLocale: 'en', locales: [locale], domains: [], isExcluded: () => false, protect: [] };
  const { notices, needs } = await openProject(scope);
  return [...notices, ...needs.map(({ message }) => message)].join('\n');
}
