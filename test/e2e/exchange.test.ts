import { expect, it } from 'vitest';
import { project } from '../support/project.js';

it('exports, imports, and fails on a row that it cannot save', async () => {
  const p = await project({ 'l/en.yml': 'a: One\nb: "Hi %{name}"\nc: Three\nd: Four\n' });
  await p.fill('-l', 'fr,de');
  expect(await p.tranz('export', '-o', 'r.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--locale'),
  });
  const exporting = ['export', '-l', 'fr', '--semicolons', '--output', 'r.csv'];
  expect(await p.tranz(...exporting)).toMatchObject({ status: 0, stdout: expect.stringContaining('Wrote 4 entries') });
  p.edit('r.csv', '"ONE"', 'Un');
  p.edit('r.csv', '"HI %{name}"', 'Salut');
  p.edit('r.csv', '"THREE";', '"THREE";oui');

  const before = p.snapshot();
  expect(await p.tranz(...exporting)).toMatchObject({ status: 2, stderr: expect.stringContaining('would be lost') });
  expect(await p.report('import', 'r.csv', '--dry-run')).toMatchObject({
    edited: [{ line: 2, locale: 'fr', path: 'l/fr.yml', key: 'a' }],
    approved: [{ key: 'c' }],
    refused: [{ key: 'b', reason: '%{name} is missing' }],
    untouched: 1,
  });
  expect(p.snapshot()).toEqual(before);

  expect(await p.tranz('import', 'r.csv')).toMatchObject({
    status: 1,
    stdout: 'Saved 1 edit and 1 approval; 1 not saved; 1 neither edited nor approved.\n',
    stderr: expect.stringContaining('r.csv:3: "b" is not saved: %{name} is missing.'),
  });
  p.edit('r.csv', 'Salut', 'Salut %{name}');
  expect((await p.tranz('import', 'r.csv')).status).toBe(0);
  expect(p.read('l/fr.yml')).toContain('Salut %{name}');
  expect(await p.report(...exporting)).toMatchObject({ entries: 1 });
});

it('does not report exported sheets as catalogs that it cannot read', async () => {
  const p = await project({ 'l/en.json': '{"a": "One"}' });
  await p.fill('-l', 'fr,de');
  for (const locale of ['fr', 'de']) await p.tranz('export', '-l', locale, '-o', `review-${locale}.csv`);
  expect(p.has('review-de.csv')).toBe(true);
  expect((await p.report('status')).unread).toEqual([]);
});

it('gives a plural an empty row for a form that it lacks', async () => {
  const source = (word) => JSON.stringify({ n_one: `{{count}} ${word}`, n_other: `{{count}} ${word}s` });
  const p = await project({ 'l/en.json': source('file') });
  await p.fill('-l', 'de');
  p.write('l/de.json', '{"n_other": "{{count}} FILES"}');
  await p.tranz('export', '-o', 'r.csv');
  p.edit('r.csv', '"{{count}} file",,', '"{{count}} file",{{count}} Datei,');
  expect(await p.report('import', 'r.csv')).toMatchObject({ edited: [{ key: 'n', partly: true }], refused: [] });
  expect(p.json('l/de.json')).toEqual({ n_one: '{{count}} Datei', n_other: '{{count}} FILES' });
  expect((await p.report('status')).locales[0]).toMatchObject({ awaitingReview: 1 });
});

it('says which entries XML cannot hold', async () => {
  const p = await project({ 'l/en.json': '{"a": "One", "b\\u0007": "Bell"}' });
  await p.fill('-l', 'fr');
  expect(await p.tranz('export', '-o', 'r.xlf')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Wrote 1 entry'),
    stderr: expect.stringContaining('is left out'),
  });
});
