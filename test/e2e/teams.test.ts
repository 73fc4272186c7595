import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { po, project } from '../support/project.js';
import { json } from '../support/team.js';
import { needing } from '../support/tools.js';

const SOURCE = { 'l/en.json': json({ save: 'Save', open: 'Open', legal: 'Terms' }) };

it('a fill asks for its state to be committed, and points to --redo', async () => {
  const p = await project(SOURCE);
  expect((await p.fill('-l', 'fr')).stderr).toContain('Commit .tranz/ with the catalogs');
  expect(await p.fill()).toMatchObject({ stdout: 'Nothing to fill.\n', stderr: expect.stringMatching(/3 .*--redo/) });
  expect((await p.fill('--redo')).stderr).toContain('3 entries came out the same');
  await p.tranz('--redo', '--key', 'o*', '-p', 'pseudo');
  expect(p.json('l/fr.json')).toEqual({ save: 'SAVE', open: expect.not.stringMatching(/OPEN/), legal: 'TERMS' });
});

it('"Nothing to fill" says when it writes the state', async () => {
  const p = await project({ 'l/en.json': json({ a: 'Save' }), 'l/fr.json': json({ a: 'Garder' }) });
  expect(await p.fill()).toMatchObject({ stdout: 'Nothing to fill.\n', stderr: expect.stringContaining('.tranz/') });
  expect((await p.fill()).stderr).toBe('');
});

needing(
  'git',
  'git',
  '--version',
)('a fill and status warn of a state that git would leave behind', async () => {
  const p = await project(SOURCE);
  const git = (...args) => execFileSync('git', args, { cwd: p.cwd });
  git('init', '-q');
  expect((await p.fill('-l', 'fr')).stderr).toMatch(/warning: .*git add \.tranz/);
  p.write('.gitignore', '.tranz\n');
  expect((await p.tranz('status')).stderr).toMatch(/warning: git ignores/);
  git('add', '-f', '.tranz');
  expect((await p.tranz('status')).stderr).toBe('');
});

it('a fill says that fuzzy text does not ship', async () => {
  const p = await project({ 'po/app.pot': po(['Save']) });
  expect((await p.fill('-l', 'fr')).stderr).toContain('do not ship until');
  expect((await p.fill('-l', 'de', '--no-fuzzy')).stderr).not.toContain('ship');
});

it('lost marks are reported with the way to confirm their text', async () => {
  const p = await project({ 'l/en.yml': 'a: One\nb: Two\nc: Three\n' });
  await p.fill('-l', 'fr');
  p.edit('l/fr.yml', /#.*\n/g, '');
  expect((await p.tranz('status')).stderr).toMatch(/3 entries have lost their marks.*approve --all/);
  expect((await p.tranz('check')).stdout).toMatch(/lost its mark, like 2 more.*approve/);
  await p.tranz('approve', '--all');
  expect((await p.tranz('check', '--require-reviewed')).stdout).toBe('No errors.\n');
});

it('a --key that matches nothing is named, so that a typing error does not pass for a clean result', async () => {
  const p = await project({ ...SOURCE, 'l/fr.json': json({ save: 'Garder', old: 'Vieux' }) });
  const { stderr } = await p.tranz('check', '--key', 'sav*', '--key', 'opne');
  expect(stderr).toMatch(/^[^\n]*No key of the source matches --key "opne"[^\n]*\n$/);
  expect((await p.tranz('prune', '--key', 'old')).stderr).not.toContain('No key');
});

it('keys that tranz.ini excludes are left out of every command', async () => {
  const files = { ...SOURCE, 'tranz.ini': '[tranz]\nexclude_keys = legal*\n', 'l/fr.json': json({ legal2: 'Vieux' }) };
  const p = await project(files);
  await p.fill('--exclude-key', 'open');
  expect(p.json('l/fr.json')).toEqual({ save: 'SAVE', legal2: 'Vieux' });
  expect((await p.report('check')).findings.map(({ key }) => key)).toEqual(['open']);
  expect((await p.report('status', '--key', 's*')).locales).toMatchObject([{ total: 1, obsolete: 0 }]);
  expect((await p.tranz('prune')).stdout).toBe('Nothing to prune.\n');
});

it('reject and prune list what they take, and a dry run writes nothing', async () => {
  const p = await project({ ...SOURCE, 'l/fr.json': json({ save: 'Garder', gone: 'Parti' }) });
  await p.fill();
  const before = p.snapshot();
  expect((await p.tranz('reject')).status).toBe(2);
  expect((await p.tranz('prune', '--dry-run')).stdout).toContain('l/fr.json: would remove 1 entry\n  "gone"');
  expect((await p.report('reject', '--all', '--dry-run')).rejected).toHaveLength(2);
  expect(p.snapshot()).toEqual(before);
  expect((await p.report('prune')).removed).toEqual([{ locale: 'fr', path: 'l/fr.json', key: 'gone' }]);
  expect((await p.tranz('reject', '--key', 'open')).stdout).toBe('l/fr.json: rejected 1 entry\n  "open"\n');
  expect(p.json('l/fr.json')).toEqual({ save: 'Garder', legal: 'TERMS' });
});

it.each([
  ["the app's own catalog", 't("save"); t("n"); t("fresh")', ['save', 'n_one', 'n_other', 'fresh'], false],
  ['no catalog that other code uses', 'tranz("save")', ['save', 'n_one', 'n_other', 'old'], true],
])('extract --clean uses %s', async (_, code, keys, makesStubs) => {
  const catalog = json({ save: 'Save', n_one: 'A file', n_other: 'Files', old: 'Old' });
  const p = await project({ 'app.js': code, 'locales/en.json': catalog, 'locales/es.json': catalog });
  await p.tranz('extract', '--clean', '-k', 't');
  expect([Object.keys(p.json('locales/en.json')), p.has('tranz')]).toEqual([keys, makesStubs]);
});
