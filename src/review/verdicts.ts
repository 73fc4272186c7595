import { sameForms } from '../catalogs/files/catalog-file.js';
import type { Change } from '../catalogs/format.js';
import { problemsWith } from '../fill/problems.js';
import { snapshotLocale } from '../fill/project/snapshot.js';
import type { TranslationUnit } from '../fill/project/unit.js';
import { afterReview, hashesOf } from '../fill/state/authorship.js';
import { hashForms } from '../fill/state/hash.js';
import { commit, type Decision } from '../fill/write/commit.js';
import type { Forms } from '../messages/message.js';
import { groupBy } from '../text/group.js';

export type Verdict =
  | { readonly kind: 'accept' | 'reject' }
  /** With `partly`, the reviewer answers for these forms alone, and the others still await review. */
  | { readonly kind: 'edit'; readonly forms: Forms; readonly partly?: boolean };

export interface SavedVerdict {
  readonly verdict: Verdict;
  readonly before: TranslationUnit;
  /** The unit as it is on disk now. */
  readonly after: TranslationUnit;
}

export type VerdictResult =
  | { readonly saved: SavedVerdict; readonly reason?: undefined }
  | { readonly saved?: undefined; readonly reason: string };

interface UnitVerdict {
  /** As the reviewer saw it. */
  readonly unit: TranslationUnit;
  readonly verdict: Verdict;
}

const CHANGED = 'it was changed in the file meanwhile';

/** Saves the verdicts with one write for each file. One whose entry has changed since it was seen is refused. */
export function saveVerdicts(batch: readonly UnitVerdict[]): Promise<VerdictResult[]> {
  return saveAll(batch, (unit, { verdict }) => objectionTo(unit, verdict) ?? decisionOn(unit, verdict));
}

/** Puts back the text, marks and record that each entry had before its verdict, unless it has changed since. */
export function undoVerdicts(saved: readonly SavedVerdict[]): Promise<VerdictResult[]> {
  const batch = saved.map(({ verdict, before, after }) => ({ unit: after, verdict, before }));
  return saveAll(batch, (unit, { before }) => restoring(before, unit));
}

/** The other unreviewed units among `units` that a correction of `unit` would fit. */
export function withSameSource(unit: TranslationUnit, units: readonly TranslationUnit[]): TranslationUnit[] {
  const { target, source } = unit;
  const formsOf = ({ texts }: TranslationUnit): string => Object.keys(texts).sort().join();
  return units.filter(
    (other) =>
      other.source.hash === source.hash &&
      other.target.locale === target.locale &&
      (other.target.path !== target.path || other.source.entry.id !== source.entry.id) &&
      other.source.entry.context === source.entry.context &&
      other.authors.person.length === 0 &&
      other.authors.record.machine?.kept !== 'mixed' &&
      formsOf(other) === formsOf(unit),
  );
}

/** Rejecting deletes text, so it is offered only where all that goes is the machine's, and leaves no gap in a list. */
export function mayReject({ authors, source }: TranslationUnit): boolean {
  return source.entry.list === undefined && authors.machine.length > 0 && authors.record.machine?.kept !== 'mixed';
}

export function isMarked({ authors, entry }: TranslationUnit): boolean {
  return authors.machine.length > 0 || entry?.marks !== undefined;
}

export function decisionOn(unit: TranslationUnit, verdict: Verdict): Decision {
  const { texts, authors, source } = unit;
  const { id } = source.entry;
  if (verdict.kind === 'edit') {
    if (verdict.partly) return partialReview(unit, verdict.forms);
    const forms = { ...texts, ...verdict.forms };
    return { unit, change: { kind: 'write', id, forms }, record: afterReview(forms, source.hash) };
  }
  if (verdict.kind === 'reject') {
    return { unit, change: { kind: 'clear', id, forms: authors.machine }, record: { person: authors.record.person } };
  }
  const hasMarkInFile = unit.target.format.marksInFile && isMarked(unit);
  return { unit, change: hasMarkInFile ? { kind: 'unmark', id } : undefined, record: afterReview(texts, source.hash) };
}

