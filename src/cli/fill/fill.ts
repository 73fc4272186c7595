import { loadSettings, type Settings } from '../../config/settings.js';
import { ConfigurationError } from '../../errors.js';
import { estimate, type FillResult, runFill } from '../../fill/fill.js';
import { type LocalePlan, planFill } from '../../fill/plan/plan.js';
import { type FillPolicy, needsProvider } from '../../fill/plan/task.js';
import { type Journal, openJournal } from '../../fill/write/journal.js';
import { findProvider } from '../../providers/registry.js';
import type { Cost, Engine } from '../../translator/engine-contract.js';
import { adoptSettings, emptyCache, openEngine, openGlossary } from '../engine-setup.js';
import { exitStatus, reportFailure } from '../failure.js';
import type { Shell } from '../shell.js';
import { reportDryRun, reportFill } from './fill-report.js';
import type { FillFlags } from './flags.js';
import { figure, reportErrors } from './output.js';
import { showProgress } from './progress.js';
import { loadProject, workspaceOf } from './workspace.js';

const NOTHING: Cost = { characters: 0, requests: 0 };

export async function runFillCommand(flags: FillFlags, words: readonly string[], shell: Shell): Promise<number> {
  const workspace = workspaceOf(flags, words, shell);
  const settings = loadSettings(flags, process.env, workspace.settings);
  adoptSettings(settings, shell);
  if (flags.clearCache && !flags.dryRun) await emptyCache(settings, shell);
  // A bare --clear-cache must not start a fill that pays for everything.
  if (flags.clearCache && flags.locale.length + words.length === 0 && !flags.dryRun) return 0;

  const glossary = await openGlossary(settings, workspace.scope.sourceLocale);
  const [project, errors] = await loadProject(workspace, shell);
  if (project.targets.size === 0 && errors.length === 0) {
    if (workspace.scope.locales.length === 0)
      throw new ConfigurationError('No target locale was found. Name one with --locale.');
    if (project.notices.length > 0) return 2;
  }
  const { refillFuzzy, refreshStale, completePlurals } = flags;
  const isPseudo = settings.engine.chain[0]?.id === 'pseudo';
  const policy = { refillFuzzy, refreshStale, completePlurals, fuzzy: !flags.noFuzzy, isPseudo, glossary };
  const upcoming = planFill(project, policy, errors);

  // Where no total is needed first, later locales are planned while the provider works on earlier ones.
  const needsCost = flags.dryRun || flags.maxChars !== undefined || allowanceOf(settings) !== undefined;
  const plans: LocalePlan[] = [];
  if (needsCost || shell.showsSpinner) for await (const plan of upcoming) plans.push(plan);
  if (needsCost) {
    const costs = await foresee(plans, policy, flags, settings, shell);
    const characters = costs.reduce((sum, cost) => sum + cost.characters, 0);
    warnOfAllowance(characters, settings, shell);
    if (flags.dryRun) reportDryRun({ project, plans, costs, errors }, flags.json, shell);
    if (flags.maxChars !== undefined && characters > flags.maxChars) {
      throw new ConfigurationError(
        `The job would send ${figure(characters)} characters, more than --max-chars ${flags.maxChars}. Nothing was sent; raise the limit, or narrow the job.`,
      );
    }
    if (flags.dryRun) return reportErrors(errors, 0, shell);
  }

  const [result, spent] = await fill(plans.length > 0 ? plans : upcoming, policy, settings, shell);
  errors.push(...result.errors);
  reportFill({ project, result, spent, errors }, flags.json, shell);
  const status = reportErrors(errors, Number(result.locales.some(({ unfilled }) => unfilled.length > 0)), shell);
  shell.signal.throwIfAborted();
  for (const failure of result.failures) reportFailure(failure, shell);
  return Math.max(status, ...result.failures.map(exitStatus));
}

/** Each locale's cost. */
async function foresee(
  plans: readonly LocalePlan[],
  { glossary }: FillPolicy,
  flags: FillFlags,
  settings: Settings,
  shell: Shell,
): Promise<Cost[]> {
  if (!plans.some(({ tasks }) => tasks.some(needsProvider))) return plans.map(() => NOTHING);
  const cacheDir = flags.clearCache ? undefined : settings.engine.cacheDir;
  const engine = await openEngine(settings, shell, { glossary, cacheDir });
  try {
    return plans.map(({ tasks }) => estimate(tasks, engine));
  } finally {
    await engine.close();
  }
}

function allowanceOf({ engine: { chain, offline } }: Settings): number | undefined {
  const [first] = chain;
  const isSkipped = offline && chain.length > 1 && first?.settings.baseUrl === undefined;
  return first && !isSkipped ? findProvider(first.id).dailyAllowance?.(first.settings) : undefined;
}

function warnOfAllowance(characters: number, settings: Settings, shell: Shell): void {
  const allowance = allowanceOf(settings);
  const [first] = settings.engine.chain;
  if (!first || allowance === undefined || characters <= allowance) return;
  shell.warn(
    `This job is ${figure(characters)} characters, and ${findProvider(first.id).name}'s free allowance is ${figure(allowance)} a day. ` +
      `Each run keeps what it gets. To finish sooner, ${first.settings.email ? '' : 'give --email or '}choose another provider with -p.`,
  );
}

async function fill(
  plans: LocalePlan[] | AsyncIterable<LocalePlan>,
  policy: FillPolicy,
  settings: Settings,
  shell: Shell,
): Promise<[FillResult, Cost]> {
  const total = Array.isArray(plans)
    ? plans.reduce((sum, { tasks }) => sum + tasks.filter(needsProvider).length, 0)
    : 0;
  const progress = showProgress(total, shell);
  let journal: Journal | undefined;
  let engine: Engine | undefined;
  let isAllWritten = false;
  const open = async (root: string): Promise<Engine> => {
    if (settings.engine.cacheDir === undefined) journal = openJournal(root);
    const cacheDir = journal?.folder ?? settings.engine.cacheDir;
    engine = await openEngine(settings, shell, { glossary: policy.glossary, cacheDir });
    return engine;
  };
  try {
    const result = await runFill(plans, policy, open, { signal: shell.signal, onProgress: progress.advance });
    isAllWritten = result.errors.length === 0;
    return [result, engine?.spent() ?? NOTHING];
  } finally {
    progress.stop();
    await engine?.close();
    if (isAllWritten || !engine) journal?.discard();
  }
}
