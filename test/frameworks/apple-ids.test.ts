import { expect, it } from 'vitest';
import { awaitingText, blankSources } from '../../src/fill/project/project.js';
import { answering, filled } from '../support/fill-in-process.js';

const table = (texts) =>
  Object.entries(texts)
    .map(([key, text]) => `"${key}" = "${text}";\n`)
    .join('');
const unit = (value) => ({ stringUnit: { state: 'translated', value } });

async function fill(files) {
  const provider = answering((text) => text.toUpperCase());
  const result = await filled(files, 'fr', provider);
  const project = await result.open();
  const reported = [...awaitingText(project), ...blankSources(project)].map(({ entry }) => entry.key);
  return { ...result, sent: provider.sent.sort(), reported: reported.sort() };
}

it("takes an intent's text from its definition, and reports an id that is not there", async () => {
  const { read, reported } = await fill({
    'App/Base.lproj/Siri.intentdefinition': `<plist><dict>
      <key>INIntentTitle</key>
      <string>Brew tea &amp; rest in \${room}</string>
      <key>INIntentTitleID</key>
      <string>Qwerty</string>
    </dict></plist>`,
    'App/de.lproj/Siri.strings': table({ Qwerty: 'Tee', Zxcvbn: 'Kaffee' }),
  });
  expect(read('App/fr.lproj/Siri.strings')).toContain(`"Qwerty" = "BREW TEA & REST IN \${room}";`);
  expect(reported).toEqual(['Zxcvbn']);
});

it('reports the keys of a table in which single tokens stand for sentences', async () => {
  const sentence = 'Der Tee ist jetzt fertig.';
  const { sent, reported } = await fill({
    'App/de.lproj/Siri.strings': table({
      '7hG2kq': sentence,
      Abcdef: sentence,
      PL0xx9: sentence,
      Q8wErt: 'Tee',
      Cancel: 'Abbrechen',
    }),
  });
  expect([sent, reported]).toEqual([['Cancel'], ['7hG2kq', 'Abcdef', 'PL0xx9', 'Q8wErt']]);
});

it('takes single words for text among keys that are text', async () => {
  const { sent, reported } = await fill({
    'App/de.lproj/Localizable.strings': table({
      Snooze: 'In fünf Minuten erneut erinnern',
      'Brew tea': 'Tee kochen',
      eBook: 'E-Book',
    }),
  });
  expect([sent, reported]).toEqual([['Brew tea', 'Snooze', 'eBook'], []]);
});

it('judges the keys of a string catalog by the same rules', async () => {
  const strings = {
    '9aB-cd-3Ef.title': { comment: 'Class = "NSMenuItem"; title = "Steep"; ObjectID = "9aB-cd-3Ef";' },
    'Z1y-xw-2Vu.title': {},
    greenOnly: {},
    'cups.count %lld': {},
    '7hG2kq': { localizations: { de: unit('Der Tee ist jetzt fertig.') } },
    'Brew tea': {},
    'tea.black': { localizations: { en: unit('Black tea') } },
  };
  const { sent, reported, read } = await fill({
    'App/Main.xcstrings': JSON.stringify({ sourceLanguage: 'en', strings, version: '1.0' }, null, 2),
  });
  expect(sent).toEqual(['Black tea', 'Brew tea', 'Steep']);
  expect(reported).toEqual(['7hG2kq', 'Z1y-xw-2Vu.title', 'cups.count %lld', 'greenOnly']);
  expect(JSON.parse(read('App/Main.xcstrings')).strings.greenOnly).toEqual({});
});
