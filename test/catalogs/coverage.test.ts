import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { replaceFile } from '../../src/catalogs/files/safe-write.js';
import { opened, repository } from '../support/opened.js';
import { po } from '../support/project.js';
import { scratch } from '../support/scratch.js';

const ONE = '{"a": "Open"}';
const APP = { 'locales/en.json': ONE };
const FR = { locale: ['fr'] };
const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));
const strings = (...names) =>
  `<resources>${names.map((name) => `<string name="${name}">Boat</string>`).join('')}</resources>`;

describe('files that look like catalogs and are not read', () => {
  it.each([
    [['lang/en/auth.csv'], 'lang/en/auth.csv', /format is not read/],
    [['res/app_en.rc', 'res/app_de.rc', 'res/app_pt_BR.rc'], 'res/app_{locale}.rc', /format is not read/],
    [['nsis/English.nsh', 'nsis/German.nsh'], 'nsis/{locale}.nsh', /format is not read/],
    [['mod/en/a.cfg', 'mod/de/a.cfg', 'mod/en/b.cfg', 'mod/de/b.cfg'], 'mod/{locale}/**.cfg', /format is not read/],
    [['chrome/strings.grd'], 'chrome/strings.grd', /format is not read/],
    [['web/en.shop.json', 'web/de.shop.json'], 'web/{locale}.shop.json', /layout is not known/],
    [['web/i18n/de.yml', 'web/i18n/fr.yml'], 'web/i18n/{locale}.yml', /no file for the source locale en/],
    [['locales/cn.json'], 'locales/cn.json', /no known locale/],
  ])('%s get one line', async (names, place, reason) => {
    const { said } = await opened({ ...APP, ...empty(...names) }, FR);
    expect(said).toEqual([expect.stringMatching(reason)]);
    expect(said[0]).toMatch(new RegExp(`^Not read: ${names.length} file`));
    expect(said[0]).toContain(` in ${place} (`);
  });

  it('include a table with a column for each language, but not a glossary', async () => {
    const tables = { 'game/translations.csv': 'keys,en,de\n', 'i18n/terms.csv': 'en,de\nboat,Boot\n' };
    expect(Object.keys((await opened({ ...APP, ...tables }, FR)).omitted)).toEqual(['game/translations.csv']);
  });

  it('do not include code with short names, pictures, or what is excluded', async () => {
    const code = empty('util/is.py', 'util/to.py', 'util/id.py', 'db/it.sql', 'lib.js', 'lib.es.js', 'src/io/no.c');
    const files = { ...APP, ...code, ...empty('flags/en.svg', 'flags/de.svg', 'old/en.rc', 'old/de.rc') };
    expect(await opened(files, { ...FR, exclude: ['**/old/'] })).toMatchObject({ said: [], omitted: {} });
  });

  it('are named as the cause when there is nothing else', async () => {
    const failure = await opened(empty('lang/en.csv'), { paths: ['lang/en.csv'] }).catch(({ message }) => message);
    expect(failure).toContain('lang/en.csv (the format is not read)');
    expect(failure).not.toContain('--source-locale');
    await expect(opened({ 'locales/de.json': ONE })).rejects.toThrow('--source-locale');
  });
});

