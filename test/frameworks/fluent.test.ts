import { FluentBundle, FluentResource } from '@fluent/bundle';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { completePlurals } from '../../src/messages/translate/complete.js';
import { inflecting, messageOf, rewriting, rulesFor, translated } from '../messages/engines.js';
import { answering, filled } from '../support/fill-in-process.js';
import { inflected } from '../support/grammar.js';
import { noticesFor } from '../support/notices.js';

/** Formats `id` or `id.attribute` as Fluent's runtime does. Any error throws. */
function runtime(locale, ...texts) {
  const bundle = new FluentBundle(locale, { useIsolating: false, functions: { PLATFORM: () => 'macos' } });
  for (const text of texts) expect(bundle.addResource(new FluentResource(text))).toEqual([]);
  return (name, args) => {
    const [id, attribute] = name.split('.');
    const message = bundle.getMessage(id);
    return bundle.formatPattern(attribute ? message.attributes[attribute] : message.value, args);
  };
}

const SOURCE = `-brand = Red Boat
    .gender = neuter
# Shown once.
welcome = Welcome to { -brand }, { $name }
again = { welcome } again
save =
    .label = Save all
    .accesskey = S
files =
    { $name } has { $count ->
        [0] no files
        [one] one file
       *[other] { $count } files
    }.
settings =
    { PLATFORM() ->
        [macos] Preferences
       *[other] Options
    }
owner =
    { $gender ->
        [female] Her boat
       *[unknown] Their boat
    }
poem =
    First line
      second { "{" } line
`;

it('fills terms, attributes and selectors that the runtime formats', async () => {
  const app = await inflected({ 'locales/en-US/app.ftl': SOURCE }, 'ru');
  const show = runtime('ru', app.read('locales/ru/app.ftl'));
  expect(show('again', { name: 'Ann' })).toBe('WELCOME TO Red Boat, Ann AGAIN');
  expect([show('save.label'), show('save.accesskey'), show('settings')]).toEqual(['SAVE ALL', 'S', 'PREFERENCES']);
  expect(['female', 'x'].map((gender) => show('owner', { gender }))).toEqual(['HER BOAT', 'THEIR BOAT']);
  expect(show('poem')).toBe('FIRST LINE\n  SECOND { LINE');
  expect([0, 1, 3, 5, 21].map((count) => show('files', { name: 'Ann', count }))).toEqual([
    'Ann HAS NO FILES.',
    'Ann HAS 1 FILE/ONE.',
    'Ann HAS 3 FILE/FEW.',
    'Ann HAS 5 FILE/MANY.',
    'Ann HAS 21 FILE/ONE.',
  ]);
  expect(await app.findings()).toEqual([]);
});

it.each([
  ['ja', { 1: 'other', 2: 'other' }],
  ['ar', { 0: 'zero', 2: 'two', 3: 'few', 11: 'many', 100: 'other' }],
])('gives a selector the categories of %s', async (to, forms) => {
  const source = '{ $n ->\n    [one] { $n } ship\n   *[other] { $n } ships\n}';
  const text = await translated(source, 'fluent', inflecting(to), { to });
  const show = runtime(to, `m =\n${text.replace(/^/gm, '    ')}`);
  for (const [n, form] of Object.entries(forms)) expect(show('m', { n: Number(n) })).toMatch(` ship/${form}`);
});

it('shows the same as the source when the engine changes nothing', async () => {
  const line = fc.constantFrom(
    'word ',
    '{ $a }',
    '{ "{" }',
    '<b>',
    '"',
    '\\',
    '.',
    '*',
    '#',
    '\n  x',
    '\n    y',
    '\n\n  z',
  );
  const text = fc.array(line, { maxLength: 6 }).map((pieces) => `A${pieces.join('')}`);
  const select = fc.tuple(text, text).map(([a, b]) => `{ $a ->\n  [k] ${a}\n  *[l] ${b}\n  }`);
  const patterns = fc.array(fc.tuple(fc.constantFrom(' ', '\n  '), fc.oneof(text, select)), {
    minLength: 1,
    maxLength: 2,
  });
  const sources = fc.sample(patterns, { seed: 11, numRuns: 150 }).map((it, i) => `m${i} =${it.flat().join('')}\n`);
  const app = await filled(
    { 'l/en/a.ftl': sources.join('') },
    'fr',
    answering((text) => text),
  );
  expect(app.unfilled).toEqual([]);
  // Text around a selector moves into its variants, where spaces do not double.
  const all = (show) =>
    sources.flatMap((_, i) => ['k', 'l'].map((a) => show(`m${i}`, { a }).replace(/(?<=\S) +/g, ' ')));
  expect(all(runtime('fr', app.read('l/fr/a.ftl')))).toEqual(all(runtime('en', sources.join(''))));
});

