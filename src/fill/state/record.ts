import { type Forms, SINGLE } from '../../messages/message.js';
import { hashForms, hashText } from './hash.js';

/** What a machine wrote. `source` and `text` are hashes; a plural has one `text` for each form. */
export interface MachineRecord {
  readonly source: string;
  readonly text: string | Readonly<Record<string, string>>;
  readonly by: string;
  /** It was written with PO's `fuzzy` flag, so taking that off approves it. */
  readonly fuzzy?: true | undefined;
  /** Its mark was lost, and not taken off by a reviewer, so it awaits review without one. */
  readonly unmarked?: true | undefined;
  /** The engine could only translate the text between its placeholders. */
  readonly inPieces?: true | undefined;
  /** The engine's own, from 0 to 1. It orders the review. */
  readonly confidence?: number | undefined;
  /** Never replaced unasked. `found`: a person may have had a hand in it. `mixed`: plural forms inside a person's text. */
  readonly kept?: 'found' | 'mixed' | undefined;
}

/** A person's text, and the source that it was last known to translate. Both are hashes. */
export interface PersonRecord {
  readonly source: string;
  readonly text: string;
  /** A reviewer accepted it. Other text is taken for a person's only because no machine is known to have written it. */
  readonly approved?: true | undefined;
}

export interface EntryRecord {
  readonly machine?: MachineRecord | undefined;
  readonly person?: PersonRecord | undefined;
  /** Further records of the entry: of text that it had before, or has on another branch. They have no `others`. */
  readonly others?: readonly EntryRecord[] | undefined;
}

/** By the hash of the entry's id. */
export type FileRecords = ReadonlyMap<string, EntryRecord>;

/** The record and its `others`, as one list. */
export function versionsOf(record: EntryRecord | undefined): EntryRecord[] {
  if (!record?.others) return record ? [record] : [];
  return [{ machine: record.machine, person: record.person }, ...record.others];
}

/** The reverse of `versionsOf`. */
export function joinVersions([first, ...others]: readonly EntryRecord[]): EntryRecord | undefined {
  return others.length > 0 ? { machine: first?.machine, person: first?.person, others } : first;
}

export function hashOf({ text }: MachineRecord, form: string): string | undefined {
  return typeof text !== 'string' ? text[form] : form === SINGLE ? text : undefined;
}

export function hashesIn({ text }: MachineRecord): string[] {
  return typeof text === 'string' ? [text] : Object.values(text);
}

/** The forms among `texts` that are as the record's machine wrote them. */
export function machineForms({ machine }: EntryRecord, texts: Forms): string[] {
  return machine ? Object.keys(texts).filter((form) => hashOf(machine, form) === hashText(texts[form] ?? '')) : [];
}

/** Whether the record accounts for every one of `texts`. */
export function describes(record: EntryRecord, texts: Forms): boolean {
  const ofMachine = machineForms(record, texts);
  const rest = Object.keys(texts).filter((form) => !ofMachine.includes(form));
  return rest.length === 0 ? ofMachine.length > 0 : record.person?.text === hashForms(texts, rest);
}

/** The record of machine text that no fill may replace unasked. */
export function kept(machine: MachineRecord): MachineRecord {
  return machine.kept ? machine : { ...machine, kept: 'found' };
}
