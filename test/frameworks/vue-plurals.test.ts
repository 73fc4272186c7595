import { expect, it } from 'vitest';
import { answering, filled } from '../support/fill-in-process.js';

const BOATS = 'One boat | {count} boats';
const SOURCE = { boats: BOATS, oars: 'No oars | One oar | {count} oars' };

async function fill(locale, files, source = SOURCE) {
  const rules = new Intl.PluralRules(locale);
  const engine = answering((text) =>
    text.replace(/(\d+) ([a-z]+?)s?\b/, (_, n, noun) => `${n} ${noun}-${rules.select(+n)}`),
  );
  const project = { 'package.json': '{}', 'src/locales/en.json': JSON.stringify(source), ...files };
  const { read, doubts } = await filled(project, locale, engine);
  const reasons = [...doubts.values()]
    .flat()
    .filter(({ kind }) => kind === 'plural')
    .map(({ reason }) => reason);
  return { texts: JSON.parse(read(`src/locales/${locale}.json`)), reasons };
}

const BY_LENGTH = `(n, length, usual) => {
  if (length !== 3) return usual(n, length);
  n = Math.abs(n) % 100;
  if (n > 10 && n < 15) { return 2; } else if (n % 10 === 1) return 0;
  return [2, 3, 4].includes(n % 10) ? 1 : 2;
}`;
const ZERO_FIRST = `function (n) {
  const category = new Intl.PluralRules('ru').select(n);
  return n === 0 ? 0 : { one: 1, few: 2, many: 3, other: 3 }[category];
}`;
const table = (rule) => ({ 'src/i18n.ts': `export default createI18n({ pluralRules: { 'ru-RU': ${rule} } });` });

it.each([
  ['a table', BY_LENGTH, table(BY_LENGTH)],
  [
    'a list of locales',
    ZERO_FIRST,
    { 'config/i18n.ts': `export const all = [{ code: 'ru', pluralRule: ${ZERO_FIRST} } satisfies Locale];` },
  ],
  [
    'another module',
    ZERO_FIRST,
    {
      'src/main.js': `import { slavic } from './plurals'; const pluralizationRules = { ru: slavic };
        new VueI18n({ pluralizationRules });`,
      'src/plurals.js': `export const slavic = ${ZERO_FIRST};`,
    },
  ],
])('writes the forms that a rule in %s picks', async (_, code, files) => {
  const { texts, reasons } = await fill('ru', files);
  const rule = new Function(`return ${code}`)();
  for (const [key, noun] of Object.entries({ boats: 'boat', oars: 'oar' })) {
    const forms = texts[key].split(' | ');
    for (const n of [1, 2, 5, 11, 21, 24, 112])
      expect(forms[rule(n, forms.length)]).toBe(`{count} ${noun}-${new Intl.PluralRules('ru').select(n)}`);
  }
  expect(reasons).toEqual([]);
});

it('keeps the text for none where the rule has a place for it', async () => {
  expect((await fill('ru', table(ZERO_FIRST))).texts.oars).toMatch(/^No oars \| /);
});

it("keeps the source's forms for a language that has no rule", async () => {
  const { texts, reasons } = await fill('pl', table(ZERO_FIRST));
  expect([texts.boats, reasons]).toEqual(['One boat | {count} boat-many', []]);
});

it.each([
  table('(n) => library.choose(n)'),
  table('(n) => { while (true) {} }'),
  { 'src/i18n.ts': 'const loop = (n) => loop(n); createI18n({ pluralRules: { ru: loop } });' },
  { 'src/i18n.ts': 'createI18n({ pluralRules: rulesFor(locales) });' },
  { 'src/i18n.ts': 'VueI18n.prototype.getChoiceIndex = choose;' },
  { 'src/i18n.ts': `createI18n({ legacy: false, pluralizationRules: { ru: ${ZERO_FIRST} } });` },
])('doubts the forms where the rule is not known: %j', async (files) => {
  const { texts, reasons } = await fill('ru', files, { boats: BOATS, name: 'Harbour' });
  expect(texts.boats.split('|')).toHaveLength(2);
  expect(reasons).toEqual([expect.stringMatching(/may not suit the app's rule in .*i18n\.ts$/)]);
});

it("doubts the forms where people's plurals have more, and the code shows no rule", async () => {
  const theirs = 'łódź | {count} łodzie | {count} łodzi';
  const files = { 'src/locales/pl.json': JSON.stringify({ a: theirs, b: theirs }) };
  const { reasons } = await fill('pl', files, { a: BOATS, b: BOATS, c: 'One oar | {count} oars' });
  expect(reasons).toEqual([expect.stringContaining('fewer plural forms')]);
});
