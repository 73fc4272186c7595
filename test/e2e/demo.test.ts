import { expect, it } from 'vitest';
import { ROOT } from '../../scripts/bundle.js';
import { run } from '../support/run.js';

it.each([
  ['what is installed', process.env.PATH, /Translated by: (Apertium|Pseudo)/],
  ['no Apertium', '', /Translated by: Pseudo/],
])('the demo works offline with %s, and says which provider served', async (_, PATH, served) => {
  const args = ['--import=tsx', 'scripts/demo.ts', '--offline'];
  const { status, stdout } = await run(process.execPath, args, { cwd: ROOT, env: { PATH } });
  expect([status, stdout]).toEqual([0, expect.stringMatching(served)]);
  expect(stdout).toMatch(/^es +3 +5 /m);
});