it('writes what an engine adds as text', async () => {
  const engine = rewriting((text) => text.replace('one', '{a}').replace('two', '*b'));
  const text = await translated('one\ntwo', 'fluent', engine);
  expect(runtime('fr', `m = ${text.replace('\n', '\n  ')}`)('m')).toBe('{a}\n*b');
});

it("adds an attribute to a person's message, and marks it alone", async () => {
  const files = { 'l/en/a.ftl': 'go = Go\n  .title = Go on\n', 'l/fr/a.ftl': '# Mine\ngo = Aller\n' };
  const app = await inflected(files, 'fr');
  expect(app.read('l/fr/a.ftl')).toBe('# Mine\n# tranz-fill: review (Stub) .title\ngo = Aller\n    .title = GO ON\n');
});

it('makes a file that has only brands, since other files refer to them', async () => {
  const app = await inflected({ 'l/en/brands.ftl': '-app = Boat\n', 'l/en/a.ftl': 'a = Try { -app }\n' }, 'fr');
  expect(runtime('fr', app.read('l/fr/brands.ftl'), app.read('l/fr/a.ftl'))('a')).toBe('TRY Boat');
});

it('refuses line ends that Fluent does not read', async () => {
  const files = { 'l/en/a.ftl': 'a = A\nb = B\n', 'l/fr/a.ftl': 'a = Un\rb = Deux\r' };
  await expect(inflected(files, 'fr')).rejects.toThrow(/a\.ftl:1: its lines end in CR/);
});

it("inserts a variant that a person's selector lacks", async () => {
  const selector = (...variants) => messageOf(`{ $n ->\n${variants.map((it) => `    ${it}\n`).join('')}}`);
  const source = selector('[one] { $n } ship', '*[other] { $n } ships');
  const theirs = selector('[one] { $n } один', '*[many] { $n } много');
  const forms = await completePlurals(source, theirs, rulesFor('fluent', 'ru'), inflecting('ru'));
  expect(forms).toEqual(selector('[one] { $n } один', '[few] { $n } ship/few', '*[many] { $n } много').forms);
});

const SHIPS = '-app = Boat\nm = { $n ->\n  [one] One ship in { -app }\n *[other] { $n } ships in { -app }\n}\n';
it.each([
  ['ru', 'm = { $n ->\n [one] { $n } а\n [few] { $n } б\n *[many] { $n } в\n}', []],
  ['he', 'm = { $n ->\n [one] א\n *[other] { $n } ב\n}', []],
  ['hu', 'm = { $n ->\n *[other] { $n } hajó { -app }\n}', []],
  ['pl', 'm = { $n ->\n [one] a\n [few] { $n } b\n [many] { $n } c\n *[other] d\n}', []],
  ['cs', '-own = { $case ->\n *[nom] a\n [gen] b\n}\nm = { $n } { -own(case: "gen") }', []],
  [
    'ru',
    'm = { $n ->\n [one] { $n } лодка\n *[other] { $n } лодок\n}',
    ['error m: the plural on {n} has no "few" branch'],
  ],
  ['de', 'm = { $zahl } Schiffe', ['error m: { $n } is missing', 'error m: { $zahl } is not in the source']],
])("judges a person's text in %s: %j", async (locale, text, errors) => {
  const app = await inflected({ 'l/en/a.ftl': SHIPS, [`l/${locale}/a.ftl`]: `${text}\n` }, locale);
  expect((await app.findings()).filter((it) => it.startsWith('error'))).toEqual(errors);
});

it("takes Pontoon's templates for the source, and leaves FreeMarker's alone", async () => {
  const app = await inflected(
    {
      'core/templates/a.ftl': 'a = Color\nb = Boat\n',
      'core/en-GB/a.ftl': 'a = Colour\n',
      'mail/en/hello.ftl': '<#if user>Hello</#if>\n',
    },
    'fr',
  );
  expect(app.sent).toEqual(['Color', 'Boat']);
  expect(runtime('fr', app.read('core/fr/a.ftl'))('b')).toBe('BOAT');
});

it('says where a new locale has to be listed', async () => {
  const files = { 'locales/en/a.ftl': 'a = A boat\n', 'package.json': '{"availableLanguages": ["en", "de"]}' };
  expect(await noticesFor(files, 'fr')).toMatch(/Add fr to the locales in .*package\.json/);
  expect(await noticesFor(files, 'de')).toBe('');
});
