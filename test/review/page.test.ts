import { serialize } from 'node:v8';
import { describe, expect, it } from 'vitest';
import { openProject } from '../../src/fill/project/project.js';
import { syntaxNamed } from '../../src/messages/syntaxes/registry.js';
import { callHandlers } from '../../src/review/page/calls.js';
import { fieldsOf, withValues } from '../../src/review/page/fields.js';
import { ReviewSession } from '../../src/review/page/session.js';
import { wordChanges } from '../../src/review/page/source-changes.js';
import { json, team } from '../support/team.js';
import { needing } from '../support/tools.js';

const withGit = needing('git', 'git', '--version');
const ALL = { search: '', locale: '', file: '', view: 'all' };
const marked = (texts) => texts.map(({ text, kind }) => (kind ? `«${kind} ${text}»` : text)).join('');

/** The page's calls on a project, without a server. */
async function reviewing({ root }) {
  const scope = {
    paths: [root],
    sourceLocale: 'en',
    locales: ['fr'],
    domains: [],
    isExcluded: () => false,
    protect: [],
  };
  const session = new ReviewSession('shop', await openProject(scope), undefined);
  const calls = callHandlers(session);
  const row = async (search) => (await calls.list({ ...ALL, search })).rows[0];
  const decide = async (seen, action) => (await calls.decide({ decisions: [{ ...seen, action }] })).outcomes[0];
  const edit = (seen, ...values) => decide(seen, { kind: 'edit', edit: { values } });
  return { session, calls, row, decide, edit, undo: async (seen) => (await calls.undo({ rows: [seen] })).outcomes[0] };
}

async function filledFrom(files) {
  const project = team(files);
  await project.fill();
  return { ...project, ...(await reviewing(project)) };
}

describe('one field for each form', () => {
  const match = (one, other) =>
    JSON.stringify([
      { declarations: ['input n', 'local p = n: plural'], selectors: ['p'], match: { 'p=one': one, 'p=other': other } },
    ]);
  it.each([
    [
      'icu',
      "Add { n, plural, =0 {} one {<b>one</b>} other {# '{'x'}'} } to {list}",
      [
        '||Add ',
        '=0|0|',
        'one|1|«tag <b>»one«tag </b>»',
        "other|2, 3, 4…|«placeholder #» '{'x'}'",
        '|| to «placeholder {list}»',
      ],
      'A{ n, plural, =0 {B} one {C} other {D} }E',
    ],
    [
      'icu',
      '{g, select, f {{n, plural, one {her} other {hers}}!} other {other}}',
      ['f, one|1|her', 'f, other|0, 2, 3…|hers', 'f||!', 'other||other'],
      '{g, select, f {{n, plural, one {A} other {B}}C} other {D}}',
    ],
    [
      'messageformat',
      '{0,choice,0#none|1<{0} files}.',
      ['0#||none', '1<||«placeholder {0}» files', '||.'],
      '{0,choice,0#A|1<B}C',
    ],
    [
      'symfony',
      '{0} none | one apple|%count% apples',
      ['form 1|0|none', 'form 2|1|one apple', 'form 3|2, 3, 4…|«placeholder %count%» apples'],
      '{0} A | B|C',
    ],
    ['vue', 'one car | {n} cars', ['form 1|1|one car', 'form 2|2, 3, 4…|«placeholder {n}» cars'], 'A | B'],
    [
      'fluent',
      'See { $n ->\n    [one] a tab\n   *[other] { $n } tabs\n} now',
      ['||See ', 'one|1|a tab', 'other|0, 2, 3…|«placeholder { $n }» tabs', '|| now'],
      'A{ $n ->\n    [one] B\n   *[other] C\n}D',
    ],
    [
      'inlang',
      match('a "cat"', '{n} cats'),
      ['one|1|a "cat"', 'other|0, 2, 3…|«placeholder {n}» cats'],
      match('A', 'B'),
    ],
    ['icu', '{n, plural, one {broken}', ['||{n, plural, one «placeholder {broken}»'], 'A'],
  ])('%s: %s', (name, text, expected, replaced) => {
    const forms = { '': text };
    const fields = fieldsOf({ forms }, 'en', { syntax: syntaxNamed(name), protect: [] });
    expect(fields.map(({ label, counts, texts }) => `${label}|${counts}|${marked(texts)}`)).toEqual(expected);
    const values = fields.map(({ value }) => value);
    expect(withValues(forms, fields, values)).toEqual(forms);
    expect(withValues(forms, fields, [...'ABCDE'])).toEqual({ '': replaced });
  });

  it('refuses a form that would become two, unless the text is edited whole', async () => {
    const { row, edit, decide, read } = await filledFrom({
      'translations/messages.en.yaml': 'apples: "one apple|%count% apples"\n',
    });
    const seen = await row('apples');
    expect((await edit(seen, 'une pomme', '%count% pommes|%count% poires')).refusal).toMatch(/divides forms/);
    expect((await edit(seen, ' ', '%count% pommes')).refusal).toBe('a form is empty');
    const whole = '{0} aucune|une pomme|%count% pommes';
    expect((await decide(seen, { kind: 'edit', edit: { values: [whole], isWhole: true } })).refusal).toBeUndefined();
    expect(read('translations/messages.fr.yaml')).toContain(whole);
  });

  it('keeps the line ends that a browser drops', async () => {
    const { row, edit, read } = await filledFrom({ 'locales/en.json': json({ note: 'Dear reader,\r\nthank you' }) });
    await edit(await row('note'), 'Cher lecteur,\nmerci');
    expect(JSON.parse(read('locales/fr.json')).note).toBe('Cher lecteur,\r\nmerci');
  });
});

