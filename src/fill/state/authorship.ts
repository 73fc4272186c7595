import type { Entry, ReviewMark } from '../../catalogs/format.js';
import { type Forms, SINGLE } from '../../messages/message.js';
import { hashForms, hashText } from './hash.js';
import { type EntryRecord, hashOf, type MachineRecord, type PersonRecord } from './record.js';

/** Who wrote each form of an entry that has text. */
export interface Authorship {
  /** Unreviewed machine text. */
  readonly machine: readonly string[];
  /** Written, edited or approved by a person. */
  readonly person: readonly string[];
  /** What the state should say now. It is the stored record itself where that still holds. */
  readonly record: EntryRecord;
}

export const NOBODY: Authorship = { machine: [], person: [], record: {} };

/**
 * Tells who wrote each of `texts`, the entry's forms that are not missing. A form is the machine's while its hash is
 * the one in the state and, in a format with marks, its mark still stands. Any other form is a person's.
 *
 * Say the state has `machine: { source: S, text: { one: hash("1 FILE"), other: hash("N FILES") } }`, and the file has:
 *
 *     one: 1 fichier                  the hash differs, so a person edited it
 *     # tranz-fill: review (Deepl)
 *     other: N FILES                  same hash and still marked, so it is the machine's
 *
 * The result is `machine: ['other']` and `person: ['one']`. The record gains a `person` with the current source hash.
 * Had the person only taken the mark off, it would have S, and be stale if the source has changed since the fill.
 */
export function authorshipOf(
  entry: Entry,
  texts: Forms,
  stored: EntryRecord | undefined,
  sourceHash: string,
  marksInFile: boolean,
): Authorship {
  const forms = Object.keys(texts);
  if (forms.length === 0) return NOBODY;
  const written = stored?.machine ?? recordFromMarks(entry, texts, sourceHash);
  const isMachines = (form: string): boolean => {
    const isMarked =
      !marksInFile || written?.unmarked || (written?.fuzzy ? entry.flagged : entry.marks?.[form] !== undefined);
    return !!written && !!isMarked && hashOf(written, form) === hashText(texts[form] ?? '');
  };
  const person = !written ? forms : forms.every(isMachines) ? NOBODY.person : forms.filter((form) => !isMachines(form));
  const machine = person.length === 0 ? forms : forms.filter((form) => !person.includes(form));
  // The record is kept while a mark stands above a person's edit. Without it, the edit would look like machine text.
  const ofMachine = machine.length > 0 || entry.marks ? written : undefined;
  let ofPerson = personRecord(texts, person, sourceHash, stored?.person);
  if (written && ofPerson && ofPerson !== stored?.person && isUnedited(written, texts, person)) {
    ofPerson = { source: written.source, text: ofPerson.text, approved: true };
  }
  const isUnchanged = stored && stored.machine === ofMachine && stored.person === ofPerson;
  return { machine, person, record: isUnchanged ? stored : { machine: ofMachine, person: ofPerson } };
}

/** The record once a machine has written `forms` over or beside `texts`. */
export function afterMachine(
  { machine, person, record }: Authorship,
  texts: Forms,
  forms: Forms,
  sourceHash: string,
  { provider, fuzzy }: ReviewMark,
  isMixed: boolean,
): EntryRecord {
  const earlier = machine.filter((form) => !(form in forms));
  const theirs = person.filter((form) => !(form in forms));
  const kept = isMixed ? 'mixed' : earlier.length > 0 ? record.machine?.kept : undefined;
  return {
    machine: {
      source: sourceHash,
      text: hashesOf({ ...texts, ...forms }, [...earlier, ...Object.keys(forms)]),
      by: provider,
      fuzzy: fuzzy || undefined,
      unmarked: earlier.length > 0 ? record.machine?.unmarked : undefined,
      kept,
    },
    person: personRecord(texts, theirs, record.person?.source ?? sourceHash),
  };
}

/** The record of text that is all a person's, and translates the source with this hash. */
export function afterPerson(texts: Forms, sourceHash: string): EntryRecord {
  return { person: personRecord(texts, Object.keys(texts), sourceHash) };
}

/** The same for text that a reviewer has accepted or corrected. */
export function afterReview(texts: Forms, source: string): EntryRecord {
  return { person: { source, text: hashForms(texts), approved: true } };
}

/** The hashes of these forms, in the shape of a MachineRecord's `text`. */
export function hashesOf(texts: Forms, forms: readonly string[]): MachineRecord['text'] {
  if (forms.length === 1 && forms[0] === SINGLE) return hashText(texts[SINGLE] ?? '');
  return Object.fromEntries(forms.toSorted().map((form) => [form, hashText(texts[form] ?? '')]));
}

function isUnedited(record: MachineRecord, texts: Forms, forms: readonly string[]): boolean {
  return forms.every((form) => hashOf(record, form) === hashText(texts[form] ?? ''));
}

/** A record for marked text that the state does not know, as when the state was not committed. */
function recordFromMarks({ marks, flagged }: Entry, texts: Forms, source: string): MachineRecord | undefined {
  const forms = Object.keys(marks ?? {}).filter((form) => form in texts);
  if (forms.length === 0) return undefined;
  const by = Object.values(marks ?? {})[0] ?? '';
  return { source, text: hashesOf(texts, forms), by, fuzzy: flagged || undefined, kept: 'found' };
}

function personRecord(
  texts: Forms,
  forms: readonly string[],
  source: string,
  stored?: PersonRecord,
): PersonRecord | undefined {
  if (forms.length === 0) return undefined;
  const text = hashForms(texts, forms);
  return stored?.text === text ? stored : { source, text };
}
