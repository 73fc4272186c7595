import type { InputError } from '../errors.js';
import { groupBy } from '../text/group.js';
import { statusOf } from './item.js';
import type { Project } from './project.js';
import { type Survey, surveyLocale } from './survey.js';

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

export function projectStatus(project: Project, errors: InputError[]): LocaleStatus[] {
  return [...project.targets].flatMap(([locale, targets]) => {
    const surveys = surveyLocale(targets, errors).filter(({ items, obsolete }) => items.length + obsolete.length > 0);
    const domains = [...groupBy(surveys, ({ target }) => target.source.set.domain)]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([domain, own]) => ({ domain, ...countsOf(own), files: own.map(({ target }) => target.path) }));
    return surveys.length > 0 ? [{ locale, ...countsOf(surveys), domains }] : [];
  });
}

function countsOf(surveys: readonly Survey[]): Counts {
  const counts = { translated: 0, review: 0, stale: 0, missing: 0, uncounted: 0 };
  let obsolete = 0;
  for (const survey of surveys) {
    for (const item of survey.items) counts[statusOf(item)]++;
    obsolete += survey.obsolete.length;
  }
  const { translated, review, stale, missing } = counts;
  return { total: translated + review + stale + missing, translated, awaitingReview: review, stale, missing, obsolete };
}
