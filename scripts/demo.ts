import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const { offline } = parseArgs({ options: { offline: { type: 'boolean' } } }).values;
const inRepository = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'translate-demo-'));
const chain = ['-p', 'mymemory,apertium,pseudo', '--timeout', '5', ...(offline ? ['--offline'] : [])];

// A reader such as `head` may leave early.
process.stdout.on('error', () => {});

try {
  for (const name of ['before', 'after'])
    cpSync(inRepository('examples/shop'), join(folder, name), { recursive: true });
  run('translate-cli', ['-f', 'en', '-t', 'es', ...chain, 'The book is on the table.']);
  console.log('\nNext, a temporary copy of examples/shop is filled. The column "By" says which provider served.');
  run('tranz-fill', ['--locale', 'es', ...chain]);
  console.log('\nWhat changed:\n');
  const diff = ['--no-pager', 'diff', '--no-index', '--no-prefix', 'before', 'after'];
  if (spawnSync('git', diff, { cwd: folder, stdio: 'inherit' }).error) console.log('Showing the changes needs git.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}

function run(command: string, args: readonly string[]): void {
  console.log(`\n$ ${command} ${args.map((arg) => (arg.includes(' ') ? `"${arg}"` : arg)).join(' ')}`);
  // The demo leaves nothing behind, and does not depend on the user's settings.
  const env = { ...process.env, HOME: folder, XDG_CONFIG_HOME: folder, TRANSLATE_CACHE_DIR: join(folder, 'cache') };
  const options = { cwd: join(folder, 'after'), env, stdio: 'inherit' } as const;
  const { status } = spawnSync(process.execPath, [inRepository(`bin/${command}.js`), ...args], options);
  if (status !== 0) process.exitCode = status ?? 1;
}
