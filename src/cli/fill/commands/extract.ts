import { resolve } from 'node:path';
import { pathMatcher } from '../../../catalogs/files/walk.js';
import { projectPath, readProjectSettings } from '../../../config/project.js';
import { type Extraction, type ExtractionOptions, extract } from '../../../extract/extraction.js';
import { type Code, codeOf } from '../../../extract/sources.js';
import { extractionRoot, extractionTarget, isTemplatePath } from '../../../extract/target.js';
import { withLock } from '../../../fill/write/lock.js';
import { requireLocale } from '../../../locales/locales.js';
import { command } from '../../program.js';
import type { Shell } from '../../shell.js';
import { JSON_FLAG, SCOPE_FLAGS } from '../flags.js';
import { counted, errorJson, reportErrors, shown } from '../reports/output.js';

export default command({
  operands: '[PATH...]',
  summary: 'Add the messages that source code and templates use to the catalogs',
  flags: {
    format: {
      type: 'text',
      value: 'FORMAT',
      choices: ['yml', 'yaml', 'json', 'po', 'pot'],
      help: 'The format of the stubs, or pot for a gettext template',
    },
    output: { type: 'text', short: 'o', value: 'PATH', help: 'The template to write, or one folder for all stubs' },
    merge: { type: 'switch', help: "Add the template's new messages to each locale's PO file" },
    prefix: { type: 'text', value: 'TEXT', help: 'What stands before the id in a stub (default: __)' },
    keyword: { type: 'repeated', short: 'k', value: 'NAME[:ARGS]', help: 'A further function: t, tn:1,2 or t:tranz' },
    sourceLocale: SCOPE_FLAGS.sourceLocale,
    domain: { type: 'list', value: 'NAME', help: 'Only these domains' },
    exclude: SCOPE_FLAGS.exclude,
    project: { type: 'text', value: 'NAME', help: "The project's name, for the template's header" },
    projectVersion: { type: 'text', value: 'VERSION', help: "Its version, for the template's header" },
    bugsAddress: { type: 'text', value: 'ADDRESS', help: 'Where translators report faults in the messages' },
    clean: { type: 'switch', help: 'Remove the messages that no source file uses' },
    dryRun: { type: 'switch', help: 'Show the changes and write nothing' },
    json: JSON_FLAG,
  },
  examples: [
    ['tranz-fill extract', "Add a stub for each new tranz id to its app's catalog"],
    ['tranz-fill extract -o locale/django.pot --merge', 'Update a template and its PO files'],
    ['tranz-fill extract --clean --dry-run', 'Show which keys are new, and which are no longer used'],
  ],
  async run(flags, words, shell) {
    const paths = (words.length > 0 ? words : ['.']).map((word) => resolve(word));
    const root = extractionRoot(paths);
    const project = readProjectSettings(root);
    for (const warning of project.warnings) shell.warn(warning);
    const usual = codeOf(root, project, flags.keyword, shell.signal);
    const isExcluded = pathMatcher(resolve('.'), flags.exclude);
    const code: Code = { ...usual, isExcluded: (path) => isExcluded(path) || usual.isExcluded(path) };
    const options: ExtractionOptions = {
      paths,
      sourceLocale: requireLocale(flags.sourceLocale ?? project.sourceLocale ?? 'en'),
      target: extractionTarget(flags, code.settings, (path) => projectPath(root, path)),
      domains: flags.domain,
      clean: flags.clean,
      dryRun: flags.dryRun,
      exclusively: (write) => withLock(root, async () => write()),
    };
    shell.spin(() => 'Reading the sources');
    const result = await extract(code, options);
    shell.stopSpinner();

    if (flags.json) shell.printJson(asJson(result, flags.dryRun), 2);
    else printChanges(result, flags.dryRun, shell);
    for (const notice of result.notices) shell.notice(notice);
    for (const { path, line } of result.computed) shell.trace(`${shown(path)}:${line}: only known at run time`);
    if (result.computed.length > 0 && !shell.verbose) {
      const calls = counted(result.computed.length, 'call');
      shell.notice(`Skipped ${calls} whose id or domain is only known at run time; --verbose lists them.`);
    }
    return reportErrors(result.errors, 0, shell);
  },
});

function printChanges({ updates, messages, sourceFiles }: Extraction, dryRun: boolean, shell: Shell): void {
  const oneLine = (key: string): string => (/[\n\r]/.test(key) ? JSON.stringify(key) : key);
  for (const { path, before, added, removed } of updates) {
    const changes = [added.length > 0 && `${added.length} added`, removed.length > 0 && `${removed.length} removed`];
    const summary = changes.filter(Boolean).join(', ') || (before ? 'updated' : 'no messages');
    shell.print(`${shell.paint('bold', shown(path))}: ${summary}${before ? '' : ' (new file)'}`);
    // A template's messages can run to thousands. Stubs are listed, as each awaits its text.
    if (dryRun || !isTemplatePath(path))
      for (const key of added) shell.print(shell.paint('green', `  + ${oneLine(key)}`));
    for (const key of removed) shell.print(shell.paint('red', `  - ${oneLine(key)}`));
  }
  const changed = `${counted(updates.length, 'file')} ${dryRun ? 'would change; nothing was written' : 'changed'}`;
  const outcome = updates.length === 0 ? 'nothing changed' : changed;
  shell.print(`Found ${counted(messages, 'message')} in ${counted(sourceFiles, 'source file')}: ${outcome}.`);
}

function asJson({ sourceFiles, messages, updates, computed, errors }: Extraction, dryRun: boolean): object {
  return {
    dryRun,
    sourceFiles,
    messages,
    files: updates.map(({ path, before, added, removed }) => ({ path: shown(path), created: !before, added, removed })),
    nonLiteral: computed.map(({ path, line }) => ({ path: shown(path), line })),
    errors: errors.map(errorJson),
  };
}
