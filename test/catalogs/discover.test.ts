import { join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { targetFile } from '../../src/catalogs/discovery/catalog-set.js';
import { discover } from '../../src/catalogs/discovery/discover.js';
import { FRAMEWORKS } from '../../src/frameworks/registry.js';
import { requireLocale } from '../../src/locales/locales.js';
import { scratch } from '../support/scratch.js';

/** Where a locale's files are, or would be, in a project with these empty files. */
function targets(names, typed, { extra = {}, paths = ['.'] } = {}) {
  const folder = scratch({ ...Object.fromEntries(names.map((name) => [name, ''])), ...extra });
  const sets = discover(
    paths.map((path) => join(folder, path)),
    FRAMEWORKS,
    { sourceLocale: 'en' },
  );
  return sets.map((set) => relative(folder, targetFile(set, requireLocale(typed), typed, set.files[0].path).path));
}

describe('discovery', () => {
  it.each([
    ['app/tranz/blog.en.yml', 'app/tranz/blog.pt_BR.yml'],
    ['translations/messages+intl-icu.en.yaml', 'translations/messages+intl-icu.pt_BR.yaml'],
    ['translations/validators.en.xlf', 'translations/validators.pt_BR.xlf'],
    ['locale/de/LC_MESSAGES/django.po', 'locale/pt_BR/LC_MESSAGES/django.po'],
    ['locale/en/LC_MESSAGES/django.mo', 'locale/pt_BR/LC_MESSAGES/django.po'],
    ['locale/templates/LC_MESSAGES/django.pot', 'locale/pt_BR/LC_MESSAGES/django.po'],
    ['po/editor.pot', 'po/pt_BR.po'],
    ['config/locales/en.yml', 'config/locales/pt-BR.yml'],
    ['config/locales/devise.en.yml', 'config/locales/devise.pt-BR.yml'],
    ['src/en-US.json', 'src/pt-BR.json'],
    ['public/locales/en/admin/users.json', 'public/locales/pt-BR/admin/users.json'],
    ['_locales/en/messages.json', '_locales/pt_BR/messages.json'],
    ['res/values/strings.xml', 'res/values-pt-rBR/strings.xml'],
    ['App/Base.lproj/Main.strings', 'App/pt-BR.lproj/Main.strings'],
    ['App/Localizable.xcstrings', 'App/Localizable.xcstrings'],
    ['lib/l10n/my_app_en.arb', 'lib/l10n/my_app_pt_BR.arb'],
    ['src/app_en.properties', 'src/app_pt_BR.properties'],
    ['src/messages.properties', 'src/messages_pt_BR.properties'],
    ['languages/my-plugin.pot', 'languages/my-plugin-pt_BR.po'],
    ['Resources/Private/Language/locallang_db.xlf', 'Resources/Private/Language/pt_BR.locallang_db.xlf'],
    ['src/locale/messages.xlf', 'src/locale/messages.pt-BR.xlf'],
  ])('from %s, puts a new locale in %s', (source, target) => {
    expect(targets([source], 'pt-BR')).toEqual([target]);
  });

  it('reuses the file that exists, however the locale is spelt', () => {
    expect(targets(['l/en.json', 'l/pt_br.json'], 'pt-BR')).toEqual(['l/pt_br.json']);
  });

  it('spells a new locale as its neighbours are spelt', () => {
    expect(targets(['l/en.json', 'l/zh_CN.json'], 'pt-br')).toEqual(['l/pt_BR.json']);
    expect(targets(['l/en.json', 'l/es_419.json'], 'pt-br')).toEqual(['l/pt_BR.json']);
    expect(targets(['composeResources/values/strings.xml'], 'he')).toEqual(['composeResources/values-he/strings.xml']);
    expect(targets(['res/values/strings.xml'], 'sr-Latn')).toEqual(['res/values-b+sr+Latn/strings.xml']);
  });

  it('skips what git ignores, packages and virtual environments', () => {
    const names = ['a/en.json', 'dist/en.json', 'node_modules/x/en.json', 'vendor/en.yml', 'env/lib/en.json'];
    expect(targets(names, 'fr', { extra: { '.gitignore': 'dist/\n', 'env/pyvenv.cfg': '' } })).toEqual(['a/fr.json']);
  });

  it('ignores whole paths as git does, where a later rule takes one back', () => {
    const names = ['a/b/en.json', 'a/c/en.json', 'a/d/en.json', 'x/a/b/en.json'];
    const extra = { '.gitignore': 'a/d/en.json\r\n!a/d/*\r\na/b\r\na/c/en.json\r\n' };
    expect(targets(names, 'fr', { extra })).toEqual(['a/d/fr.json', 'x/a/b/fr.json']);
  });

  it('takes no settings file or fixture for a catalog', () => {
    const names = [
      'gradle.properties',
      'docs/en/mkdocs.yml',
      'package.json',
      'tests/escaped-id.po',
      'res/values-v21/a.xml',
    ];
    expect(targets(names, 'fr')).toEqual([]);
  });

  it.each([
    ['es.xliff', 'fr.xliff'],
    ['es/app.xliff', 'fr/app.xliff'],
    ['es.xcloc/Localized Contents/es.xliff', 'fr.xcloc/Localized Contents/fr.xliff'],
    ['Private/Language/es.locallang.xlf', 'Private/Language/fr.locallang.xlf'],
  ])('takes %s for the Spanish file that it says it is', (path, sibling) => {
    const extra = { [path]: '<xliff><file source-language="en" target-language="es"/></xliff>' };
    expect([targets([], 'es', { extra }), targets([], 'fr', { extra })]).toEqual([[path], [sibling]]);
  });

  it("skips a project's fixtures, unless they are named or are all there is", () => {
    const [own, fixture] = ['src/main/messages.properties', 'src/test/messages.properties'];
    expect(targets([own, fixture], 'fr')).toEqual(['src/main/messages_fr.properties']);
    expect(targets([own, fixture], 'fr', { paths: ['.', 'src/test'] })).toHaveLength(2);
    expect(targets([fixture], 'fr')).toHaveLength(1);
  });

  it("skips Android's locale setting, and a file of values that no locale translates", () => {
    const names = ['', '-de', '-es', '-it'].map((locale) => `res/values${locale}/strings.xml`);
    const extra = {
      'res/values/arrays.xml': '',
      'prefs/res/values/arrays.xml': '',
      'res/values/errors.xml': '',
      'res/resources.properties': 'unqualifiedResLocale=en-US',
    };
    expect(targets(names, 'fr', { extra })).toEqual(['res/values-fr/errors.xml', 'res/values-fr/strings.xml']);
    expect(targets(names, 'fr', { extra, paths: ['res/values/arrays.xml'] })).toEqual(['res/values-fr/arrays.xml']);
  });

  it.each(['l/en.json', 'l/fr.json'])('needs only %s to be named', (path) => {
    expect(targets(['l/en.json', 'l/fr.json', 'other/en.json'], 'fr', { paths: [path] })).toEqual(['l/fr.json']);
  });
});
