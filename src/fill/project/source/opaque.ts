import { shownPath } from '../../../catalogs/files/paths.js';
import type { Source } from './source.js';

const MOST_FILES = 5;
const MOST_KEYS = 3;

/** Notices that name the sources' values that may show words and are not translated, such as functions. */
export function opaqueValues(sources: readonly Source[]): string[] {
  const found = sources
    .map(({ file }) => ({ path: file.path, entries: file.catalog.entries.filter(({ isOpaque }) => isOpaque) }))
    .filter(({ entries }) => entries.length > 0);
  const notices = found.slice(0, MOST_FILES).map(({ path, entries }) => {
    const keys = entries.slice(0, MOST_KEYS).map(({ key }) => JSON.stringify(key));
    const others = entries.length > keys.length ? ` and ${entries.length - keys.length} more` : '';
    const verb = entries.length === 1 ? 'is' : 'are';
    return `${shownPath(path)}:${entries[0]?.line}: ${keys.join(', ')}${others} ${verb} not plain text, and ${verb} left to be translated by hand.`;
  });
  const rest = found.slice(MOST_FILES).flatMap(({ entries }) => entries);
  return rest.length > 0 ? [...notices, `The same goes for ${rest.length} more in other files.`] : notices;
}
