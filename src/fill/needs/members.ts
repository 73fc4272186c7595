import { groupBy } from '../../text/group.js';
import { consultFile } from '../project/errors.js';
import { identityOf, otherTranslations } from '../project/read-target.js';
import type { Target } from '../project/target.js';

const MOST_FILES = 5;

/** The keys of the code that most translations of a module have and its source lacks, such as a date library's locale. */
export function lackingMembers(target: Target): string[] {
  const { format, source } = target;
  if (!format.isImported) return [];
  const known = new Set(source.file.catalog.entries.map(({ id }) => id));
  const files = otherTranslations(target)
    .slice(0, MOST_FILES)
    .flatMap(({ path, ...own }) => consultFile(path, format, { ...identityOf(target), ...own }) ?? []);
  const members = files.flatMap(({ catalog }) =>
    catalog.entries.filter(({ id, untranslatable }) => untranslatable === 'omit' && !known.has(id)),
  );
  return [...groupBy(members, ({ key }) => key)].flatMap(([key, all]) => (all.length * 2 > files.length ? key : []));
}
