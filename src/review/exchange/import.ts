import type { InputError } from '../../errors.js';
import { errorsIn } from '../../fill/problems.js';
import type { Project } from '../../fill/project/project.js';
import { snapshotLocale } from '../../fill/project/snapshot.js';
import { sourceFormFor, staleForms, type TranslationUnit } from '../../fill/project/unit.js';
import { hashText } from '../../fill/state/hash.js';
import type { Forms } from '../../messages/message.js';
import { groupBy } from '../../text/group.js';
import { saveVerdicts, type Verdict } from '../verdicts.js';
import type { ReturnedFile } from './formats.js';
import { type ExchangeFormat, parseRowId, placeHash, type ReturnedRow, type RowId } from './row.js';

/** What becomes of the rows of one entry. */
export type ImportOutcome = { readonly row: ReturnedRow; readonly unit: TranslationUnit | undefined } & (
  | { readonly kind: 'edited' | 'approved'; readonly unit: TranslationUnit; readonly verdict: Verdict }
  /** `untouched`: the reviewer did nothing. `known`: the catalog already has what they did. */
  | { readonly kind: 'untouched' | 'known' }
  | { readonly kind: 'refused'; readonly reason: string }
);

interface IdentifiedRow extends ReturnedRow {
  readonly exported: RowId;
}

/** The text that the reviewer wants for a form, or why it is not taken. Neither where they left the row alone. */
interface Wish {
  readonly text?: string;
  readonly reason?: string;
}

export function localesIn({ rows }: ReturnedFile): string[] {
  return [...new Set(rows.flatMap(({ id }) => parseRowId(id)?.locale ?? []))];
}

/** Judges each row against the catalogs as they are now, and writes nothing. */
export function planImport({ format, rows }: ReturnedFile, project: Project, errors: InputError[]): ImportOutcome[] {
  const snapshots = [...project.targets.values()].flatMap((targets) => snapshotLocale(targets, errors));
  const units = groupBy(
    snapshots.flatMap(({ units }) => units),
    placeHash,
  );
  const outcomes: ImportOutcome[] = [];
  const identified: IdentifiedRow[] = [];
  for (const row of rows) {
    const exported = parseRowId(row.id);
    if (exported) identified.push({ ...row, exported });
    else if (row.id || row.translation.trim() || row.approved !== undefined) {
      outcomes.push({ kind: 'refused', row, unit: undefined, reason: 'its Id is not one that export wrote' });
    }
  }
  for (const [place, own] of groupBy(identified, ({ exported }) => exported.place)) {
    const found = units.get(place);
    outcomes.push(outcomeOf(own[0], own, found?.length === 1 ? found[0] : undefined, format));
  }
  return outcomes.sort((a, b) => a.row.line - b.row.line);
}

/** Saves the plan's verdicts, and gives what really became of each entry. */
export async function saveImport(plan: readonly ImportOutcome[]): Promise<ImportOutcome[]> {
  const due = plan.filter((outcome) => 'verdict' in outcome);
  const results = await saveVerdicts(due);
  const reasons = new Map<ImportOutcome, string | undefined>(due.map((one, index) => [one, results[index]?.reason]));
  return plan.map((outcome) => {
    const reason = reasons.get(outcome);
    return reason === undefined ? outcome : { kind: 'refused', row: outcome.row, unit: outcome.unit, reason };
  });
}

/** One refused row refuses its entry, since the forms of a plural are checked together. */
function outcomeOf(
  first: ReturnedRow,
  rows: readonly IdentifiedRow[],
  unit: TranslationUnit | undefined,
  format: ExchangeFormat,
): ImportOutcome {
  const refused = (row: ReturnedRow, reason: string): ImportOutcome => ({ kind: 'refused', row, unit, reason });
  const wanted = new Map<string, { row: ReturnedRow; text: string }>();
  for (const row of rows) {
    const { text, reason } = wishIn(row, unit, format);
    if (reason !== undefined) return refused(row, reason);
    if (text === undefined) continue;
    const earlier = wanted.get(row.exported.form);
    if (earlier && earlier.text !== text) return refused(row, `line ${earlier.row.line} has another text for it`);
    wanted.set(row.exported.form, { row, text });
  }
  const [{ row } = { row: first }] = wanted.values();
  if (!unit || wanted.size === 0) return { kind: 'untouched', row, unit };

  const forms: Forms = Object.fromEntries([...wanted].map(([form, { text }]) => [form, text]));
  const isEdited = [...wanted].some(([form, { text }]) => text !== unit.texts[form]);
  const awaiting = [...unit.authors.machine, ...staleForms(unit)];
  if (!isEdited && !awaiting.some((form) => wanted.has(form))) return { kind: 'known', row, unit };
  const errors = errorsIn(unit, { ...unit.texts, ...forms });
  if (errors.length > 0) return refused(row, errors.join('; '));
  const partly = awaiting.some((form) => !wanted.has(form));
  const verdict: Verdict = isEdited || partly ? { kind: 'edit', forms, partly } : { kind: 'accept' };
  return { kind: isEdited ? 'edited' : 'approved', row, unit, verdict };
}

function wishIn(row: IdentifiedRow, unit: TranslationUnit | undefined, format: ExchangeFormat): Wish {
  const { approved, translation, exported } = row;
  if (typeof approved === 'string') {
    return { reason: `${JSON.stringify(approved)} under Approved is neither yes nor no; write x, or leave it empty` };
  }
  const current = unit?.texts[exported.form] ?? '';
  const source = unit ? sourceFormFor(unit, exported.form) : '';
  const { text, reason } = format.recover(translation, current, source);
  const isSameText = hashText(current) === exported.textHash;
  // Where the exported text is gone, only its hash can tell whether the reviewer left it alone.
  const isUnedited = unit && isSameText ? text === current : hasHash(translation, exported.textHash);
  const isSameSource = unit?.source.hash === exported.sourceHash;
  if (isSameSource && hasOtherSource(row, source, format)) {
    return { reason: "its source text is not this entry's; only the translation may be edited, and rows sorted whole" };
  }
  if (isUnedited && !approved) return {};
  if (!unit) return { reason: 'it is not among these catalogs; its key or file may have been renamed or removed' };
  if (!isSameSource) return { reason: 'its source text has changed since the export' };
  if (!isSameText && text !== current) return { reason: 'its translation has changed in the catalog since the export' };
  if (text === undefined) return { reason };
  if (approved === false) return { reason: 'it is edited, but has a no under Approved; clear that to save the edit' };
  if (text === '') return { reason: 'its translation is empty; to remove a text, use tranz-fill reject' };
  if (text.includes('\uFFFD') && !current.includes('\uFFFD')) return { reason: 'it has a damaged character, \uFFFD' };
  return { text };
}

function hasHash(returned: string, hash: string): boolean {
  const spellings = [returned, returned.replace(/\r\n?/g, '\n')];
  return spellings.some((text) => hashText(text) === hash || hashText(text.replace(/^'/, '')) === hash);
}

/** The reviewer wrote in the wrong column, or sorted some columns without the others. */
function hasOtherSource(row: ReturnedRow, source: string, format: ExchangeFormat): boolean {
  const { text = source } = format.recover(row.source ?? source, source, source);
  return text.replace(/\s/g, '') !== source.replace(/\s/g, '');
}
