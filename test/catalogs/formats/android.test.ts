import { execFileSync } from 'node:child_process';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { android } from '../../../src/catalogs/formats/android/codec.js';
import { scratch } from '../../support/scratch.js';
import { needing } from '../../support/tools.js';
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

const { open, entries, texts, edit, attempt } = filesOf(android);
const MARK = '<!-- tranz-fill: review (Test) -->';
const XLIFF = ' xmlns:xliff="urn:oasis:names:tc:xliff:document:1.2"';
const bare = (...lines) => `<resources>\n${lines.map((line) => `  ${line}\n`).join('')}</resources>\n`;
const full = (...lines) => bare(...lines).replace('>', `${XLIFF} xmlns:tools="http://schemas.android.com/tools">`);
const copy = (id) => ({ kind: 'copy', id });

const VALUES = [
  [String.raw`It\'s \"so\"\n\t\u00e9\\ \@ \%`, 'It\'s "so"\n\té\\ @ %'],
  ['\n  two\n   lines  ', 'two lines'],
  ['" it\'s  kept "  too', " it's  kept  too"],
  ['&lt;b>a&lt;/b> &amp; b&#160;', '<b>a</b> & b\u00a0'],
  [String.raw`<![CDATA[<a href=\"x\">go</a>]]>`, '<a href="x">go</a>'],
  [String.raw`\@string/a`, '@string/a'],
  ['a<!-- b -->c', 'ac'],
  [' a <b>b</b> ', ' a <b>b</b> '],
  ['"a  <b>b  c</b>"', 'a  <b>b c</b>'],
  ['"<xliff:g id="n">%d</xliff:g>  a"', '<xliff:g id="n">%d</xliff:g>  a'],
];

const SOURCE = full(
  '<!-- On the button -->',
  '<string name="ok" msgid="1">OK</string> <!-- trailing -->',
  '<string name="hi">Hi <xliff:g id="who">%s</xliff:g>, <b>you</b></string>',
  '<plurals name="ok" formatted="false">',
  '  <item quantity="one">One</item>',
  '  <item quantity="other">%d</item>',
  '</plurals>',
  '<string-array name="sizes">',
  '  <item>Small</item>',
  '  <item>@string/ok</item>',
  '  <item>Large</item>',
  '</string-array>',
  '<string name="ok" product="tablet">Fine</string>',
);

describe('reading Android resources', () => {
  it.each(VALUES)('reads %j as the runtime does', (written, read) => {
    expect(texts(full(`<string name="a">${written}</string>`))).toEqual({ a: read });
  });

  it('tells apart the kinds and products of one name', () => {
    expect(entries(SOURCE)).toMatchObject([
      { id: 'ok', line: 3, comment: 'On the button' },
      { id: 'hi', comment: undefined },
      { id: 'plurals/ok', key: 'ok', plural: 'cardinal', forms: { one: 'One', other: '%d' } },
      { id: 'sizes[0]', list: 'array/sizes', untranslatable: undefined },
      { id: 'sizes[1]', list: 'array/sizes', untranslatable: 'copy' },
      { id: 'sizes[2]', list: 'array/sizes', line: 12 },
      { id: 'ok@tablet', forms: { '': 'Fine' } },
    ]);
  });

  it('lists xliff:g whole and styling tags in pairs', () => {
    expect(entries(SOURCE)[1].inline).toEqual([
      { role: 'atom', raw: '<xliff:g id="who">%s</xliff:g>' },
      { role: 'open', raw: '<b>' },
      { role: 'close', raw: '</b>' },
    ]);
  });

  it.each([
    '<string name="a" translatable="false">App</string>',
    '<string name="a" tools:ignore="Typos,MissingTranslation">App</string>',
    '<string name="a"> @android:string/ok </string>',
    '<item type="string" name="a">?attr/title</item>',
    '<string-array name="a"><item>@string/b</item></string-array>',
    '<string-array name="theme_values"><item>dark</item></string-array>',
    '<string-array name="countryCodes"><item>US</item></string-array>',
    '<string-array name="languages"><item>b+es+419</item></string-array>',
    '<plurals name="a" translatable="false"><item quantity="other">Many</item></plurals>',
  ])('leaves out %s', (line) => expect(entries(full(line))).toMatchObject([{ untranslatable: 'omit' }]));

  it.each([
    '<string-array name="languages"><item>Irish</item></string-array>',
    '<string-array name="error_codes"><item>Not found</item></string-array>',
    '<string-array name="answers"><item>no</item></string-array>',
  ])('fills %s', (line) => expect(entries(full(line))).toMatchObject([{ untranslatable: undefined }]));

  it('still fills a file that only silences the lint check as a whole', () => {
    const text = full('<string name="a">A</string>').replace('>', ' tools:ignore="MissingTranslation">');
    expect(entries(text)).toMatchObject([{ untranslatable: undefined }]);
  });

  it('finds no entries among other resources', () => {
    const others = [
      '<color name="a">#fff</color>',
      '<array name="b"><item>#fff</item><item>2dp</item></array>',
      '<skip/>',
    ];
    expect(entries(bare(...others, '<style name="c"><item name="d">e</item></style>'))).toEqual([]);
    expect(entries('<layout><string name="a">A</string></layout>')).toEqual([]);
  });

  it('survives damage', () => fuzz(android, SOURCE, ['<', '"', '&', '\\', '<!--', '<item/>', '<skip/>', '\n']));
});

