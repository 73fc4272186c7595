import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { project } from '../support/project.js';

it("translates only the messages of an extension's YAML catalog", async () => {
  const p = await project({
    '_locales/en/messages.yml': `moor:
  description: A note for translators
  message: Moor $boat$
  placeholders:
    boat:
      content: $1
      example: Little Gull
`,
  });
  expect((await p.fill('-l', 'fr')).status).toBe(0);
  expect(parse(p.read('_locales/fr/messages.yml'))).toEqual({
    moor: { message: 'MOOR $boat$', placeholders: { boat: { content: '$1', example: 'Little Gull' } } },
  });
});

it('changes nothing in a second run, where a new file has a name like those of Symfony', async () => {
  const unit = '<trans-unit id="1" resname="moor"><source>Moor the boat</source></trans-unit>';
  const p = await project({
    'translations/setup.xlf': `<xliff version="1.2"><file source-language="en"><body>${unit}</body></file></xliff>`,
  });
  await p.fill('-l', 'fr');
  const first = p.snapshot();
  await p.fill('-l', 'fr');
  expect(p.read('translations/setup.fr.xlf')).toContain('MOOR THE BOAT');
  expect(p.snapshot()).toEqual(first);
});

it.each([
  [['home.title', 'home.slogan'], 1],
  [['Moor the boat', 'home.title'], 0],
])('names the command that makes the source of a Docusaurus site with the keys %s', async (keys, status) => {
  const messages = ['Set the sail', ...keys].map((key) => [key, { message: 'Boot' }]);
  const p = await project({ 'i18n/de/code.json': JSON.stringify(Object.fromEntries(messages)) });
  expect(await p.fill('-l', 'fr')).toMatchObject({
    status,
    stderr: expect.stringContaining('Run "docusaurus write-translations"'),
  });
});
