import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { ConfigurationError, InputError, MessageTranslator, MissingMessageError } from '../../src/runtime/index.js';
import { askSymfony, itWithGettext, itWithSymfony, msgfmt, symfonyLocales } from '../support/judges-gettext.js';
import { scratch } from '../support/scratch.js';

const make = (options = {}) => new MessageTranslator({ locale: 'fr', fallbackLocales: ['en'], ...options });
const over = (files, options = {}) => make(options).addFolder(scratch(files));
const entry = (id, text) => `msgid "${id}"\nmsgstr "${text}"\n\n`;
const HEADER = entry('', 'Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: nplurals=3; plural=n%3;\\n');
const plural = (...texts) =>
  `msgid "file"\nmsgid_plural "{count} files"\n${texts.map((text, at) => `msgstr[${at}] "${text}"\n`).join('')}`;

describe('loading', () => {
  it.each([
    ['shop.fr.yml', 'a:\n  b: Oui\n', 'shop'],
    ['tranz/shop.fr.yaml', 'a.b: Oui\n', 'shop'],
    ['shop.fr.json', '\ufeff{"a": {"b": "Oui"}}', 'shop'],
    ['shop.fr.po', entry('a.b', 'Oui'), 'shop'],
    ['fr/LC_MESSAGES/django.po', entry('a.b', 'Oui'), 'django'],
    ['fr.yml', 'fr:\n  a:\n    b: Oui\n', 'messages'],
    ['fr.json', '{"a.b": "Oui"}', 'messages'],
    ['fr/shop.json', '{"a.b": "Oui"}', 'shop'],
    ['fr/my.json', '{"a.b": "Oui"}', 'my'],
    ['fr/sign-in.json', '{"a.b": "Oui"}', 'sign-in'],
    ['my/fr.json', '{"a.b": "Oui"}', 'messages'],
  ])('reads %s', (path, text, domain) => {
    expect(over({ [path]: text }).getMessages()).toEqual({ [domain]: { 'a.b': 'Oui' } });
  });

  it('reads a folder of locales that it was not told of', () => {
    const translator = over({ 'de/my.json': '{"a": "Ja"}', 'de/shop.json': '{}', 'es/my.json': '{"a": "Sí"}' });
    expect(translator.trans('a', null, 'my', 'de')).toBe('Ja');
  });

  itWithGettext('reads MO files, even those that git ignores, unless the PO is there', () => {
    const compiled = msgfmt(HEADER + entry('a', 'é') + plural('x', 'y', 'z'));
    const files = { '.gitignore': '*.mo', 'm.fr.mo': compiled, 'p.fr.mo': compiled, 'p.fr.po': entry('a', '') };
    const translator = over(files);
    expect([translator.trans('a', {}, 'm'), translator.transchoice('file', 5, {}, 'm')]).toEqual(['é', 'z']);
    expect(translator.trans('a', {}, 'p')).toBe('a');
  });

  it('follows linked folders, without going round a loop', () => {
    const folder = scratch({ 'real/fr.json': '{"a": "Oui"}', 'app/README': '' });
    symlinkSync('../real', join(folder, 'app/linked'));
    symlinkSync('.', join(folder, 'app/loop'));
    symlinkSync('knot', join(folder, 'app/knot'));
    expect(
      make()
        .addFolder(pathToFileURL(join(folder, 'app')))
        .trans('a'),
    ).toBe('Oui');
  });

  it('lets what was added last win', () => {
    const path = join(scratch({ 'any.txt': 'a: File\nb: File\n' }), 'any.txt');
    const translator = make()
      .addMessages({ a: 'First', c: { d: 4 } }, 'fr')
      .addResource('yml', path, 'fr');
    expect(translator.trans('b')).toBe('File');
    expect(translator.addMessages({ b: 'Last' }, 'fr').getMessages()).toEqual({
      messages: { a: 'File', b: 'Last', 'c.d': '4' },
    });
  });

  it('gives an object the ids that the same JSON has', () => {
    const tree = { a: { b: 'x' }, list: ['y', { c: 'z' }], n: 1, on: true, none: null, blank: '' };
    expect(make().addMessages(tree, 'fr').getMessages()).toEqual(
      over({ 'fr.json': JSON.stringify(tree) }).getMessages(),
    );
  });

  it('calls a custom loader once, when its locale is first used', () => {
    const calls = [];
    const loader = (path, locale, domain) => {
      calls.push([locale, domain]);
      return { a: readFileSync(path, 'utf8') };
    };
    const translator = make()
      .addLoader('txt', loader)
      .addFolder(scratch({ 'shop.fr.txt': 'Oui', 'shop.de.txt': 'Ja' }));
    expect([translator.trans('a', {}, 'shop'), translator.trans('a', {}, 'shop')]).toEqual(['Oui', 'Oui']);
    expect(calls).toEqual([['fr', 'shop']]);
  });

  it('treats __proto__ and constructor as ordinary keys, domains and parameters', () => {
    const text = '{"__proto__": "a {constructor}", "constructor": {"__proto__": "b"}}';
    const translator = over({ '__proto__.fr.json': text }).addMessages(JSON.parse(text), 'fr');
    for (const domain of ['__proto__', 'messages']) {
      expect(translator.trans('__proto__', {}, domain)).toBe('a {constructor}');
      expect(translator.trans('constructor.__proto__', {}, domain)).toBe('b');
      expect(translator.trans('toString', {}, domain)).toBe('toString');
      expect(Object.keys(translator.getMessages()[domain])).toEqual(['__proto__', 'constructor.__proto__']);
    }
    expect(translator.trans('{__proto__}', JSON.parse('{"__proto__": "c"}'))).toBe('c');
  });

  it('reports a malformed file with its path and line, and still serves other locales', () => {
    const translator = over({ 'm.fr.po': '\nmsgid "a', 'm.en.yml': 'a: Yes sir' });
    expect(() => translator.trans('a', {}, 'm')).toThrow(/m\.fr\.po:2: /);
    expect(translator.trans('a', {}, 'm', 'en')).toBe('Yes sir');
  });

  it('says what is wrong with a folder, file, object or argument', () => {
    const circular = { a: {} };
    circular.a = circular;
    const folder = scratch({ 'notes.json': '{}' });
    for (const [call, type, words] of [
      [() => make().addFolder(folder), InputError, 'holds no catalog'],
      [() => make().addFolder(join(folder, 'none')), InputError, 'ENOENT'],
      [() => make().addResource('po', join(folder, 'none'), 'fr').trans('a'), InputError, 'no such file'],
      [() => make().addResource('csv', 'x', 'fr'), ConfigurationError, 'addLoader'],
      [
        () =>
          make()
            .addLoader('x', async () => ({}))
            .addResource('x', 'y', 'fr')
            .trans('a'),
        InputError,
        'plain object',
      ],
      [() => make().addMessages(circular, 'fr'), InputError, 'nested'],
      [() => make().addMessages({ a: () => '' }, 'fr'), InputError, '"a" is neither'],
      [() => make().trans('a', {}, null, '../fr'), ConfigurationError, 'not a locale'],
      [() => make().trans(undefined), ConfigurationError, 'is a string'],
      [() => make().transchoice('a', { count: 1 }), ConfigurationError, 'needs a number'],
      [() => new MessageTranslator('fr'), ConfigurationError, 'Give options'],
      [() => make({ fallbackLocale: 'en' }), ConfigurationError, 'Did you mean "fallbackLocales"'],
      [() => make({ strict: 'no' }), ConfigurationError, 'true or false'],
      [() => make({ syntax: 'icu' }), ConfigurationError, 'symfony or tranz'],
    ]) {
      expect(call).toThrow(type);
      expect(call).toThrow(words);
    }
  });
});

