import { sameForms } from '../catalogs/files/catalog-file.js';
import type { InputError } from '../errors.js';
import type { Unfilled } from '../fill/plan/plan.js';
import type { Project } from '../fill/project/project.js';
import type { Snapshot } from '../fill/project/snapshot.js';
import type { TranslationUnit } from '../fill/project/unit.js';
import { NOBODY } from '../fill/state/authorship.js';
import { type BulkResult, decideAll } from './bulk.js';
import { decisionOn } from './verdicts.js';

/** Makes the unreviewed machine text in scope missing again. What a person may have had a hand in is spared. */
export async function reject(project: Project, dryRun: boolean, errors: InputError[]): Promise<BulkResult> {
  const decide = ({ units }: Snapshot) => {
    const isPersons = ({ entry, source, authors }: TranslationUnit): boolean =>
      authors !== NOBODY &&
      (authors.person.length > 0
        ? !!entry && !sameForms(entry.forms, source.entry.forms)
        : !!authors.record.machine?.kept);
    const sharedLists = new Set(units.filter(isPersons).flatMap(({ source }) => source.entry.list ?? []));
    const spared: Unfilled[] = [];
    const decisions = units.flatMap((unit) => {
      if (unit.authors.machine.length === 0) return [];
      const reason = whySpared(unit, sharedLists);
      if (!reason) return decisionOn(unit, { kind: 'reject' });
      spared.push({ unit, reason });
      return [];
    });
    // A list that kept its copies, such as numbers, would stop the runtime from falling back to the source.
    const emptied = new Set(decisions.flatMap(({ unit }) => unit.source.entry.list ?? []));
    for (const unit of units) {
      const { id, list = '\0' } = unit.source.entry;
      if (!emptied.has(list) || unit.authors.machine.length > 0 || !unit.entry) continue;
      decisions.push({ unit, change: { kind: 'clear', id, forms: Object.keys(unit.entry.forms) }, record: {} });
    }
    return { decisions, spared };
  };
  const { done, spared } = await decideAll(project, decide, dryRun, errors);
  return { done: done.filter(({ authors }) => authors.machine.length > 0), spared };
}

function whySpared({ authors, source }: TranslationUnit, sharedLists: ReadonlySet<string>): string | undefined {
  const { kept } = authors.record.machine ?? {};
  if (kept === 'mixed') return "its machine text lies inside a person's";
  if (kept) return 'a person may have written it; decide in tranz-fill review';
  return sharedLists.has(source.entry.list ?? '\0') ? "its list also has a person's text" : undefined;
}