describe('catalogs that are passed over', () => {
  const values = 'android/app/src/main/res/values';
  const ignored = strings('a').replace('>', ' xmlns:tools="t" tools:ignore="MissingTranslation">');
  it.each([
    [`${values}/strings.xml`, strings('app_name', 'custom_url_scheme'), {}, /wrapper/],
    [
      `${values}/strings.xml`,
      strings('widget'),
      { 'package.json': '{"dependencies": {"react-native": "1"}}' },
      /wrapper/,
    ],
    ['res/values/samples.xml', ignored, {}, /tools:ignore/],
    ['Updater.framework/Resources/en.lproj/Updater.strings', '"a" = "Update";', {}, /someone else/],
    ['third_party/picker/i18n/en.json', ONE, {}, /someone else/],
    ['static/js/libs/picker/locales/en.json', ONE, {}, /someone else/],
    ['lang/dateTimeFormats/en.json', '{"short": {"day": "numeric"}}', {}, /formatting dates/],
  ])('include %s, unless it is named', async (path, text, others, reason) => {
    const files = { ...APP, ...others, [path]: text };
    const found = await opened(files, FR);
    expect([found.targets, found.omitted[path]]).toEqual([['locales/fr.json'], expect.stringMatching(reason)]);
    expect((await opened(files, { ...FR, paths: [path] })).targets).toEqual([expect.stringContaining('fr')]);
  });

  it('do not include an Android app with text of its own, or a wrapper that has been translated', async () => {
    const french = [`${values}-fr/strings.xml`];
    expect((await opened({ [`${values}/strings.xml`]: strings('app_name', 'hello') }, FR)).targets).toEqual(french);
    const translated = { [`${values}/strings.xml`]: strings('app_name'), [`${values}-de/strings.xml`]: strings() };
    expect((await opened(translated, FR)).targets).toEqual(french);
    expect((await opened({ 'res/values/strings.xml': ignored }, FR)).targets).toHaveLength(1);
  });

  it('get a line where they have translations', async () => {
    const files = { ...APP, 'test/locales/en.json': ONE, 'test/locales/de.json': ONE };
    expect((await opened(files, FR)).said).toEqual([
      'Passed over: 2 files that look like catalogs, in test/locales/{locale}.json (it lies among tests or examples).',
    ]);
  });
});

describe('the names of locales', () => {
  const beside = (...names) => ({ ...APP, ...Object.fromEntries(names.map((name) => [`locales/${name}.json`, '{}'])) });

  it('include small languages, and not words of three letters', async () => {
    expect((await opened(beside('lld', 'azb', 'kab-KAB', 'api'))).targets.sort()).toEqual(
      ['azb', 'kab-KAB', 'lld'].map((name) => `locales/${name}.json`),
    );
  });

  it.each([
    ['fr', ['fr-FR'], 'fr-FR'],
    ['fr-FR', ['fr'], 'fr'],
    ['nb', ['no'], 'no'],
    ['no', ['nb_NO'], 'nb_NO'],
    ['zh-Hant', ['zh_TW', 'zh_CN'], 'zh_TW'],
    ['pt-BR', ['pt', 'pt-PT'], 'pt'],
    ['pt-BR', ['pt'], 'pt-BR'],
    ['fr', ['fr-CA'], 'fr'],
    ['nn', ['no'], 'nn'],
  ])('take %s beside %s for %s', async (asked, existing, expected) => {
    const { targets, said } = await opened(beside(...existing), { locale: [asked] });
    expect([targets, said.length]).toEqual([[`locales/${expected}.json`], Number(expected !== asked)]);
  });

  it('are taken as they are spelt on request, or where both twins are asked for', async () => {
    expect((await opened(beside('fr-FR'), { ...FR, exactLocale: true })).targets).toEqual(['locales/fr.json']);
    expect((await opened(beside('fr-FR'), { locale: ['fr', 'fr-FR'] })).targets).toHaveLength(2);
  });

  it('put a missing namespace into the folder that the language has', async () => {
    const files = { 'locales/en/a.json': ONE, 'locales/en/b.json': ONE, 'locales/fr-FR/a.json': '{}' };
    expect((await opened(files, FR)).targets).toEqual(['locales/fr-FR/a.json', 'locales/fr-FR/b.json']);
  });

  it.each([{ 'new/shop/.git/HEAD': '' }, {}])('are not taken from a project beside this one (%o)', async (marker) => {
    const root = scratch({
      ...marker,
      'new/shop/locales/en.json': ONE,
      'new/blog/en.json': ONE,
      'new/blog/pt_br.json': '{}',
    });
    const { targets } = await opened(root, { locale: ['pt-BR'], paths: ['new/shop'] });
    expect(targets).toEqual(['new/shop/locales/pt-BR.json']);
  });

  it('are not taken from src/, or from the last word of de.man.po', async () => {
    const entry = po(['Open']);
    const files = { 'src/locales/de.po': entry, 'src/locales/pseudo-LOCALE.po': entry, 'doc/po/de.man.po': entry };
    expect((await opened(files, FR)).targets).toEqual(['doc/po/fr.man.po', 'src/locales/fr.po']);
  });
});

