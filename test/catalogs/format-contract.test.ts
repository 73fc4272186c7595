import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { editCatalogFile, loadFormat, newCatalogFile, readCatalogFile } from '../../src/catalogs/files/catalog-file.js';
import { FORMATS } from '../../src/catalogs/formats/registry.js';
import { InputError } from '../../src/errors.js';
import { scratch } from '../support/scratch.js';
import { ROWS, SOURCE } from './format-rows.js';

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
  const aliases = ['axaml', 'mjs', 'cjs', 'mts', 'cts', 'ts', 'yaml', 'xliff', 'resw', 'pot', 'mo', 'jelly', 'groovy'];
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