describe('fallbacks', () => {
  const files = { 'fr_FR.yml': 'a: FR', 'fr.yml': 'a: fr\nb: fr', 'de.yml': 'b: de\nc: de', 'en.yml': 'c: en\nd: en' };

  it.each(['fr_FR', 'fr-fr', 'fr_FR.UTF-8'])('goes from %s to fr, then to the configured locales', (locale) => {
    const translator = over(files, { locale: 'en', fallbackLocales: ['de', 'en'] });
    translator.locale = locale;
    expect([...'abcde'].map((id) => translator.trans(id))).toEqual(['FR', 'fr', 'de', 'en', 'e']);
    expect(translator.getMessages()).toEqual({ messages: { a: 'FR', b: 'fr', c: 'de', d: 'en' } });
  });

  it('passes over stubs, nulls, blanks and fuzzy entries', () => {
    const english = { a: { b: 'A' }, c: 'C', d: 'D', e: 'E', f: 'F' };
    const translator = over({
      'messages.fr.yml': 'a:\n  b: __a.b\nc:\nd: ""\n',
      'messages.fr.po': `#, fuzzy\n${entry('e', 'Non')}${entry('f', '')}`,
    }).addMessages(english, 'en');
    expect(['a.b', ...'cdef'].map((id) => translator.trans(id)).join('')).toBe('ACDEF');
    expect(translator.getMessages()).toEqual(translator.getMessages('en'));
  });

  it('keeps a message that is meant to be blank', () => {
    expect(over({ 'en.yml': 'unit: ""' }, { strict: true }).trans('unit')).toBe('');
  });

  it('throws in strict mode only where no locale has the message', () => {
    const translator = over({ ...files, 'fr.json': '{"e": "__e"}' }, { strict: true });
    expect(translator.trans('d')).toBe('en');
    expect(() => translator.trans('e')).toThrow(expect.objectContaining({ id: 'e', domain: 'messages', locale: 'fr' }));
    expect(() => translator.transchoice('a', 1, {}, 'other')).toThrow(MissingMessageError);
  });
});

