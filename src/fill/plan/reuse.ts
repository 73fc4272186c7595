import { sameForms } from '../../catalogs/files/catalog-file.js';
import type { Forms } from '../../messages/message.js';
import { readsAlike } from '../../messages/reading.js';
import { groupBy } from '../../text/group.js';
import type { Glossary } from '../../translator/glossary/glossary.js';
import { problemsWith } from '../problems.js';
import type { UnitsById } from '../project/overlay.js';
import type { Snapshot } from '../project/snapshot.js';
import { rulesOf, statusOf, type TranslationUnit, unitOf } from '../project/unit.js';
import { NOBODY } from '../state/authorship.js';
import { hashText } from '../state/hash.js';
import { REUSE, type Task } from './task.js';

/** Bounds the checks for a text that occurs many times. */
const MOST_DONORS = 8;

/**
 * The tasks, with a person's translation of the same source text wherever one of `snapshots` has one.
 * The unit with that translation is called the donor.
 */
export function withReuse(tasks: readonly Task[], snapshots: readonly Snapshot[], glossary?: Glossary): Task[] {
  const donors = groupBy(
    [...renamedDonors(snapshots), ...snapshots.flatMap(({ units, leftOut }) => [...units, ...leftOut].filter(isDonor))],
    keyOf,
  );
  const donated = ({ unit, forms }: Task): Forms | undefined => {
    const found = donors.size > 0 ? donors.get(keyOf(unit)) : undefined;
    if (!found) return undefined;
    const near = found.find(({ target }) => target === unit.target);
    for (const donor of [...(near ? [near] : []), ...found.slice(0, MOST_DONORS)]) {
      const texts = Object.fromEntries(forms.map((form) => [form, donor.texts[form] ?? '']));
      if (suits(unit, donor, texts, glossary)) return texts;
    }
    return undefined;
  };
  return tasks.map((task) => {
    // The locale's own word for a text counts for more than what other locales hold.
    const isOpen = task.kind === 'translate' || (task.newText?.by === REUSE && task.unit.authors === NOBODY);
    const forms = isOpen ? (formsForMillions(task.unit, task.forms) ?? donated(task)) : undefined;
    return forms ? { ...task, kind: 'reuse', newText: { forms, by: REUSE }, isFromParent: false } : task;
  });
}

/** The task, with a person's translation in the parent locale, which machine text would hide. */
export function withParentText(task: Task, parent: UnitsById, glossary?: Glossary): Task {
  const { unit, kind } = task;
  const donor = kind === 'translate' && unit.authors.person.length === 0 && parent.get(unit.source.entry.id);
  if (!donor || !isDonor(donor)) return task;
  const forms = Object.fromEntries(task.forms.map((form) => [form, donor.texts[form] ?? donor.texts.other ?? '']));
  if (!suits(unit, donor, forms, glossary)) return task;
  return { ...task, kind: 'reuse', newText: { forms, by: REUSE }, isFromParent: true };
}

/** A person's translations under keys that the source has renamed, each as the translation of a missing unit. */
export function renamedDonors(snapshots: readonly Snapshot[]): TranslationUnit[] {
  if (snapshots.every(({ obsolete }) => obsolete.length === 0)) return [];
  const missing = groupBy(
    snapshots.flatMap(({ units }) => units.filter(({ authors }) => authors === NOBODY)),
    ({ source }) => source.hash,
  );
  return snapshots.flatMap(({ target, obsolete, records }) =>
    obsolete.flatMap((entry) => {
      const record = records.get(hashText(entry.id));
      const units = missing.get((record?.person ?? record?.machine)?.source ?? '');
      const unit = units?.find(({ source }) => source.entry.context === entry.context);
      const donor = unit && unitOf(target, unit.source, entry, unit.scheme, record);
      return donor && isDonor(donor) ? donor : [];
    }),
  );
}

/** French and Spanish use `many` only for millions, so it gets the `other` that a person wrote. */
function formsForMillions({ scheme, authors, texts }: TranslationUnit, forms: readonly string[]): Forms | undefined {
  const isForMillions = forms.join() === 'many' && scheme?.samples('many').every((count) => count >= 1e6);
  return isForMillions && texts.other && authors.person.includes('other') ? { many: texts.other } : undefined;
}

/** A person's current translation, unless it only repeats the source text. */
export function isDonor(unit: TranslationUnit): boolean {
  const { message } = unit.source;
  if (!message || unit.authors.person.length === 0 || statusOf(unit) !== 'translated') return false;
  return !Object.values(unit.texts).every((text) => Object.values(message.forms).includes(text));
}

function keyOf({ source, scheme }: TranslationUnit): string {
  const rule = scheme ? [0, 1, 2, 3, 5, 11, 21].map((count) => scheme.select(count)).join() : '';
  return `${source.hash}\0${rule}\0${source.entry.context ?? ''}`;
}

function suits(unit: TranslationUnit, donor: TranslationUnit, texts: Forms, glossary: Glossary | undefined): boolean {
  const written = Object.values(texts);
  if (written.includes('') || !sameForms(unit.source.message?.forms ?? {}, donor.source.message?.forms ?? {}))
    return false;
  const [own, other] = [rulesOf(unit).syntax, rulesOf(donor).syntax];
  if (own !== other && !written.every((text) => readsAlike(text, own, other))) return false;
  const inline = new Set(unit.source.entry.inline?.map(({ raw }) => raw));
  if (donor.entry?.inline?.some(({ raw }) => !inline.has(raw))) return false;
  return !problemsWith(unit, texts, glossary).some(({ severity }) => severity === 'error');
}
