import i18next from 'i18next';
import { IntlMessageFormat } from 'intl-messageformat';
import { describe, expect, it } from 'vitest';
import { askPython, askSymfony, itWithGettext, itWithSymfony, msgfmt } from '../support/judges-gettext.js';
import { project } from '../support/project.js';
import { needing, PYTHON } from '../support/tools.js';

const LOCALES = ['fr', 'ru', 'pl', 'ar', 'ja'];
const COUNTS = Array.from({ length: 112 }, (_, count) => count);

/** The noun that a count takes: its CLDR category, spelt so that no layer can mistake it for syntax. */
const noun = (locale, count) => `${new Intl.PluralRules(locale).select(count)}thing`;
const expected = (locale) => COUNTS.map((count) => `${count} ${noun(locale, count)}`);

/** An engine that inflects by the number that it is sent, as a real one does. */
const translate = (text, { to }) =>
  text.replace(/([\d.,]+) files?/, (_, digits) => `${digits} ${noun(to, Number(digits.replace(',', '.')))}`);

async function filled(files) {
  const p = await project(files, { translate });
  expect(await p.fill('-l', LOCALES.join())).toMatchObject({ status: 0 });
  return p;
}

describe('for counts 0 to 111, what a fill writes gives the right form in', () => {
  it('i18next', async () => {
    const p = await filled({ 'l/en.json': '{"n_one": "{{count}} file", "n_other": "{{count}} files"}' });
    for (const lng of LOCALES) {
      const t = await i18next
        .createInstance()
        .init({ lng, resources: { [lng]: { translation: p.json(`l/${lng}.json`) } } });
      expect(COUNTS.map((count) => t('n', { count }))).toEqual(expected(lng));
    }
  });

  it('intl-messageformat', async () => {
    const p = await filled({ 'l/en.json': '{"n": "{n, plural, one {# file} other {# files}}"}' });
    for (const locale of LOCALES) {
      const message = new IntlMessageFormat(p.json(`l/${locale}.json`).n, `${locale}-u-nu-latn`);
      expect(COUNTS.map((n) => message.format({ n }))).toEqual(expected(locale));
    }
  });

  itWithGettext('msgfmt and gettext', async () => {
    const p = await filled({
      'po/a.pot': '#, c-format\nmsgid "%d file"\nmsgid_plural "%d files"\nmsgstr[0] ""\nmsgstr[1] ""\n',
    });
    await p.tranz('approve', '--all');
    const compiled = LOCALES.map((locale) => msgfmt(p.read(`po/${locale}.po`)).toString('hex'));
    const code = `import gettext, io
catalogs = [gettext.GNUTranslations(io.BytesIO(bytes.fromhex(mo))) for mo in data]
result = [[c.ngettext('%d file', '%d files', n) % n for n in range(112)] for c in catalogs]`;
    expect(askPython(code, compiled)).toEqual(LOCALES.map(expected));
  });

  needing(
    'python3-yaml',
    PYTHON,
    '-c',
    'import yaml',
  )('PyYAML, by the keys that Rails uses', async () => {
    const p = await filled({ 'l/en.yml': 'en:\n  n:\n    one: "%{count} file"\n    other: "%{count} files"\n' });
    const loaded = askPython(
      'import yaml\nresult = [yaml.safe_load(text) for text in data]',
      LOCALES.map((locale) => p.read(`l/${locale}.yml`)),
    );
    const shown = LOCALES.map((locale, index) =>
      COUNTS.map((count) =>
        loaded[index][locale].n[new Intl.PluralRules(locale).select(count)].replace('%{count}', count),
      ),
    );
    expect(shown).toEqual(LOCALES.map(expected));
  });

  itWithSymfony("Symfony's Translator, with pipes and with ICU", async () => {
    const p = await filled({
      'translations/messages.en.yaml': 'n: "%count% file|%count% files"\n',
      'translations/icu+intl-icu.en.yaml': 'n: "{count, plural, one {# file} other {# files}}"\n',
    });
    const code = `require 'Symfony/Component/Yaml/autoload.php'; require 'Symfony/Component/Config/autoload.php';
      foreach ($data['locales'] as $locale) {
        $translator = new Symfony\\Component\\Translation\\Translator($locale);
        $translator->addLoader('yaml', new Symfony\\Component\\Translation\\Loader\\YamlFileLoader());
        foreach (['messages', 'icu+intl-icu'] as $domain) $translator->addResource('yaml', "$data[folder]/$domain.$locale.yaml", $locale, $domain);
        foreach (['messages', 'icu'] as $domain) $result[] = array_map(fn ($n) => $translator->trans('n', ['%count%' => $n], $domain), range(0, 111));
      }`;
    const latin = (text) => text.replace(/[٠-٩]/g, (digit) => digit.charCodeAt(0) - 0x660);
    const shown = askSymfony(code, { locales: LOCALES, folder: p.path('translations') }).map((texts) =>
      texts.map(latin),
    );
    expect(shown).toEqual(LOCALES.flatMap((locale) => [expected(locale), expected(locale)]));
  });
});
