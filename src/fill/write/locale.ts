import { sameForms } from '../../catalogs/files/catalog-file.js';
import type { InputError } from '../../errors.js';
import { type Doubts, doubtsAbout } from '../doubts/doubts.js';
import type { LocalePlan, Unfilled } from '../plan/plan.js';
import { type FillPolicy, type NewText, needsProvider, PSEUDO, reshapes, type Task, taskFor } from '../plan/task.js';
import type { Snapshot } from '../project/snapshot.js';
import type { Target } from '../project/target.js';
import { hasText } from '../project/unit.js';
import { afterMachine, afterPerson, NOBODY } from '../state/authorship.js';
import { commit, type Decision, INCOMPLETE_LIST, type Pause, type StateWrite } from './commit.js';

export interface LocaleResult {
  readonly plan: LocalePlan;
  /** What was written, with the provider that its mark names. */
  readonly written: readonly { readonly task: Task; readonly by: string | undefined }[];
  /** About what was written. */
  readonly doubts: Doubts;
  readonly unfilled: readonly Unfilled[];
  /** Tasks that a failure or an interruption left for the next run. */
  readonly left: number;
  /** How many entries `--redo` gave the text that they had. */
  readonly unchanged: number;
  /** Says why new text does not ship yet, for each format that holds it back. */
  readonly withheld: readonly string[];
  readonly stateWrites: readonly StateWrite[];
}

/** Writes what was received for one locale. Files that cannot be written are added to `errors`. */
export async function writeLocale(
  plan: LocalePlan,
  policy: FillPolicy,
  newTexts: ReadonlyMap<Task, NewText>,
  unfilled: Unfilled[],
  errors: InputError[],
  pause: Pause,
): Promise<LocaleResult> {
  const left = plan.tasks.length - newTexts.size - (unfilled.length - plan.blocked.length);
  const hasFetched = [...newTexts.keys()].some(needsProvider);
  // A run that failed before it received anything leaves the project as it was.
  if (left > 0 && !hasFetched) {
    const nothing = { written: [], doubts: new Map(), unchanged: 0, withheld: [], stateWrites: [] };
    return { ...nothing, plan, unfilled, left: left + newTexts.size };
  }

  const tasks = new Map<Target, Map<string, Task>>(plan.targets.map((target) => [target, new Map()]));
  for (const task of plan.tasks) tasks.get(task.unit.target)?.set(task.unit.source.entry.id, task);
  const heldBack = new Set<Task>();
  const decide = (snapshot: Snapshot): Decision[] =>
    decisions(snapshot, tasks.get(snapshot.target), newTexts, policy, heldBack);
  const result = await commit(plan.targets, decide, pause);
  errors.push(...result.errors);
  const written = result.made.flatMap(({ unit }) => {
    const task = tasks.get(unit.target)?.get(unit.source.entry.id);
    const newText = task && newTexts.get(task);
    return task && newText ? [{ task, by: newText.by }] : [];
  });
  const drafts = written.flatMap(({ task, by }) => {
    const newText = by === undefined || by === PSEUDO ? undefined : newTexts.get(task);
    return newText ? { unit: task.unit, forms: newText.forms, inPieces: newText.inPieces } : [];
  });
  const doubts = doubtsAbout(drafts, policy.glossary);
  const held = left > 0 ? [] : [...heldBack].map(({ unit }) => ({ unit, reason: INCOMPLETE_LIST }));
  const isSame = ({ task }: { task: Task }): boolean =>
    needsProvider(task) && task.forms.every((form) => task.unit.texts[form] === newTexts.get(task)?.forms[form]);
  const withheld = new Set<string>();
  for (const { unit, record } of result.made) {
    const { fuzzyNotice } = unit.target.format;
    if (!record.machine?.fuzzy || !fuzzyNotice) continue;
    const { name, shipsFuzzy } = unit.target.source.set.framework;
    withheld.add(shipsFuzzy ? `The new entries are fuzzy, but ${name} ships them all the same.` : fuzzyNotice);
  }
  return {
    plan,
    written,
    unchanged: policy.redo ? written.filter(isSame).length : 0,
    withheld: [...withheld],
    stateWrites: result.stateWrites,
    doubts,
    unfilled: [...unfilled, ...result.refused, ...held],
    left: left && left + heldBack.size,
  };
}

