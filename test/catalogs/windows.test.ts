import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { pathMatcher } from '../../src/catalogs/files/walk.js';
import { answering, filled } from '../support/fill-in-process.js';
import { opened } from '../support/opened.js';

// Windows is simulated: paths have backslashes, which the file system turns round again. `npm run test:windows` runs
// the same cases in Node's Windows build.

const held = vi.hoisted(() => ({ times: 0 }));

vi.mock('node:path', async (original) => {
  const { win32 } = await original();
  return { ...win32, win32, default: win32 };
});

vi.mock('node:fs', async (original) => {
  const fs = { ...(await original()) };
  const native = (path) => (typeof path === 'string' ? path.replaceAll('\\', '/') : path);
  for (const [name, call] of Object.entries(fs).filter(([name]) => name.endsWith('Sync')))
    fs[name] = (path, ...rest) => call(native(path), ...rest);
  const { realpathSync, renameSync } = fs;
  fs.realpathSync = (path) => realpathSync(path).replaceAll('/', '\\');
  fs.renameSync = (from, to) => {
    if (to.endsWith('locales\\fr.json') && held.times-- > 0)
      throw Object.assign(new Error('operation not permitted'), { code: 'EPERM', syscall: 'rename' });
    renameSync(from, native(to));
  };
  return { ...fs, default: fs };
});

beforeEach(() => void vi.spyOn(process, 'platform', 'get').mockReturnValue('win32'));
afterEach(() => void vi.restoreAllMocks());

const ONE = '{"a": "Open"}';
const FILES = { 'locales/en.json': ONE, 'locales/fr.json': '{}' };

it('waits for a target that another program holds open for a moment', async () => {
  held.times = 3;
  const { read } = await filled(
    FILES,
    'fr',
    answering(() => 'Ouvrir'),
  );
  expect([JSON.parse(read('locales/fr.json')), held.times]).toEqual([{ a: 'Ouvrir' }, -1]);
});

it('gives the cause where the target stays open', async () => {
  held.times = Number.POSITIVE_INFINITY;
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  await expect(
    filled(
      FILES,
      'fr',
      answering(() => 'Ouvrir'),
    ),
  ).rejects.toThrow('another program has it open');
});

it.each(['**\\web\\locales', '**\\web\\*\\*.json', '**/web/locales'])('takes %s as a pattern', async (pattern) => {
  const { targets } = await opened({ ...FILES, 'web/locales/en.json': ONE }, { locale: ['fr'], exclude: [pattern] });
  expect(targets).toEqual(['locales/fr.json']);
});

it.each(['D:\\app', '\\\\server\\share\\app'])('matches a pattern in %s, from another drive', (folder) => {
  const matches = pathMatcher('C:\\work', ['**/web/locales']);
  expect([matches(`${folder}\\web\\locales\\en.json`), matches(`${folder}\\locales\\en.json`)]).toEqual([true, false]);
});

it('uses a list of words that is named, and follows .gitignore', async () => {
  const files = { ...FILES, 'data/en.json': '{"days": ["Monday"]}', 'out/web/en.json': ONE, '.gitignore': 'out/web\n' };
  expect((await opened(files, { locale: ['fr'], paths: ['data/en.json'] })).targets).toEqual(['data/fr.json']);
  expect((await opened(files, { locale: ['fr'] })).targets).toEqual(['locales/fr.json']);
});
