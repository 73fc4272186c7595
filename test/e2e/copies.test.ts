import { expect, it } from 'vitest';
import { project } from '../support/project.js';

const phrases = Object.fromEntries([...'abcde'].map((key) => [key, `Open door ${key}`]));
const en = { ...phrases, word: 'Save', own: 'Close it', url: 'https://example.org' };
const exported = (locale, texts = { ...en, own: 'Uždaryti' }) =>
  project({ 'locales/en.json': JSON.stringify(en), [`locales/${locale}.json`]: JSON.stringify(texts) });

it('a fill and status tell of a file that repeats its source, and leave it', async () => {
  const p = await exported('lt');
  const before = p.read('locales/lt.json');
  for (const { status, stderr } of [await p.fill(), await p.tranz('status')]) {
    expect(status).toBe(0);
    expect(stderr).toMatch(/5 entries repeat the source's text .*--refill-copies/);
  }
  expect((await p.report(...p.flags)).locales).toMatchObject([{ filled: 0, repeating: 5 }]);
  expect([p.read('locales/lt.json'), p.sent()]).toEqual([before, []]);
});

it.each([
  ['a few phrases', 'lt', { ...en, a: 'Atverti', own: 'Uždaryti' }],
  ['a variant of the source', 'en-GB', en],
])('%s may be meant', async (_, locale, texts) => {
  const p = await exported(locale, texts);
  expect((await p.fill('-l', locale)).stderr).not.toContain('repeat');
});

it('--refill-copies translates and marks them once', async () => {
  const p = await exported('lt');
  await p.fill('--refill-copies');
  expect(p.json('locales/lt.json')).toMatchObject({ a: 'OPEN DOOR A', word: 'SAVE', own: 'Uždaryti', url: en.url });
  expect((await p.report('status')).locales).toMatchObject([{ awaitingReview: 6 }]);
  const after = p.snapshot();
  await p.fill('--refill-copies', '--no-cache');
  expect([p.snapshot(), p.sent().length]).toEqual([after, 6]);
});

it('spares a copy that a reviewer has approved', async () => {
  const p = await exported('lt');
  await p.fill('--refill-copies');
  p.edit('locales/lt.json', 'SAVE', 'Save');
  await p.tranz('approve', '--key', 'word');
  await p.fill('--refill-copies');
  expect(p.json('locales/lt.json').word).toBe('Save');
});
