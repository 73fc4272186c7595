import { existsSync } from 'node:fs';
import { discover } from '../../catalogs/discovery/discover.js';
import { FRAMEWORKS } from '../../frameworks/registry.js';
import { command, type Program, runProgram } from '../program.js';
import { runFillCommand } from './commands/fill.js';
import { FILL_FLAGS } from './flags.js';

const subcommands = {
  status: () => import('./commands/status.js'),
  check: () => import('./commands/check.js'),
  review: () => import('./commands/review.js'),
  approve: () => import('./commands/approve.js'),
  reject: () => import('./commands/reject.js'),
  prune: () => import('./commands/prune.js'),
  export: () => import('./commands/export.js'),
  import: () => import('./commands/import.js'),
  extract: () => import('./commands/extract.js'),
};

/** Any other subcommand's word was once a path, and still is where a folder of that name holds catalogs. */
const NEVER_PATHS = ['status', 'check', 'review', 'approve', 'extract'];

export const TRANZ_FILL: Program = {
  name: 'tranz-fill',
  main: command({
    operands: '[PATH...]',
    summary: 'Fills the missing entries of the message files under PATH, and marks them for review.',
    flags: FILL_FLAGS,
    examples: [
      ['tranz-fill --locale fr', 'fill French, making its files if need be'],
      ['tranz-fill --dry-run', 'what every locale lacks, and the cost'],
      ['tranz-fill -l de,pl -p deepl web/locales', 'one folder, through DeepL'],
    ],
    run: runFillCommand,
  }),
  subcommands,
  async explain(title, flags, argv) {
    return (await import('./mistakes.js')).explainMistake(title, flags, argv, Object.keys(subcommands));
  },
  isOperand(word) {
    if (NEVER_PATHS.includes(word) || !existsSync(word)) return false;
    return discover([word], FRAMEWORKS, { sourceLocale: 'en' }).length > 0;
  },
};

export const main = (argv: string[]): Promise<void> => runProgram(TRANZ_FILL, argv);
