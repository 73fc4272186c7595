import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { editCatalogFile, loadFormat, newCatalogFile, readCatalogFile } from '../../src/catalogs/files/catalog-file.js';
import { FORMATS } from '../../src/catalogs/formats/registry.js';
import { InputError } from '../../src/errors.js';
import { fluentSyntax } from '../../src/messages/syntaxes/fluent.js';
import { PO_HEADER } from '../support/project.js';
import { scratch } from '../support/scratch.js';

const lines = (line) => (pairs) => pairs.map(([key, text]) => line(key, text)).join('');
const json = (pairs) => `${JSON.stringify(Object.fromEntries(pairs), null, 2)}\n`;
const unit = (value) => ({ stringUnit: { state: 'translated', value } });
const SOURCE = [
  ['a', 'Apple'],
  ['b', 'Pear'],
  ['c', 'Plum'],
];

/** By extension: how to print [key, text] pairs for a locale, and a file that is malformed on its second line. */
const ROWS = {
  yml: { print: lines((key, text) => `${key}: ${text}\n`), bad: 'a: x\nb: "y\n' },
  json: { print: json, bad: '{"a": "x",\n"b" "y"}' },
  arb: { print: json, bad: '{"a": "x",\n"b" "y"}' },
  po: {
    print: (pairs) => PO_HEADER + lines((key, text) => `\nmsgid "${key}"\nmsgstr "${text}"\n`)(pairs),
    bad: 'msgid "a"\nmsgstr "x\n',
  },
  properties: { print: lines((key, text) => `${key}=${text}\n`), bad: 'a=x\nb=\\u12\n' },
  strings: { print: lines((key, text) => `"${key}" = "${text}";\n`), bad: '"a" = "x";\n"b" = ;\n' },
  xml: {
    print: (pairs) =>
      `<resources>\n${lines((key, text) => `  <string name="${key}">${text}</string>\n`)(pairs)}</resources>\n`,
    bad: '<resources>\n<string name="a">x</resources>',
  },
  xlf: {
    print: (pairs) =>
      '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">\n<file source-language="en" datatype="plaintext" original="x">\n<body>\n' +
      lines(
        (key, text) =>
          `  <trans-unit id="${key}">\n    <source>${key}</source>\n    <target>${text}</target>\n  </trans-unit>\n`,
      )(pairs) +
      '</body>\n</file>\n</xliff>\n',
    bad: '<xliff version="1.2">\n<file></xliff>',
  },
  php: {
    print: (pairs) => `<?php\n\nreturn [\n${lines((key, text) => `    '${key}' => '${text}',\n`)(pairs)}];\n`,
    bad: "<?php return [\n'a' 'x'];",
  },
  js: {
    print: (pairs) => `export default {\n${lines((key, text) => `  ${key}: '${text}',\n`)(pairs)}};\n`,
    bad: "export default {\na 'x' };",
  },
  toml: { print: lines((key, text) => `[${key}]\nother = "${text}"\n\n`), bad: 'a = "x"\nb = y\n' },
  ini: { print: lines((key, text) => `${key} = ${text}\n`), bad: 'a = x\nb = `y\n' },
  ftl: {
    print: lines((key, text) => `${key} = ${text}\n`),
    bad: 'a = x\nb = { y\n',
    // A Fluent entry's text is its pattern, in which the syntax has escaped what it must.
    asText: (text) => fluentSyntax.escape(text.trim().replace(/ *\n\s*/g, '\n')),
  },
  stringsdict: {
    print: (pairs) =>
      `<plist version="1.0">\n<dict>\n${lines((key, text) => `\t<key>${key}</key>\n\t<string>${text}</string>\n`)(pairs)}</dict>\n</plist>\n`,
    bad: '<plist><dict>\n<key>a</key></dict></plist>',
  },
  resx: {
    print: (pairs) =>
      `<root>\n${lines((key, text) => `  <data name="${key}">\n    <value>${text}</value>\n  </data>\n`)(pairs)}</root>\n`,
    bad: '<root>\n<data name="a"></root>',
  },
  ts: {
    print: (pairs) =>
      `<!DOCTYPE TS>\n<TS version="2.1">\n<context>\n    <name>Main</name>\n${lines(
        (key, text) =>
          `    <message id="${key}">\n        <source>${key}</source>\n        <translation>${text}</translation>\n    </message>\n`,
      )(pairs)}</context>\n</TS>\n`,
    bad: '<TS version="2.1">\n<context></TS>',
  },
  xcstrings: {
    print(pairs) {
      const own = new Map(pairs === SOURCE ? [] : pairs);
      const entry = ([key, text]) => [
        key,
        { localizations: { en: unit(text), ...(own.has(key) && { fr: unit(own.get(key)) }) } },
      ];
      return JSON.stringify(
        { sourceLanguage: 'en', strings: Object.fromEntries(SOURCE.map(entry)), version: '1.0' },
        null,
        2,
      );
    },
    bad: '{"sourceLanguage": "en",\n"strings" {}}',
    isShared: true,
  },
};

const SAVINGS = {
  'as it is': (text) => Buffer.from(text),
  'with a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
  'with CRLF': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'as UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'with no final newline': (text) => Buffer.from(text.trimEnd()),
};

