import { relative, resolve } from 'node:path';
import { slashed } from '../../catalogs/files/walk.js';
import type { InputError } from '../../errors.js';
import { checkProject, type Finding } from '../../review/check.js';
import { ENGINE_FLAGS } from '../engine-flags.js';
import type { FlagTable, FlagValues } from '../flags.js';
import { command } from '../program.js';
import type { Shell } from '../shell.js';
import { coverageJson } from './coverage.js';
import { JSON_FLAG, SCOPE_FLAGS } from './flags.js';
import { counted, quoted, shown } from './output.js';
import { loadProject, projectGlossary, workspaceOf } from './workspace.js';

const FLAGS = {
  ...SCOPE_FLAGS,
  requireReviewed: { type: 'switch', help: 'Also fail on machine text that nobody has reviewed' },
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
  examples: [['tranz-fill check --require-reviewed --reporter github', 'Annotate a pull request']],
  run: runCheck,
});

async function runCheck(flags: CheckFlags, words: readonly string[], shell: Shell): Promise<number> {
  const workspace = workspaceOf(flags, words, shell);
  const [project, unreadable] = await loadProject(workspace, shell);
  const glossary = await projectGlossary(workspace, project, flags.glossary);
  const ofCatalogs = checkProject(project, { requireReviewed: flags.requireReviewed, glossary }, unreadable);
  const sources = flags.sources.map((path) => resolve(path));
  const code = {
    root: workspace.root,
    sources,
    project: workspace.settings,
    keywords: flags.keyword,
    signal: shell.signal,
  };
  const ofCode = sources.length > 0 ? await (await import('../../review/check-code.js')).checkCode(project, code) : [];
  const findings = [...unreadable.map(asFinding), ...ofCatalogs, ...ofCode];
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const notes = findings.length - errors;

  const reporter = flags.json ? 'json' : flags.reporter;
  if (reporter === 'json') {
    shell.printJson({
      errors,
      notes,
      findings: findings.map((finding) => ({ ...finding, path: shown(finding.path) })),
      ...coverageJson(project),
    });
  } else {
    for (const finding of findings) shell.print(reporter === 'github' ? annotation(finding) : line(finding, shell));
    const verdict = errors > 0 ? counted(errors, 'error') : 'No errors';
    shell.print(`${verdict}${notes > 0 ? `, ${counted(notes, 'note')}` : ''}.`);
  }
  return unreadable.length > 0 ? 2 : Number(errors > 0);
}

function asFinding({ path = '.', line = 1, reason }: InputError): Finding {
  return { path, line, severity: 'error', kind: 'unreadable', message: reason };
}

function sentence({ locale, key, message }: Finding): string {
  return `${locale ? `[${locale}] ` : ''}${key ? `${quoted(key)}: ` : ''}${message.replace(/\s*[\r\n]\s*/g, ' ')}`;
}

function line(finding: Finding, shell: Shell): string {
  const severity = shell.paint(finding.severity === 'error' ? 'red' : 'dim', finding.severity);
  return `${shown(finding.path)}:${finding.line}: ${severity}: ${sentence(finding)} (${finding.kind})`;
}

/** A workflow command. GitHub wants the path from the checkout's root, wherever the step runs. */
function annotation(finding: Finding): string {
  const escaped = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const file = escaped(slashed(relative(process.env.GITHUB_WORKSPACE ?? '.', finding.path)), /[%\r\n:,]/g);
  const level = finding.severity === 'error' ? 'error' : 'notice';
  const properties = `file=${file},line=${finding.line},title=tranz-fill ${finding.kind}`;
  return `::${level} ${properties}::${escaped(sentence(finding), /[%\r\n]/g)}`;
}
