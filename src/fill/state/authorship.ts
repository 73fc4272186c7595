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

/** Weighs the marks in the file against the state. `texts` are the entry's forms that are not missing. */
export function authorshipOf(
  entry: Entry,
  texts: Forms,
  stored: EntryRecord | undefined,
  sourceHash: string,
  marksInFile: boolean,
): Authorship {
  const forms = Object.keys(texts);
  if (forms.length === 0) return NOBODY;
  const known = stored?.next?.machine && holds(stored.next.machine, texts) ? stored.next : stored;
  const written = known?.machine ?? foundByMark(entry, texts, sourceHash);
  const machine: string[] = [];
  const person: string[] = [];
  for (const form of forms) {
    const isMarked = !marksInFile || (written?.fuzzy ? entry.flagged : entry.marks?.[form] !== undefined);
    (written && isMarked && hashOf(written, form) === hashText(texts[form] ?? '') ? machine : person).push(form);
  }
  // A mark that a person left above their edit must not pass for one whose record was lost.
  const ofMachine = machine.length > 0 || entry.marks ? written : undefined;
  // Where a person took over the machine's text, it may have been before the source changed.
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

/** As a MachineRecord holds them. */
export function hashesOf(texts: Forms, forms: readonly string[]): MachineRecord['text'] {
  if (forms.length === 1 && forms[0] === SINGLE) return hashText(texts[SINGLE] ?? '');
  return Object.fromEntries(forms.toSorted().map((form) => [form, hashText(texts[form] ?? '')]));
}

function hashOf({ text }: MachineRecord, form: string): string | undefined {
  return typeof text !== 'string' ? text[form] : form === SINGLE ? text : undefined;
}

function holds(record: MachineRecord, texts: Forms): boolean {
  const forms = typeof record.text === 'string' ? [SINGLE] : Object.keys(record.text);
  return forms.every((form) => hashOf(record, form) === hashText(texts[form] ?? ''));
}

function foundByMark({ marks, flagged }: Entry, texts: Forms, source: string): MachineRecord | undefined {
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
