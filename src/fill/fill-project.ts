import { ConfigurationError, type InputError } from '../errors.js';
import type { Engine } from '../translator/engine.js';
import type { Cost } from '../translator/engine-contract.js';
import { estimate, type FillResult, type FillWatcher, NO_COST, runFill } from './fill.js';
import type { LocalePlan } from './plan/plan.js';
import { type FillPolicy, needsProvider } from './plan/task.js';
import { planProject } from './plan-project.js';
import type { Project } from './project/project.js';
import { type Journal, openJournal } from './write/journal.js';

export interface FillEstimate {
  readonly plans: readonly LocalePlan[];
  /** One for each plan. */
  readonly costs: readonly Cost[];
  readonly total: Cost;
}

export interface FillOptions extends FillWatcher {
  readonly policy: FillPolicy;
  readonly dryRun: boolean;
  readonly maxChars: number | undefined;
  /** Undefined for a run without the cache. */
  readonly cacheDir: string | undefined;
  openEngine(cacheDir: string | undefined): Promise<Engine>;
  /** Called before anything is sent. Without these two, later locales are planned while earlier ones are translated. */
  readonly onEstimate?: ((estimate: FillEstimate) => void) | undefined;
  readonly onStart?: ((messages: number) => void) | undefined;
}

/** Plans, estimates, translates and writes. A dry run gives no result. Faults in files are added to `errors`. */
export async function fillProject(
  project: Project,
  options: FillOptions,
  errors: InputError[],
): Promise<FillResult | undefined> {
  const { policy, maxChars, cacheDir, onEstimate, onStart } = options;
  const upcoming = planProject(project, policy, errors);
  const needsEstimate = onEstimate !== undefined || maxChars !== undefined;
  const plans: LocalePlan[] = [];
  if (needsEstimate || onStart) for await (const plan of upcoming) plans.push(plan);
  const messages = plans.reduce((sum, { tasks }) => sum + tasks.filter(needsProvider).length, 0);
  if (needsEstimate) {
    const engine = messages > 0 ? await options.openEngine(cacheDir) : undefined;
    const estimates = plans.map(({ tasks }) => (engine ? estimate(tasks, engine) : NO_COST));
    const costs = await Promise.all(estimates).finally(() => engine?.close());
    const sum = (field: 'characters' | 'requests'): number => costs.reduce((total, cost) => total + cost[field], 0);
    const total = { characters: sum('characters'), requests: sum('requests') };
    onEstimate?.({ plans, costs, total });
    if (maxChars !== undefined && total.characters > maxChars) {
      throw new ConfigurationError(
        `The job would send ${total.characters.toLocaleString('en')} characters, more than --max-chars ${maxChars}. Nothing was sent; raise the limit, or narrow the job.`,
      );
    }
  }
  if (options.dryRun) return undefined;

  onStart?.(messages);
  let journal: Journal | undefined;
  let engine: Engine | undefined;
  let isAllWritten = false;
  const open = async (root: string): Promise<Engine> => {
    if (cacheDir === undefined) journal = openJournal(root);
    engine = await options.openEngine(journal?.folder ?? cacheDir);
    return engine;
  };
  try {
    const result = await runFill(plans.length > 0 ? plans : upcoming, policy, open, options);
    errors.push(...result.errors);
    isAllWritten = result.errors.length === 0;
    return result;
  } finally {
    await engine?.close();
    if (isAllWritten || !engine) journal?.discard();
  }
}
