import { setImmediate } from 'node:timers/promises';
import { openProject, type Project } from '../../fill/project/project.js';
import { snapshotLocale } from '../../fill/project/snapshot.js';
import type { Target } from '../../fill/project/target.js';
import { statusOf, type TranslationUnit } from '../../fill/project/unit.js';
import { memoize } from '../../text/memoize.js';
import type { ReviewItem } from './item.js';
import type { OtherLocale } from './protocol.js';
import { shownLocale, targetFields } from './rows.js';

const wholeProject = memoize((project: Project) => openProject({ ...project.scope, locales: [] }), new WeakMap());

const unitsOf = memoize(async (target: Target) => {
  // One file at a time, so that a save need not wait for seventy locales.
  await setImmediate();
  const units = snapshotLocale([target], []).flatMap((snapshot) => snapshot.units);
  return new Map(units.map((unit) => [unit.source.entry.id, unit]));
}, new WeakMap());

/** The entry in the project's other locales, also those that are not under review. Reviewed text comes first. */
export async function otherLocales(
  { target, source }: TranslationUnit,
  project: Project,
  items: readonly ReviewItem[],
): Promise<OtherLocale[]> {
  const isPeer = (other: Target): boolean =>
    other.locale !== target.locale && other.source.file.path === target.source.file.path;
  const current = items.map(({ unit }) => unit).filter((unit) => unit.source.entry.id === source.entry.id);
  const found: OtherLocale[] = [];
  for (const peer of [...(await wholeProject(project)).targets.values()].flat().filter(isPeer)) {
    const unit =
      current.find((own) => own.target.path === peer.path && own.target.locale === peer.locale) ??
      (await unitsOf(peer)).get(source.entry.id);
    if (!unit || Object.keys(unit.texts).length === 0) continue;
    const caveat = unit.authors.machine.length > 0 ? 'not reviewed' : statusOf(unit) === 'stale' ? 'stale' : undefined;
    found.push({ locale: shownLocale(peer.locale), fields: targetFields(unit, unit.texts, false), caveat });
  }
  return found.sort((a, b) => Number(!b.caveat) - Number(!a.caveat));
}
