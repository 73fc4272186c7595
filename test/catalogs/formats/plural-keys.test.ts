import { expect, it } from 'vitest';
import { findingsIn } from '../../support/check.js';
import { json, team } from '../../support/team.js';

async function keysAfterFill(en, locale) {
  const t = team({ 'locales/en.json': json(en) });
  await t.fill({ scope: { locales: [locale] } });
  return JSON.parse(t.read(`locales/${locale}.json`));
}

it.each([
  [{ ann_and_other: 'Ann and {{count}} other' }, ['ann_and_other']],
  [{ plus_other: '{{count}} other', plus_others: '{{count}} others' }, ['plus_other', 'plus_others']],
  [{ boats_other: '{{count}} boats' }, ['boats_one', 'boats_few', 'boats_many', 'boats_other']],
  [{ a: '{{count}} boat', a_0: 'No boats', a_plural: '{{count}} boats' }, ['a', 'a_0', 'a_plural']],
])('%j gets the Polish keys %j', async (en, keys) => {
  expect(Object.keys(await keysAfterFill(en, 'pl'))).toEqual(keys);
});

const BOATS = { boats: { one: '{} boat', other: '{} boats' } };

it('an object of forms with a bare {} is a plural', async () => {
  expect(Object.keys((await keysAfterFill(BOATS, 'pl')).boats)).toEqual(['one', 'few', 'many', 'other']);
});

it("its further forms are a person's text, and not obsolete", async () => {
  const boats = { one: '{} łódź', few: '{} łodzie', many: '{} łodzi', other: '{} łodzi' };
  expect(await findingsIn({ 'locales/en.json': json(BOATS), 'locales/pl.json': json({ boats }) })).toEqual([]);
});

it.each([
  ['note', { a: { one: '{{n}} km', other: '{{n}} km' } }],
  ['note', { a: '{{count}} km', a_one: '{{count}} km', a_other: '{{count}} km' }],
  ['error', { a_one: '{{count}} km', a_other: '{{count}} km' }],
])('an absent form is of the severity %s in %j, as only i18next has no fallback', async (severity, messages) => {
  const files = { 'locales/en.json': json(messages), 'locales/pl.json': json(messages) };
  expect(await findingsIn(files)).toMatchObject([{ severity, kind: 'plural' }]);
});
