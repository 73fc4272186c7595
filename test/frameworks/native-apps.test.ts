import { expect, it } from 'vitest';
import { inflected } from '../support/grammar.js';
import { opened } from '../support/opened.js';

const omittedFrom = async (files) => (await opened(files, { locale: ['fr'] })).omitted;
const strings = (pairs) =>
  `<resources>${Object.entries(pairs)
    .map(([name, text]) => `<string name="${name}">${text}</string>`)
    .join('')}</resources>`;
const xliff = (target) =>
  `<xliff version="1.2"><file original="a" source-language="en" target-language="${target}"><body><trans-unit id="a"><source>Open</source></trans-unit></body></file></xliff>`;

it('passes over the copies in an Xcode export', async () => {
  const copies = {
    'en.xcloc/Localized Contents/en.xliff': xliff('en'),
    'en.xcloc/Source Contents/App/en.lproj/Localizable.strings': '"a" = "Open";',
  };
  const omitted = await omittedFrom({ 'App/en.lproj/Localizable.strings': '"a" = "Open";', ...copies });
  expect(omitted).toEqual(
    Object.fromEntries(Object.keys(copies).map((path) => [path, expect.stringMatching(/Xcode/)])),
  );
});

it('uses the XLIFF file that Xcode exported for another language', async () => {
  expect(await omittedFrom({ 'fr.xcloc/Localized Contents/fr.xliff': xliff('fr') })).toEqual({});
});

it('takes the text of a permission prompt from Info.plist', async () => {
  const app = await inflected(
    {
      'App/Info.plist': `<plist><dict>
        <key>NSCameraUsageDescription</key>\n<string>Scan &amp; send a café bill</string>
        <key>NSMicrophoneUsageDescription</key><string>$(PRODUCT_NAME) records sound</string></dict></plist>`,
      'App/en.lproj/InfoPlist.strings': '',
      'App/de.lproj/InfoPlist.strings':
        '"NSCameraUsageDescription" = "Scannen";\n"NSMicrophoneUsageDescription" = "Ton";\n',
    },
    'fr',
  );
  expect(app.read('App/fr.lproj/InfoPlist.strings').match(/^".*/gm)).toEqual([
    '"NSCameraUsageDescription" = "SCAN & SEND A CAFé BILL";',
  ]);
});

it('passes over Android ids and debug strings that no locale has, but not a new module', async () => {
  const translated = ['', '-de', '-it', '-ja'].map((locale) => [
    `app/src/main/res/values${locale}/strings.xml`,
    strings({ open: 'Open' }),
  ]);
  const omitted = await omittedFrom({
    ...Object.fromEntries(translated),
    'app/src/debug/res/values/strings.xml': strings({ launcher: 'Boat_debug' }),
    'icons/src/main/res/values/strings.xml': strings({ pack_name: 'Round icons', pack_id: 'round' }),
    'login/src/main/res/values/strings.xml': strings({ user_id: 'User name', public_key: 'Key' }),
  });
  expect(omitted).toEqual({
    'app/src/debug/res/values/strings.xml': expect.stringMatching(/debug builds/),
    'icons/src/main/res/values/strings.xml': expect.stringMatching(/values for the code/),
  });
});

it('gives language.name the name of the new language', async () => {
  const app = await inflected({ 'i18n/Messages_en.properties': 'language.name=English\n' }, 'de');
  expect(app.read('i18n/Messages_de.properties')).toContain('language.name=Deutsch');
});

it('does not send a Qt shortcut of one key, and accepts the name that a person gave it', async () => {
  const ts = (language, pairs) =>
    `<TS version="2.1" language="${language}"><context><name>Main</name>${Object.entries(pairs)
      .map(([source, text]) => `<message><source>${source}</source><translation>${text}</translation></message>`)
      .join('')}</context></TS>`;
  const app = await inflected(
    {
      'i18n/app_en.ts': ts('en', { Esc: '', F2: '', Del: '', 'Delete all': '', 'Use Esc': '' }),
      'i18n/app_de.ts': ts('de', { Del: 'Entf' }),
    },
    'de',
  );
  expect(app.sent.flat()).toEqual(['Delete all', 'Use Esc']);
  expect((await app.findings()).filter((finding) => finding.startsWith('error'))).toEqual([]);
});
