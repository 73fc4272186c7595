import { describe, expect, it } from 'vitest';
import { RefusedTextError } from '../../src/errors.js';
import { defaultPluralForms, gettextScheme } from '../../src/messages/plurals/gettext.js';
import { completePlurals, lacksPluralForms } from '../../src/messages/translate/complete.js';
import { identity, inflecting, messageOf, rewriting, rulesFor, sentFor, shouting, translated } from './engines.js';

const gettext = (to) => ({ to, scheme: gettextScheme(defaultPluralForms(to)) });

describe('forms that a file keeps apart', () => {
  it.each([
    ['ar', 6],
    ['pl', 3],
    ['ja', 1],
  ])('gives %s its %i gettext forms', async (to, count) => {
    const forms = await translated({ one: '%d book', other: '%d books' }, 'printf', inflecting(to), gettext(to));
    expect(new Set(Object.values(forms)).size).toBe(count);
    for (const text of Object.values(forms)) expect(text).toMatch(/^%d book\/\w+$/);
  });

  it('shows the count in a singular that other counts share', async () => {
    const source = { one: 'One file', other: '%{count} files' };
    const singular = async (to, forms = source) => (await translated(forms, 'rails', inflecting(to), { to })).one;
    expect(await singular('de')).toBe('One file');
    expect(await singular('ru')).toBe('%{count} file/one');
    expect(await singular('fr')).toBe('%{count} file/one');
    expect(await singular('fr', { one: 'A file', other: '%{count} files' })).toBe('%{count} file/one');
  });

  it('keeps a zero override, and uses it for a language that has the form', async () => {
    const source = { zero: 'No files', one: 'One file', other: '{{count}} files' };
    expect(await translated(source, 'i18next', identity, { to: 'ja' })).toEqual({
      zero: 'No files',
      other: source.other,
    });
    expect((await translated(source, 'i18next', identity, { to: 'ar' })).zero).toBe('No files');
    expect((await translated(source, 'i18next', identity, { to: 'lv' })).zero).toBe(source.other);
  });

  it('tells the count from other arguments', async () => {
    const source = { one: 'Page %d of %s has %d line', other: 'Page %d of %s has %d lines' };
    expect(await sentFor(source, 'printf', gettext('ja'))).toEqual(['Page ⟦%d⟧ of ⟦%s⟧ has 2 lines']);
  });

  it('finds the count inside an Android placeholder', async () => {
    const raw = '<xliff:g id="n">%s</xliff:g>';
    const source = { ...messageOf({ one: '1 day', other: `${raw} days` }), inline: [{ role: 'atom', raw }] };
    expect((await translated(source, 'android', inflecting('pl'), { to: 'pl' })).few).toBe(`${raw} day/few`);
  });

  it('chooses a number that the message does not hold', async () => {
    const source = { one: '{{count}} file in 2 or 3 days', other: '{{count}} files in 2 or 3 days' };
    expect(await sentFor(source, 'i18next', { to: 'ja' })).toEqual(['4 files in 2 or 3 days']);
  });

  it.each([
    ['its own digits', (text) => text.replace(/\d/g, (digit) => '٠١٢٣٤٥٦٧٨٩'[digit])],
    ['its own separators', (text) => text.replace('1000000', '1\u202f000\u202f000').replace('.', ',')],
    ['words', (text) => text.replace(/[\d.]+/, 'some')],
    ['the number twice', (text) => text.replace(/[\d.]+/, '$& ($&)')],
  ])('gets the placeholder back from an engine that writes %s', async (_, rewrite) => {
    const source = { one: '{{count}} file', other: '{{count}} files' };
    for (const to of ['fr', 'ru']) {
      const forms = await translated(source, 'i18next', rewriting(rewrite), { to });
      for (const text of Object.values(forms)) expect(text).toMatch(/^\{\{count\}\} files?$/);
    }
  });
});

