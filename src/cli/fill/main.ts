import { command, runProgram } from '../program.js';
import { extractCommand } from './extract.js';
import { APPROVE_FLAGS, CHECK_FLAGS, FILL_FLAGS, REVIEW_FLAGS, STATUS_FLAGS } from './flags.js';

const operands = '[PATH...]';

const fill = command({
  name: 'tranz-fill',
  operands,
  summary: 'Fills the missing entries of the message files under PATH, and marks them for review.',
  flags: FILL_FLAGS,
  examples: [
    ['tranz-fill --locale fr', 'fill French, making its files if need be'],
    ['tranz-fill --dry-run', 'what every locale lacks, and the cost'],
    ['tranz-fill -l de,pl -p deepl web/locales', 'one folder, through DeepL'],
  ],
  run: async (flags, words, shell) => (await import('./fill.js')).runFillCommand(flags, words, shell),
});

const subcommands = [
  command({
    name: 'status',
    operands,
    summary: 'Count what is translated, awaiting review, stale, missing and obsolete',
    flags: STATUS_FLAGS,
    run: async (flags, words, shell) => (await import('./status.js')).runStatus(flags, words, shell),
  }),
  command({
    name: 'check',
    operands,
    summary: 'Report missing, stale and broken entries, with no network and no key',
    flags: CHECK_FLAGS,
    examples: [['tranz-fill check --require-reviewed --reporter github', 'Annotate a pull request']],
    run: async (flags, words, shell) => (await import('./check.js')).runCheck(flags, words, shell),
  }),
  command({
    name: 'review',
    operands,
    summary: 'Accept, edit or reject machine text, one entry at a time',
    flags: REVIEW_FLAGS,
    run: async (flags, words, shell) => (await import('./review.js')).runReview(flags, words, shell),
  }),
  command({
    name: 'approve',
    operands,
    summary: 'Clear review marks',
    flags: APPROVE_FLAGS,
    examples: [["tranz-fill approve --locale fr --key 'checkout.*'", 'Approve some French keys']],
    run: async (flags, words, shell) => (await import('./approve.js')).runApprove(flags, words, shell),
  }),
  extractCommand,
];

export function main(argv: string[]): Promise<void> {
  return runProgram({ main: fill, subcommands }, argv);
}
