import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { po, project } from '../support/project.js';

const json = JSON.stringify;

describe("i18next's numbered plurals", () => {
  const source = json({ item: '{{count}} file', item_plural: '{{count}} files', user: 'User', user_plural: 'Users' });
  const [one, many] = ['{{count}} FILE', '{{count}} FILES'];
  const plain = { user: 'USER', user_plural: 'USERS' };

  it.each([
    ['de', { item: one, item_plural: many }],
    ['pl', { item_0: one, item_1: many, item_2: many }],
    ['sl', { item_0: many, item_1: one, item_2: many, item_3: many }],
    ['ja', { item_0: many }],
  ])('get the keys that %s looks up, which can be approved', async (locale, expected) => {
    const p = await project({ 'locales/en.json': source });
    await p.fill('-l', locale);
    expect(Object.entries(p.json(`locales/${locale}.json`))).toEqual(Object.entries({ ...expected, ...plain }));
    expect((await p.fill('--no-cache')).stdout).toBe('Nothing to fill.\n');
    await p.tranz('approve', '--all');
    expect((await p.tranz('check', '--require-reviewed')).stdout).toBe('No errors.\n');
  });

  it('are added beside a pair that the language does not look up', async () => {
    const pair = { item: '{{formattedCount}} file', item_plural: '{{formattedCount}} files' };
    const p = await project({ 'locales/en.json': json(pair), 'locales/pl.json': json(pair) });
    await p.fill();
    expect(Object.keys(p.json('locales/pl.json')).sort()).toEqual([
      'item',
      'item_0',
      'item_1',
      'item_2',
      'item_plural',
    ]);
  });

  it("are completed among a person's, and left where the bare key serves", async () => {
    const ru = { item_plural: '{{count}} файлы', item_0: '{{count}} файл', item_2: '{{count}} файлов', ...plain };
    const ja = json({ item: '{{count}} 件', ...plain });
    const p = await project({ 'locales/en.json': source, 'locales/ru.json': json(ru), 'locales/ja.json': ja });
    await p.fill();
    expect([p.json('locales/ru.json'), p.read('locales/ja.json')]).toEqual([{ ...ru, item_1: many }, ja]);
  });
});

it("go-i18n's own fields are not translated, and hide no plural", async () => {
  const home = { id: 'start', description: 'A link', other: 'Home' };
  const next = { description: 'A link', one: '{{.N}} page', other: '{{.N}} pages' };
  const p = await project({ 'i18n/en.yaml': json({ home, next }) });
  await p.fill('-l', 'ru');
  const written = parse(p.read('i18n/ru.yaml'));
  expect(written.home).toEqual({ id: 'start', other: 'HOME' });
  expect(Object.keys(written.next)).toEqual(['one', 'few', 'many', 'other']);
});

it('Compose resources get no escapes that Compose would show, and no folder that it would refuse', async () => {
  const body = `<string name="a">It's "Home"\\nor C:\\\\new</string>`;
  const p = await project(
    { 'composeResources/values/strings.xml': `<resources>${body}</resources>` },
    { translate: (text) => text },
  );
  expect((await p.fill('-l', 'fr,zh-Hans')).stderr).toContain('no folder name for zh-Hans');
  expect(p.read('composeResources/values-fr/strings.xml')).toContain(body);
  expect(p.has('composeResources/values-b+zh+Hans')).toBe(false);
});

it('a fill says what else a build needs for a new locale', async () => {
  const p = await project({
    'l10n/app_en.arb': json({ a: 'Hi' }),
    'po/LINGUAS': 'de\n',
    'po/app.pot': po(['Hi']),
  });
  const { alsoNeeds } = await p.report(...p.flags, '-l', 'pt-BR,de');
  expect(alsoNeeds.map(({ message }) => message)).toEqual([
    expect.stringContaining('Flutter needs app_pt.arb'),
    expect.stringContaining('Add pt_BR to po/LINGUAS'),
  ]);
});

it('data named by locale is no catalog if it is lists, and gives the app no locale in any case', async () => {
  const p = await project({
    'locales/en.json': json({ a: 'Hello' }),
    'locales/es.json': '{}',
    'stopwords/en.json': json({ stop: ['the'] }),
    'countries/en.json': json({ fr: 'France' }),
    'countries/de.json': json({ fr: 'Frankreich' }),
  });
  await p.fill();
  expect(['locales/de.json', 'stopwords/es.json', 'countries/es.json'].map(p.has)).toEqual([false, false, true]);
});