describe('ICU', () => {
  it('translates each branch as a whole sentence', async () => {
    const source = 'You own {n, plural, one {# boat} other {# boats}}.';
    expect(await sentFor(source, 'icu', { to: 'de' })).toEqual(['You own 1 boat.', 'You own 2 boats.']);
    expect(await translated(source, 'icu', shouting, { to: 'de' })).toBe(
      '{n, plural, one {YOU OWN # BOAT.} other {YOU OWN # BOATS.}}',
    );
  });

  it('makes every first request before it returns', () => {
    let calls = 0;
    const counting = (sentence) => identity(sentence, calls++);
    translated('{g, select, a {x} other {y}} {n, plural, one {# a} other {# b}}', 'icu', counting, { to: 'ru' });
    expect(calls).toBe(8);
  });

  it('treats two plurals on one argument as one', async () => {
    const source = 'There {n, plural, one {is} other {are}} {n} {n, plural, =0 {cats at all} one {cat} other {cats}}';
    expect(await sentFor(source, 'icu', { to: 'de' })).toEqual([
      'There are 0 cats at all',
      'There is 1 cat',
      'There are 2 cats',
    ]);
  });

  it('drops the padding of a branch where it meets a space', async () => {
    const source = 'Our { n, plural,\n  =1 { envoy }\n  other { envoys }\n}\n';
    expect(await translated(source, 'icu', identity, { to: 'ja' })).toBe(
      '{n, plural, =1 {Our envoy } other {Our envoys }}\n',
    );
  });

  it('leaves many choices where they are, rather than multiply them', async () => {
    const source = ['a', 'b', 'c', 'd'].map((name) => `{${name}, plural, one {# cat} other {# cats}}`).join(' and ');
    expect(await sentFor(source, 'icu', { to: 'ar' })).toHaveLength(25);
  });

  it('refuses a nest of plurals that has no end', async () => {
    const source = Array.from({ length: 30 }).reduce((inner, _, n) => `{n${n}, plural, other {${inner}}}`, 'cats');
    await expect(translated(source, 'icu', identity, { to: 'ar' })).rejects.toThrow(RefusedTextError);
  });

  it("counts by Angular's interpolation", async () => {
    const raw = '<x id="INTERPOLATION"/>';
    const source = {
      forms: { '': `{VAR_PLURAL, plural, =1 {1 file} other {${raw} files}}` },
      inline: [{ role: 'atom', raw }],
    };
    expect(await translated(source, 'angular', inflecting('ru'), { to: 'ru' })).toBe(
      `{VAR_PLURAL, plural, =1 {1 file/one} ${['one', 'few', 'many', 'other'].map((form) => `${form} {${raw} file/${form}}`).join(' ')}}`,
    );
  });

  it('is recognised in a catalog of another syntax', async () => {
    expect(await translated('{n, plural, one {cat} other {cats}}', 'plain', shouting, { to: 'ja' })).toBe(
      '{n, plural, other {CATS}}',
    );
  });
});

describe('pipes', () => {
  it.each([
    ['symfony', 'ru', 'One apple|%count% apples', '%count% apple/one|%count% apple/few|%count% apple/many'],
    ['tranz', 'ja', 'One apple|{count} apples', '{count} apple/other'],
    ['symfony', 'pl', 'apple | apples', 'apple | apples | apples'],
    ['symfony', 'pl', 'one: An egg|some: %count% eggs', 'one: An egg|some: %count% egg/few|some: %count% egg/many'],
    ['symfony', 'ru', '{0} None|{1}One|]1,Inf[ %count% eggs', '{0} None|{1}One|]1,Inf[ %count% egg/many'],
    ['symfony', 'fr', '{0} None|An egg|%count% eggs', '{0} None|An egg|%count% egg/other'],
    ['symfony', 'ja', 'Yes|No', 'Yes|No'],
    ['vue', 'ru', '{0} eggs | {0} egg | {0} eggs', '{0} egg/many | {0} egg/one | {0} egg/many'],
    ['vue', 'ja', "a{'|'}b|{n} eggs", "a{'|'}b|{n} egg/other"],
  ])('%s into %s: %s', async (syntax, to, source, expected) => {
    expect(await translated(source, syntax, inflecting(to), { to })).toBe(expected);
  });
});

