import i18next from 'i18next';
import { describe, expect, it } from 'vitest';
import { json } from '../../../src/catalogs/formats/json/codec.js';
import { yaml } from '../../../src/catalogs/formats/yaml/codec.js';
import { DOTTED, M, MARK, open, pair, RAILS, texts, WEB, write } from './tree-files.js';

const read = (format, text, dialect, spelling = 'en') => open(format, text, { dialect, spelling }).catalog;

describe('keys', () => {
  it('keeps a dotted key apart from a nested one where dots belong to the key', () => {
    const catalog = read(json, '{"a.b": "flat", "a": {"b": "nested"}, "a\\\\": {"b": "slash"}}', WEB);
    expect(texts(catalog)).toEqual({ 'a\\.b': 'flat', 'a.b': 'nested', 'a\\\\.b': 'slash' });
    expect(catalog.entries.map(({ key }) => key)).toEqual(['a.b', 'a.b', 'a\\.b']);
    expect(pair(json, '{"a.b": "x"}', '{"a": {"b": "y"}}', WEB).fill().text).toBe('{"a": {"b": "y"}, "a.b": "X"}');
  });

  it('takes dotted and nested for one key in Symfony files, and the last wins', () => {
    expect(texts(read(yaml, 'a.b: first\na:\n  b: last\n', DOTTED))).toEqual({ 'a.b': 'last' });
  });

  it.each([
    ['flat', 'a:\n  b: x\n  c: y\n', 'a.b: z\n', 'a.b: z\na.c: "Y"\n'],
    ['nested', 'a.b: x\na.c: w\nd.e: v\n', 'a:\n  b: z\n', 'a:\n  b: z\n  c: W\nd:\n  e: V\n'],
    ['empty', 'a.b: x\nc:\n  d.e: w\n', '', 'a.b: X\nc:\n  d.e: W\n'],
    ['nested, for a key that is also a prefix', 'a: x\na.b: w\n', 'n:\n  m: z\n', 'n:\n  m: z\na: X\na.b: W\n'],
    ['nested, for a sentence', 'Hi. Bye: x\nHi.: w\n', 'Hi:\n  m: z\n', 'Hi:\n  m: z\nHi. Bye: X\nHi.: W\n'],
  ])('follows the structure of a target that is %s', (_, source, target, expected) => {
    expect(pair(yaml, source, target, DOTTED).fill().text).toBe(expected);
  });

  it('places entries of a source in another format', () => {
    const source = { entries: ['a.b', 'a.c'].map((id) => ({ id, key: id, line: 1, forms: { '': 'x' } })) };
    const { catalog } = open(yaml, 'a:\n  c: z\n', { dialect: DOTTED, source });
    expect(catalog.edit([write('a.b', 'w')], source)).toEqual([{ start: 3, end: 3, text: '  b: w\n' }]);
    expect(catalog.obstacle({ ...source.entries[0], plural: 'indexed' }, source)).toMatch(/plural/);
  });

  it('treats __proto__ and constructor as ordinary keys', () => {
    const { text } = pair(json, '{"__proto__": {"polluted": "x"}, "constructor": "y"}', '{}', WEB).fill();
    expect(text).toBe('{"__proto__": {"polluted": "X"}, "constructor": "Y"}');
    expect({}.polluted).toBeUndefined();
  });

  it('puts a new key beside its neighbours in the source, whatever the order of the target', () => {
    const { text } = pair(yaml, 'a: a\nb: b\nc: c\nd: d\ne: e\n', 'd: x\nold: x\n# on b\nb: x\n').fill();
    expect(text).toBe('d: x\ne: E\nold: x\na: A\n# on b\nb: x\nc: C\n');
  });

  it.each([
    ['a text for a map', 'a:\n  b: x\n', 'a: mine\n', 'a.b'],
    ['a map for a text', 'a: x\n', 'a:\n  b: mine\n', 'a'],
    ['a map for a list', 'a: [x]\n', 'a:\n  b: mine\n', 'a.0'],
    ['a list for a map', 'a:\n  b: x\n', 'a: [mine]\n', 'a.b'],
  ])('leaves %s alone and says why', (_, source, target, id) => {
    for (const dialect of [RAILS, DOTTED]) {
      const file = pair(yaml, source, target, dialect);
      expect(file.obstacle(id)).toMatch(/on line 1/);
      expect(file.attempt([write(id, 'new')]).file.text).toBe(target);
    }
  });
});

