import { openProject } from '../../src/fill/project/project.js';
import { checkProject } from '../../src/review/check.js';
import { scratch } from './scratch.js';

/** What `check` finds in these files, or in this folder, other than missing entries. */
export async function findingsIn(files) {
  const root = typeof files === 'string' ? files : scratch({ '.git/HEAD': '', ...files });
  const scope = { paths: [root], sourceLocale: 'en', locales: [], domains: [], isExcluded: () => false, protect: [] };
  const errors = [];
  const findings = checkProject(await openProject(scope), { requireReviewed: false }, errors);
  if (errors.length > 0) throw errors[0];
  return findings.filter(({ kind }) => kind !== 'missing');
}

export const severitiesIn = async (files) => (await findingsIn(files)).map(({ severity }) => severity);
