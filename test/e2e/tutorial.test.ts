import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../../scripts/bundle.js';
import { built, run } from '../support/run.js';
import { scratch } from '../support/scratch.js';
import { needing } from '../support/tools.js';

const COMMAND = /^\$ (.*)$/gm;
const withTools = needing(
  'apertium-eng-spa, git and perl',
  'bash',
  '-c',
  'apertium -l | grep -q eng-spa && git --version && perl -v',
);

withTools('the tutorial prints what it shows', async () => {
  const page = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8');
  const shown = Array.from(page.matchAll(/^```console\n(.*?)^```/gms), ([, session]) => session).join('');
  const commands = Array.from(shown.matchAll(COMMAND), ([, command]) => command);
  expect(commands).toContain('tranz-fill check --require-reviewed');

  const cwd = join(scratch(), 'clone');
  cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
  const script = `
    tranz-fill() { "$NODE" "$CLI" "$@"; }
    git() { command git -c user.name=test -c user.email=test@example.invalid "$@"; }
    for command; do echo "$ $command"; eval "$command" 2>&1; done`;
  const env = { NODE: process.execPath, CLI: built('bin/tranz-fill.js') };
  const { stdout } = await run('bash', ['-c', script, 'bash', ...commands], { cwd, env });

  // A line of three dots stands for lines that the page leaves out.
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const pattern = new RegExp(`^${shown.split('...\n').map(literal).join('(?:[^$].*\\n)+')}$`);
  expect(pattern.test(stdout) ? shown : stdout).toBe(shown);
});