describe('root keys', () => {
  it.each([
    ['pt_BR', 'pt-br:\n  a: x\n', 'pt-br'],
    ['no', 'no:\n  a: x\n', 'no'],
    ['en', 'en-US:\n  a: x\n', 'en-US'],
    ['de', 'en:\n  a: y\nde:\n  a: x\n', 'de'],
    ['en', 'id:\n  a: x\n', undefined],
    ['en', 'en: English\n', undefined],
    ['en', 'en_title:\n  a: x\n', undefined],
  ])('in %s.yml finds the root of %j', (spelling, text, rootKey) => {
    expect(read(yaml, text, RAILS, spelling).rootKey).toBe(rootKey);
  });

  it('does not take a group of messages for the root of the language that it spells', () => {
    const file = pair(json, '{"it": {"desk": "Help desk"}, "a": "x"}', '{"it": {"desk": "Assistenza"}}', WEB, 'it');
    expect(texts(file.catalog)).toEqual({ 'it.desk': 'Assistenza' });
  });

  it('reports a root that names another language', () => {
    expect(pair(yaml, 'en:\n  a: x\n', 'en:\n  a: x\n', RAILS).catalog.rootKey).toBe('en');
  });

  it('gives a new or empty file a root only if its source has one', () => {
    expect(pair(yaml, '---\nen:\n    a: x\n', undefined, RAILS, 'no').fill().text).toBe('---\n"no":\n    a: X\n');
    expect(pair(yaml, 'en:\n  a: x\n', '# later\n', RAILS).fill().text).toBe('# later\nfr:\n  a: X\n');
    expect(pair(yaml, 'a: x\n', undefined, RAILS).fill().text).toBe('a: X\n');
    expect(pair(json, '{"en": {"a": "x"}}', undefined, WEB).fill().text).toBe('{"fr": {"a": "X"}}\n');
  });
});

describe('plurals', () => {
  const plurals = (format, text, dialect) =>
    read(format, text, dialect).entries.flatMap(({ key, plural }) => (plural ? `${key} ${plural}` : []));

  it('groups suffixes, with ordinals and contexts', () => {
    const keys = ['a_zero', 'a_one', 'a_other', 'a_male_one', 'a_male_other', 'a_ordinal_two', 'a_ordinal_other'];
    const text = JSON.stringify(Object.fromEntries(keys.map((key) => [key, '{{count}}'])));
    expect(plurals(json, text, WEB)).toEqual(['a cardinal', 'a_male cardinal', 'a_ordinal ordinal']);
  });

  it.each([
    '{"gender_male": "Male", "gender_other": "Other"}',
    '{"step_one": "Sign up", "step_two": "Pay"}',
    '{"pick_one": "First", "pick_two": "Second", "pick_other": "Other"}',
    '{"kind": {"one": "Single", "other": "Other"}}',
    '{"kind": {"bug": "Bug", "other": "Other"}}',
    '{"one": "{{count}}", "other": "{{count}}"}',
    '{"a": "Cat", "a_plural": "Cats"}',
  ])('finds none in %s', (text) => {
    expect(plurals(json, text, WEB)).toEqual([]);
  });

  it('recognises the other kind where a count shows', () => {
    expect(plurals(json, '{"a": {"one": "1 cat", "other": "%{count} cats"}}', WEB)).toEqual(['a cardinal']);
    expect(plurals(yaml, 'a_one: 1 cat\na_other: "{{count}} cats"\n', RAILS)).toEqual(['a cardinal']);
    expect(plurals(yaml, 'a:\n  one: One\n  other: "%count% more"\n', DOTTED)).toEqual([]);
  });

  it('reads a lone form, a null and a single text by the source', () => {
    const source = 'a:\n  one: x\n  other: y\n';
    expect(pair(yaml, source, 'a:\n  other: z\n', RAILS).entry('a')).toMatchObject({ plural: 'cardinal' });
    expect(pair(yaml, source, 'a:\n', RAILS).entry('a')).toMatchObject({ plural: 'cardinal', forms: {} });
    expect(pair(yaml, source, 'a: all\n', RAILS).entry('a').forms).toEqual({ '': 'all' });
    expect(pair(yaml, source, 'a:\n', RAILS).fill(MARK).text).toBe(`a:\n  ${M}\n  one: X\n  ${M}\n  other: "Y"\n`);
  });

  it('adds missing forms in order and marks only those', () => {
    const file = pair(yaml, 'a:\n  one: x\n  other: w\n', 'a:\n  one: mine\n  other: ours\n', RAILS, 'ru');
    const edited = file.edit(write('a', { many: 'M', few: 'F' }, MARK));
    expect(edited.text).toBe(`a:\n  one: mine\n  ${M}\n  few: F\n  ${M}\n  many: M\n  other: ours\n`);
    expect(edited.entry('a').marks).toEqual({ few: 'X', many: 'X' });
    expect(edited.edit({ kind: 'clear', id: 'a', forms: ['few', 'many'] }).text).toBe(file.text);
  });

  it('counts a bare key as the singular that i18next falls back to', () => {
    const file = pair(json, '{"a": "1 cat", "a_other": "{{count}} cats"}', '{"a": "1 chat", "a_other": "chats"}', WEB);
    expect(texts(file.catalog)).toEqual({ a: '1 chat', a_other: { one: '1 chat', other: 'chats' } });
  });

  it('writes the keys from which i18next picks each form', async () => {
    const source = '{"n": {"a_one": "x", "a_other": "y", "a_ordinal_one": "x", "a_ordinal_other": "y"}}';
    for (const lng of ['fr', 'ru', 'pl', 'ar', 'ja']) {
      const rules = (type) => new Intl.PluralRules(lng, { type });
      const forms = (type) => {
        const names = rules(type).resolvedOptions().pluralCategories;
        return Object.fromEntries(names.map((name) => [name, `${type} ${name}`]));
      };
      const file = pair(json, source, undefined, WEB, lng);
      const { text } = file.edit(...file.source.entries.map(({ id, plural }) => write(id, forms(plural))));
      const t = await i18next
        .createInstance()
        .init({ lng, showSupportNotice: false, resources: { [lng]: { translation: JSON.parse(text) } } });
      for (let count = 0; count <= 111; count++) {
        expect(t('n.a', { count })).toBe(`cardinal ${rules('cardinal').select(count)}`);
        expect(t('n.a', { count, ordinal: true })).toBe(`ordinal ${rules('ordinal').select(count)}`);
      }
    }
  });
});

