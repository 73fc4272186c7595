import { describe, expect, it } from 'vitest';
import { editCatalogFile } from '../../../src/catalogs/files/catalog-file.js';
import { xliff } from '../../../src/catalogs/formats/xliff/codec.js';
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

const { open, entries, texts, edit, attempt } = filesOf(xliff);
const symfony = filesOf(xliff, { dottedKeys: true });
const REVIEW = 'state="needs-review-translation"';

const nest = (start, ...lines) => [start, ...lines.flat().map((line) => `  ${line}`), `</${/[\w:-]+/.exec(start)}>`];
const file = (name, ...units) =>
  nest(`<file source-language="en" datatype="plaintext" original="${name}">`, nest('<body>', ...units));
const files = (...all) =>
  `${nest('<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">', ...all).join('\n')}\n`;
const v1 = (...units) => files(file('ng2.template', ...units));
const v2 = (...units) =>
  nest(
    '<xliff version="2.0" xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="en">',
    nest('<file id="f">', ...units),
  ).join('\n');
const pair = (source, target) => [
  `<source>${source}</source>`,
  ...(target === undefined ? [] : [`<target>${target}</target>`]),
];
const unit = (id, source, target, ...rest) => nest(`<trans-unit id="${id}">`, pair(source, target), rest);
const unit2 = (id, source, target) => nest(`<unit id="${id}">`, nest('<segment>', pair(source, target)));
const marked = (lines) => lines.map((line) => line.replace('<target>', `<target ${REVIEW}>`));

describe('reading XLIFF', () => {
  const named = v1(unit('1', 'post.title', 'Title'), nest('<trans-unit id="2" resname="post.body">', pair('Body')));

  it('keys by unit id, or for Symfony by name or source', () => {
    expect(texts(named)).toEqual({ 1: 'Title', 2: '' });
    expect(symfony.entries(named)).toMatchObject([
      { id: 'post.title', line: 4, forms: { '': 'Title' }, original: { '': 'post.title' } },
      { id: 'post.body', forms: { '': '' }, original: { '': 'Body' } },
    ]);
  });

  it("takes notes as comments and Angular's meaning as context", () => {
    const notes = ['<note from="description">A verb</note>', '<note from="meaning">menu</note>'];
    const hidden = '<alt-trans><target>Other</target></alt-trans>';
    expect(entries(v1(unit('a', 'Open', undefined, ...notes, hidden)))).toMatchObject([
      { comment: 'A verb', context: 'menu', syntax: { name: 'angular' }, forms: { '': '' } },
    ]);
    const second = nest(
      '<unit id="a">',
      '<notes><note category="location">a.ts:1</note><note>Short</note></notes>',
      nest('<segment>', pair('A')),
    );
    expect(entries(v2(second))).toMatchObject([{ comment: 'Short', syntax: undefined }]);
  });

  it('inherits translate="no" from the nearest element that says', () => {
    const group = nest(
      '<group translate="no">',
      unit('a', 'A'),
      nest('<trans-unit id="b" translate="yes">', pair('B')),
    );
    expect(entries(v1(group)).map(({ untranslatable }) => untranslatable)).toEqual(['omit', undefined]);
    expect(attempt(v1(unit('a', 'A')), v1(group), [write('a', 'x')]).refused.get('a')).toMatch(/translate="no"/);
  });

  it.each([
    ['new', 'Open', '', undefined],
    ['needs-translation', 'Open', '', undefined],
    ['new', 'Abrir', 'Abrir', undefined],
    ['translated', 'Open', 'Open', undefined],
    ['needs-review-translation', 'Open', 'Open', { '': '' }],
  ])('reads state %s with the target %s', (state, target, text, marks) => {
    const [entry] = entries(v1(unit('a', 'Open', undefined, `<target state="${state}">${target}</target>`)));
    expect([entry.forms[''], entry.marks]).toEqual([text, marks]);
  });

  it.each([
    ['<g id="1">a</g><ph id="2">&lt;br/></ph>', ['open', 'close', 'atom']],
    ['<x id="START_TAG_SPAN_1"/>a<x id="INTERPOLATION"/><x id="CLOSE_TAG_SPAN"/>', ['open', 'atom', 'close']],
    ['<x id="START_LINK"/><g id="1">a<x id="CLOSE_LINK"/></g>', ['atom', 'open', 'atom', 'close']],
    ['<bpt id="1">[</bpt>a<ept id="1">]</ept>', ['open', 'close']],
    ['<x id="START_TAG_MAT_ICON"/>home<x id="CLOSE_TAG_MAT_ICON"/> Home', ['atom']],
    ['<pc id="1" equivStart="START_TAG_MAT_ICON">home</pc><mrk id="2" translate="no">Acme</mrk>', ['atom', 'atom']],
  ])('lists the inline elements of %s, and writes them back', (text, roles) => {
    const source = v1(unit('a', text));
    expect(entries(source)[0].original['']).toBe(text);
    expect(entries(source)[0].inline.map(({ role }) => role)).toEqual(roles);
    expect(edit(source, source, write('a', `<i>${text}`)).text).toBe(v1(marked(unit('a', text, `&lt;i&gt;${text}`))));
  });

  it('refuses another kind of XML', () => expect(() => open('\n<html/>')).toThrow(/file:2: .*not <xliff>/));

  it('survives damage', () => {
    const pieces = ['<', '"', '&', '<x/>', '<group/>', '<target/>', '<![CDATA[', '\n'];
    fuzz(xliff, v1(unit('a', 'A <g id="1">b</g>', 'x'), nest('<group>', unit('b', 'B'))), pieces);
    fuzz(xliff, v2(unit2('a', 'A', 'x'), unit2('b', 'B')), pieces, { dottedKeys: true });
  });
});