describe('changes made meanwhile', () => {
  const files = { 'locales/en.json': json({ save: 'Save', hi: 'Hello {{name}}' }) };

  it.each([{ kind: 'accept' }, { kind: 'reject' }, { kind: 'edit', edit: { values: ['Garder'] } }])(
    'an edit on disk survives $kind',
    async (action) => {
      const { row, decide, write, read } = await filledFrom(files);
      const seen = await row('save');
      const edited = read('locales/fr.json').replace('SAVE', 'Sauver');
      write('locales/fr.json', edited);
      expect((await decide(seen, action)).refusal).toMatch(/changed meanwhile/);
      expect(read('locales/fr.json')).toBe(edited);
      expect(await row('save')).toMatchObject({ state: 'elsewhere', fields: [{ texts: [{ text: 'Sauver' }] }] });
    },
  );

  it('text that was filled again, or whose source changed, is not accepted unseen', async () => {
    const { row, decide, fill, write, status } = await filledFrom(files);
    const [save, hi] = [await row('save'), await row('hello')];
    await fill({ redo: true, answer: (text) => `${text}s`, scope: { keys: ['save'] } });
    write('locales/en.json', json({ save: 'Save', hi: 'Bye {{name}}' }));
    for (const seen of [save, hi]) expect((await decide(seen, { kind: 'accept' })).refusal).toMatch(/changed/);
    expect(await status()).toEqual({ save: 'review Saves', hi: 'stale HELLO {{name}}' });
    expect((await decide(await row('save'), { kind: 'accept' })).refusal).toBeUndefined();
  });

  it('a second tab cannot decide on what the first has corrected, or undo it', async () => {
    const { row, edit, undo, status } = await filledFrom(files);
    const seen = await row('save');
    await edit(seen, 'Garder');
    expect((await edit(seen, 'Sauver')).refusal).toMatch(/changed/);
    expect((await undo(seen)).refusal).toMatch(/changed/);
    expect((await status()).save).toBe('translated Garder');
  });

  it('a file that is broken for a while is reported, and its entries come back', async () => {
    const { calls, row, decide, write, read } = await filledFrom(files);
    const [seen, whole] = [await row('save'), read('locales/fr.json')];
    write('locales/fr.json', '{ "save": ');
    expect((await decide(seen, { kind: 'accept' })).refusal).toContain('fr.json');
    expect((await calls.list(ALL)).errors).toEqual([expect.stringContaining('fr.json')]);
    write('locales/fr.json', whole);
    expect((await decide(seen, { kind: 'accept' })).refusal).toBeUndefined();
    expect((await calls.list(ALL)).errors).toEqual([]);
  });

  it('a stale text that lacks a new placeholder cannot be accepted', async () => {
    const { row, decide, write } = await filledFrom(files);
    write('locales/en.json', json({ save: 'Save {{file}}', hi: 'Hello {{name}}' }));
    expect((await decide(await row('save'), { kind: 'accept' })).refusal).toMatch(/\{\{file\}\}.*correct it first/);
  });
});

