import type { Entry, ReviewMark } from '../../catalogs/format.js';
import { type Forms, SINGLE } from '../../messages/message.js';
import { hashForms, hashText } from './hash.js';
import type { EntryRecord, MachineRecord, PersonRecord } from './state.js';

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
 * The result is `machine: ['other']` and `person: ['one']`. The record gains `person: { source: S, ... }`, with S
 * and not the current source hash, so that the edit is stale too if the source has changed since the fill.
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
  // After a crash, `next` is the right record if the file has its text.
  const known = stored?.next?.machine && matches(stored.next.machine, texts) ? stored.next : stored;
  const written = known?.machine ?? recordFromMarks(entry, texts, sourceHash);
  const isMachines = (form: string): boolean => {
    const isMarked = !marksInFile || (written?.fuzzy ? entry.flagged : entry.marks?.[form] !== undefined);
    return !!written && !!isMarked && hashOf(written, form) === hashText(texts[form] ?? '');
  };
  const person = !written ? forms : forms.every(isMachines) ? NOBODY.person : forms.filter((form) => !isMachines(form));
  const machine = person.length === 0 ? forms : forms.filter((form) => !person.includes(form));
  // The record is kept while a mark stands above a person's edit. Without it, the edit would look like machine text.
  const ofMachine = machine.length > 0 || entry.marks ? written : undefined;
  const basis = known?.person || !written ? sourceHash : written.source;
  const ofPerson = personRecord(texts, person, basis, known?.person);
  const isUnchanged = stored && !stored.next && stored.machine === ofMachine && stored.person === ofPerson;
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
      kept,
    },
    person: personRecord(texts, theirs, record.person?.source ?? sourceHash),
  };
}

/** The record of text that is all a person's, and translates the source with this hash. */
export function afterPerson(texts: Forms, sourceHash: string): EntryRecord {
  return { person: personRecord(texts, Object.keys(texts), sourceHash) };
}

/** The hashes of these forms, in the shape of a MachineRecord's `text`. */
export function hashesOf(texts: Forms, forms: readonly string[]): MachineRecord['text'] {
  if (forms.length === 1 && forms[0] === SINGLE) return hashText(texts[SINGLE] ?? '');
  return Object.fromEntries(forms.toSorted().map((form) => [form, hashText(texts[form] ?? '')]));
}

function hashOf({ text }: MachineRecord, form: string): string | undefined {
  return typeof text !== 'string' ? text[form] : form === SINGLE ? text : undefined;
}

function matches(record: MachineRecord, texts: Forms): boolean {
  const forms = typeof record.text === 'string' ? [SINGLE] : Object.keys(record.text);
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
