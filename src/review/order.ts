import type { Doubts } from '../fill/doubts/doubts.js';
import type { TranslationUnit } from '../fill/project/unit.js';

/** The units with the most doubts first, then those that their engine was least sure of, then as they were given. */
export function inReviewOrder(units: readonly TranslationUnit[], doubts: Doubts): TranslationUnit[] {
  const count = (unit: TranslationUnit): number => doubts.get(unit)?.length ?? 0;
  const confidence = (unit: TranslationUnit): number => unit.authors.record.machine?.confidence ?? 1;
  return units.toSorted((a, b) => count(b) - count(a) || confidence(a) - confidence(b));
}
