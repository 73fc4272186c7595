import { assertWritable } from '../../catalogs/files/safe-write.js';
import type { InputError } from '../../errors.js';
import { type Item, isForeignFuzzy, staleForms } from '../project/item.js';
import type { Project, Target } from '../project/project.js';
import { addError, collecting, type Snapshot, snapshotLocale } from '../project/snapshot.js';
import type { Settled } from '../settled.js';
import { sameRecords } from '../state/state.js';
import type { Replacement } from '../write/commit.js';
import { factFor } from './locale-facts.js';
import { type Reuse, reuseFinder } from './reuse.js';
import { type FillPolicy, lacksInnerForms, reshapes, type Task, taskFor } from './task.js';

export interface Unfilled {
  readonly item: Item;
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
  /** To be told when every task is written, which leaves the locale with nothing to fill. */
  readonly onDone?: ((replacements: readonly Replacement[]) => void) | undefined;
}

/**
 * Works out what a fill would do, one locale at a time. It writes nothing; what cannot be read or written is added
 * to `errors`.
 */
export async function* planFill(
  project: Project,
  policy: FillPolicy,
  errors: InputError[],
  settled?: Settled,
): AsyncGenerator<LocalePlan> {
  const findReuse = reuseFinder(project, policy.glossary);
  for (const [locale, targets] of project.targets) {
    const fingerprint = settled?.fingerprint(targets, policy);
    const leftAlone = fingerprint && settled?.recall(fingerprint);
    if (leftAlone) {
      yield { locale, targets: [], tasks: [], blocked: [], ...leftAlone };
      continue;
    }
    const own: InputError[] = [];
    const snapshots = snapshotLocale(targets, own);
    const plan = planOf(locale, snapshots, policy, own);
    for (const error of own) addError(errors, error);
    const needsDonors = !policy.isPseudo && plan.tasks.some(({ way }) => way === 'translate');
    const reuse = needsDonors ? await findReuse(locale, snapshots) : undefined;
    const tasks = policy.isPseudo ? plan.tasks : withReuse(plan.tasks, reuse);
    const isWhole = fingerprint && own.length + plan.blocked.length === 0;
    yield { ...plan, tasks, onDone: isWhole ? settled?.remember.bind(settled, fingerprint, plan) : undefined };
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
    for (const item of snapshot.items) {
      const task = taskFor(item, policy);
      const reason = task && obstacleTo(task, snapshot);
      if (reason && task.way !== 'copy') blocked.push({ item, reason });
      else if (task && !reason) own.push(task);
      if (isForeignFuzzy(item) ? !task : staleForms(item).some((form) => !task?.forms.includes(form))) stale++;
      if (!task && lacksInnerForms(item)) incomplete++;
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
    const { item, way, forms } = task;
    const filling = factFor(item) ?? (way === 'translate' ? reuse?.(item, forms) : undefined);
    return filling ? { ...task, way: 'reuse', filling } : task;
  });
}

function obstacleTo(task: Task, { file, model }: Snapshot): string | undefined {
  if (reshapes(task) && !task.item.entry?.original) return undefined;
  return file.catalog.obstacle?.(task.item.source.entry, model);
}
