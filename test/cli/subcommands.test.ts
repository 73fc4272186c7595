import { expect, it } from 'vitest';
import { TRANZ_FILL } from '../../src/cli/fill/main.js';
import { chooseCommand } from '../../src/cli/program.js';
import { scratch } from '../support/scratch.js';

const CATALOG = '{ "hi": "Hello" }';

it.each([
  [['-l', 'fr', 'status'], {}, 'tranz-fill status'],
  [['check', '--domain', 'status'], {}, 'tranz-fill check'],
  [['--', 'status'], {}, 'tranz-fill'],
  [['status'], { 'status/en.json': CATALOG }, 'tranz-fill status'],
  [['prune'], { 'prune/notes.txt': 'Hello' }, 'tranz-fill prune'],
  [['prune'], { 'prune/locales/en.json': CATALOG }, 'tranz-fill'],
  [['-l', 'fr', 'reject'], { 'reject/en.json': CATALOG }, 'tranz-fill'],
  [['reject', '--all'], { 'reject/en.json': CATALOG }, 'tranz-fill reject'],
  [['export', '-l', 'fr', '--output', 'a.csv'], { 'export/en.json': CATALOG }, 'tranz-fill export'],
])('%j beside %j runs %s', async (argv, files, expected) => {
  const before = process.cwd();
  process.chdir(scratch(files));
  try {
    expect((await chooseCommand(TRANZ_FILL, argv))[0]).toBe(expected);
  } finally {
    process.chdir(before);
  }
});
