import type { InputError } from '../errors.js';
import type { Project } from '../fill/project/project.js';
import { type Snapshot, snapshotLocale } from '../fill/project/snapshot.js';
import { statusOf } from '../fill/project/unit.js';
import { groupBy } from '../text/group.js';

export interface Counts {
  /** The first four below; obsolete entries are not part of it. */
  readonly total: number;
  readonly translated: number;
  readonly awaitingReview: number;
  readonly stale: number;
  readonly missing: number;
  readonly obsolete: number;
}

export interface LocaleStatus extends Counts {
  readonly locale: string;
  readonly domains: readonly (Counts & { readonly domain: string; readonly files: readonly string[] })[];
}

export function projectStatus(
  project: Project,
  errors: InputError[],
  onSnapshot: (snapshot: Snapshot) => void = () => {},
): LocaleStatus[] {
  return [...project.targets].flatMap(([locale, targets]) => {
    const snapshots = snapshotLocale(targets, errors).filter(
      ({ units, obsolete }) => units.length + obsolete.length > 0,
    );
    snapshots.forEach(onSnapshot);
    const domains = [...groupBy(snapshots, ({ target }) => target.source.set.domain)]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([domain, own]) => ({ domain, ...countsOf(own), files: own.map(({ target }) => target.path) }));
    return snapshots.length > 0 ? [{ locale, ...countsOf(snapshots), domains }] : [];
  });
}

function countsOf(snapshots: readonly Snapshot[]): Counts {
  const counts = { translated: 0, review: 0, stale: 0, missing: 0, uncounted: 0 };
  let obsolete = 0;
  for (const snapshot of snapshots) {
    for (const unit of snapshot.units) counts[statusOf(unit)]++;
    obsolete += snapshot.obsolete.length;
  }
  const { translated, review, stale, missing } = counts;
  return { total: translated + review + stale + missing, translated, awaitingReview: review, stale, missing, obsolete };
}
