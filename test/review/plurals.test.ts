import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { findingsIn, severitiesIn } from '../support/check.js';
import { json, team } from '../support/team.js';
import { needing } from '../support/tools.js';

const withRuby = needing('ruby and ruby-i18n', 'ruby', '-ri18n', '-e', '');
const withGettext = needing('gettext', 'msgfmt', '--version');
const yml = (locale, messages) => ({ [`config/locales/${locale}.yml`]: stringify({ [locale]: messages }) });
const BOATS = yml('en', { boats: { one: '%{count} boat', other: '%{count} boats' } });
const CZECH = yml('cs', { boats: { one: '%{count} loď', other: '%{count} lodí' } });

/** What stock I18n shows for each count. */
function ruby(cwd, locale, counts) {
  const script = `I18n.load_path = Dir['config/locales/*.yml']
    ARGV.each { |n| puts((I18n.t(:boats, locale: '${locale}', count: n.to_i) rescue 'raises')) }`;
  const shown = execFileSync('ruby', ['-ri18n', '-e', script, ...counts.map(String)], { cwd });
  return shown.toString().trim().split('\n');
}

describe('plurals in Rails', () => {
  withRuby("a person's text still shows at 0 after a fill", async () => {
    const t = team({
      ...yml('en', { boats: { zero: 'no boats', one: 'boat', other: 'boats' } }),
      ...yml('fr', { boats: { one: 'bateau', other: 'bateaux' } }),
    });
    expect((await t.fill()).written).toEqual([]);
    expect(ruby(t.root, 'fr', [0])).toEqual(['bateaux']);
  });

  withRuby('without rules, forms that I18n never reads are notes, and one that it raises on is an error', async () => {
    const t = team({ ...BOATS, ...CZECH, ...yml('ja', { boats: { other: '%{count}隻' } }) });
    expect([ruby(t.root, 'cs', [3]), ruby(t.root, 'ja', [1])]).toEqual([['3 lodí'], ['raises']]);
    expect(await findingsIn(t.root)).toMatchObject([
      { locale: 'cs', severity: 'note', message: expect.stringContaining('until the app has plural rules') },
      { locale: 'ja', severity: 'error', message: 'lacks the plural form one' },
    ]);
  });

  withRuby('without rules, a fill reads right for whole numbers', async () => {
    const t = team(BOATS, (text) => text.replace(/boats?/, /\d[.,]\d/.test(text) ? 'fraction' : 'whole'));
    await t.fill({ scope: { locales: ['pl', 'ja'] } });
    for (const locale of ['pl', 'ja']) expect(ruby(t.root, locale, [1, 5])).toEqual(['1 whole', '5 whole']);
  });

  it.each([
    ['Gemfile', "gem 'rails-i18n'", 'error'],
    ['Gemfile', "# gem 'rails-i18n'", 'note'],
    ['Gemfile.lock', '    rails-i18n (7.0.9)', 'error'],
    ['config/locales/plurals.rb', '{ cs: { i18n: { plural: { rule: ->(n) { :few } } } } }', 'error'],
    ['config/initializers/inflections.rb', '# Add new inflection rules\n# inflect.plural /^(ox)$/i', 'note'],
  ])('with %s holding %j, a missing few is of the severity %s', async (name, text, severity) => {
    expect(await severitiesIn({ ...BOATS, ...CZECH, [name]: text })).toEqual([severity]);
  });
});

it('Rails settings are copied, and labels about them are translated', async () => {
  const settings = {
    report_font: 'times',
    csv_encoding: 'ISO-8859-1',
    pdf_fontname: 'Garden',
    number: { human: { unit: '' } },
  };
  const t = team(yml('en', { ...settings, label_font: 'typeface', encoding: 'Encoding', font: 'Typeface' }));
  await t.fill();
  const labels = { label_font: 'TYPEFACE', encoding: 'ENCODING', font: 'TYPEFACE' };
  expect(parse(t.read('config/locales/fr.yml')).fr).toEqual({ ...settings, ...labels });
});

withGettext("a person's form of a PO plural still ships beside the machine's", async () => {
  const header = 'Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: nplurals=2; plural=(n > 1);\\n';
  const entry = 'msgid "One boat"\nmsgid_plural "Several boats"\nmsgstr[0] "Un bateau"\nmsgstr[1] ""\n';
  const t = team({ 'po/fr.po': `msgid ""\nmsgstr "${header}"\n\n${entry}` });
  await t.fill();
  expect(execFileSync('msgfmt', ['-o', '-', 'po/fr.po'], { cwd: t.root }).toString()).toContain('Un bateau');
  expect(await t.status()).toEqual({ 'One boat': 'review Un bateau SEVERAL BOATS' });
});

describe('where the runtime falls back to other', () => {
  const FILES = '{n, plural, one {# file} other {# files}}';
  it.each([
    ['de', '{n, plural, other {# more}}', '{n, plural, other {# weitere}}', 'note'],
    ['de', FILES, '{n, plural, other {# Dateien}}', 'error'],
    ['tr', FILES, '{n, plural, other {# dosya}}', 'note'],
    ['ru', FILES, '{n, plural, other {Файлов: #}}', 'note'],
    ['ru', FILES, '{n, plural, one {# файл} other {# файлов}}', 'error'],
  ])('in %s, %s as %s is of the severity %s', async (locale, source, text, severity) => {
    const files = { 'messages/en.json': json({ a: source }), [`messages/${locale}.json`]: json({ a: text }) };
    expect(await severitiesIn(files)).toEqual([severity]);
  });

  it("Hugo's nested messages need no other form", async () => {
    const text = stringify({
      page: { a: 'A', b: 'B', words: { one: '{{ .Count }} word', other: '{{ .Count }} words' } },
    });
    expect(await severitiesIn({ 'i18n/en.yaml': text, 'i18n/pl.yaml': text })).toEqual(['note']);
  });

  it('go-i18n needs no other form', async () => {
    const toml = '[boats]\none = "{{.Count}} boat"\nother = "{{.Count}} boats"\n';
    expect(await severitiesIn({ 'i18n/en.toml': toml, 'i18n/ru.toml': toml })).toEqual(['note']);
  });
});
