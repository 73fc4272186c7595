// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are slang's placeholders
import { describe, expect, it } from 'vitest';
import { slangSyntax } from '../../src/messages/syntaxes/slang.js';
import { project } from '../support/project.js';

const PUBSPEC = { 'pubspec.yaml': 'name: app\ndependencies:\n  slang: ^4.0.0\n' };
const text = (data) => JSON.stringify(data, null, 2);

describe('slang', () => {
  it('keeps arguments, links and comments, and translates the words of a rich text', async () => {
    const app = await project({
      ...PUBSPEC,
      'lib/i18n/en.i18n.json': text({
        '@@types': { day: "DateFormat('d MMM')" },
        '@note': 'For developers',
        hello: 'Hello $name, it is ${when: day} in @:town.name and @:{town.name}ville',
        price: 'Pay \\$five or {sum: currency}\\nnow',
        'terms(rich)': 'Read ${link(the terms)} (all of them)',
        pears: { one: '$n pear', other: '$n pears' },
      }),
    });
    const { status, stderr } = await app.fill('-l', 'sl');
    expect(app.json('lib/i18n/sl.i18n.json')).toEqual({
      '@@types': { day: "DateFormat('d MMM')" },
      hello: 'HELLO $name, IT IS ${when: day} IN @:town.name AND @:{town.name}VILLE',
      price: 'PAY \\$FIVE OR {sum: currency}\\nNOW',
      'terms(rich)': 'READ ${link(THE TERMS)} (ALL OF THEM)',
      pears: { one: '$n PEAR', two: '$n PEARS', few: '$n PEARS', other: '$n PEARS' },
    });
    expect(stderr).toContain('setPluralResolver');
    expect(status).toBe(0);
  });

  it("escapes what would start an argument or a link in an engine's text", () => {
    expect(slangSyntax.escape?.('$5 @:a \\', '', undefined as never)).toBe('\\$5 \\@:a \\\\');
  });

  it('never hides a translation whose key has other modifiers', async () => {
    const german = text({ 'title(OUTDATED)': 'Titel', menu: { open: 'Auf' } });
    const app = await project({
      ...PUBSPEC,
      'lib/i18n/en.i18n.json': text({ title: 'Title', 'menu(map)': { open: 'Open', shut: 'Shut' } }),
      'lib/i18n/de.i18n.json': german,
    });
    expect((await app.fill()).stderr).toContain('the file has menu for menu(map)');
    expect(app.read('lib/i18n/de.i18n.json')).toBe(german);
    expect(app.sent()).toEqual([]);
  });

  it.each([
    ['', 'strings.i18n.json', 'strings_pt_BR.i18n.json', 'strings_fr.i18n.json'],
    ['', 'shop_en.i18n.yaml', 'shop_pt_BR.i18n.yaml', 'shop_fr.i18n.yaml'],
    ['', 'en/shop.i18n.json', 'de/shop.i18n.json', 'fr/shop.i18n.json'],
    ['base_locale: de', 'de.i18n.json', 'en.i18n.json', 'fr.i18n.json'],
    ['base_locale: de', 'strings.i18n.json', 'strings_en.i18n.json', 'strings_fr.i18n.json'],
    ['{base_locale: de, namespaces: true, input_file_pattern: .json}', 'a_de.json', 'a_en.json', 'a_fr.json'],
    ['{base_locale: de, namespaces: true}', 'de/a_de.i18n.json', 'en/a_en.i18n.json', 'fr/a_fr.i18n.json'],
  ])('with the settings "%s", fills from %s', async (settings, source, other, made) => {
    const app = await project({
      ...PUBSPEC,
      'slang.yaml': settings,
      [`lib/i18n/${source}`]: text({ a: 'Right $one' }),
      [`lib/i18n/${other}`]: text({ a: 'Wrong $one' }),
    });
    await app.fill('-l', 'fr');
    expect(app.read(`lib/i18n/${made}`)).toContain('RIGHT $one');
  });
});

it("keeps the underscored names in Meteor's files", async () => {
  const app = await project({ 'i18n/en.i18n.json': text({ a: 'Moved __card__ to __to_list__', b: 'Added %s' }) });
  await app.fill('-l', 'fr');
  expect(app.json('i18n/fr.i18n.json')).toEqual({ a: 'MOVED __card__ TO __to_list__', b: 'ADDED %s' });
});

it.each(['moko-resources', 'resources/MR'])('fills moko-resources in %s', async (folder) => {
  const app = await project({
    [`${folder}/base/strings.xml`]: `<resources>\n  <string name="a">It\\'s %1$s</string>\n</resources>\n`,
    [`${folder}/base/plurals.xml`]:
      '<resources>\n  <plural name="b">\n    <item quantity="one">%d pear</item>\n    <item quantity="other">%d pears</item>\n  </plural>\n</resources>\n',
  });
  expect((await app.fill('-l', 'pl', '-l', 'pt-BR')).status).toBe(0);
  expect(app.read(`${folder}/pt-rBR/strings.xml`)).toContain("IT\\'S %1$s");
  expect(app.read(`${folder}/pl/plurals.xml`)).toMatch(/<plural name="b">[\s\S]*quantity="few">%d PEARS/);
});
