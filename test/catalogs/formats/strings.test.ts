import { describe, expect, it } from 'vitest';
import { strings } from '../../../src/catalogs/formats/strings/codec.js';
import { scratch } from '../../support/scratch.js';
import { needing, PYTHON } from '../../support/tools.js';
import {
  awkwardText,
  clear,
  expectCleanInsertions,
  filesOf,
  fuzz,
  output,
  sampleOf,
  unmark,
  write,
} from './platform-files.js';

const { open, entries, texts, edit } = filesOf(strings);
const MARK_LINE = '/* tranz-fill: review (Test) */';

const SYNTAX = String.raw`/* Heading */

/* A button;
   keep it short */
"Open" = "Open \"%@\"\n\U00e9\101\\"; // about Open
NSCameraUsage.text = bare;
"Only a key";
'single' /* odd */ = 'it"s';
// Two lines
"url" = "http://a/*b*/
c";
"Only a key" = "The last wins";
"Itself";
`;

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

describe('reading .strings', () => {
  it('knows quotes, bare words, escapes and keys without a value', () => {
    expect(texts(SYNTAX)).toEqual({
      Open: 'Open "%@"\néA\\',
      'NSCameraUsage.text': 'bare',
      single: 'it"s',
      url: 'http://a/*b*/\nc',
      'Only a key': 'The last wins',
      Itself: 'Itself',
    });
  });

  it('gives an entry the comment above it, and not the one that ends the line before', () => {
    const comments = entries(SYNTAX).map(({ comment }) => comment);
    expect(comments.slice(0, 4)).toEqual(['A button;\nkeep it short', undefined, undefined, 'Two lines']);
  });

  it.each([
    ['"a" = "x"\n"b" = "y";', /file:1: expected ";"/],
    ['"a" = "x";\n"b" "y";', /file:2: expected "="/],
    ['"a" = "x";\n\n"b" = "y;\n', /file:3: a value is never closed/],
    ['\n/* open', /file:2: a comment is never closed/],
    ['"a" = ;', /file:1: expected a value/],
    ['{ "a" = "x";', /file:1: expected "}"/],
    ['<?xml version="1.0"?><plist/>', /is a property list/],
    [Buffer.from('bplist00\xd1', 'latin1'), /is a property list/],
  ])('reports %j with line and cause', (text, message) => expect(() => open(text)).toThrow(message));

  it('survives damage', () => fuzz(strings, SYNTAX, ['"', '\\', '/*', '//', ';', '\n', '{', '}']));
});

describe('editing .strings', () => {
  const source = '/* On a */\n"a" = "A";\n\n/* On b */\n"b" = "B";\n';

  it("gives a new file the source's comments", () => {
    expect(edit(source, undefined, write('b', 'y'), write('a', 'x')).text).toBe(
      `/* On a */\n${MARK_LINE}\n"a" = "x";\n\n/* On b */\n${MARK_LINE}\n"b" = "y";\n`,
    );
  });

  it('follows a file without comments or blank lines, past a comment that ends a line', () => {
    expect(edit(source, '"a" = "x"; // mine', write('b', 'y')).text).toBe(
      `"a" = "x"; // mine\n${MARK_LINE}\n"b" = "y";`,
    );
  });

  it.each([
    ['little', utf16],
    ['big', (text) => utf16(text).swap16()],
  ])('keeps %s-endian UTF-16', (_, encode) => {
    expect(edit(source, encode('"a" = "";\r\n'), write('a', '語😀')).bytes).toEqual(
      encode(`${MARK_LINE}\r\n"a" = "語😀";\r\n`),
    );
  });

  it.each(['"a";', '"a" = bare;', `"a" = '';`])('rewrites %s', (row) => {
    expect(edit(source, row, write('a', 'x y')).text).toBe(`${MARK_LINE}\n"a" = "x y";`);
  });

  it('marks only what it wrote where entries share a line', () => {
    const { catalog } = edit(
      `${source}"c" = "C";"d" = "D";`,
      '{"a"="x";"c"="";"d"="z";}',
      write('b', 'y'),
      write('c', 'y'),
    );
    expect(catalog.entries.map(({ marks }) => marks?.[''])).toEqual([undefined, 'Test', 'Test', undefined]);
  });

  it("approves and rejects without touching a person's comment", () => {
    const marked = `/* Mine */\n${MARK_LINE}\n"a" = "x";\n`;
    expect(edit(source, marked, unmark('a')).text).toBe('/* Mine */\n"a" = "x";\n');
    expect(edit(source, marked, clear('a')).text).toBe('/* Mine */\n');
  });

  it('inserts in order and leaves no trace', () => {
    expectCleanInsertions(strings, (ids, text) => ids.map((id) => `/* On ${id} */\n"${id}" = "${text}";\n`).join('\n'));
  });

  it('reads back any key and text', () => {
    const values = sampleOf(awkwardText('\0', '\x07', '\\U0041'), 400);
    const { bytes } = edit('', '', ...values.map((text, index) => write(text + index, text)));
    expect(texts(bytes)).toEqual(Object.fromEntries(values.map((text, index) => [text + index, text])));
  });

  needing(
    'python3-translate',
    PYTHON,
    '-c',
    'import translate.storage.properties',
  )('is read by Translate Toolkit', () => {
    const values = [
      'Say "hi"',
      'a\nb\tc',
      'semi; colon = sign',
      "l'été 語😀",
      '/* no comment */',
      'C:\\ drive',
      '%1$@ and %lld',
    ];
    const { bytes } = edit(utf16(source), undefined, ...values.map((text, index) => write(`key ${index}`, text)));
    const script = `import json; from translate.storage.properties import stringsfile
print(json.dumps([[unit.name, unit.source] for unit in stringsfile.parsefile('a.strings').units if unit.name]))`;
    expect(JSON.parse(output(PYTHON, ['-c', script], scratch({ 'a.strings': bytes })))).toEqual(
      values.map((text, index) => [`key ${index}`, text]),
    );
  });
});
