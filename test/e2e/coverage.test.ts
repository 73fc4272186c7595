import { expect, it } from 'vitest';
import { project } from '../support/project.js';

const FILES = {
  'locales/en.json': '{"a": "Open"}',
  'locales/de.json': '{}',
  'src/i18n.js': "export const locales = ['en', 'de'];",
  'setup/app_en.rc': '',
  'setup/app_de.rc': '',
};
const UNREAD = [
  { place: 'setup/app_{locale}.rc', reason: 'the format is not read', files: ['setup/app_de.rc', 'setup/app_en.rc'] },
];

it('a fill, status and check each say what they did not read, in a line and in JSON', async () => {
  const p = await project(FILES);
  for (const args of [p.flags, ['status'], ['check']]) {
    const { status, stdout, stderr } = await p.tranz(...args, '--json');
    expect([status, JSON.parse(stdout).unread]).toEqual([0, UNREAD]);
    expect(stderr).toContain('Not read: 2 files that look like catalogs, in setup/app_{locale}.rc');
  }
});

it('status --files lists what was found and what was not, also where nothing can be used', async () => {
  const p = await project(FILES);
  expect(await p.report('status', '--files')).toMatchObject({
    sets: [{ place: 'locales/{locale}.json', source: 'locales/en.json', locales: ['de', 'en'] }],
    unread: UNREAD,
  });
  expect(await p.tranz('status', '--files', 'setup')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^setup\/app_\{locale\}.rc +2 +the format is not read$/m),
  });
});

it('a dry run shows which files are new, and a fill says once what the app needs for them', async () => {
  const p = await project(FILES);
  const { stdout } = await p.fill('-l', 'de,fr', '--dry-run');
  expect(stdout.match(/^locales.*/gm)).toEqual(['locales/de.json: 1 entry', 'locales/fr.json: 1 entry (new file)']);
  const needs = async () => (await p.report(...p.flags, '-l', 'de,fr')).alsoNeeds;
  expect([await needs(), await needs()]).toEqual([
    [{ locale: 'fr', message: expect.stringContaining('src/i18n.js') }],
    [],
  ]);
});

it("a project's declared source language is the one that is sent, and the one of the glossary's terms", async () => {
  const p = await project({
    'tranz.ini': 'glossary = terms.csv',
    'terms.csv': 'es,en\ncesta,basket\n',
    'messages.xlf': `<xliff version="1.2"><file source-language="es" original="ng2.template"><body>
      <trans-unit id="a"><source>Abrir la cesta</source></trans-unit></body></file></xliff>`,
  });
  expect((await p.fill('-l', 'en')).status).toBe(0);
  // DeepL's glossaries are listed, one is made, and the text is sent.
  expect(p.service.requests.map(({ from }) => from)).toEqual([undefined, 'ES', 'ES']);
  expect(p.read('messages.en.xlf')).toContain('basket');
});