function partialReview(unit: TranslationUnit, reviewed: Forms): Decision {
  const { authors, source } = unit;
  const { id } = source.entry;
  const { machine, person } = authors.record;
  const texts = { ...unit.texts, ...reviewed };
  const left = authors.machine.filter((form) => !(form in reviewed));
  const theirs = Object.keys(texts).filter((form) => !left.includes(form));
  // A person's stale form that the reviewer passed over stays stale.
  const writtenFor = person && authors.person.some((form) => !(form in reviewed)) ? person.source : source.hash;
  const record = { person: { source: writtenFor, text: hashForms(texts, theirs), approved: true } } as const;
  const change = { kind: 'write', id, forms: reviewed } as const;
  if (!machine || left.length === 0) return { unit, change, record };
  // Where one mark serves the whole entry, the first write takes it off.
  const forms = Object.fromEntries(left.map((form) => [form, texts[form] ?? '']));
  return {
    unit,
    first: [change],
    change: { kind: 'write', id, forms, mark: { provider: machine.by, fuzzy: machine.fuzzy === true } },
    record: { ...record, machine: { ...machine, text: hashesOf(texts, left) } },
  };
}

function objectionTo(unit: TranslationUnit, verdict: Verdict): string | undefined {
  if (verdict.kind === 'reject' && !mayReject(unit)) return 'it cannot be rejected; correct it instead';
  if (verdict.kind !== 'edit') return undefined;
  if (Object.values(verdict.forms).includes('')) return 'the text is empty';
  const problems = problemsWith(unit, { ...unit.texts, ...verdict.forms }, undefined);
  return problems.find(({ severity }) => severity === 'error')?.message;
}

/** Clears the forms that were added, then writes the person's forms, then the machine's with their mark. */
function restoring({ texts, authors, source }: TranslationUnit, now: TranslationUnit): Decision {
  const { id } = source.entry;
  const { record } = authors;
  const textsOf = (forms: readonly string[]): Forms =>
    Object.fromEntries(forms.map((form) => [form, texts[form] ?? '']));
  const added = Object.keys(now.texts).filter((form) => !(form in texts));
  const edited = authors.person.filter((form) => now.texts[form] !== texts[form]);
  const changes: Change[] = [];
  if (added.length > 0) changes.push({ kind: 'clear', id, forms: added });
  if (edited.length > 0) changes.push({ kind: 'write', id, forms: textsOf(edited) });
  if (record.machine && authors.machine.length > 0) {
    const mark = { provider: record.machine.by, fuzzy: record.machine.fuzzy === true };
    changes.push({ kind: 'write', id, forms: textsOf(authors.machine), mark });
  }
  return { unit: now, first: changes.slice(0, -1), change: changes.at(-1), record };
}

/** `decide` gets each unit as it is on disk, and gives what to write or the reason against it. */
async function saveAll<T extends UnitVerdict>(
  batch: readonly T[],
  decide: (unit: TranslationUnit, item: T) => Decision | string,
): Promise<VerdictResult[]> {
  const results = new Map<T, VerdictResult>();
  const placeOf = ({ target, source }: TranslationUnit): string => `${target.path}\0${source.entry.id}`;
  for (const items of groupBy(batch, ({ unit }) => unit.target.locale).values()) {
    const byPlace = groupBy(items, ({ unit }) => placeOf(unit));
    const itemFor = (unit: TranslationUnit): T | undefined => byPlace.get(placeOf(unit))?.[0];
    const settle = (unit: TranslationUnit, result: (item: T) => VerdictResult): void => {
      const item = itemFor(unit);
      if (item) results.set(item, result(item));
    };
    const targets = [...new Map(items.map(({ unit: { target } }) => [target.path, target])).values()];
    const { made, refused, errors } = await commit(targets, ({ units }) =>
      units.flatMap((unit) => {
        const item = itemFor(unit);
        if (!item) return [];
        const decision = isAsSeen(unit, item.unit) ? decide(unit, item) : CHANGED;
        if (typeof decision !== 'string') return decision;
        results.set(item, { reason: decision });
        return [];
      }),
    );
    for (const { unit, reason } of refused) settle(unit, () => ({ reason }));
    const written = snapshotLocale([...new Set(made.map(({ unit }) => unit.target))], []);
    const now = new Map(written.flatMap(({ units }) => units.map((unit) => [placeOf(unit), unit] as const)));
    for (const { unit: before } of made) {
      settle(before, ({ verdict }) => ({ saved: { verdict, before, after: now.get(placeOf(before)) ?? before } }));
    }
    for (const item of items.filter((item) => !results.has(item))) {
      const error = errors.find(({ path }) => path === item.unit.target.path) ?? errors[0];
      results.set(item, { reason: error?.message ?? CHANGED });
    }
  }
  return batch.map((item) => results.get(item) ?? { reason: CHANGED });
}

function isAsSeen(unit: TranslationUnit, seen: TranslationUnit): boolean {
  const isSameText = unit.source.hash === seen.source.hash && sameForms(unit.texts, seen.texts);
  return isSameText && unit.authors.machine.length === seen.authors.machine.length;
}
