import { describe, expect, it } from 'vitest';
import { asWritten } from '../../src/fill/project/script.js';
import { opened } from '../support/opened.js';

const json = (text) => JSON.stringify(Object.fromEntries([...'abcdef'].map((key) => [key, text])), null, 2);
const po = (text = '') => `msgid "Tea"\nmsgstr "${text}"\n`;
const targetsOf = async (files, ...locale) => (await opened(files, { locale })).targets;

describe('a bare language in its less usual script', () => {
  const EN = { 'locales/en.json': json('Open settings') };
  const TRADITIONAL = { ...EN, 'locales/zh.json': json('開啟設定') };
  const LATIN = { ...EN, 'locales/sr.json': json('Otvori podešavanja') };

  it('is filled for the locale of that script, and in that script', async () => {
    const { targets, project } = await opened(TRADITIONAL, { locale: ['zh-TW'] });
    expect(targets).toEqual(['locales/zh.json']);
    expect(project.sources.map(({ set }) => asWritten(set, 'zh'))).toEqual(['zh-Hant']);
    expect(await targetsOf(LATIN, 'sr-Latn')).toEqual(['locales/sr.json']);
    expect(await targetsOf(LATIN, 'sr-RS')).toEqual(['locales/sr.json']);
  });

  it('is neither twin nor parent of the usual script', async () => {
    const { targets, project } = await opened(TRADITIONAL, { locale: ['zh-CN'] });
    expect(targets).toEqual(['locales/zh-CN.json']);
    expect(project.targets.get('zh-CN')?.map(({ parent }) => parent)).toEqual([undefined]);
  });

  it('gets no second file because another set names the script', async () => {
    const other = { 'web/i18n/en.json': json('Close'), 'web/i18n/sr-Latn.json': '{}' };
    expect(await targetsOf({ ...LATIN, ...other })).not.toContain('locales/sr-Latn.json');
  });

  it('is not assumed of other text, or where that script has its own file', async () => {
    expect(await targetsOf({ ...EN, 'locales/zh.json': json('打开设置') }, 'zh-TW')).toEqual(['locales/zh-TW.json']);
    expect(await targetsOf({ ...LATIN, 'locales/sr-Latn.json': '{}' }, 'sr-Cyrl')).toEqual(['locales/sr.json']);
  });
});

describe('a domain that ends like a locale', () => {
  it.each(['shop-pro', 'note-it'])('keeps the whole of %s', async (domain) => {
    const files = { [`languages/${domain}.pot`]: po(), [`languages/${domain}.po`]: po() };
    expect(await targetsOf(files, 'fr')).toEqual([`languages/${domain}-fr_FR.po`]);
  });

  it('is known by the languages that follow it', async () => {
    const files = Object.fromEntries(['cs', 'de', 'it', 'zh_CN'].map((name) => [`po/mui_${name}.po`, po('x')]));
    expect(await targetsOf(files, 'ga')).toEqual(['po/mui_ga.po']);
  });
});

describe('XLIFF files beside their source', () => {
  const xliff = (language) => `<xliff version="1.2"><file source-language="en" target-language="${language}"><body>
<trans-unit id="1"><source>Tea</source></trans-unit></body></file></xliff>`;

  it.each(['my_setup_@.wxl', 'setup.@.wxl', 'setup-@', 'setup_@', 'setup.resx.@'])('follow %s', async (name) => {
    const path = (locale) => `i18n/${locale ? name.replace('@', locale) : name.replace(/.@/, '')}.xlf`;
    expect(await targetsOf({ [path('')]: xliff('en'), [path('de')]: xliff('de') }, 'ga')).toEqual([path('ga')]);
  });
});

describe('a sibling with an irregular name', () => {
  const FILES = { 'loc/en.json': json('Tea'), 'loc/de.json': json('Tee'), 'loc/za_afr.json': json('Tee') };

  it('is read where it doubles a country', async () => {
    expect(await targetsOf({ ...FILES, 'loc/jp_jp.json': json('おちゃ') }, 'ja')).toEqual(['loc/jp_jp.json']);
  });

  it('is reported if it has the keys of the set', async () => {
    const { omitted } = await opened({ ...FILES, 'loc/options.json': '{\n"indent": 2\n}' });
    expect(Object.keys(omitted)).toEqual(['loc/za_afr.json']);
  });

  it.each([
    ['za_afr', 'af'],
    ['Français', 'fr'],
    ['zhtw', 'zh-TW'],
    ['cz', 'cs'],
  ])('%s keeps %s from being made', async (name, locale) => {
    const files = { ...FILES, [`loc/${name}.json`]: json('Tea') };
    const { targets, project } = await opened(files, { locale: [locale, 'ga'] });
    expect(targets).toEqual(['loc/ga.json']);
    expect(project.errors.map(({ reason }) => reason)).toEqual([expect.stringContaining(`"${name} = ${locale}"`)]);
    expect((await opened(files, { locale: [locale], exactLocale: true })).targets).toEqual([`loc/${locale}.json`]);
  });
});

describe('the source of a set', () => {
  it('shows Sphinx although a compiled file lies beside it', async () => {
    const text = `#: ../index.rst:3\n${po()}`;
    const at = 'docs/locales/en/LC_MESSAGES/guide';
    const { sources } = await opened({ [`${at}.mo`]: 'compiled', [`${at}.po`]: text });
    expect(sources).toEqual([`Sphinx en ${at}.po`]);
  });

  it('is said to be a stand-in only where other sets have the source locale', async () => {
    const british = { 'locales/units.en-GB.json': json('Pound'), 'locales/units.de.json': json('Euro') };
    expect((await opened(british)).said).toEqual([]);
    const { said } = await opened({ ...british, 'locales/en.json': json('Tea') });
    expect(said).toEqual([expect.stringContaining('en-GB stands in for en')]);
  });

  it.each([
    ['vanished', '<message><source>Old</source><translation type="vanished">x</translation></message>', 'de'],
    ['unknown', '', 'ja'],
  ])('is chosen among Qt files when the further entry of one is %s to the rest', async (_, old, model) => {
    const message = (text) => `<message><source>${text}</source><translation>x</translation></message>`;
    const ts = (more) => `<TS version="2.1"><context><name>A</name>${message('Tea')}${more}</context></TS>`;
    const { sources } = await opened({ 'app_de.ts': ts(old), 'app_fr.ts': ts(old), 'app_ja.ts': ts(message('Old')) });
    expect(sources).toEqual([`Qt en app_${model}.ts`]);
  });
});