describe('editing XLIFF', () => {
  it.each([[[]], [['<target/>']], [['<target></target>']], [['<target state="new">A</target>']]])(
    'fills %j in place',
    (target) => {
      const { text } = edit(
        v1(unit('a', 'A')),
        v1(unit('a', 'A', undefined, ...target, '<note>N</note>')),
        write('a', 'x'),
      );
      expect(text).toBe(v1(marked(unit('a', 'A', 'x', '<note>N</note>'))));
    },
  );

  it("adds a unit with the source's notes, and without its translation or approval", () => {
    const source = v1(
      nest('<trans-unit id="a" approved="yes">', pair('A', 'English'), '<note>N</note>'),
      unit('b', 'B'),
    );
    expect(edit(source, v1(unit('b', 'B', 'y')), write('a', 'x')).text).toBe(
      v1(marked(unit('a', 'A', 'x', '<note>N</note>')), unit('b', 'B', 'y')),
    );
  });

  it('names the language in a new file, with a hyphen', () => {
    expect(edit(v1(unit('a', 'A')), undefined, write('a', 'x')).text).toBe(
      `<?xml version="1.0" encoding="utf-8"?>\n${v1(marked(unit('a', 'A', 'x'))).replace('template"', '$& target-language="pt-BR"')}`,
    );
    expect(edit(v2(unit2('a', 'A')), undefined, write('a', 'x')).text).toContain('srcLang="en" trgLang="pt-BR">');
  });

  it('keeps CDATA, and lets a plural repeat its placeholder', () => {
    const source = v1(unit('a', 'key', '<![CDATA[<b>A</b>]]>'), unit('b', '<x id="N"/>'));
    const { text } = edit(source, v1(), write('a', '<b>]]></b>'), write('b', '<x id="N"/> <x id="N"/>'));
    expect(text).toContain('><![CDATA[<b>]]]]><![CDATA[></b>]]></target>');
    expect(text).toContain('><x id="N"/> <x id="N"/></target>');
  });

  it('follows groups and files, whose unit ids may repeat, and makes those that are absent', () => {
    const build = (a, b, c) => files(file('one', nest('<group id="g">', a)), file('two', b, nest('<group id="h">', c)));
    const source = build(unit('1', 'A'), unit('1', 'B'), unit('2', 'C'));
    const filled = edit(source, files(file('two', unit('1', 'B', 'y'))), write('1', 'x'), write('2', 'z'));
    const expected = build(marked(unit('1', 'A', 'x')), unit('1', 'B', 'y'), marked(unit('2', 'C', 'z')));
    expect(filled.text).toBe(expected.replace('"one"', '$& target-language="pt-BR"'));
    expect(texts(filled.text)).toEqual({ 1: 'x', 'two#1': 'y', 2: 'z' });
  });

  it('adds beside the neighbours in a file that has dropped the groups', () => {
    const source = v1(nest('<group>', unit('a', 'A'), unit('b', 'B')), unit('c', 'C'));
    const [a, c] = [unit('a', 'A', 'x'), unit('c', 'C', 'z')];
    expect(edit(source, v1(a, c), write('b', 'y')).text).toBe(v1(a, marked(unit('b', 'B', 'y')), c));
  });

  it('fills each segment of a unit', () => {
    const [first, second] = [nest('<segment>', pair('One.')), nest('<segment>', pair('Two.'))];
    const source = v2(nest('<unit id="a">', first, nest('<ignorable>', pair(' ')), second));
    const { text } = edit(source, undefined, write('a', 'Um.'), write('a#2', 'Dois.'));
    expect(texts(text)).toEqual({ a: 'Um.', 'a#2': 'Dois.' });
    expect(text).toContain('<source> </source>');
    expect(attempt(source, v2(unit2('a', 'One. Two.')), [write('a#2', 'x')]).refused.get('a#2')).toMatch(
      /fewer segments/,
    );
  });

  it("uses the file's own prefix", () => {
    const prefixed = (text) => text.replace(/<(\/?)/g, '<$1x:').replace('xmlns=', 'xmlns:x=');
    const source = v1(unit('a', 'A'), unit('b', 'B'));
    const { text } = edit(source, prefixed(v1(unit('a', 'A'))), write('a', 'x'), write('b', 'y'));
    expect(text).toBe(prefixed(v1(marked(unit('a', 'A', 'x')), marked(unit('b', 'B', 'y')))));
  });

  it.each([
    ['1.2', v1(unit('a', 'A')), REVIEW],
    ['2.0', v2(unit2('a', 'A')), 'state="translated" subState="tranz-fill:needs-review"'],
  ])('marks, approves, edits and rejects in %s', (_, source, state) => {
    const filled = edit(source, source, write('a', 'x'));
    expect(filled.text).toContain(state);
    expect(filled.catalog.entries[0].marks).toEqual({ '': '' });
    const approved = filled.text.replace(state, 'state="final"');
    expect(edit(source, filled, unmark('a')).text).toBe(approved);
    expect(edit(source, filled, { ...write('a', 'y'), mark: undefined }).text).toBe(approved.replace('>x<', '>y<'));
    expect(edit(source, filled, clear('a')).text).toBe(source);
  });

  it('refuses a character that XML cannot hold, and writes the rest', () => {
    const source = v1(unit('a', 'A'), unit('b', 'B'));
    const { file: edited, refused } = attempt(source, source, [write('a', 'x\x01'), write('b', 'y')]);
    expect(refused.get('a')).toMatch(/XML cannot hold the character U\+0001/);
    expect(texts(edited.text)).toEqual({ a: '', b: 'y' });
  });

  it('inserts in order and leaves no trace', () => {
    expectCleanInsertions(xliff, (ids, text) => v1(...ids.map((id) => unit(id, id, text))), { dottedKeys: true });
    expectCleanInsertions(xliff, (ids, text) => v2(...ids.map((id) => unit2(id, id, text))), { dottedKeys: true });
  });
});

