import { expect, it } from 'vitest';
import { inflecting, translated } from '../messages/engines.js';
import { project } from '../support/project.js';

it("fills a site's messages, and leaves its authors out", async () => {
  const app = await project({
    'docusaurus.config.ts': "export default { i18n: { locales: ['en', 'fr'] } };",
    'i18n/en/code.json': JSON.stringify({
      'a.posts': { message: '{count} post|{count} posts', description: 'Plural' },
    }),
    'i18n/en/docusaurus-plugin-content-blog/authors.yml': 'sam:\n  name: Rose Baker\n',
    'i18n/fr/docusaurus-theme-classic/navbar.json': JSON.stringify({ 'item.label.Our boats': { message: 'Bateaux' } }),
  });
  const { status, stderr } = await app.fill('-l', 'ru');
  expect([status, stderr]).toEqual([0, expect.stringContaining('Add ru to i18n.locales in docusaurus.config.ts')]);
  expect(app.json('i18n/ru/code.json')['a.posts'].message).toBe('{count} POST|{count} POSTS|{count} POSTS');
  expect(app.json('i18n/ru/docusaurus-theme-classic/navbar.json')).toEqual({
    'item.label.Our boats': { message: 'OUR BOATS' },
  });
  expect(app.has('i18n/ru/docusaurus-plugin-content-blog')).toBe(false);
});

it('says that the copies which write-translations makes are not filled', async () => {
  const copy = JSON.stringify({ a: { message: 'Our boats' }, b: { message: 'Blog' } });
  const app = await project({ 'i18n/en/code.json': copy, 'i18n/fr/code.json': copy });
  expect((await app.fill('-l', 'fr')).stderr).toContain("1 entry repeats the source's text");
  expect(app.read('i18n/fr/code.json')).toBe(copy);
});

it.each(['es', 'ru', 'cs', 'ar', 'ja'])("orders the forms of %s as CLDR's categories are", async (to) => {
  const forms = (await translated('{count} post|{count} posts', 'docusaurus', inflecting(to), { to })).split('|');
  const rules = new Intl.PluralRules(to);
  const { pluralCategories } = rules.resolvedOptions();
  const order = ['zero', 'one', 'two', 'few', 'many', 'other'].filter((it) => pluralCategories.includes(it));
  for (const category of [0, 1, 2, 3, 5, 11, 21, 100].map((n) => rules.select(n))) {
    expect(forms[order.indexOf(category)] ?? forms.at(-1)).toBe(`{count} post/${category}`);
  }
});