describe('templates', () => {
  const catalog = 'app/translations/de/LC_MESSAGES/messages.po';
  const both = po(['Open'], ['Close']);

  it.each([
    ['babel/messages.pot', catalog],
    ['site/site.pot', 'site/locales/de.po'],
    ['po/tool.1.man.pot', 'po/de.man.po'],
  ])('pair %s with %s', async (template, path) => {
    const { targets, sources } = await opened({ [template]: both, [path]: po(['Open', 'Auf']) }, FR);
    expect([targets, sources]).toEqual([[path.replace('de', 'fr')], [`gettext en ${template}`]]);
  });

  it("do not pair with another app's catalogs of the same domain", async () => {
    const { sources } = await opened({ 'shop/locale/messages.pot': both, [catalog]: po(['Sail', 'Segeln']) }, FR);
    expect(sources).toHaveLength(2);
  });

  it('do not pair with Qt catalogs of the same name', async () => {
    const message = '<message><source>Open</source><translation type="unfinished"/></message>';
    const qt = `<!DOCTYPE TS>\n<TS version="2.1" language="en"><context><name>Main</name>${message}</context></TS>\n`;
    const { targets } = await opened({ 'po/app.pot': both, 'ts/app_en.ts': qt }, FR);
    expect(targets.toSorted()).toEqual(['po/fr.po', 'ts/app_fr.ts']);
  });

  it('make no second layout beside po/{locale}.po', async () => {
    const files = { 'po/a-plugin.pot': po(['Preview']), 'po/app.pot': both, 'po/de.po': both };
    expect(await opened(files, FR)).toMatchObject({
      targets: ['po/fr.po'],
      sources: ['gettext en po/app.pot'],
      said: [expect.stringContaining('po/a-plugin.pot')],
    });
  });
});

describe('links', () => {
  const FILES = { 'locales/en/app.json': ONE, '.gitignore': '.env\nprivate/\n', '.env': ONE, 'private/a.json': ONE };
  function linked(link, target) {
    const root = repository({ ...FILES, '.git/config': ONE, 'shared/text.data': ONE });
    mkdirSync(dirname(join(root, link)), { recursive: true });
    symlinkSync(target.startsWith('/') ? target : join(root, target), join(root, link));
    return root;
  }

  it.each([
    [() => join(scratch({ 'a.json': ONE }), 'a.json'), 'outside the project'],
    [() => '.env', 'to a file that git ignores'],
    [() => 'private/a.json', 'to a file that git ignores'],
    [() => '.git/config', 'into .git'],
  ])('are neither read nor written (%#)', async (target, where) => {
    expect(await opened(linked('locales/en/extra.json', target()), FR)).toMatchObject({
      targets: ['locales/fr/app.json'],
      said: [`locales/en/extra.json is skipped: it is a link that leads ${where}.`],
    });
    const { targets, project } = await opened(linked('locales/fr/app.json', target()), FR);
    expect([targets, project.errors.length]).toEqual([[], 1]);
  });

  it('are followed inside the project', async () => {
    expect((await opened(linked('locales/en/extra.json', 'shared/text.data'), FR)).targets).toHaveLength(2);
  });

  it('to a folder of catalogs outside the project are mentioned', async () => {
    const { said } = await opened(linked('web/translations', scratch({ 'en.json': ONE })), FR);
    expect(said).toEqual([expect.stringContaining('web/translations is skipped')]);
  });

  it('never lead a write under .git', () => {
    const root = linked('locales/fr', '.git');
    for (const path of ['locales/fr/config', 'locales/fr/hooks/new', '.git/config'])
      expect(() => replaceFile(root, join(root, path), Buffer.from('x'), Buffer.from(ONE))).toThrow('into .git');
    expect(readFileSync(join(root, '.git/config'), 'utf8')).toBe(ONE);
  });
});
