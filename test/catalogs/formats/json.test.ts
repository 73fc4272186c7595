import { describe, expect, it } from 'vitest';
import { arb } from '../../../src/catalogs/formats/arb/codec.js';
import { json } from '../../../src/catalogs/formats/json/codec.js';
import { DOTTED, MARK, open, pair, texts, WEB, write } from './tree-files.js';

const AB = '{\n\t"a": "x",\n\t"b": "é"\n}\n';

describe('filling a JSON file', () => {
  it.each([
    ['four spaces', '{\n    "a": "x"\n}', '{\n    "a": "x",\n    "b": "É"\n}'],
    ['CRLF', '{\r\n  "b": "x"\r\n}\r\n', '{\r\n  "a": "X",\r\n  "b": "x"\r\n}\r\n'],
    ['one line', '{"a":"x"}', '{"a":"x","b":"É"}'],
    ['one spaced line', '{ "b": "x" }', '{ "a": "X", "b": "x" }'],
    ['a trailing comma', '{\n  "a": "x",\n}', '{\n  "a": "x",\n  "b": "É",\n}'],
    ['a comment beside', '{\n  "a": "x" // note\n}', '{\n  "a": "x", // note\n  "b": "É"\n}'],
    ['a comment above', '{\n  /* note */\n  "b": "x"\n}', '{\n  "a": "X",\n  /* note */\n  "b": "x"\n}'],
    ['a long comment', '{\n  "a": "x" /* one\n two */\n}', '{\n  "a": "x",\n  "b": "É" /* one\n two */\n}'],
    ['nothing', '', '{\n\t"a": "X",\n\t"b": "É"\n}\n'],
    ['only a comment', '// later', '// later\n{\n\t"a": "X",\n\t"b": "É"\n}\n'],
    ['{}', '{}', '{\n\t"a": "X",\n\t"b": "É"\n}'],
    ['the [] that PHP writes', '[]\n', '{\n\t"a": "X",\n\t"b": "É"\n}\n'],
    ['nulls and empty strings', '{"a": null, "b": ""}', '{"a": "X", "b": "É"}'],
    ['duplicates', '{"a": "x", "b": "old", "b": ""}', '{"a": "x", "b": "old", "b": "É"}'],
    ['escapes', '{"a": "\\u00e8"}', '{"a": "\\u00e8", "b": "\\u00c9"}'],
    ['upper-case escapes', '{"a": "\\u00E8"}', '{"a": "\\u00E8", "b": "\\u00C9"}'],
    ['one escape among raw letters', '{"a": "è\\u00a0"}', '{"a": "è\\u00a0", "b": "É"}'],
  ])('keeps the form of one with %s', (_, target, expected) => {
    expect(pair(json, AB, target, WEB).fill(MARK).text).toBe(expected);
  });

  it('turns a null into the map that the source has', () => {
    const { text } = pair(json, '{"g": {"a": "x", "n": 1.50}}', '{\n  "g": null\n}').fill();
    expect(text).toBe('{\n  "g": {\n    "a": "X",\n    "n": 1.50\n  }\n}');
  });

  it('gives translators the comments above a key', () => {
    expect(open(json, '{\n  "u": "//",\n  // A verb\n  "a": "x"\n}').catalog.entries).toMatchObject([
      { comment: undefined },
      { comment: 'A verb', line: 4 },
    ]);
  });

  it.each([
    ['{\n"a": "x"\n"b": "y"}', /expected "," or "}"/, 3],
    ['{\n"a": "x\n}', /not closed/, 2],
    ['{\n"a": "\\q"}', /backslash/, 2],
    ["{\n'a': 1}", /double quotes/, 2],
    ['{"a": 1}\n{}', /end of the file/, 2],
    ['{\n/* a', /comment/, 2],
    ['{\n<<<<<<< ours\n}', /merge conflict/, 2],
    ['"text"', /single value/, 1],
    [`{"a":${'['.repeat(200)}`, /100 levels/, 1],
  ])('refuses %j with its line', (text, reason, line) => {
    expect(() => open(json, text)).toThrow(expect.objectContaining({ reason: expect.stringMatching(reason), line }));
  });
});

describe('messages that are objects', () => {
  const FORMATJS = '{"a": {"defaultMessage": "x", "description": "A verb"}, "b": {"defaultMessage": "z"}}';

  it('reads only the message as text', () => {
    expect(open(json, FORMATJS).catalog.entries).toMatchObject([
      { id: 'a', forms: { '': 'x' }, comment: 'A verb', syntax: { name: 'icu' } },
      { id: 'b', forms: { '': 'z' } },
    ]);
  });

  it('writes objects or strings, as the target has them', () => {
    expect(pair(json, FORMATJS, '{"a": "y"}').fill().text).toBe('{"a": "y", "b": "Z"}');
    const filled = pair(json, FORMATJS, '{"a": {"description": "d"}}').fill();
    expect(JSON.parse(filled.text)).toEqual({
      a: { description: 'd', defaultMessage: 'X' },
      b: { defaultMessage: 'Z' },
    });
    expect(JSON.parse(filled.edit({ kind: 'clear', id: 'b', forms: [''] }).text)).not.toHaveProperty('b');
  });

  it("protects an extension's placeholders and copies their definitions", () => {
    const placeholders = { user: { content: '$1' } };
    const file = pair(
      json,
      JSON.stringify({ hi: { message: 'Hi $USER$', description: 'd', placeholders } }),
      undefined,
    );
    expect(file.source.entries).toMatchObject([{ inline: [{ raw: '$USER$' }] }]);
    expect(JSON.parse(file.fill().text)).toEqual({ hi: { message: 'HI $USER$', placeholders } });
  });

  it('takes message and description for two texts in an ordinary file', () => {
    const error = '"error": {"message": "x", "description": "y"}';
    const both = { 'error.message': 'x', 'error.description': 'y' };
    expect(texts(pair(json, `{${error}, "a": "z"}`, `{${error}}`, WEB).catalog)).toEqual(both);
    expect(texts(open(json, `{${error}}`, { dialect: DOTTED }).catalog)).toEqual(both);
  });
});

describe('ARB', () => {
  const SOURCE = `{
    "@@locale": "en",
    "a": "x",
    "@a": {"description": "A verb", "placeholders": {"n": {"type": "int"}}},
    "b_one": "y",
    "b_other": "z"
}`;

  it('reads messages, and their descriptions as comments', () => {
    expect(open(arb, SOURCE).catalog.entries).toMatchObject([
      { id: 'a', comment: 'A verb', syntax: { name: 'flutter' } },
      { id: 'b_one' },
      { id: 'b_other' },
    ]);
  });

  it('starts a new file with its locale, and copies no metadata', () => {
    expect(pair(arb, SOURCE, undefined, {}, 'pt_BR').edit(write('a', 'X')).text).toBe(
      '{\n    "@@locale": "pt_BR",\n    "a": "X"\n}\n',
    );
  });

  it('fills a null, and never parts a key from its metadata', () => {
    expect(pair(arb, SOURCE, '{"a": null, "@a": {}, "old": "w"}').fill(MARK).text).toBe(
      '{"a": "X", "@a": {}, "b_one": "Y", "b_other": "Z", "old": "w"}',
    );
  });
});