it('undoes an acceptance and a correction one after the other, back to the same bytes', async () => {
  const path = 'config/locales/fr.yml';
  const { row, decide, edit, undo, read, status } = await filledFrom({
    'config/locales/en.yml': 'en:\n  save: Save\n',
  });
  const before = read(path);
  const corrected = await edit(await decide(await row('save'), { kind: 'accept' }), 'Garder');
  const accepted = await undo(corrected);
  expect(await status()).toEqual({ save: 'translated SAVE' });
  await undo(await decide(await undo(accepted), { kind: 'reject' }));
  expect([read(path), await status()]).toEqual([before, { save: 'review SAVE' }]);
  expect(await row('save')).toMatchObject({ state: 'open', mayUndo: false });
});

it('keeps no more than the entry itself for an undo', async () => {
  const texts = Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`k${n}`, `Shelf ${n}`]));
  const { session, row, decide } = await filledFrom({ 'locales/en.json': json(texts) });
  const { id } = await decide(await row('k0'), { kind: 'accept' });
  const [{ before, after }] = session.items[id].history;
  expect(serialize([before.entry, after.entry]).length).toBeLessThan(500);
});

it('searches keys and both texts for every word, whatever their case and accents', async () => {
  const project = team({ 'locales/en.json': json({ season: 'Warm summer', drink: 'Warm tea' }) }, (text) =>
    text.replace('Warm summer', 'Été chaud').replace('Warm tea', 'Thé chaud'),
  );
  await project.fill();
  const { calls } = await reviewing(project);
  const found = async (search) => (await calls.list({ ...ALL, search })).rows.map(({ key }) => key);
  expect([await found('warm'), await found('ETE warm'), await found('drink chaud'), await found('.*')]).toEqual([
    ['season', 'drink'],
    ['season'],
    ['drink'],
    [],
  ]);
});

describe('what changed in a source', () => {
  withGit('is found several commits back', async () => {
    const project = team({ 'locales/en.json': json({ pay: 'Pay now or never' }) });
    project.git('init', '-q');
    await project.fill();
    project.commit();
    for (const pay of ['Pay soon or never', 'Pay later or never']) {
      project.write('locales/en.json', json({ pay }));
      project.commit();
    }
    const { calls, row } = await reviewing(project);
    expect(marked(await calls.changes(await row('pay')))).toBe('Pay «removed now»«added later» or never');
  });

  it('is not known without git', async () => {
    const { calls, row, write } = await filledFrom({ 'locales/en.json': json({ pay: 'Pay now' }) });
    write('locales/en.json', json({ pay: 'Pay later' }));
    const stale = await row('pay');
    expect([stale.isStale, await calls.changes(stale)]).toEqual([true, null]);
  });

  it('gives both texts back, however long they are', () => {
    const [before, after] = ['a b '.repeat(900), `${'b c '.repeat(900)}a`];
    const changes = wordChanges(before, after);
    const without = (left) => changes.flatMap(({ text, kind }) => (kind === left ? [] : text)).join('');
    expect([without('added'), without('removed')]).toEqual([before, after]);
  });
});
