import type { InputError } from '../errors.js';
import { repeatsSource } from '../fill/project/copies.js';
import { namesOf } from '../fill/project/keys.js';
import type { Project } from '../fill/project/project.js';
import { type Snapshot, snapshotLocale } from '../fill/project/snapshot.js';
import { isForeignFuzzy, staleForms, type TranslationUnit } from '../fill/project/unit.js';
import { afterReview } from '../fill/state/authorship.js';
import type { Decision } from '../fill/write/commit.js';
import { decideAll } from './bulk.js';
import { decisionOn, isMarked } from './verdicts.js';

export { keyMatcher } from '../fill/project/keys.js';

/** Machine text, and people's text whose source has changed. */
export function needsReview(unit: TranslationUnit): boolean {
  return unit.authors.machine.length > 0 || (!isForeignFuzzy(unit) && staleForms(unit).length > 0);
}

export function unitsToReview(
  project: Project,
  isChosen: (key: string) => boolean,
  errors: InputError[],
): TranslationUnit[] {
  return [...project.targets.values()].flatMap((targets) =>
    snapshotLocale(targets, errors).flatMap(({ units }) =>
      units.filter((unit) => needsReview(unit) && isNamed(unit, isChosen)),
    ),
  );
}

/**
 * Clears the marks of the chosen keys, or of all. Naming a key also confirms that a stale translation still fits, or
 * that a copy of the source is meant; approving all does not, as it says nothing about text that has no mark.
 */
export async function approve(
  project: Project,
  isChosen: ((key: string) => boolean) | undefined,
  errors: InputError[],
): Promise<readonly TranslationUnit[]> {
  const isDue = (unit: TranslationUnit): boolean => {
    if (isForeignFuzzy(unit) || (isChosen && !isNamed(unit, isChosen))) return false;
    return isMarked(unit) || (isChosen !== undefined && (staleForms(unit).length > 0 || repeatsSource(unit)));
  };
  const approval = (unit: TranslationUnit): Decision => {
    const { machine, person } = unit.authors.record;
    const hashes = [person?.source, unit.authors.machine.length > 0 ? machine?.source : undefined];
    const outdated = isChosen ? undefined : hashes.find((hash) => hash && hash !== unit.source.hash);
    return { ...decisionOn(unit, { kind: 'accept' }), record: afterReview(unit.texts, outdated ?? unit.source.hash) };
  };
  const decide = ({ units }: Snapshot) => ({ decisions: units.filter(isDue).map(approval) });
  return (await decideAll(project, decide, false, errors)).done;
}

function isNamed({ source, texts }: TranslationUnit, isChosen: (key: string) => boolean): boolean {
  return namesOf(source.entry, Object.keys(texts)).some(isChosen);
}