it('a keyword that has no text yet is never sent', async () => {
  const entries = [
    ['basket.title', ''],
    ['apples', '__apples'],
    ['Good day', '__Good day'],
    ['Good night', ''],
    ['Bye', ''],
  ];
  const p = await project({
    'tranz/messages.en.po': po(...entries),
    'L.xcstrings': json({ sourceLanguage: 'en', strings: { 'settings.title': {} } }),
  });
  await p.fill('-l', 'fr');
  expect([p.sent().sort(), p.read('L.xcstrings').includes('"fr"')]).toEqual([['Bye', 'Good day', 'Good night'], false]);
});

it.each([
  ["Don''t go", "l''image"],
  ["Don't go", "l'image"],
])('a Java bundle that has %s without arguments gets %s', async (text, expected) => {
  const p = await project({ 'messages.properties': `a=The image\nb=${text}\n` }, { translate: () => "l'image" });
  await p.fill('-l', 'fr');
  expect(p.read('messages_fr.properties')).toContain(`\na=${expected}\n`);
});

it('notes under @ keys are left out, and the direction of writing is looked up', async () => {
  const p = await project({
    'i18n/en.json': json({ '@metadata': { authors: ['Ann'] }, a: 'Hi', '@a': 'A greeting', '@you': 'You', dir: 'ltr' }),
  });
  await p.fill('-l', 'ar');
  expect(p.json('i18n/ar.json')).toEqual({ a: 'HI', '@you': 'YOU', dir: 'rtl' });
});

describe("in a string catalog, a person's translation", () => {
  const unit = (value) => ({ stringUnit: { state: 'translated', value } });
  const varying = (value, name, one, other) => ({
    ...unit(value),
    substitutions: {
      [name]: { argNum: 1, formatSpecifier: 'lld', variations: { plural: { one: unit(one), other: unit(other) } } },
    },
  });
  const catalog = (localizations) => ({
    'L.xcstrings': json({ sourceLanguage: 'en', strings: { 'k %lld': { localizations } } }),
  });

  it('lends its words to the forms that it lacks, where the source has only the number', async () => {
    const p = await project(
      catalog({ en: varying('%#@n@ posts', 'n', '%arg', '%arg'), fr: varying('%#@n@', 'n', '%arg mot', '%arg mots') }),
    );
    await p.fill();
    const { many } = p.json('L.xcstrings').strings['k %lld'].localizations.fr.substitutions.n.variations.plural;
    expect(many.stringUnit).toEqual({ state: 'needs_review', value: '%arg mots' });
  });

  it('is whole with substitutions of its own, or none', async () => {
    const p = await project(
      catalog({
        en: varying('%#@a@', 'a', '%arg post', '%arg posts'),
        de: varying('%#@b@', 'b', '%arg Wort', '%arg Wörter'),
        ko: unit('게시물 %lld개'),
      }),
    );
    expect([(await p.fill()).stdout, (await p.tranz('check')).stdout]).toEqual(['Nothing to fill.\n', 'No errors.\n']);
  });
});

it('an English file that overrides part of the default one hides none of its keys', async () => {
  const p = await project({ 'messages.properties': 'a=Apple\nb=Color\n', 'messages_en.properties': 'b=Colour\n' });
  await p.fill('-l', 'fr');
  p.edit('messages_en.properties', 'Colour', 'Hue');
  await p.fill('-l', 'fr');
  expect(p.sent()).toEqual(['Apple', 'Colour', 'Hue']);
});

