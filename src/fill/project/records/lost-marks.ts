import type { Entry, Format } from '../../../catalogs/format.js';
import { type EntryRecord, machineForms } from '../../state/record.js';
import { textsOf } from '../unit.js';

/** So many marks, all gone at once, are the work of a tool that drops comments. */
const FEWEST_DROPPED = 3;

/**
 * Taking a mark off approves its text. This finds the marks that went in other ways, and corrects `records`, which has
 * the entries that are not as the state last saw them. `otherUnmarked` counts those of the rest that lost their mark before.
 */
export function allowForLostMarks(
  format: Format,
  entries: readonly Entry[],
  records: Map<Entry, EntryRecord | undefined>,
  otherUnmarked: () => number,
): void {
  if (!format.marksInFile || format.reviewStates || records.size === 0) return;
  const isUnedited = (entry: Entry): boolean => machineForms(records.get(entry) ?? {}, textsOf(entry)).length > 0;
  const hasLostMark = (entry: Entry): boolean => {
    const record = records.get(entry);
    if (entry.marks || !record?.machine || record.machine.unmarked || record.machine.fuzzy) return false;
    return isUnedited(entry);
  };
  const lost = new Set([...records.keys()].filter(hasLostMark));
  const keepUnreviewed = (entry: Entry): void => {
    const { machine, person } = records.get(entry) ?? {};
    records.set(entry, { machine: machine && { ...machine, unmarked: true }, person });
  };
  if (lost.size === 0) return;
  if (!entries.some(({ marks }) => marks)) {
    // Marks that went earlier count too: a formatter that runs on every commit drops each fill's few new ones.
    const earlier = [...records].filter(([entry, record]) => record?.machine?.unmarked && isUnedited(entry)).length;
    if (lost.size + earlier + otherUnmarked() >= FEWEST_DROPPED) lost.forEach(keepUnreviewed);
    return;
  }

  // Keys that are put between a mark and its entry leave the first of them with a mark that no machine wrote for it.
  let intruder: Entry | undefined;
  for (const entry of entries) {
    if (entry.marks) intruder = records.has(entry) && !records.get(entry)?.machine ? entry : undefined;
    if (!intruder || !lost.has(entry)) continue;
    // With the record of the text that the mark was written for, the intruder reads as an edit under a mark.
    records.set(intruder, { machine: records.get(entry)?.machine, person: records.get(intruder)?.person });
    keepUnreviewed(entry);
    intruder = undefined;
  }
}
