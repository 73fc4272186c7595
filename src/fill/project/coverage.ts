import { isWorthTelling, type Omission, REASONS } from '../../catalogs/discovery/left-out/omission.js';
import { shownPath } from '../../catalogs/files/paths.js';
import { ConfigurationError } from '../../errors.js';
import { FRAMEWORKS } from '../../frameworks/registry.js';
import { groupBy } from '../../text/group.js';
import type { Scope } from './target.js';

const MOST_PLACES = 3;

/** Documents come last, so that their number never pushes a catalog out of the line. */
const weightOf = ({ reason, paths }: Omission): number =>
  reason === REASONS.document ? -1 / paths.length : paths.length;

/** At most two lines: one for the files that could not be used, and one for those that were judged not to count. */
export function coverageLines(omissions: readonly Omission[]): string[] {
  return (['unread', 'passed'] as const).flatMap((kind) => {
    const own = omissions
      .filter((omission) => omission.kind === kind && isWorthTelling(omission))
      .sort((a, b) => weightOf(b) - weightOf(a));
    if (own.length === 0) return [];
    const count = own.reduce((sum, { paths }) => sum + paths.length, 0);
    const files = count === 1 ? '1 file that looks like a catalog' : `${count} files that look like catalogs`;
    const places = [...groupBy(own.slice(0, MOST_PLACES), ({ reason }) => reason)].map(
      ([reason, alike]) => `${alike.map(({ place }) => shownPath(place)).join(', ')} (${reason})`,
    );
    const more =
      own.length > MOST_PLACES ? `, and ${own.length - MOST_PLACES} more; see tranz-fill status --files` : '';
    return [`${kind === 'unread' ? 'Not read' : 'Passed over'}: ${files}, in ${places.join(', ')}${more}.`];
  });
}

/** The error for a run that has no catalog to work on. It blames the source locale only where that may be at fault. */
export function notFound(scope: Scope, omissions: readonly Omission[], notices: readonly string[]): ConfigurationError {
  const places = scope.paths.map((path) => shownPath(path) || 'this folder').join(', ');
  const lines = [...notices, ...coverageLines(omissions.map((omission) => ({ ...omission, isQuiet: false })))];
  const otherCauses: string[] = [REASONS.document, REASONS.built, REASONS.noSource(scope.sourceLocale)];
  if (notices.length > 0 || omissions.some(({ reason }) => !otherCauses.includes(reason)))
    return new ConfigurationError([`No catalog that can be used was found in ${places}.`, ...lines].join('\n'));
  const examples = new Set(FRAMEWORKS.flatMap(({ examples }) => examples ?? []));
  return new ConfigurationError(
    [
      `No catalog with the source locale ${scope.sourceLocale} was found in ${places}; check the path and --source-locale.`,
      ...(lines.length > 0 ? lines : [`Looked for ${[...examples].join(', ')}.`]),
    ].join('\n'),
  );
}
