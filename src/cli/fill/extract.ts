import type { FlagTable, FlagValues } from '../flags.js';
import { command } from '../program.js';

const FLAGS = {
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
  sourceLocale: { type: 'text', value: 'LOCALE', help: 'The locale that people write in (default: en)' },
  domain: { type: 'list', value: 'NAME', help: 'Only these domains' },
  exclude: { type: 'repeated', value: 'PATTERN', help: 'Skip files that match, as in .gitignore' },
  project: { type: 'text', value: 'NAME', help: "The project's name, for the template's header" },
  projectVersion: { type: 'text', value: 'VERSION', help: "Its version, for the template's header" },
  bugsAddress: { type: 'text', value: 'ADDRESS', help: 'Where translators report faults in the messages' },
  clean: { type: 'switch', help: 'Remove the messages that no source file uses' },
  dryRun: { type: 'switch', help: 'Show the changes and write nothing' },
  json: { type: 'switch', help: 'Print the result as JSON' },
} as const satisfies FlagTable;

export type ExtractFlags = FlagValues<typeof FLAGS>;

export default command({
  operands: '[PATH...]',
  summary: 'Add the messages that source code and templates use to the catalogs',
  flags: FLAGS,
  examples: [
    ['tranz-fill extract', "Add a stub for each new tranz id to its app's catalog"],
    ['tranz-fill extract -o locale/django.pot --merge', 'Update a template and its PO files'],
    ['tranz-fill extract --clean --dry-run', 'Show which keys are new, and which are no longer used'],
  ],
  run: async (flags, words, shell) => (await import('./extract-run.js')).runExtract(flags, words, shell),
});