describe('parameters', () => {
  it.each([
    ['{a} %a% %(a)s {{a}} {{ a }}', { a: 1 }, '1 1 1 1 1'],
    ['%a% {b}', { '%a%': 'x', '{b}': 'y' }, 'x y'],
    ['{a} {b} %b%', { a: '{b} %b% $&', b: '{a}' }, '{b} %b% $& {a} {a}'],
    ['{a} {b} {c} {d}', { a: 0, b: null, c: undefined }, '0  {c} {d}'],
    ['5%off%a%, 50% off, %a%%, %a%%a%', { a: 7 }, '5%off7, 50% off, 7%, 77'],
    ['%(a)s%% {prénom}', { a: 7, prénom: 'Zoé' }, '7% Zoé'],
  ])('fills %j', (text, params, expected) => {
    expect(make().trans(text, params)).toBe(expected);
  });

  it('reads doubled braces as Python does under the tranz syntax', () => {
    expect(make({ syntax: 'tranz' }).trans('{{a}} {{{a}}}', { a: 1 })).toBe('{a} {1}');
  });

  it('never takes a pipe in a value for a plural, and lets the caller format the count', () => {
    expect(make().transchoice('{a}|%count% {a}', 1000, Object.freeze({ a: 'x|y', count: '1,000' }))).toBe('1,000 x|y');
  });
});