describe('editing Android resources', () => {
  it('builds a new file with the attributes that matter to the build', () => {
    const changes = [write('ok@tablet', 'Bem'), write('plurals/ok', { other: 'o', one: 'u' }), write('ok', 'Sim')];
    expect(
      edit(SOURCE, undefined, ...changes, write('sizes[0]', 'P'), copy('sizes[1]'), write('sizes[2]', 'G')).text,
    ).toBe(
      `<?xml version="1.0" encoding="utf-8"?>
<resources${XLIFF}>
  ${MARK}
  <string name="ok">Sim</string>
  <plurals name="ok" formatted="false">
    ${MARK}
    <item quantity="one">u</item>
    ${MARK}
    <item quantity="other">o</item>
  </plurals>
  <string-array name="sizes">
    ${MARK}
    <item>P</item>
    <item>@string/ok</item>
    ${MARK}
    <item>G</item>
  </string-array>
  ${MARK}
  <string name="ok" product="tablet">Bem</string>
</resources>
`,
    );
  });

  it("writes the source's elements as elements, and declares their namespace where the file lacks it", () => {
    const change = write('hi', '<b>tu</b> <i>&</i> <xliff:g id="who">%s</xliff:g> </b>');
    const content = '<b>tu</b> &lt;i&gt;&amp;&lt;/i&gt; <xliff:g id="who">%s</xliff:g> &lt;/b&gt;';
    expect(edit(SOURCE, '<resources/>', change).text).toBe(
      bare(MARK, `<string name="hi"${XLIFF}>${content}</string>`).trim(),
    );
    expect(edit(SOURCE, bare('<string name="hi"/>'), change).text).toBe(
      bare(MARK, `<string${XLIFF} name="hi">${content}</string>`),
    );
  });

  it('keeps escaped HTML as text beside the same tags as elements', () => {
    const source = bare('<string name="a">Type &lt;b>x&lt;/b> for <b>x</b></string>');
    expect(edit(source, bare(), write('a', 'Use <b>y</b> para <b>y</b>')).text).toContain(
      '>Use &lt;b&gt;y&lt;/b&gt; para <b>y</b><',
    );
  });

  it('keeps CDATA where the source has it', () => {
    const { text } = edit(bare('<string name="a"><![CDATA[<b>A</b>]]></string>'), bare(), write('a', "<b>l'a</b>"));
    expect(text).toContain(String.raw`<string name="a"><![CDATA[<b>l\'a</b>]]></string>`);
  });

  it("adds plural forms among a person's own, and marks only those", () => {
    const plurals = (...items) => bare('<plurals name="ok">', ...items.map((item) => `  ${item}`), '</plurals>');
    const [one, few, other] = ['one', 'few', 'other'].map((quantity) => `<item quantity="${quantity}">x</item>`);
    const filled = edit(SOURCE, plurals(one, other), write('plurals/ok', { few: 'x' }));
    expect(filled.text).toBe(plurals(one, MARK, few, other));
    expect(filled.catalog.entries[0].marks).toEqual({ few: 'Test' });
    expect(edit(SOURCE, filled, unmark('plurals/ok')).text).toBe(plurals(one, few, other));
    expect(edit(SOURCE, filled, clear('plurals/ok', 'few')).text).toBe(plurals(one, other));
    expect(edit(SOURCE, filled, clear('plurals/ok', 'one', 'few', 'other')).text).toBe(bare());
  });

  it('never writes an array with a gap, or a new one in part', () => {
    expect(attempt(SOURCE, bare(), [write('sizes[0]', 'P')]).refused.get('sizes[0]')).toMatch(/written whole/);
    const short = bare('<string-array name="sizes"><item>P</item></string-array>');
    expect(attempt(SOURCE, short, [write('sizes[2]', 'G')]).refused.get('sizes[2]')).toMatch(/earlier item/);
    expect(Object.values(texts(edit(SOURCE, short, copy('sizes[1]'), write('sizes[2]', 'G')).text))).toEqual([
      'P',
      '@string/ok',
      'G',
    ]);
  });

  it('empties a rejected item, and drops the array with its last text', () => {
    const filled = edit(SOURCE, bare(), write('sizes[0]', 'P'), write('sizes[2]', 'G'));
    const partly = edit(SOURCE, filled, clear('sizes[0]'));
    expect(Object.values(texts(partly.text))).toEqual(['', '@string/ok', 'G']);
    expect(edit(SOURCE, partly, clear('sizes[1]'), clear('sizes[2]')).text).toBe(bare());
  });

  it('leaves a skip with its comment', () => {
    const rest = ['<!-- no translation found for ok -->', '<skip />'];
    const hi = '<string name="hi">Oi</string>';
    expect(edit(SOURCE, bare(...rest, hi), write('ok', 'Sim')).text).toBe(
      bare(...rest, MARK, '<string name="ok">Sim</string>', hi),
    );
  });

  it('refuses what aapt would garble, and a file that is not a resource file', () => {
    expect(attempt(SOURCE, bare(), [write('ok', 'a\0')]).refused.get('ok')).toMatch(/U\+0000/);
    expect(attempt(SOURCE, '<layout/>', [write('ok', 'a')]).refused.get('ok')).toMatch(/not <resources>/);
  });

  it('inserts in order and leaves no trace', () => {
    expectCleanInsertions(android, (ids, text) =>
      bare(...ids.map((id) => `<string name="${id}">${text}</string> <!-- ${id} -->`)),
    );
  });
});

