import { loadSettings } from '../../../config/settings.js';
import { ConfigurationError } from '../../../errors.js';
import { type FillEstimate, type FillOptions, fillProject } from '../../../fill/fill-project.js';
import { mainSourceLocale } from '../../../fill/project/project.js';
import { findProvider } from '../../../providers/registry.js';
import { adoptSettings, emptyCache, openEngine, openGlossary } from '../../engine-setup.js';
import { exitStatus, reportFailure } from '../../failure.js';
import type { Shell } from '../../shell.js';
import type { FillFlags } from '../flags.js';
import { allowanceWarning } from '../reports/allowance.js';
import { warnIfMostlyUnread, warnOfGaps } from '../reports/coverage.js';
import { reportDryRun, reportFill } from '../reports/fill.js';
import { reportErrors } from '../reports/output.js';
import { progressText } from '../reports/progress.js';
import { tellOfState } from '../reports/state-notices.js';
import { loadProject, workspaceOf } from '../workspace.js';

export async function runFillCommand(flags: FillFlags, words: readonly string[], shell: Shell): Promise<number> {
  const workspace = workspaceOf(flags, words, shell);
  const settings = loadSettings(flags, process.env, workspace.settings);
  adoptSettings(settings, shell);
  if (flags.clearCache && !flags.dryRun) await emptyCache(settings, shell);
  // A bare --clear-cache must not start a fill that pays for everything.
  if (flags.clearCache && flags.locale.length + words.length === 0 && !flags.dryRun) return 0;

  const [project, errors] = await loadProject(workspace, shell);
  const isMisread = warnOfGaps(project, shell);
  const glossary = await openGlossary(settings, mainSourceLocale(project), [...project.targets.keys()]);
  if (project.targets.size === 0 && errors.length === 0) {
    if (workspace.scope.locales.length === 0)
      throw new ConfigurationError('No target locale was found. Name one with --locale.');
    if (project.notices.length > 0) return 2;
  }
  const { redo, refillFuzzy, refillCopies, refreshStale, completePlurals } = flags;
  const isPseudo = settings.engine.chain[0]?.id === 'pseudo';
  const wantsExamples = settings.engine.chain.some((link) => 'id' in link && findProvider(link.id).isLanguageModel);
  const policy = {
    redo,
    refillFuzzy,
    refillCopies,
    refreshStale,
    completePlurals,
    fuzzy: !flags.noFuzzy,
    isPseudo,
    glossary,
    wantsExamples,
  };
  const warnOfAllowance = allowanceWarning(settings, flags, words, shell);
  const onEstimate = (estimate: FillEstimate): void => {
    warnOfAllowance?.(estimate.total.characters);
    if (!flags.dryRun) return;
    reportDryRun({ project, errors }, estimate, flags.json, shell);
    if (estimate.plans.every(({ tasks }) => tasks.length === 0)) warnIfMostlyUnread(project, shell);
  };
  let done = 0;
  const options: FillOptions = {
    policy,
    dryRun: flags.dryRun,
    maxChars: flags.maxChars,
    // A dry run does not empty the cache, so it estimates as if there were none.
    cacheDir: flags.dryRun && flags.clearCache ? undefined : settings.engine.cacheDir,
    signal: shell.signal,
    openEngine: (cacheDir) => openEngine(settings, shell, { glossary, cacheDir }),
    onEstimate: flags.dryRun || warnOfAllowance ? onEstimate : undefined,
    onStart: shell.showsSpinner ? (total) => shell.spin(progressText(total, () => done)) : undefined,
    onProgress: (count) => (done = count),
  };
  const result = await fillProject(project, options, errors).finally(() => shell.stopSpinner());
  if (!result) return reportErrors(errors, 0, shell);

  reportFill({ project, errors }, result, flags.json, shell);
  tellOfState(project, result, shell);
  const isIdle = result.locales.every(({ plan }) => plan.tasks.length === 0);
  const isPartial = isMisread || result.locales.some(({ unfilled }) => unfilled.length > 0);
  const status = reportErrors(
    errors,
    Math.max(Number(isPartial), isIdle ? warnIfMostlyUnread(project, shell) : 0),
    shell,
  );
  shell.signal.throwIfAborted();
  for (const failure of result.failures) reportFailure(failure, shell);
  return Math.max(status, ...result.failures.map(exitStatus));
}
