import { ConfigurationError, InputError } from '../../../errors.js';
import { missedTerms } from '../../../fill/problems.js';
import { readReturnedFile } from '../../../review/exchange/formats.js';
import { type ImportOutcome, localesIn, planImport, saveImport } from '../../../review/exchange/import.js';
import type { Glossary } from '../../../translator/glossary/glossary.js';
import { ENGINE_FLAGS } from '../../engine-flags.js';
import { command } from '../../program.js';
import type { Shell } from '../../shell.js';
import { JSON_FLAG, SCOPE_FLAGS } from '../flags.js';
import { counted, errorJson, figure, quoted, reportErrors, shown } from '../reports/output.js';
import { loadProject, projectGlossary, workspaceOf } from '../workspace.js';

/** The file itself says which locale and which keys. */
const { locale, exactLocale, key, excludeKey, domain, ...CATALOG_FLAGS } = SCOPE_FLAGS;

export default command({
  operands: 'FILE [PATH...]',
  summary: "Save a reviewer's edits and approvals from an exported file",
  flags: {
    ...CATALOG_FLAGS,
    dryRun: { type: 'switch', help: 'Check the file and write nothing' },
    glossary: ENGINE_FLAGS.glossary,
    json: JSON_FLAG,
  },
  examples: [['tranz-fill import review-fr.csv', 'Take in what the French reviewer did']],
  async run(flags, [path, ...words], shell) {
    if (path === undefined) throw new ConfigurationError('Say which file to import: tranz-fill import FILE.');
    const file = await readReturnedFile(path);
    const locales = localesIn(file);
    if (locales.length === 0)
      throw new InputError('has no row with an Id that tranz-fill export wrote', undefined, path);
    const whole = { locale: locales, exactLocale: true, key: [], excludeKey: [], domain: [] };
    const workspace = workspaceOf({ ...flags, ...whole }, words, shell);
    const [project, errors] = await loadProject(workspace, shell);
    const glossary = await projectGlossary(workspace, project, flags.glossary);
    const plan = planImport(file, project, errors);
    const outcomes = flags.dryRun ? plan : await saveImport(plan);

    for (const outcome of outcomes) {
      const place = `${path}:${outcome.row.line}: ${quoted(keyOf(outcome))}`;
      if (outcome.kind === 'refused') shell.error(`${place} is not saved: ${outcome.reason}.`);
      for (const miss of termsMissedIn(outcome, glossary)) shell.warn(`${place}: ${miss}.`);
    }
    if (flags.json) shell.printJson({ dryRun: flags.dryRun, ...outcomesJson(outcomes), errors: errors.map(errorJson) });
    else printSummary(outcomes, flags.dryRun, shell);
    return reportErrors(errors, outcomes.some(({ kind }) => kind === 'refused') ? 1 : 0, shell);
  },
});

const keyOf = ({ unit, row }: ImportOutcome): string => unit?.source.entry.key ?? row.key;
const isPartial = (outcome: ImportOutcome): boolean =>
  'verdict' in outcome && outcome.verdict.kind === 'edit' && outcome.verdict.partly === true;

/** A person may depart from the glossary, so this refuses nothing. */
function termsMissedIn(outcome: ImportOutcome, glossary: Glossary | undefined): string[] {
  if (!('verdict' in outcome)) return [];
  const { unit, verdict } = outcome;
  return missedTerms(unit, { ...unit.texts, ...(verdict.kind === 'edit' && verdict.forms) }, glossary);
}

function outcomesJson(outcomes: readonly ImportOutcome[]): Record<string, unknown> {
  const listed = (kind: ImportOutcome['kind']): unknown[] =>
    outcomes
      .filter((outcome) => outcome.kind === kind)
      .map((outcome) => ({
        line: outcome.row.line,
        locale: outcome.unit?.target.locale,
        path: outcome.unit && shown(outcome.unit.target.path),
        key: keyOf(outcome),
        partly: isPartial(outcome) || undefined,
        reason: 'reason' in outcome ? outcome.reason : undefined,
      }));
  return {
    edited: listed('edited'),
    approved: listed('approved'),
    refused: listed('refused'),
    alreadySaved: listed('known').length,
    untouched: listed('untouched').length,
  };
}

function printSummary(outcomes: readonly ImportOutcome[], dryRun: boolean, shell: Shell): void {
  const count = (kind: ImportOutcome['kind']): number => outcomes.filter((outcome) => outcome.kind === kind).length;
  const rest = [
    [count('refused'), 'not saved'],
    [count('known'), 'saved before'],
    [count('untouched'), 'neither edited nor approved'],
  ] as const;
  const saved = `${counted(count('edited'), 'edit')} and ${counted(count('approved'), 'approval')}`;
  const others = rest.map(([number, words]) => (number > 0 ? `; ${figure(number)} ${words}` : '')).join('');
  shell.print(`${dryRun ? 'Would save' : 'Saved'} ${saved}${others}.`);
  const partial = outcomes.filter(isPartial).length;
  if (partial > 0) shell.print(`${counted(partial, 'plural still has', 'plurals still have')} forms to review.`);
  if (dryRun) shell.print('Dry run: nothing was written.');
}