describe('aapt', () => {
  const itWithAapt = needing('aapt', 'aapt', 'version');
  const project = (content) =>
    scratch({ 'AndroidManifest.xml': '<manifest package="a.b"/>', 'res/values/strings.xml': content });
  const BUILDS = {
    aapt: (folder) => output('aapt', ['package', '-M', 'AndroidManifest.xml', '-S', 'res', '-F', 'a.apk'], folder),
    aapt2(folder) {
      output('aapt2', ['compile', '--dir', 'res', '-o', 'res.zip'], folder);
      output('aapt2', ['link', '--manifest', 'AndroidManifest.xml', 'res.zip', '-o', 'a.apk'], folder);
    },
  };
  /** The compiled strings in the order of their names, without styling. */
  const compiled = (tool, content) => {
    const folder = project(content);
    BUILDS[tool](folder);
    // aapt2 stores each half of a surrogate pair on its own, which is not UTF-8.
    const dump = iconv.decode(
      execFileSync('aapt', ['dump', '--values', 'resources', 'a.apk'], { cwd: folder }),
      tool === 'aapt2' ? 'cesu8' : 'utf8',
    );
    const found = dump.matchAll(/:string\/s(\d+): t=0x03[^\n]*\n\s*\(string\d+\) "([^\n]*)"\n/g);
    const values = [];
    for (const [, index, text] of found)
      values[index] = text.replace(/\\(.)/g, (_, next) => (next === 'n' ? '\n' : next));
    return values;
  };
  const numbered = (values) => full(...values.map((value, index) => `<string name="s${index}">${value}</string>`));

  itWithAapt('reads values as we do', () => {
    const withoutTags = (text, index) => (index < 7 ? text : text.replace(/<[^>]*>/g, ''));
    expect(compiled('aapt2', numbered(VALUES.map(([written]) => written)))).toEqual(
      VALUES.map(([, read], index) => withoutTags(read, index)),
    );
  });

  for (const tool of Object.keys(BUILDS)) {
    itWithAapt(`${tool} reads back any text, in CDATA and beside elements too`, () => {
      const values = sampleOf(awkwardText('\x01', '\x7f', '%s', '%1$d', '@string/s0', '\u2003'), 450);
      const inline = `<xliff:g id="a">it's</xliff:g>`;
      const models = ['A', '<![CDATA[A]]>', `"${inline}" <b>A</b>`];
      const frames = (text, index) => (index % 3 === 2 ? `${text}<b>${text}</b>${text}${inline}${text}` : text);
      const source = numbered(values.map((_, index) => models[index % 3]));
      const { bytes } = edit(source, bare(), ...values.map((text, index) => write(`s${index}`, frames(text, index))));
      expect(compiled(tool, bytes)).toEqual(
        values.map((text, index) => (index % 3 === 2 ? `${text.repeat(3)}it's${text}` : text)),
      );
    });

    itWithAapt(`${tool} builds every kind of resource, with stray percent signs in strings and arrays`, () => {
      const text = '5% or 10% of %s';
      const changes = [
        write('ok', text),
        write('plurals/ok', { other: '%d' }),
        write('sizes[0]', text),
        write('sizes[2]', '?'),
      ];
      const target = bare('<string name="ok"></string>', '<plurals name="ok"/>');
      expect(compiled(tool, edit(SOURCE, target, ...changes).text.replaceAll(/(?<=name="|\/)ok/g, 's0'))).toEqual([
        text,
      ]);
    });
  }
});

it('reports malformed resources with their line', () => {
  expect(() => open(bare('<string name="a">A</string>', '<string name="b">B & C</string>'))).toThrow(/file:3: /);
});
