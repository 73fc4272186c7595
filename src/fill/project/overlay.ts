import { NOBODY } from '../state/authorship.js';
import type { Target } from './target.js';
import { hasText, isForeignFuzzy, isVerbatim, type TranslationUnit } from './unit.js';

/** A target's units by the entry's id. */
export type UnitsById = ReadonlyMap<string, TranslationUnit>;

const isPersons = (unit: TranslationUnit): boolean =>
  unit.authors.person.length > 0 && !isForeignFuzzy(unit) && !isVerbatim(unit);

/**
 * Whether a regional file holds only what differs from its parent: it has under half of what people translated there.
 * No fill changes that, since it adds none of those entries and no person's text.
 */
export function isOverlay(units: readonly TranslationUnit[], parent: UnitsById): boolean {
  const theirs = new Set([...parent.values()].filter(isPersons).map(({ source }) => source.entry.id));
  const shared = units.filter(({ authors, source }) => authors !== NOBODY && theirs.has(source.entry.id));
  return shared.length * 2 < theirs.size && units.filter(isPersons).length < theirs.size;
}

/** An overlay's units, where those that it leaves to its parent say so. `isFilled`: the run fills the parent too. */
export function withInherited(
  units: readonly TranslationUnit[],
  parent: UnitsById,
  isFilled: boolean,
): TranslationUnit[] {
  const inheritance = ({ authors, source }: TranslationUnit): TranslationUnit['inherits'] => {
    const above = parent.get(source.entry.id);
    if (authors !== NOBODY || !above) return undefined;
    if (above.inherits) return above.inherits;
    if (above.authors === NOBODY) return isFilled || !hasText(source) ? 'nothing' : undefined;
    if (isForeignFuzzy(above)) return undefined;
    return above.authors.machine.length > 0 ? 'machine' : 'person';
  };
  // A runtime takes a list whole from one file.
  const ownLists = new Set(units.flatMap((unit) => (inheritance(unit) ? [] : (unit.source.entry.list ?? []))));
  return units.map((unit) => {
    const { list } = unit.source.entry;
    const inherits = list !== undefined && ownLists.has(list) ? undefined : inheritance(unit);
    return inherits ? { ...unit, inherits } : unit;
  });
}

/** What a regional file leaves to its parent. */
export function inheritedIn({
  target,
  units,
}: {
  target: Target;
  units: readonly TranslationUnit[];
}): TranslationUnit[] {
  return target.parent ? units.filter((it) => it.inherits) : [];
}
