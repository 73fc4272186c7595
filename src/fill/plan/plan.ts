import { assertWritable } from '../../catalogs/files/safe-write.js';
import type { InputError } from '../../errors.js';
import type { Project } from '../project/project.js';
import { collecting, type Snapshot, snapshotLocale } from '../project/snapshot.js';
import type { Target } from '../project/target.js';
import { isForeignFuzzy, staleForms, type TranslationUnit } from '../project/unit.js';
import { sameRecords } from '../state/state.js';
import { factFor } from './locale-facts.js';
import { type Reuse, reuseFinder } from './reuse.js';
import { type FillPolicy, lacksInnerForms, reshapes, type Task, taskFor } from './task.js';

export interface Unfilled {
  readonly unit: TranslationUnit;
  readonly reason: string;
}

export interface LocalePlan {
  readonly locale: string;
  /** Those with a task, or whose records are out of date. */
  readonly targets: readonly Target[];
  readonly tasks: readonly Task[];
  /** Missing, but with no place in the file. */
  readonly blocked: readonly Unfilled[];
  /** Left as they are. */
  readonly stale: number;
  /** Left without some plural form, which would have to go inside a person's text. */
  readonly incomplete: number;
}

/**
 * Works out what a fill would do, one locale at a time. It writes nothing; what cannot be read or written is added
 * to `errors`.
 */
export async function* planFill(
  project: Project,
  policy: FillPolicy,
  errors: InputError[],
): AsyncGenerator<LocalePlan> {
  const findReuse = reuseFinder(project, policy.glossary);
  for (const [locale, targets] of project.targets) {
    const snapshots = snapshotLocale(targets, errors);
    const plan = planOf(locale, snapshots, policy, errors);
    const needsDonors = !policy.isPseudo && plan.tasks.some(({ kind }) => kind === 'translate');
    const reuse = needsDonors ? await findReuse(locale, snapshots) : undefined;
    const tasks = policy.isPseudo ? plan.tasks : withReuse(plan.tasks, reuse);
    yield { ...plan, tasks };
  }
}

function planOf(locale: string, snapshots: readonly Snapshot[], policy: FillPolicy, errors: InputError[]): LocalePlan {
  const targets: Target[] = [];
  const blocked: Unfilled[] = [];
  let tasks: Task[] = [];
  let stale = 0;
  let incomplete = 0;
  for (const snapshot of snapshots) {
    const own: Task[] = [];
    for (const unit of snapshot.units) {
      const task = taskFor(unit, policy);
      const reason = task && obstacleTo(task, snapshot);
      if (reason && task.kind !== 'copy') blocked.push({ unit, reason });
      else if (task && !reason) own.push(task);
      if (isForeignFuzzy(unit) ? !task : staleForms(unit).some((form) => !task?.forms.includes(form))) stale++;
      if (!task && lacksInnerForms(unit)) incomplete++;
    }
    const { target } = snapshot;
    if (own.length > 0 && !collecting(errors, () => assertWritable(target.root, target.path))) continue;
    if (own.length > 0 || snapshot.storedAs !== target.name || !sameRecords(snapshot.stored, snapshot.records)) {
      targets.push(target);
    }
    tasks = tasks.concat(own);
  }
  return { locale, targets, tasks, blocked, stale, incomplete };
}

function withReuse(tasks: readonly Task[], reuse: Reuse | undefined): Task[] {
  return tasks.map((task) => {
    const { unit, kind, forms } = task;
    const newText = factFor(unit) ?? (kind === 'translate' ? reuse?.(unit, forms) : undefined);
    return newText ? { ...task, kind: 'reuse', newText } : task;
  });
}

function obstacleTo(task: Task, { file, model }: Snapshot): string | undefined {
  if (reshapes(task) && !task.unit.entry?.original) return undefined;
  return file.catalog.obstacle?.(task.unit.source.entry, model);
}