const mark = { provider: 'Engine', fuzzy: true };
const write = (id, text) => ({ kind: 'write', id, forms: { '': text }, mark });
const textsOf = ({ catalog }) =>
  Object.fromEntries(catalog.entries.flatMap(({ id, forms }) => (forms[''] ? [[id, forms['']]] : [])));

function onlyInserts(before, after) {
  let at = 0;
  for (const byte of before) {
    at = after.indexOf(byte, at) + 1;
    if (at === 0) return false;
  }
  return true;
}

it('has a row for every format that can be edited', () => {
  const aliases = ['mjs', 'cjs', 'mts', 'cts', 'ts', 'yaml', 'xliff', 'resw', 'pot', 'mo', 'jelly', 'groovy'];
  expect([...Object.keys(ROWS), ...aliases].sort()).toEqual(FORMATS.flatMap(({ extensions }) => extensions).sort());
});

describe.each(Object.entries(ROWS))(
  'the format of .%s files',
  (extension, { print, bad, isShared, asText = String }) => {
    async function open(
      content = print([
        ['a', 'Pomme'],
        ['c', 'Prune'],
      ]),
    ) {
      const folder = scratch({ [`en.${extension}`]: print(SOURCE) });
      const path = join(folder, `fr.${extension}`);
      const format = await loadFormat(path, join(folder, `en.${extension}`));
      const source = readCatalogFile(join(folder, `en.${extension}`), format, {
        locale: 'en',
        spelling: 'en',
        dialect: {},
      });
      const identity = { locale: 'fr', spelling: 'fr', dialect: {}, source: source.catalog };
      const save = (bytes) => {
        writeFileSync(path, bytes);
        return readCatalogFile(path, format, identity);
      };
      const change = (file, ...changes) => {
        const edited = editCatalogFile(file, changes, source.catalog);
        expect([...edited.refused]).toEqual([]);
        return save(edited.file.bytes);
      };
      return { format, change, target: save(content), fresh: () => newCatalogFile(path, format, identity, source) };
    }

    it.each(Object.entries(SAVINGS))('inserts beside the neighbours in a file saved %s', async (_, saved) => {
      const { target, change } = await open(
        saved(
          print([
            ['a', 'Pomme'],
            ['c', 'Prune'],
          ]),
        ),
      );
      const filled = change(target, write('b', 'Poire à 梨'));
      expect(Object.entries(textsOf(filled))).toEqual([
        ['a', 'Pomme'],
        ['b', 'Poire à 梨'],
        ['c', 'Prune'],
      ]);
      expect(onlyInserts(target.bytes, filled.bytes)).toBe(true);
      expect(filled.encoding).toEqual(target.encoding);
      expect(/(?<!\r)\n/.test(filled.text)).toBe(!target.text.includes('\r\n'));
    });

    it('reads back any text, and only inserts', async () => {
      const { target, change } = await open();
      const piece = fc.oneof(
        fc.constantFrom(...'\n\t"\'\\ #:%@?&<>=!|{}[],-*', ']]>', '-->', '*/', 'No', 'null', '1:30'),
        fc.string({ unit: 'grapheme', minLength: 1, maxLength: 3 }),
      );
      const text = fc.array(piece, { minLength: 1, maxLength: 8 }).map((pieces) => pieces.join(''));
      const holds = fc.property(text.filter((value) => value.trim() !== '').map(asText), (value) => {
        const filled = change(target, write('b', value));
        expect(textsOf(filled)).toEqual({ a: 'Pomme', b: value, c: 'Prune' });
        expect(onlyInserts(target.bytes, filled.bytes)).toBe(true);
      });
      fc.assert(holds, { seed: 20261221, numRuns: 120 });
    });

    it('marks what it writes, and takes the mark off again', async () => {
      const { target, change, format } = await open();
      const marked = (file) => file.catalog.entries.filter(({ marks }) => marks).map(({ id }) => id);
      const filled = change(target, write('b', 'Poire'));
      expect(marked(filled)).toEqual(format.marksInFile ? ['b'] : []);
      const approved = change(filled, { kind: 'unmark', id: 'b' });
      expect(marked(approved)).toEqual([]);
      expect(textsOf(approved)).toEqual(textsOf(filled));
    });

    it('replaces and clears machine text, and nothing else', async () => {
      const { target, change } = await open();
      const replaced = change(change(target, write('b', 'Poire')), write('b', 'Coing'));
      expect(textsOf(replaced)).toEqual({ a: 'Pomme', b: 'Coing', c: 'Prune' });
      const cleared = change(replaced, { kind: 'clear', id: 'b', forms: [''] });
      expect(textsOf(cleared)).toEqual({ a: 'Pomme', c: 'Prune' });
      expect(cleared.text).not.toMatch(/review/);
    });

    if (!isShared) {
      it('starts a new file from nothing', async () => {
        const { fresh, change } = await open();
        expect(textsOf(change(fresh(), write('a', 'Pomme'), write('c', 'Prune')))).toEqual({ a: 'Pomme', c: 'Prune' });
      });
    }

    it('names the path and line of a malformed file', async () => {
      const error = await open(bad).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(new RegExp(`fr\\.${extension}:[23]: \\S`));
    });
  },
);
