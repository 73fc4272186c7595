import type { Forms } from '../../messages/message.js';
import { hashesOf } from './authorship.js';
import {
  describes,
  type EntryRecord,
  hashesIn,
  joinVersions,
  kept,
  type MachineRecord,
  machineForms,
  versionsOf,
} from './record.js';

/** How many earlier machine texts of an entry are remembered. */
const MOST_FORMER = 3;

/**
 * Of the records that an entry has after a merge or a crash, the one that fits its text. Undefined if none does.
 *
 * Say two branches each approve one of two neighbouring entries. Git keeps the lines of both sides, so each entry has
 * a machine's record and a person's for the same text. The person's wins if it is an approval. If it only says that
 * someone came across the text, as on a branch that lacked the state, the text stays unreviewed and is kept.
 */
export function chooseVersion(
  versions: readonly EntryRecord[],
  texts: Forms,
  sourceHash: string | undefined,
  hasMark: boolean,
): EntryRecord | undefined {
  const whole = versions.filter((version) => describes(version, texts));
  if (whole.length === 0) return inPart(versions, texts);
  if (whole.length === 1) return whole[0];
  const rank = ({ machine, person }: EntryRecord): number =>
    Number((person ?? machine)?.source === sourceHash) * 4 +
    Number(person?.approved ?? machine?.unmarked ?? false) * 2 +
    Number(!machine?.kept);
  whole.sort((a, b) => rank(b) - rank(a));
  const ofMachine = whole.find((version) => machineForms(version, texts).length > 0);
  const ofPerson = whole.filter((version) => machineForms(version, texts).length === 0);
  if (!ofMachine?.machine || ofPerson.length === 0) return whole[0];
  const sources = [sourceHash, ofMachine.machine.source];
  const approval = ofPerson.find(({ person }) => person?.approved && sources.includes(person.source));
  return approval && !hasMark ? approval : { ...ofMachine, machine: kept(ofMachine.machine) };
}

/** For a plural of which some forms are a machine's, perhaps from several fills. */
function inPart(versions: readonly EntryRecord[], texts: Forms): EntryRecord | undefined {
  const forms = new Set(versions.flatMap((version) => machineForms(version, texts)));
  const [first, ...rest] = versions.filter((version) => machineForms(version, texts).length > 0);
  if (!first?.machine) return undefined;
  const fullest = [first, ...rest].find((version) => machineForms(version, texts).length === forms.size);
  return fullest ?? { ...first, machine: kept({ ...first.machine, text: hashesOf(texts, [...forms]) }) };
}

/**
 * What to store for an entry that now has `texts` and `record`. The machine texts that it had before are remembered,
 * since a merge or a checkout can bring one back, and it would then pass for a person's edit.
 */
export function withFormer(
  record: EntryRecord | undefined,
  before: EntryRecord | undefined,
  texts: Forms,
): EntryRecord | undefined {
  if (!before || (before === record && !before.others)) return record;
  const seen = new Set([record?.machine && hashesIn(record.machine).join()]);
  const isFormer = (machine: MachineRecord): boolean => {
    const hashes = hashesIn(machine);
    const isNew = !seen.has(hashes.join()) && machineForms({ machine }, texts).length < hashes.length;
    seen.add(hashes.join());
    return isNew;
  };
  // Where no machine has written since, it may be a person who brings the text back.
  const isMachinesAlone = record?.machine && !record.person;
  const former = versionsOf(before).flatMap(({ machine }): EntryRecord[] => {
    if (!machine || !isFormer(machine)) return [];
    // If it comes back without its comment, no reviewer took that off.
    return [
      { machine: { ...(isMachinesAlone ? machine : kept(machine)), unmarked: machine.fuzzy ? undefined : true } },
    ];
  });
  return joinVersions([...versionsOf(record).slice(0, 1), ...former.slice(0, MOST_FORMER)]);
}