describe('a comment inside an empty value stays', () => {
  const android = (body) => `<resources><string name="a">${body}</string></resources>`;
  const xliff = (target) =>
    `<xliff version="1.2"><file><body><trans-unit id="1"><source>Hi</source>${target}</trans-unit></body></file></xliff>`;

  it.each([
    [{ 'l/en.yml': 'a: Hi\n', 'l/fr.yml': 'a: | # ask\nb: x\n' }, 'a: HI # ask\nb: x'],
    [{ 'l/en.yml': 'a: |\n  Hi\n  you\n', 'l/fr.yml': 'a: >- # ask\n' }, 'a: "HI\\nYOU\\n" # ask\n'],
    [{ 'l/en.yml': 'a:\n  b: Hi\n', 'l/fr.yml': 'a: | # ask\n' }, /a: # ask\n.*\n {2}b: HI/],
    [{ 'values/strings.xml': android('Hi'), 'values-fr/strings.xml': android('<!-- ask -->') }, '><!-- ask -->HI<'],
    [{ 'm.xlf': xliff(''), 'm.fr.xlf': xliff('<target><!-- ask --></target>') }, '><!-- ask -->HI<'],
    [{ 'l/en.json': '{"a": "Hi"}', 'l/fr.json': '{"a": [ /* ask */ ]}' }, '[ /* ask */ ]'],
  ])('in %j', async (files, expected) => {
    const p = await project(files);
    await p.fill();
    expect(p.read(Object.keys(files)[1])).toMatch(expected);
  });
});

it("a fill points to --complete-plurals for a person's plural that lacks a form", async () => {
  const p = await project({
    'translations/m.en.yaml': 'a: "%count% cat|%count% cats"\n',
    'translations/m.ru.yaml': 'a: "%count% кот|%count% котов"\n',
  });
  for (const _ of [1, 2])
    expect((await p.fill()).stderr).toContain('1 translation lacks a plural form; --complete-plurals');
});

it('"ltr" is a direction only where its key or context says so', async () => {
  const p = await project({
    'locales/en.json': json({ litre: { shortLabel: 'ltr' }, ltr: 'ltr', textDirection: 'ltr', html_dir: 'ltr' }),
    'po/app.pot': po(['ltr', '', 'msgctxt "text direction"\n']),
  });
  await p.fill('-l', 'ar');
  const expected = { litre: { shortLabel: 'LTR' }, ltr: 'LTR', textDirection: 'rtl', html_dir: 'rtl' };
  expect(p.json('locales/ar.json')).toEqual(expected);
  expect(p.read('po/ar.po')).toContain('msgstr "rtl"');
});

it("a name or a code at the top of a file is the locale's own", async () => {
  const source = { name: 'English', code: 'en', course: { name: 'English', code: 'en' } };
  const p = await project({ 'languages/en.json': json(source) });
  await p.fill('-l', 'de');
  expect(p.json('languages/de.json')).toEqual({ name: 'Deutsch', code: 'de', course: { name: 'ENGLISH', code: 'EN' } });
});

it("a month that is escaped for PHP's date() is translated as a word, and escaped again", async () => {
  const p = await project(
    { 'i18n/en/gen.php': "<?php\nreturn ['Mar' => '\\\\M\\\\a\\\\r\\\\c\\\\h'];\n" },
    { translate: (text) => (text === 'March' ? 'März' : text) },
  );
  await p.fill('-l', 'de');
  expect(p.read('i18n/de/gen.php').replaceAll('\\\\', '\\')).toContain(String.raw`'\Mä\r\z'`);
});

it('icons, media types, time zones and Markdown directives stay as they are', async () => {
  const kept = { a: 'fa-solid fa-house', b: 'mdi:home-outline', c: 'image/png', zone: 'America/New_York' };
  const source = { ...kept, d: 'audio/video', region: 'Asia/Pacific', e: 'Add [toc] or [color=red] here' };
  const p = await project({ 'locales/en.json': json(source) });
  await p.fill('-l', 'de');
  expect(p.json('locales/de.json')).toEqual({
    ...kept,
    d: 'AUDIO/VIDEO',
    region: 'ASIA/PACIFIC',
    e: 'ADD [toc] OR [color=red] HERE',
  });
});

it('true and false are settings, unless their key says that they are words', async () => {
  const p = await project({ 'locales/en.json': json({ rtl: 'false', isTrue: 'true', answer: 'True' }) });
  await p.fill('-l', 'de');
  expect(p.json('locales/de.json')).toEqual({ rtl: 'false', isTrue: 'TRUE', answer: 'TRUE' });
});

it("html10n's plural macro is left unfilled, with the reason", async () => {
  const p = await project({ 'locales/en.json': json({ a: 'Hi', b: '{[plural(num) one: author, other: authors ]}' }) });
  expect((await p.fill('-l', 'de')).stderr).toContain('macro must be translated by hand');
  expect(p.json('locales/de.json')).toEqual({ a: 'HI' });
});

it('in a menu of languages, the choice that is no language is translated', async () => {
  const names = Object.fromEntries(
    'en de es fr it nl pl pt sv fi'
      .split(' ')
      .map((it) => [it, new Intl.DisplayNames(it, { type: 'language' }).of(it)]),
  );
  const p = await project({ 'locales/en.json': json({ languages: { ...names, auto: 'Same as the browser' } }) });
  await p.fill('-l', 'de');
  expect(p.json('locales/de.json')).toEqual({ languages: { ...names, auto: 'SAME AS THE BROWSER' } });
});
