import { relative } from 'node:path';
import { slashed } from '../../../catalogs/files/paths.js';
import type { Finding, FindingKind } from '../../../review/check.js';
import { groupBy } from '../../../text/group.js';
import type { Shell } from '../../shell.js';
import { counted, figure, quoted, shown } from './output.js';

/** The kinds that come by the thousand in a project that is partly translated. */
const FOLDED: readonly FindingKind[] = ['missing', 'obsolete', 'stale'];
const LONGEST_RUN = 10;
const SHOWN_OF_RUN = 3;

export const errorsIn = (findings: readonly Finding[]): number =>
  findings.filter(({ severity }) => severity === 'error').length;

/** One line for each finding, but on a terminal only the first few of a long run. A tally by kind comes last. */
export function printFindings(findings: readonly Finding[], asAnnotations: boolean, shell: Shell): void {
  const folds = shell.terminal && !shell.verbose && !asAnnotations;
  const lines = folds
    ? folded(findings, shell)
    : findings.map((it) => (asAnnotations ? annotation(it) : line(it, shell)));
  for (const text of lines) shell.print(text);
  const errors = errorsIn(findings);
  const notes = findings.length - errors;
  for (const severity of ['error', 'note'] as const) {
    const kinds = groupBy(
      findings.filter((finding) => finding.severity === severity),
      ({ kind }) => kind,
    );
    const tally = [...kinds]
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([kind, all]) => `${figure(all.length)} ${kind}`);
    if (tally.length > 0) shell.print(`${severity === 'error' ? 'Errors' : 'Notes'} by kind: ${tally.join(', ')}`);
  }
  const verdict = errors > 0 ? counted(errors, 'error') : 'No errors';
  shell.print(`${verdict}${notes > 0 ? `, ${counted(notes, 'note')}` : ''}.`);
}

/** A run is one locale's findings of one kind, in whichever files. */
function folded(findings: readonly Finding[], shell: Shell): string[] {
  const runs = groupBy(
    findings.filter(({ kind }) => FOLDED.includes(kind)),
    ({ locale, kind }) => `${locale} ${kind}`,
  );
  const long = [...runs.values()].filter((run) => run.length > LONGEST_RUN);
  const hidden = new Set(long.flatMap((run) => run.slice(SHOWN_OF_RUN)));
  const restAfter = new Map(long.map((run) => [run[SHOWN_OF_RUN - 1], run.length - SHOWN_OF_RUN]));
  return findings.flatMap((finding) => {
    if (hidden.has(finding)) return [];
    const rest = restAfter.get(finding);
    if (rest === undefined) return line(finding, shell);
    const more = `… and ${figure(rest)} more ${finding.kind} in ${finding.locale}; --verbose lists all.`;
    return [line(finding, shell), shell.paint('dim', more)];
  });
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
