import { expect, it } from 'vitest';
import { TRANZ_FILL } from '../../src/cli/fill/main.js';
import { chooseCommand } from '../../src/cli/program.js';
import { scratch } from '../support/scratch.js';

const program = { ...TRANZ_FILL, subcommands: { ...TRANZ_FILL.subcommands, later: TRANZ_FILL.subcommands.status } };
const CATALOG = '{ "hi": "Hello" }';

it.each([
  [['-l', 'fr', 'status'], {}, 'tranz-fill status'],
  [['check', '--domain', 'status'], {}, 'tranz-fill check'],
  [['--', 'status'], {}, 'tranz-fill'],
  [['status'], { 'status/en.json': CATALOG }, 'tranz-fill status'],
  [['later'], { 'later/notes.txt': 'Hello' }, 'tranz-fill later'],
  [['later'], { 'later/locales/en.json': CATALOG }, 'tranz-fill'],
])('%j beside %j runs %s', async (argv, files, expected) => {
  const before = process.cwd();
  process.chdir(scratch(files));
  try {
    expect((await chooseCommand(program, argv))[0]).toBe(expected);
  } finally {
    process.chdir(before);
  }
});
