import { describe, expect, it } from 'vitest';
import { detectSyntax } from '../../src/messages/detect.js';
import { parameterNames } from '../../src/messages/parameters.js';
import { cldrScheme } from '../../src/messages/plurals/cldr.js';
import { gettextScheme } from '../../src/messages/plurals/gettext.js';
import { renderSamples } from '../../src/messages/samples.js';
import { syntaxNamed } from '../../src/messages/syntaxes/registry.js';
import { isTranslatable, neededForms } from '../../src/messages/translatable.js';
import { messageOf, rulesFor } from './engines.js';

const detected = (texts, names) => detectSyntax(texts, names.map(syntaxNamed)).name;

describe("a catalog's messages vote for its syntax", () => {
  it.each([
    ['plain', ['Hello', 'Hi {name}', 'Home | Shop']],
    ['i18next', ['Hi {{name}}', 'See $t(app)', 'A {b}']],
    ['i18next', ['{{count}} files', '{{count}} | {{n}}']],
    ['icu', ['Hi {name}', '{n, plural, one {{n} cat} other {{n}}}']],
    ['icu', ['Hi {name}', 'Bye {name}', '{n, number} cats', 'Write {{this}}']],
    ['vue', ['Hi {name}', 'no cats | one cat | {n} cats']],
    ['vue', ['See @:app.title']],
  ])('%s: %j', (expected, texts) => {
    expect(detected(texts, ['plain', 'i18next', 'icu', 'vue'])).toBe(expected);
  });

  it('keeps the default against a stray vote', () => {
    expect(detected(['Hi %{a}', 'Up | %{count}', 'Use {{x}}'], ['rails', 'i18next', 'vue'])).toBe('rails');
    expect(detected(['Over {{ limit }}', 'Not {{ value }}', 'A {{ b }}'], ['symfony', 'i18next'])).toBe('symfony');
    expect(detected(['{{ width }} wide', '{{ height }} high'], ['symfony', 'i18next'])).toBe('symfony');
  });
});

describe('what is worth translating', () => {
  const check = (text, syntax = 'plain') => isTranslatable(messageOf(text), rulesFor(syntax));

  it.each([
    ...['2', '1.5e3', '#ff00aa', '@string/ok', '@:app.title', '$t(app)', 'https://example.org/a', '/help/faq/'],
    ...[
      'dark_theme_key',
      'com.example.Main',
      'basket.title',
      'sans-serif-medium',
      'MIIE'.repeat(20),
      'translator-credits',
    ],
    ...['{a} – {b}', '<b>%s</b>', '%n%u', '&nbsp;', 'me@example.org', '{n, plural, other {#}}'],
    ...[
      '%Y-%m-%d',
      '%B %d, %Y',
      '%Y-%m-%dT%H:%M:%SZ',
      'YYYY-MM-DD',
      'EEE, MMM d',
      'h:mm a',
      'EEEMMMd',
      'F j, Y',
      'jS F Y',
      'l, F j',
      '<br>',
    ],
  ])('not %s', (text) => expect(check(text)).toBe(false));

  it.each(['Hello', 'OK', 'Add', 'Hmm', 'mm', 'Y', 'Yy', 'and/or', '%d h', '%b %d at %H:%M', '<none>', '空', 'Add MM'])(
    '%s',
    (text) => expect(check(text)).toBe(true),
  );

  it('does not take an interval for a word', () => {
    expect(check('{0} –|]0,Inf[ %count%', 'symfony')).toBe(false);
  });
});

it("needs the scheme's forms and the source's overrides", () => {
  const source = messageOf({ zero: 'none', one: 'a', few: 'b', other: 'c' });
  expect(neededForms(messageOf('text'), undefined)).toEqual(['']);
  expect(neededForms(source, cldrScheme('ja'))).toEqual(['zero', 'other']);
  expect(neededForms(source, cldrScheme('ar'))).toEqual(cldrScheme('ar').forms);
  expect(neededForms(source, gettextScheme('nplurals=1; plural=0;'))).toEqual(['0']);
  expect(neededForms(messageOf(source.forms, cldrScheme('lv')), cldrScheme('ja'))).toEqual(['other']);
});

it.each([
  ['tranz', '{0} None|{1} {user.name}|]1,Inf] {count} {{x}}', ['user', 'count']],
  ['symfony', '%a.b% and {{ limit }} and %s', ['a.b', 'limit']],
  ['python', '%(a)s %(b)d %(a)s', ['a', 'b']],
  ['icu', '{g, select, other {<a href="{url}">{0}</a>}}', ['g', 'url']],
])('names the parameters in %s: %s', (syntax, text, expected) => {
  expect(parameterNames(text, syntaxNamed(syntax))).toEqual(expected);
});

it.each([
  ['rails', { zero: 'none', one: '%{count} a', few: '%{count} b %{x}' }, ['0: none', '1: 1 a', '2: 2 b %{x}']],
  ['symfony', '{0} none|%count% a|%count% b|%count% c', ['0: none', '1: 1 a', '2: 2 b', '5: 5 c']],
  ['icu', '{n, plural, offset:1 =1 {me} one {# a} other {# b}}', ['1: me', '2: 1 a', '2.5: 1.5 b', '3: 2 b', '6: 5 b']],
  ['vue', 'none | one | {n} b', ['0: none', '1: one', '2: 2 b']],
  ['icu', 'Hi {name}', []],
  ['symfony', 'Home | Shop', []],
])('renders samples of %s: %j', (syntax, content, expected) => {
  const samples = renderSamples(messageOf(content, cldrScheme('ru')), 'ru', syntaxNamed(syntax));
  expect(samples.map(({ count, text }) => `${count}: ${text}`)).toEqual(expected);
});