/** The decisions for the new texts that the target still needs, since it may have been edited after planning. */
function decisions(
  { units, leftOut, file, target }: Snapshot,
  planned: ReadonlyMap<string, Task> | undefined,
  newTexts: ReadonlyMap<Task, NewText>,
  policy: FillPolicy,
  heldBack: Set<Task>,
): Decision[] {
  const made = new Map<Task, Decision>();
  const gaps: Decision[] = [];
  const brokenLists = new Set<string | undefined>();
  for (const unit of units) {
    const { id, list } = unit.source.entry;
    const task = planned?.get(id);
    if (!task) continue;
    const isAsPlanned = unit.source.hash === task.unit.source.hash && sameForms(unit.texts, task.unit.texts);
    const isUntouched = isAsPlanned && unit.authors === NOBODY;
    const wanted = isUntouched ? { ...task, unit, forms: unit.missing } : taskFor(unit, policy);
    const newText = isAsPlanned || task.kind !== 'complete' ? newTexts.get(task) : undefined;
    if (!wanted) continue;
    if (newText && unit.source.hash === task.unit.source.hash && wanted.forms.every((form) => form in newText.forms)) {
      made.set(task, decisionFor(wanted, newText, policy));
    } else if (!unit.entry && list !== undefined) brokenLists.add(list);
    // The next run reads the ids from this file, so it must have them all.
    else if (!unit.entry && target.source.hasIdsFromTarget) gaps.push(decisionFor(wanted, { forms: {} }, policy));
  }
  for (const unit of target.source.hasIdsFromTarget ? leftOut : []) {
    const task = unit.entry ? undefined : taskFor(unit, policy);
    if (task) gaps.push(decisionFor(task, { forms: {} }, policy));
  }
  for (const task of brokenLists.size > 0 ? made.keys() : []) {
    if (task.unit.entry || !brokenLists.has(task.unit.source.entry.list)) continue;
    made.delete(task);
    heldBack.add(task);
  }
  const isWorthAFile =
    file.bytes !== undefined ||
    units[0]?.target.format.isImported ||
    [...made.keys()].some(({ kind }) => kind !== 'copy');
  return isWorthAFile ? [...made.values(), ...gaps] : [];
}

function decisionFor(task: Task, newText: NewText, policy: FillPolicy): Decision {
  const { unit } = task;
  const { entry, hash } = unit.source;
  const forms: Record<string, string> = {};
  for (const form of task.forms) forms[form] = newText.forms[form] ?? '';
  const first = reshapes(task) ? [{ kind: 'clear', id: entry.id, forms: Object.keys(unit.texts) } as const] : undefined;
  if (newText.by === undefined) {
    // A copy of a bilingual entry with an empty source would bring its translation along.
    const change =
      hasText(unit.source) || (entry.original && !entry.untranslatable)
        ? ({ kind: 'write', id: entry.id, forms } as const)
        : ({ kind: 'copy', id: entry.id } as const);
    const texts = Object.fromEntries(Object.entries({ ...unit.texts, ...forms }).filter(([, text]) => text));
    return { unit, change, first, record: afterPerson(texts, hash) };
  }
  // The flag holds back the whole entry, so it is not set beside a form that a person wrote and that ships.
  const ships = !first && !unit.entry?.flagged && unit.authors.person.some((form) => !(form in forms));
  const mark = { provider: newText.by, fuzzy: policy.fuzzy && unit.target.format.fuzzy === true && !ships };
  const authors = first ? NOBODY : unit.authors;
  const record = afterMachine(authors, unit.texts, forms, hash, mark, task.kind === 'complete');
  const { inPieces, confidence } = newText;
  const machine = record.machine && {
    ...record.machine,
    inPieces: inPieces || undefined,
    confidence: confidence === undefined ? undefined : Math.round(confidence * 100) / 100,
  };
  return { unit, change: { kind: 'write', id: entry.id, forms, mark }, first, record: { ...record, machine } };
}
