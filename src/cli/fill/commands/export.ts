import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileError } from '../../../catalogs/files/safe-write.js';
import { ConfigurationError, TranslateError } from '../../../errors.js';
import type { Project } from '../../../fill/project/project.js';
import { exportEntries } from '../../../review/exchange/export.js';
import { formatToWrite, readReturnedFile } from '../../../review/exchange/formats.js';
import { planImport } from '../../../review/exchange/import.js';
import { unitsToReview } from '../../../review/review.js';
import { ENGINE_FLAGS } from '../../engine-flags.js';
import { command } from '../../program.js';
import { JSON_FLAG, SCOPE_FLAGS } from '../flags.js';
import { counted, errorJson, quoted, reportErrors, shown } from '../reports/output.js';
import { loadProject, projectGlossary, workspaceOf } from '../workspace.js';

export default command({
  operands: '[PATH...]',
  summary: 'Write what awaits review to a CSV or XLIFF file',
  flags: {
    ...SCOPE_FLAGS,
    output: { type: 'text', short: 'o', value: 'FILE', help: 'The file to write: .csv or .xlf' },
    semicolons: { type: 'switch', help: 'Separate cells as Excel expects where decimals have a comma' },
    glossary: ENGINE_FLAGS.glossary,
    json: JSON_FLAG,
  },
  examples: [['tranz-fill export --locale fr --output review-fr.csv', 'A sheet for a French reviewer']],
  async run(flags, words, shell) {
    const { output } = flags;
    if (!output) throw new ConfigurationError('Say where to write: --output FILE.csv or --output FILE.xlf.');
    const format = await formatToWrite(output);
    const workspace = workspaceOf(flags, words, shell);
    const [project, errors] = await loadProject(workspace, shell);
    const glossary = await projectGlossary(workspace, project, flags.glossary);
    if (project.targets.size > 1) {
      throw new ConfigurationError(`Choose one locale with --locale: ${[...project.targets.keys()].join(', ')}.`);
    }
    const all = exportEntries(
      unitsToReview(project, () => true, errors),
      glossary,
    );
    const unfit = new Set(all.filter(({ rows }) => !rows.every(format.holds)));
    const entries = all.filter((entry) => !unfit.has(entry));
    // An earlier export is replaced even by an empty one, so that it is not sent out again.
    const isWritten = entries.length > 0 || (existsSync(output) && errors.length === 0);
    if (isWritten) {
      await refuseToLoseWork(output, project);
      const rows = entries.flatMap(({ rows }) => rows);
      write(output, format.print(rows, flags.semicolons ? ';' : ','));
    }

    const leftOut = [...unfit].map(({ unit }) => ({ path: shown(unit.target.path), key: unit.source.entry.key }));
    if (flags.json) {
      const written = isWritten ? output : null;
      shell.printJson({ output: written, entries: entries.length, leftOut, errors: errors.map(errorJson) });
    } else if (entries.length > 0) {
      shell.print(`Wrote ${counted(entries.length, 'entry', 'entries')} to ${output}.`);
      shell.print(`When it comes back edited or approved, run: tranz-fill import ${output}`);
    } else if (all.length + errors.length === 0) shell.print('Nothing awaits review.');
    for (const { path, key } of leftOut) {
      shell.warn(`${path}: ${quoted(key)} is left out: this kind of file cannot hold its text. Use tranz-fill review.`);
    }
    return reportErrors(errors, unfit.size > 0 ? 1 : 0, shell);
  },
});

/** Only an earlier export is replaced, and only if it has nothing left to import. */
async function refuseToLoseWork(path: string, project: Project): Promise<void> {
  if (!existsSync(path)) return;
  const earlier = await readReturnedFile(path).catch((error: unknown) => {
    if (!(error instanceof TranslateError)) throw error;
  });
  if (earlier && planImport(earlier, project, []).every(({ kind }) => kind === 'untouched' || kind === 'known')) return;
  throw new ConfigurationError(`${path} holds work that would be lost. Import or remove it, or choose another name.`);
}

function write(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw fileError('written', path, error);
  }
}