describe('plurals', () => {
  it('chooses among positional, tagged and interval forms', () => {
    const translator = make().addMessages({ a: '{0} none|one: single|some: few|many|[100,Inf[ lots' }, 'ru');
    const forms = [0, 21, 3, '5', 101].map((count) => translator.transchoice('a', count, null, null, 'ru'));
    expect(forms).toEqual(['none', 'single', 'few', 'many', 'lots']);
  });

  it('counts by the rule of the locale that supplied the message', () => {
    const translator = make({ locale: 'ru' }).addMessages({ a: '{count} file|{count} files' }, 'en');
    expect([21, 5].map((count) => translator.transchoice('a', count))).toEqual(['21 files', '5 files']);
  });

  it('shows the last form where one is lacking, or throws in strict mode', () => {
    const choose = (strict) => make({ locale: 'ru', strict }).addMessages({ a: 'x|y|{0} z' }, 'ru').transchoice('a', 5);
    expect(choose(false)).toBe('y');
    expect(() => choose(true)).toThrow('no form for 5 in ru');
  });

  it('follows Plural-Forms, by either id, and keeps pipes in the forms', () => {
    const translator = over({ 'fr.po': HEADER + plural('a', 'b|c', '{count} d') });
    expect([3, 4, 5].map((count) => translator.transchoice('file', count))).toEqual(['a', 'b|c', '5 d']);
    expect([translator.transchoice('{count} files', 3), translator.trans('file')]).toEqual(['a', 'a']);
  });

  it('falls back for an empty slot or a fuzzy entry, in the end to the source texts', () => {
    const partial = over({ 'fr.po': HEADER + plural('a', '', 'c'), 'en.po': plural('one', 'more') });
    expect([3, 4].map((count) => partial.transchoice('file', count))).toEqual(['a', 'more']);
    const fuzzy = over({ 'fr.po': `${HEADER}#, fuzzy\n${plural('a', 'b', 'c')}` });
    expect([1, 2].map((count) => fuzzy.transchoice('file', count))).toEqual(['file', '2 files']);
  });

  it('tells messages apart by msgctxt, and never shows the context', () => {
    const translator = over({ 'fr.po': `msgctxt "month"\n${entry('May', 'mai')}${entry('May', 'peut')}` });
    expect(['month\x04May', 'May', 'name\x04May'].map((id) => translator.trans(id))).toEqual(['mai', 'peut', 'May']);
  });

  itWithSymfony('shows what Symfony’s Translator shows, from the same folder, in each of its locales', () => {
    const locales = [...symfonyLocales(), 'ja', 'zh_CN', 'tr', 'pt_PT'];
    const text = "own: '{7} seven|a %count%|b: b|c|d|e|f|]110,112[ range'\n";
    const files = Object.fromEntries(locales.map((locale) => [`messages.${locale}.yml`, text]));
    const folder = scratch({ ...files, 'messages.en.yml': `${text}english: one|other\n` });
    const counts = [...Array(113).keys(), 1.5, -1];
    const asked = [...locales, 'fr_CA', 'ru_RU'];
    const expected = askSymfony(
      `[$folder, $locales, $asked, $counts] = $data;
      $translator = new Symfony\\Component\\Translation\\Translator('en');
      $translator->setFallbackLocales(['en']);
      $translator->addLoader('yml', new Symfony\\Component\\Translation\\Loader\\YamlFileLoader());
      foreach ($locales as $locale) $translator->addResource('yml', "$folder/messages.$locale.yml", $locale);
      foreach ($asked as $locale) foreach (['own', 'english'] as $id) foreach ($counts as $count) {
        $result[$locale][] = $translator->trans($id, ['%count%' => $count], null, $locale);
      }`,
      [folder, locales, asked, counts],
    );
    const translator = make().addFolder(folder);
    const shown = (locale) =>
      ['own', 'english'].flatMap((id) => counts.map((n) => translator.transchoice(id, n, {}, null, locale)));
    expect(asked.filter((locale) => shown(locale).join() !== expected[locale].join())).toEqual([]);
  });
});

describe('reloading', () => {
  it('sees changed, new and deleted files only when asked to', () => {
    const folder = scratch({ 'fr.yml': 'a: un', 'en.yml': 'a: one' });
    const translators = [true, false].map((reload) => make({ locale: 'fr_CA', reload }).addFolder(folder));
    const shown = () => translators.map((translator) => translator.trans('a'));
    expect(shown()).toEqual(['un', 'un']);
    writeFileSync(join(folder, 'fr.yml'), 'a: UN');
    expect(shown()).toEqual(['UN', 'un']);
    rmSync(join(folder, 'fr.yml'));
    expect(shown()).toEqual(['one', 'un']);
    mkdirSync(join(folder, 'more'));
    writeFileSync(join(folder, 'more/messages.fr_CA.json'), '{"a": "une"}');
    expect(shown()).toEqual(['une', 'un']);
  });

  it('reports a broken save until it is mended', () => {
    const path = join(scratch({ 'fr.json': '{"a": "un"}' }), 'fr.json');
    const translator = make({ reload: true }).addResource('json', path, 'fr');
    expect(translator.trans('a')).toBe('un');
    writeFileSync(path, '{"a": ');
    expect(() => translator.trans('a')).toThrow(InputError);
    expect(() => translator.trans('a')).toThrow(InputError);
    writeFileSync(path, '{"a": "deux"}');
    expect(translator.trans('a')).toBe('deux');
  });
});
