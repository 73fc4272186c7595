import { expect, it } from 'vitest';
import { noticesFor } from '../support/notices.js';

const LOCALES = ['en', 'de', 'es', 'it', 'nl'];
const FIVE = Object.fromEntries(LOCALES.map((at) => [`web/locales/${at}.json`, '{"a": "Tea"}']));

it.each([
  ['config/locale.rb', (all) => `%w[${all.join(' ')}]`],
  ['app/helpers/menu.rb', (all) => `def locales = %i(${all.join('\n  ')})`],
  ['conf/app.conf.example', (all) => `offered=${all.map((at) => `${at}:Name`).join('|')}\n`],
  [
    'src/i18n.ts',
    (all) =>
      `type Any = ${[...LOCALES, 'fr', 'ga', 'cy', 'mt', 'pl', 'pt'].map((at) => `'${at}'`).join(' | ')};\n\n` +
      `const offered = ${JSON.stringify(all)};`,
  ],
])('names the list of locales in %s', async (path, list) => {
  expect(await noticesFor({ ...FIVE, [path]: list(LOCALES) }, 'fr')).toContain(path);
  expect(await noticesFor({ ...FIVE, [path]: list([...LOCALES, 'fr']) }, 'fr')).toBe('');
});

it('asks to list a new .resx only where one will be written', async () => {
  const notices = (data) =>
    noticesFor(
      {
        'Boat.csproj': '<Project><EmbeddedResource Include="Texts.resx" /></Project>',
        'Texts.resx': `<root><!-- <data name="Sample"><value>A sample</value></data> -->${data}</root>`,
      },
      'fr',
    );
  expect(await notices('<data name="Open"><value>Open it</value></data>')).toContain('Boat.csproj');
  expect(await notices('<data name="Icon" type="System.Byte[]"><value>AA==</value></data>')).toBe('');
});