describe('lists and what is not text', () => {
  it('sends only text, and copies the rest as it is spelt', () => {
    const source = 'digits: 2\nstrip: false\ngap: ~\nsym: :day\nre: !ruby/regexp /x/\nyes: Yes\n401: No\n';
    const file = pair(yaml, source, '');
    expect(file.source.entries.filter((entry) => !entry.untranslatable).map(({ id }) => id)).toEqual(['yes', '401']);
    expect(file.fill().text).toBe(source.replace('Yes', '"YES"').replace('No', '"NO"'));
  });

  it('keeps the length and order of lists, with their empty items', () => {
    const file = pair(yaml, 'a:\n- ~\n- jan\n- []\n- t: x\n  u: [v]\n', '');
    expect(new Set(file.source.entries.map(({ list }) => list))).toEqual(new Set(['a']));
    const filled = file.fill(MARK);
    expect(filled.text).toBe(`a:\n- ~\n${M}\n- JAN\n- []\n${M}\n- t: X\n  u:\n  ${M}\n  - V\n`);
    expect(filled.catalog.entries.filter(({ marks }) => marks).map(({ id }) => id)).toEqual([
      'a.1',
      'a.3.t',
      'a.3.u.0',
    ]);
  });

  it('appends to a short list, and refuses an item that would land in the wrong position', () => {
    const file = pair(json, '{"a": ["x", "y", "z"]}', '{"a": ["1"]}');
    expect(file.fill().text).toBe('{"a": ["1", "Y", "Z"]}');
    expect([...file.attempt([write('a.2', 'Z')]).refused.keys()]).toEqual(['a.2']);
    expect(file.fill().edit({ kind: 'clear', id: 'a.1', forms: [''] }).text).toBe('{"a": ["1", null, "Z"]}');
  });
});

describe('clearing and removing', () => {
  it('takes emptied maps away, but not the root or a comment', () => {
    const file = pair(yaml, 'en:\n  a:\n    b:\n      c: x\n', 'fr:\n  a:\n    # note\n    b:\n      c: y\n', RAILS);
    expect(file.edit({ kind: 'clear', id: 'a.b.c', forms: [''] }).text).toBe('fr:\n    # note\n');
  });

  it('does not bring a duplicate back into force', () => {
    const file = pair(yaml, 'a: x\n', 'a: old\nb: y\na: new\n');
    expect(file.edit({ kind: 'clear', id: 'a', forms: [''] }).text).toBe('a: old\nb: y\na:\n');
    expect(file.edit({ kind: 'remove', id: 'a' }).text).toBe('b: y\n');
  });

  it('removes and adds in one map at once', () => {
    const changes = [{ kind: 'remove', id: 'g.old' }, write('g.a', 'A')];
    expect(pair(yaml, 'g:\n  a: x\n', 'g:\n  old: y').edit(...changes).text).toMatch(/^g:\n {2}a: A\n?$/);
    expect(pair(json, '{"g": {"a": "x"}}', '{"g": {"old": "y"}}').edit(...changes).text).toBe('{"g": {"a": "A"}}');
  });
});
