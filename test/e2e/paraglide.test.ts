import { copyFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compile } from '@inlang/paraglide-js';
import plugin from '@inlang/plugin-message-format';
import { expect, it } from 'vitest';
import { checkMessage } from '../../src/messages/check/check.js';
import { completePlurals } from '../../src/messages/translate/complete.js';
import { inflecting, messageOf, rewriting, rulesFor, translated } from '../messages/engines.js';
import { project } from '../support/project.js';

const PLUGIN = fileURLToPath(
  new URL('../../node_modules/@inlang/plugin-message-format/dist/index.js', import.meta.url),
);

const settings = (locales, baseLocale = 'en') =>
  JSON.stringify({
    baseLocale,
    locales,
    modules: ['./plugin.js'],
    [plugin.key]: { pathPattern: './words/{locale}.json' },
  });

const counted = (match, options = '') => [{ declarations: ['input n', `local p = n: plural${options}`], match }];
const SHIPS = counted({ 'p=one': '{n} ship', 'p=other': '{n} ships' });
const CREW = counted({
  'n=0, who=*, p=*': 'Nobody',
  'n=*, who=her, p=one': 'Her {n} ship',
  'n=*, who=her, p=*': 'Her {n} ships',
  'n=*, who=*, p=one': 'One ship',
  'n=*, who=*, p=*': '{n} ships',
});

it("writes messages that Paraglide compiles, with Russian's forms", async () => {
  const source = {
    help: 'Read the {#link href=|https://example.com/a}b| rel=$rel}manual{/link}{#icon/} of \\{{name}\\}',
    nested: { ships: SHIPS },
  };
  const app = await project({
    'project.inlang/settings.json': settings(['en']),
    'words/en.json': JSON.stringify(source, null, '\t'),
  });
  const { status, stderr } = await app.fill('-l', 'ru');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/Add ru .*project\.inlang.settings\.json/)]);
  expect(app.read('words/ru.json')).toContain('\n\t\t\t\t\t"p=few": "{n} SHIPS",\n');
  expect((await app.tranz('check')).status).toBe(0);

  const crew = JSON.parse(await translated(JSON.stringify(CREW), 'inlang', inflecting('ru'), { to: 'ru' }));
  app.write('words/en.json', JSON.stringify({ ...source, crew: CREW }));
  app.write('words/ru.json', JSON.stringify({ ...app.json('words/ru.json'), crew }));
  app.write('project.inlang/settings.json', settings(['en', 'ru']));
  copyFileSync(PLUGIN, app.path('plugin.js'));
  await compile({ project: app.path('project.inlang'), outdir: app.path('out'), strategy: ['baseLocale'] });
  const m = await import(pathToFileURL(app.path('out/messages.js')).href);
  const ru = { locale: 'ru' };
  expect(m.help({ name: 'x', rel: 'r' }, ru)).toBe('READ THE MANUAL OF {x}');
  expect(m.help.parts({ name: 'x', rel: 'r' }, ru)[1].options).toEqual({ href: 'https://example.com/a}b', rel: 'r' });
  expect([1, 5].map((n) => m['nested.ships']({ n }, ru))).toEqual(['1 SHIP', '5 SHIPS']);
  expect([0, 3, 5, 21].map((n) => m.crew({ n, who: 'him' }, ru))).toEqual([
    'Nobody',
    '3 ship/few',
    '5 ship/many',
    '21 ship/one',
  ]);
  expect(m.crew({ n: 2, who: 'her' }, ru)).toBe('Her 2 ship/few');
});

it("believes the settings' base locale, and leaves a person's variants alone", async () => {
  const theirs = JSON.stringify({ a: SHIPS, b: SHIPS });
  const app = await project({
    'project.inlang/settings.json': settings(['de', 'en'], 'de'),
    'words/de.json': JSON.stringify({ a: SHIPS, b: 'Schiffe: {n}', c: 'Tor' }),
    'words/en.json': theirs,
  });
  await app.fill('-l', 'en');
  expect(app.read('words/en.json')).toBe(`${theirs.slice(0, -1)},"c":"TOR"}`);
});

it('gives an ordinal its own categories', async () => {
  const source = counted({ 'p=one': '{n}st', 'p=two': '{n}nd', 'p=*': '{n}th' }, ' type=ordinal');
  const [{ match }] = JSON.parse(await translated(JSON.stringify(source), 'inlang'));
  expect(Object.keys(match)).toEqual(['p=one', 'p=*']);
});

it('escapes the braces that an engine adds', async () => {
  expect(
    await translated(
      'Go {x}',
      'inlang',
      rewriting(() => '{a} \\'),
    ),
  ).toBe('\\{a\\} \\\\{x}');
});

const asMessage = (content) => messageOf(typeof content === 'string' ? content : JSON.stringify(content));
const TWO_FORMS = counted({ 'p=one': '{n} a', 'p=other': '{n} b' });

it.each([
  ['{#b}Go{/b}', 'Go', ['{#b} is missing']],
  ['Hi {name}', 'Hi { name }', ['{name} is missing', '{ name } is not in the source']],
  [SHIPS, 'Ships: {n}', []],
  [SHIPS, counted({ 'p=one': '{n} a', 'p=*': '{n} b' }), []],
  [SHIPS, counted({ 'p=one': '{n} a', 'p=*': 'b' }), [expect.stringContaining('{n} is missing')]],
  [SHIPS, TWO_FORMS, ['few', 'many'].map((form) => expect.stringContaining(`no variant for "p=${form}"`))],
  ['{n} ships', counted({ 'p=few': '{n} a', 'p=*': '{n} b' }), []],
])('checks %j as %j', (source, text, expected) => {
  const problems = checkMessage(asMessage(source), asMessage(text), rulesFor('inlang', 'ru'));
  expect(problems.map(({ message }) => message)).toEqual(expected);
});

it("adds the variants that a person's message lacks", async () => {
  const forms = await completePlurals(
    asMessage(SHIPS),
    asMessage(TWO_FORMS),
    rulesFor('inlang', 'ru'),
    inflecting('ru'),
  );
  expect(JSON.parse(forms[''])[0].match).toEqual({
    ...TWO_FORMS[0].match,
    'p=few': '{n} ship/few',
    'p=many': '{n} ship/many',
  });
});
