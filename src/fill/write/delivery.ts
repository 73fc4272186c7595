import { isGettext } from '../../catalogs/discovery/catalog-set.js';
import { sameForms } from '../../catalogs/files/catalog-file.js';
import type { InputError } from '../../errors.js';
import type { LocalePlan, Unfilled } from '../plan/plan.js';
import { type Filling, type FillPolicy, needsProvider, reshapes, type Task, taskFor } from '../plan/task.js';
import { hasText } from '../project/item.js';
import type { Target } from '../project/project.js';
import type { Snapshot } from '../project/snapshot.js';
import { afterMachine, afterPerson, NOBODY } from '../state/authorship.js';
import { commit, type Decision, INCOMPLETE_LIST, type Pause } from './commit.js';

export interface LocaleResult {
  readonly plan: LocalePlan;
  /** What was written, with the provider that its mark names. */
  readonly written: readonly { readonly task: Task; readonly by: string | undefined }[];
  readonly unfilled: readonly Unfilled[];
  /** Tasks that a failure or an interruption left for the next run. */
  readonly left: number;
}

/** Writes what was received for one locale. Files that cannot be written are added to `errors`. */
export async function writeLocale(
  plan: LocalePlan,
  policy: FillPolicy,
  fillings: ReadonlyMap<Task, Filling>,
  unfilled: Unfilled[],
  errors: InputError[],
  pause: Pause,
): Promise<LocaleResult> {
  const left = plan.tasks.length - fillings.size - (unfilled.length - plan.blocked.length);
  const hasBought = [...fillings.keys()].some(needsProvider);
  // A run that failed before it received anything leaves the project as it was.
  if (left > 0 && !hasBought) return { plan, written: [], unfilled, left: left + fillings.size };

  const tasks = new Map<Target, Map<string, Task>>(plan.targets.map((target) => [target, new Map()]));
  for (const task of plan.tasks) tasks.get(task.item.target)?.set(task.item.source.entry.id, task);
  const heldBack = new Set<Task>();
  const decide = (snapshot: Snapshot): Decision[] =>
    decisions(snapshot, tasks.get(snapshot.target), fillings, policy, heldBack);
  const outcome = await commit(plan.targets, decide, pause);
  errors.push(...outcome.errors);
  const written = outcome.made.flatMap(({ item }) => {
    const task = tasks.get(item.target)?.get(item.source.entry.id);
    const filling = task && fillings.get(task);
    return task && filling ? [{ task, by: filling.by }] : [];
  });
  if (written.length === plan.tasks.length && outcome.errors.length === 0) plan.onDone?.(outcome.replaced);
  const held = left > 0 ? [] : [...heldBack].map(({ item }) => ({ item, reason: INCOMPLETE_LIST }));
  return { plan, written, unfilled: [...unfilled, ...outcome.refused, ...held], left: left && left + heldBack.size };
}

/** Of the fillings, those that the target still wants now. */
function decisions(
  { items, file, target }: Snapshot,
  planned: ReadonlyMap<string, Task> | undefined,
  fillings: ReadonlyMap<Task, Filling>,
  policy: FillPolicy,
  heldBack: Set<Task>,
): Decision[] {
  const made = new Map<Task, Decision>();
  const gaps: Decision[] = [];
  const brokenLists = new Set<string | undefined>();
  for (const item of items) {
    const { id, list } = item.source.entry;
    const task = planned?.get(id);
    if (!task) continue;
    const isAsPlanned = item.source.hash === task.item.source.hash && sameForms(item.texts, task.item.texts);
    const isUntouched = isAsPlanned && item.authors === NOBODY;
    const wanted = isUntouched ? { ...task, item, forms: item.missing } : taskFor(item, policy);
    const filling = isAsPlanned || task.way !== 'complete' ? fillings.get(task) : undefined;
    if (!wanted) continue;
    if (filling && item.source.hash === task.item.source.hash && wanted.forms.every((form) => form in filling.forms)) {
      made.set(task, decisionFor(wanted, filling, policy));
    } else if (!item.entry && list !== undefined) brokenLists.add(list);
    // The next run reads the ids from this file, so it must have them all.
    else if (!item.entry && target.source.isBorrowed) gaps.push(decisionFor(wanted, { forms: {} }, policy));
  }
  for (const task of brokenLists.size > 0 ? made.keys() : []) {
    if (task.item.entry || !brokenLists.has(task.item.source.entry.list)) continue;
    made.delete(task);
    heldBack.add(task);
  }
  const isWorthAFile = file.bytes !== undefined || [...made.keys()].some(({ way }) => way !== 'copy');
  return isWorthAFile ? [...made.values(), ...gaps] : [];
}

function decisionFor(task: Task, filling: Filling, policy: FillPolicy): Decision {
  const { item } = task;
  const { entry, hash } = item.source;
  const forms: Record<string, string> = {};
  for (const form of task.forms) forms[form] = filling.forms[form] ?? '';
  const startsAfresh = reshapes(task);
  if (filling.by === undefined) {
    // A copy of a bilingual entry with an empty source would bring its translation along.
    const change =
      hasText(item.source) || (entry.original && !entry.untranslatable)
        ? ({ kind: 'write', id: entry.id, forms } as const)
        : ({ kind: 'copy', id: entry.id } as const);
    const texts = Object.fromEntries(Object.entries({ ...item.texts, ...forms }).filter(([, text]) => text));
    return { item, change, startsAfresh, record: afterPerson(texts, hash) };
  }
  const mark = { provider: filling.by, fuzzy: policy.fuzzy && isGettext(item.target.path) };
  const authors = startsAfresh ? NOBODY : item.authors;
  const record = afterMachine(authors, item.texts, forms, hash, mark, task.way === 'complete');
  return { item, change: { kind: 'write', id: entry.id, forms, mark }, startsAfresh, record };
}