describe("Symfony's loader, which checks the schema,", () => {
  const prelude =
    "require 'Symfony/Component/Translation/autoload.php'; require 'Symfony/Component/Config/autoload.php';";
  const itWithSymfony = needing(
    'php-symfony-translation, php-symfony-config, php-xml',
    'php',
    '-r',
    `${prelude} new DOMDocument();`,
  );
  const loaded = ({ bytes }) => {
    const load =
      "(new Symfony\\Component\\Translation\\Loader\\XliffFileLoader())->load('a.xlf', 'pt')->all('messages')";
    return JSON.parse(output('php', ['-r', `${prelude} echo json_encode(${load});`], scratch({ 'a.xlf': bytes })));
  };

  for (const [version, document, make] of [
    ['1.2', v1, unit],
    ['2.0', v2, unit2],
  ]) {
    itWithSymfony(`reads back any text from a new file in ${version}, marked or approved`, () => {
      const values = Object.fromEntries(sampleOf(awkwardText('\x7f'), 300).map((text, index) => [`k${index}`, text]));
      const keys = Object.keys(values);
      const source = document(...keys.map((key, index) => make(index, key, index % 2 ? 'A' : '<![CDATA[A]]>')));
      const filled = symfony.edit(source, undefined, ...keys.map((key) => write(key, values[key])));
      expect(loaded(symfony.edit(source, filled, ...keys.slice(150).map(unmark)))).toEqual(values);
    });

    itWithSymfony(`accepts a unit whose id is taken, and one from another format, in ${version}`, () => {
      const filled = symfony.edit(
        document(make('1', 'a', 'A'), make('2', 'b', 'B')),
        document(make('1', 'b', 'y')),
        write('a', 'x'),
      );
      const key = 'Say "hi" & <go>\n';
      const yaml = { entries: [{ id: key, key, line: 1, forms: { '': 'Hi' } }] };
      expect(loaded(editCatalogFile(filled, [write(key, 'z')], yaml).file)).toEqual({ a: 'x', b: 'y', [key]: 'z' });
    });

    itWithSymfony(`falls back after a rejection in ${version}`, () => {
      const source = document(make('1', 'a', 'A'), make('2', 'b', 'B'));
      const filled = symfony.edit(source, undefined, write('a', 'x'), write('b', 'y'));
      expect(loaded(symfony.edit(source, filled, clear('a')))).toEqual({ b: 'y' });
      expect(() => loaded(symfony.edit(source, filled, clear('a'), clear('b')))).not.toThrow();
    });
  }
});