describe("completing a person's plural", () => {
  const lacks = (source, text, syntax, to) =>
    lacksPluralForms(messageOf(text), messageOf(source), rulesFor(syntax, to));
  const completed = async (source, text, syntax) =>
    (await completePlurals(messageOf(source), messageOf(text), rulesFor(syntax, 'ru'), inflecting('ru')))[''];

  it.each([
    [
      'You have {n, plural, one {# cat} other {# cats}}.',
      'У вас {n, plural,\n  one {# кот}\n  few {# кота}\n  other {# кота}\n}.',
      'У вас {n, plural,\n  one {# кот}\n  few {# кота}\n  many {# cat/many}\n  other {# кота}\n}.',
    ],
    [
      'You have {n, plural, one {# cat} other {# cats}}.',
      '{n, plural, one {У вас # кот} many {У вас # котов} other {У вас # кота}}!',
      '{n, plural, one {У вас # кот} few {You have # cat/few} many {У вас # котов} other {У вас # кота}}!',
    ],
    [
      '<b>{n}</b> {n, plural, one {play} other {plays}}',
      '<b>{n}</b> {n, plural, one {раз} other {раза}}',
      '<b>{n}</b> {n, plural, one {раз} few {play/few} many {play/many} other {раза}}',
    ],
    [
      '{g, select, f {{n, plural, one {her # cat} other {her # cats}}} other {{n, plural, other {# dogs}}}}',
      '{g, select, f {{n, plural, one {# а} few {# б} other {# в}}} other {{n} г}}',
      '{g, select, f {{n, plural, one {# а} few {# б} many {her # cat/many} other {# в}}} other {{n} г}}',
    ],
  ])('inserts the branches of %s', async (source, text, expected) => {
    expect(lacks(source, text, 'icu', 'ru')).toBe(true);
    expect(await completed(source, text, 'icu')).toBe(expected);
    expect(lacks(source, expected, 'icu', 'ru')).toBe(false);
  });

  it('appends positional forms and intervals', async () => {
    expect(await completed('One cat|%count% cats', '%count% кот | %count% кота', 'symfony')).toBe(
      '%count% кот | %count% кота | %count% cat/many',
    );
    expect(await completed('{0} None|]0,Inf[ %count% cats', ']0,Inf[ Котов: %count%', 'symfony')).toBe(
      ']0,Inf[ Котов: %count%|{0} None',
    );
  });

  it('refuses where the person divided the sentence differently', async () => {
    const source = '{n, plural, one {We found # cat for you} other {We found # cats for you}}';
    await expect(completed(source, 'Нашли {n, plural, one {# кота} other {# котов}}', 'icu')).rejects.toThrow(
      /by hand/,
    );
  });

  it.each([
    ['icu', 'fr', '{n, plural, one {# chat} other {# chats}}'],
    ['icu', 'fr', '{n, plural, =1 {# chat} other {# chats}}'],
    ['icu', 'ru', 'Котов: {n}'],
    ['icu', 'ru', '{n, plural, =0 {нет} other {#}}'],
    ['flutter', 'ru', '{n, plural, =1{{n} кот} few{{n} кота} many{{n} котов} other{{n} кота}}'],
  ])('finds nothing lacking in %s for %s: %s', (syntax, to, text) => {
    expect(lacks('{n, plural, one {{n} cat} other {{n} cats}}', text, syntax, to)).toBe(false);
  });

  it('leaves one form for every count, and pipes that are no plural', () => {
    expect(lacks('One cat|%count% cats', 'Котов: %count%', 'symfony', 'ru')).toBe(false);
    expect(lacks('Home | Shop', 'Дом | Магазин', 'symfony', 'ru')).toBe(false);
  });
});
