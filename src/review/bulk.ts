import { InputError } from '../errors.js';
import type { Unfilled } from '../fill/plan/plan.js';
import type { Project } from '../fill/project/project.js';
import { type Snapshot, snapshotLocale } from '../fill/project/snapshot.js';
import type { TranslationUnit } from '../fill/project/unit.js';
import { commit, type Decision } from '../fill/write/commit.js';

export interface BulkResult {
  readonly done: readonly TranslationUnit[];
  /** Left as they are on purpose. */
  readonly spared: readonly Unfilled[];
}

/** Carries out one kind of decision in all targets. Those that the file refuses are added to `errors`. */
export async function decideAll(
  project: Project,
  decide: (snapshot: Snapshot) => { decisions: Decision[]; spared?: readonly Unfilled[] },
  dryRun: boolean,
  errors: InputError[],
): Promise<BulkResult> {
  const done: TranslationUnit[][] = [];
  const spared: (readonly Unfilled[])[] = [];
  for (const targets of project.targets.values()) {
    const plans = snapshotLocale(targets, errors).map((snapshot) => ({ snapshot, ...decide(snapshot) }));
    for (const plan of plans) spared.push(plan.spared ?? []);
    let made = plans.flatMap(({ decisions }) => decisions);
    if (!dryRun && made.length > 0) {
      // A key that moved leaves one catalog's records and joins another's, so all that are out of date are written.
      const due = plans.filter(({ snapshot, decisions }) => decisions.length > 0 || !snapshot.isRecorded);
      const result = await commit(
        due.map(({ snapshot }) => snapshot.target),
        (snapshot) => decide(snapshot).decisions,
      );
      errors.push(...result.errors);
      for (const { unit, reason } of result.refused) {
        const cause = `"${unit.source.entry.key}" stays as it is: ${reason}`;
        errors.push(new InputError(cause, unit.entry?.line, unit.target.path));
      }
      made = result.made;
    }
    done.push(made.map(({ unit }) => unit));
  }
  return { done: done.flat(), spared: spared.flat() };
}
