import { resolve } from 'node:path';
import { ConfigurationError, type InputError } from '../../../errors.js';
import { inheritedIn } from '../../../fill/project/overlay.js';
import type { TranslationUnit } from '../../../fill/project/unit.js';
import { CODE_KINDS, checkProject, FINDING_KINDS, type Finding } from '../../../review/check.js';
import { didYouMean } from '../../../text/suggest.js';
import { ENGINE_FLAGS } from '../../engine-flags.js';
import type { FlagTable, FlagValues } from '../../flags.js';
import { command } from '../../program.js';
import type { Shell } from '../../shell.js';
import { JSON_FLAG, SCOPE_FLAGS } from '../flags.js';
import { errorsIn, printFindings } from '../reports/check.js';
import { coverageJson } from '../reports/coverage.js';
import { shown } from '../reports/output.js';
import { tellOfOverlays } from '../reports/overlays.js';
import { loadProject, projectGlossary, workspaceOf } from '../workspace.js';

const FLAGS = {
  ...SCOPE_FLAGS,
  requireReviewed: { type: 'switch', help: 'Also fail on machine text that nobody has reviewed' },
  only: { type: 'list', value: 'KIND[,KIND]', hints: FINDING_KINDS, help: 'Report only these kinds of finding' },
  skip: { type: 'list', value: 'KIND[,KIND]', hints: FINDING_KINDS, help: 'Leave these kinds out, such as missing' },
  sources: { type: 'repeated', value: 'PATH', help: 'Also compare the messages with the source code there' },
  keyword: { type: 'repeated', short: 'k', value: 'NAME[:ARGS]', help: 'With --sources: a further function' },
  reporter: { type: 'text', value: 'NAME', choices: ['text', 'json', 'github'], help: 'How to print findings' },
  glossary: ENGINE_FLAGS.glossary,
  json: JSON_FLAG,
} as const satisfies FlagTable;

type CheckFlags = FlagValues<typeof FLAGS>;

export default command({
  operands: '[PATH...]',
  summary: 'Report missing, stale and broken entries, with no network and no key',
  flags: FLAGS,
  examples: [
    ['tranz-fill check --require-reviewed --reporter github', 'Annotate a pull request'],
    ['tranz-fill check --skip missing,stale', 'Fail only on translations that are broken'],
  ],
  run: runCheck,
});

async function runCheck(flags: CheckFlags, words: readonly string[], shell: Shell): Promise<number> {
  const isChosen = kindFilter(flags);
  const workspace = workspaceOf(flags, words, shell);
  const [project, unreadable] = await loadProject(workspace, shell);
  const glossary = await projectGlossary(workspace, project, flags.glossary);
  let inherited: readonly TranslationUnit[] = [];
  const options = { requireReviewed: flags.requireReviewed, glossary };
  const ofCatalogs = checkProject(project, options, unreadable, (snapshot) => {
    inherited = inherited.concat(inheritedIn(snapshot));
  });
  tellOfOverlays(inherited, shell);
  const sources = flags.sources.map((path) => resolve(path));
  const code = {
    root: workspace.root,
    sources,
    project: workspace.settings,
    keywords: flags.keyword,
    signal: shell.signal,
  };
  const ofCode =
    sources.length > 0 ? await (await import('../../../review/check-code.js')).checkCode(project, code) : [];
  const findings = [...unreadable.map(asFinding), ...[...ofCatalogs, ...ofCode].filter(isChosen)];
  const errors = errorsIn(findings);

  const reporter = flags.json ? 'json' : flags.reporter;
  if (reporter === 'json') {
    shell.printJson({
      errors,
      notes: findings.length - errors,
      findings: findings.map((finding) => ({ ...finding, path: shown(finding.path) })),
      ...coverageJson(project),
    });
  } else printFindings(findings, reporter === 'github', shell);
  return unreadable.length > 0 ? 2 : Number(errors > 0);
}

/** A file that cannot be read was not checked for any kind, so that is always reported. */
function kindFilter({ only, skip, sources }: CheckFlags): (finding: Finding) => boolean {
  const unknown = [...only, ...skip].find((name) => !FINDING_KINDS.some((kind) => kind === name));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, FINDING_KINDS) || ` There are: ${FINDING_KINDS.join(', ')}.`;
    throw new ConfigurationError(`"${unknown}" is no kind of finding.${hint}`);
  }
  // These would pass without having looked.
  if (sources.length === 0 && only.some((name) => CODE_KINDS.some((kind) => kind === name)))
    throw new ConfigurationError(`--only ${only.join()} needs --sources, to say where the code is.`);
  if (skip.includes('unreadable'))
    throw new ConfigurationError('A file that cannot be read is always reported; leave it out with --exclude.');
  return ({ kind }) => kind === 'unreadable' || ((only.length === 0 || only.includes(kind)) && !skip.includes(kind));
}

function asFinding({ path = '.', line = 1, reason }: InputError): Finding {
  return { path, line, severity: 'error', kind: 'unreadable', message: reason };
}
