import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { Cache, clearCache } from '../../src/translator/cache/cache.js';
import { scratch } from '../support/scratch.js';
import { fake, numbered, open, upper } from './fixtures.js';

const filesIn = (dir) =>
  readdirSync(dir, { recursive: true })
    .map((name) => join(dir, name))
    .filter((path) => statSync(path).isFile());

async function run(cacheDir, texts, traits = {}, request = {}) {
  const provider = fake({ cacheScope: 'here', ...traits });
  const { settle, notices } = open(provider, { cacheDir });
  return { results: await settle(texts, request), sent: provider.sent(), notices };
}

function cacheIn(dir, mostBytes = undefined) {
  const cache = new Cache(dir, (notice) => expect.unreachable(notice), mostBytes);
  onTestFinished(() => cache.close());
  return cache;
}

it('a second run sends nothing, even where the first needed another mask', async () => {
  const dir = scratch();
  const reply = (text) => text.replace('[1]', '').toUpperCase();
  await run(dir, ['Cat', '{a} dogs'], { reply });
  expect(await run(dir, ['Cat', '{b} dogs'])).toMatchObject({ results: ['CAT', '{b} DOGS'], sent: [] });
});

it.each([
  ['provider', { name: 'Other' }, {}],
  ['scope', { cacheScope: 'there' }, {}],
  ['source', {}, { from: undefined }],
  ['target', {}, { to: 'de' }],
  ['note', { takesNotes: true }, { comment: 'the animal' }],
])('another %s is another entry', async (_, traits, request) => {
  const dir = scratch();
  await run(dir, ['Cat']);
  expect((await run(dir, ['Cat'], traits, request)).sent).toEqual(['Cat']);
});

// As released. It must be found in every later release.
it('of version 1 still answers', async () => {
  const dir = scratch({
    'translations-v1/8.log': '\n08e30610da0ed9b5116a28589e322f83["Chien",[],"en",[],0]',
    'translations-v1/1.log': '\nd935421d94f773d7cfab858111a869c9"Chat"',
  });
  expect(await run(dir, ['Cat', 'Dog'], { name: 'Mine' })).toMatchObject({ results: ['Chat', 'Chien'], sent: [] });
});

it('nothing is written for an estimate, an unsound reply or a provider without a scope', async () => {
  const dir = join(scratch(), 'cache');
  open(fake({ cacheScope: 'here' }), { cacheDir: dir }).engine.estimate([[['Cat'], { to: 'fr' }]]);
  await run(dir, ['Cat'], { reply: () => '' });
  await run(dir, ['Cat'], { cacheScope: undefined });
  expect(existsSync(dir)).toBe(false);
});

it('each batch is on disk before the next request leaves', async () => {
  const dir = scratch();
  const stored = [];
  const before = () =>
    stored.push(filesIn(dir).reduce((sum, path) => sum + readFileSync(path, 'utf8').split('\n').length - 1, 0));
  await open(fake({ cacheScope: 'here', before }), { cacheDir: dir, concurrency: 1 }).all(numbered(150));
  expect(stored).toEqual([0, 50, 100]);
});

it.skipIf(process.platform === 'win32')('is private to the user', async () => {
  const dir = join(scratch(), 'cache');
  await run(dir, ['Cat']);
  expect([dir, ...filesIn(dir)].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
});

it.each([
  ['changed', (bytes) => bytes.toString().replaceAll('TEXT', 'TAXT')],
  ['cut short', (bytes) => bytes.subarray(0, 20)],
  ['overwritten', (bytes) => Buffer.alloc(bytes.length, '\xff\0\n', 'latin1')],
])('files that were %s are misses, and mend', async (_, damage) => {
  const dir = scratch();
  await run(dir, numbered(200));
  for (const path of filesIn(dir)) writeFileSync(path, damage(readFileSync(path)));
  expect(await run(dir, numbered(200))).toMatchObject({ results: upper(numbered(200)), sent: numbered(200) });
  expect((await run(dir, numbered(200))).sent).toEqual([]);
});

it('a folder that cannot be written costs one notice', async () => {
  const { results, notices } = await run(join(scratch({ file: '' }), 'file'), ['Cat', 'Dog']);
  expect(results).toEqual(['CAT', 'DOG']);
  expect(notices).toEqual([expect.stringMatching(/Cannot write to the cache/)]);
});

it('stays within its size by forgetting the oldest, and another reader follows', () => {
  const dir = scratch();
  const [writer, reader] = [cacheIn(dir, 128_000), cacheIn(dir, 128_000)];
  for (const key of numbered(6000)) {
    writer.put(key, key);
    if (key.endsWith('00')) reader.get(key);
  }
  expect(filesIn(dir).reduce((sum, path) => sum + statSync(path).size, 0)).toBeLessThanOrEqual(128_000);
  expect(
    numbered(6000)
      .slice(-300)
      .map((key) => writer.get(key)),
  ).toEqual(numbered(6000).slice(-300));
  expect(writer.get('text 0')).toBeUndefined();
  expect(numbered(6000).filter((key) => (reader.get(key) ?? key) !== key)).toEqual([]);
});

it('reads back records of any length', () => {
  const dir = scratch();
  const texts = [...Array(80).keys()].map((more) => 'x'.repeat(430 + more)).concat('é'.repeat(50_000));
  const writer = cacheIn(dir);
  for (const text of texts) writer.put(text, text);
  writer.close();
  const reader = cacheIn(dir);
  expect([...texts, ...texts].map((text) => reader.get(text))).toEqual([...texts, ...texts]);
});

it('processes that write at once lose nothing', async () => {
  const dir = scratch();
  const module = new URL('../../src/translator/cache/cache.ts', import.meta.url);
  const script = (word) =>
    `const { Cache } = await import('${module}'); const cache = new Cache(process.argv[1], console.error);
     for (let i = 0; i < 5000; i++) cache.put('${word} ' + i, i);`;
  const words = ['a', 'b', 'c'];
  await Promise.all(
    words.map((word) =>
      promisify(execFile)(process.execPath, ['--import=tsx', '--input-type=module', '-e', script(word), dir]),
    ),
  );
  const cache = cacheIn(dir);
  expect(words.flatMap((word) => numbered(5000, word).filter((key, index) => cache.get(key) !== index))).toEqual([]);
});

it('clearing removes only its own files, and a running cache carries on', async () => {
  const dir = scratch({ 'translations-v0/b': '', 'notes.txt': 'mine' });
  const cache = cacheIn(dir);
  await cache.put('key', 1);
  await clearCache(dir);
  await clearCache(join(dir, 'absent'));
  expect(readdirSync(dir)).toEqual(['notes.txt']);
  await cache.put('key', 2);
  expect(cacheIn(dir).get('key')).toBe(2);
});
