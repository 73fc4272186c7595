import { cpSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hasLostMark } from '../../src/fill/project/unit.js';
import { ROWS } from '../catalogs/format-rows.js';
import { json, team } from '../support/team.js';
import { needing } from '../support/tools.js';

const withGit = needing('git', 'git', '--version');
const SOURCE = { a: 'Apple', b: 'Pear', c: 'Plum' };
const UNREVIEWED = { a: 'review APPLE', b: 'review PEAR', c: 'review PLUM' };
const YAML = 'a: Apple\nb: Pear\nc: Plum\n';

async function filled(files = { 'l/en.json': json(SOURCE) }) {
  const p = team(files);
  await p.fill();
  return p;
}

/** Does one thing on a branch and another on main, and merges them. */
async function merged(p, onSide, onMain, attributes = '') {
  p.git('init', '-qb', 'main');
  p.write('.git/info/attributes', attributes);
  p.commit();
  p.git('checkout', '-qb', 'side');
  await onSide();
  p.commit();
  p.git('checkout', '-q', 'main');
  await onMain();
  p.commit();
  return p.tryGit('merge', '-q', '--no-edit', 'side').status;
}

describe('a merge', () => {
  const BOTH = { a: 'translated APPLE', b: 'translated PEAR' };
  const two = () => filled({ 'l/en.json': json({ a: 'Apple', b: 'Pear' }) });

  withGit('keeps the approvals of both branches, with no conflict', async () => {
    const p = await two();
    expect(
      await merged(
        p,
        () => p.approve('a'),
        () => p.approve('b'),
      ),
    ).toBe(0);
    expect(await p.status()).toEqual(BOTH);
    await p.fill({ redo: true });
    expect([await p.status(), p.read('.tranz/fr.state').includes('by=')]).toEqual([BOTH, false]);
  });

  withGit('does so through conflict markers too, which the next fill clears', async () => {
    const p = await two();
    expect(
      await merged(
        p,
        () => p.approve('a'),
        () => p.approve('b'),
        '*.state merge=text',
      ),
    ).toBe(1);
    expect(await p.status()).toEqual(BOTH);
    await p.fill();
    expect([await p.status(), p.read('.tranz/fr.state').includes('<<<')]).toEqual([BOTH, false]);
  });

  withGit('with a branch that is still in format 1 keeps what both did', async () => {
    const p = team({});
    cpSync(new URL('../fixtures/released-project/project', import.meta.url), p.root, { recursive: true });
    const inPolish = { locales: ['pl'], paths: [`${p.root}/web`] };
    const approveInFormat1 = () =>
      p.edit('.tranz/pl.json', /"machine"(:\{"source":"26b4\w+","text":"\w+"),"by":"Deepl"/, '"person"$1');
    expect(await merged(p, approveInFormat1, () => p.fill({ scope: inPolish }))).toBe(1);
    await p.fill({ scope: inPolish });
    expect(await p.status(inPolish)).toMatchObject({
      hello: expect.stringMatching(/^translated/),
      added: 'review NEW OFFER',
    });
    expect(p.read('.tranz/pl.json')).toBe('{ "version": 2 }\n');
  });

  withGit('with a branch that lacked the state leaves machine text unreviewed, and kept', async () => {
    const p = await filled();
    const state = p.read('.tranz/fr.state');
    p.write('.tranz/fr.state', '# Nothing yet\n');
    expect(await merged(p, p.fill, () => p.write('.tranz/fr.state', state))).toBe(0);
    await p.fill({ redo: true, answer: () => 'Autre' });
    expect(await p.status()).toEqual(UNREVIEWED);
  });
});

it("machine text that a checkout brings back after --redo or reject is still the machine's", async () => {
  const p = await filled();
  const first = p.read('l/fr.json');
  await p.fill({ redo: true, answer: (text) => `Autre ${text}` });
  await p.reject('b');
  await p.approve('c');
  p.write('l/fr.json', first);
  expect(await p.status()).toEqual(UNREVIEWED);
});

describe('marks', () => {
  it('that all vanish approve nothing, also once a fill has added new ones', async () => {
    const p = await filled({ 'l/en.yml': YAML });
    p.edit('l/fr.yml', /#.*\n/g, '');
    expect([await p.status(), (await p.units()).filter(hasLostMark).length]).toEqual([UNREVIEWED, 3]);
    p.write('l/en.yml', `${YAML}d: Fig\n`);
    await p.fill();
    await p.approve('a');
    p.edit('l/fr.yml', 'PEAR', 'Poire');
    expect(await p.status()).toEqual({
      a: 'translated APPLE',
      b: 'translated Poire',
      c: 'review PLUM',
      d: 'review FIG',
    });
  });

  it('that a formatter drops again after each fill approve nothing, however few are new', async () => {
    const p = await filled({ 'l/en.yml': YAML });
    p.edit('l/fr.yml', /#.*\n/g, '');
    p.write('l/en.yml', `${YAML}d: Fig\n`);
    await p.fill();
    p.edit('l/fr.yml', /#.*\n/g, '');
    expect(await p.status()).toEqual({ ...UNREVIEWED, d: 'review FIG' });
  });

  it("that a translator's tool sets to final are approvals, however many", async () => {
    const p = await filled({ 'l/messages.en.xlf': ROWS.xlf.print(Object.entries(SOURCE)) });
    p.edit('l/messages.fr.xlf', /needs-review-translation/g, 'final');
    expect(Object.values(await p.status())).toEqual(['translated APPLE', 'translated PEAR', 'translated PLUM']);
  });

  it('stay with their text when a key is put in between', async () => {
    const p = await filled({ 'l/en.yml': YAML });
    p.write('l/en.yml', `${YAML}d: Fig\ne: Nut\n`);
    p.edit('l/fr.yml', 'b:', 'd: Figue\ne: Noix\nb:');
    const expected = { ...UNREVIEWED, d: 'translated Figue', e: 'translated Noix' };
    expect(await p.status()).toEqual(expected);
    await p.fill();
    await p.approve('b');
    await p.fill({ redo: true });
    expect(await p.status()).toEqual({ ...expected, b: 'translated PEAR' });
  });
});

describe('the state follows', () => {
  const FILES = { 'locales/en/one.json': json(SOURCE), 'locales/en/two.json': json({ d: 'Fig' }) };
  const move = (p) => {
    for (const [locale, text] of Object.entries({ en: 'Pear', fr: 'PEAR' })) {
      p.edit(`locales/${locale}/one.json`, /.*"b".*\n/, '');
      p.edit(`locales/${locale}/two.json`, '{', `{ "moved": "${text}",`);
    }
  };

  it.each([[[]], [['one']], [['two']]])('a key to another file, past a fill of the domains %j', async (domains) => {
    const p = await filled(FILES);
    move(p);
    await p.fill({ scope: { domains } });
    expect((await p.status()).moved).toBe('review PEAR');
  });

  it('a stale key to its new name', async () => {
    const p = await filled({ 'l/en.json': json(SOURCE), 'l/fr.json': json({ a: 'Pomme' }) });
    p.edit('l/en.json', 'Apple', 'Quince');
    for (const name of ['l/en.json', 'l/fr.json']) p.edit(name, '"a"', '"z"');
    await p.fill();
    expect((await p.status()).z).toBe('stale Pomme');
  });

  it.each([[[]], [['two']]])('no text that a person only repeats, in the domains %j', async (domains) => {
    const p = await filled(FILES);
    p.edit('locales/en/two.json', '{', '{ "b": "Pear",');
    p.edit('locales/fr/two.json', '{', '{ "b": "PEAR",');
    expect((await p.status({ domains })).b).toBe('translated PEAR');
  });
});

describe('a translation that is edited while its source changes', () => {
  const steps = (p) => [() => p.edit('l/fr.json', 'APPLE', 'Coing'), () => p.edit('l/en.json', 'Apple', 'Quince')];

  it('is theirs and current', async () => {
    const p = await filled();
    for (const step of steps(p)) step();
    await p.fill({ refreshStale: true });
    expect((await p.status()).a).toBe('translated Coing');
  });

  for (const [when, commits, status] of [
    ['in the same commit', [[0, 1]], 'translated'],
    ['in a later commit', [[1], [0]], 'translated'],
    ['in an earlier commit', [[0], [1]], 'stale'],
  ]) {
    withGit(`is ${status} if that was ${when}`, async () => {
      const p = await filled();
      p.git('init', '-q');
      for (const commit of commits) {
        p.commit();
        for (const index of commit) steps(p)[index]();
      }
      expect((await p.status()).a).toBe(`${status} Coing`);
      p.commit();
      await p.fill();
      expect((await p.status()).a).toBe(`${status} Coing`);
    });
  }
});

it('the state of a catalog that people translated takes at most 45 bytes an entry', async () => {
  const texts = (word) =>
    json(Object.fromEntries(Array.from({ length: 50 }, (_, at) => [`page.part.key${at}`, `${word} ${at}`])));
  const p = await filled({ 'l/en.json': texts('Text'), 'l/fr.json': texts('Texte') });
  expect(p.read('.tranz/fr.state').length / 50).toSatisfy((size) => size > 30 && size <= 45);
});
