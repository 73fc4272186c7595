import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { editCatalogFile, newCatalogFile, readCatalogFile } from '../../../src/catalogs/files/catalog-file.js';
import { InputError } from '../../../src/errors.js';
import { scratch } from '../../support/scratch.js';

export const MARK = { provider: 'Test', fuzzy: true };

/** A marked write; a lone text is the single form. */
export const write = (id, forms) => ({
  kind: 'write',
  id,
  forms: typeof forms === 'string' ? { '': forms } : forms,
  mark: MARK,
});
export const clear = (id, ...forms) => ({ kind: 'clear', id, forms: forms.length > 0 ? forms : [''] });
export const unmark = (id) => ({ kind: 'unmark', id });

/** Reading and editing through the same door as a fill. A target is a text, bytes, an opened file or undefined. */
export function filesOf(format, dialect = {}) {
  const identity = { locale: 'pt-BR', spelling: 'pt_BR', dialect };
  const open = (content, source) =>
    readCatalogFile(join(scratch({ file: content }), 'file'), format, { ...identity, source });
  const attempt = (sourceText, target, changes) => {
    const source = open(sourceText);
    const file = target?.catalog
      ? target
      : target === undefined
        ? newCatalogFile('new', format, identity, source)
        : open(target, source.catalog);
    return editCatalogFile(file, changes, source.catalog);
  };
  return {
    open,
    attempt,
    entries: (content) => open(content).catalog.entries,
    texts: (content) =>
      Object.fromEntries(open(content).catalog.entries.map(({ id, forms }) => [id, forms[''] ?? forms])),
    edit(source, target, ...changes) {
      const { file, refused } = attempt(source, target, changes);
      expect([...refused]).toEqual([]);
      return file;
    },
  };
}

/** Text made of what file syntaxes trip over, and of any other character. */
export function awkwardText(...pieces) {
  const common = [
    ...' \t\n\r\\"\'<>&@?#!=:;%',
    '  ',
    ']]>',
    '-->',
    '*/',
    '//',
    '&amp;',
    '\\u0041',
    '\\n',
    'é',
    '語',
    '😀',
  ];
  const piece = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...common, '\u0085', '\u2028', '\u00a0', '\ufeff', 'word', ...pieces) },
    fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
  );
  return fc.string({ unit: piece, minLength: 1, maxLength: 8 });
}

export const sampleOf = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 6, numRuns });

/** Damages a good file. It must then be refused with a line, or be read and take edits without a crash. */
export function fuzz(format, sample, pieces, dialect = {}) {
  const context = { locale: 'fr', spelling: 'fr', dialect, charset: 'utf-8' };
  const source = format.read(sample, context);
  const changes = source.entries.map(({ id, plural }) => write(id, plural ? { other: 'x' } : 'x'));
  const damage = fc.tuple(fc.nat(sample.length), fc.nat(6), fc.constantFrom('', ...pieces));
  const outcomes = { read: 0, refused: 0 };
  for (const damages of sampleOf(fc.array(damage, { minLength: 1, maxLength: 3, size: 'max' }), 600)) {
    const text = damages.reduce((all, [at, cut, piece]) => all.slice(0, at) + piece + all.slice(at + cut), sample);
    let catalog;
    try {
      catalog = format.read(text, context);
    } catch (error) {
      expect(error, text).toBeInstanceOf(InputError);
      expect(error.line, text).toBeGreaterThan(0);
      outcomes.refused++;
      continue;
    }
    const file = { path: 'file', format, context, text, encoding: { charset: 'utf-8', bom: false }, catalog };
    editCatalogFile(file, changes, source);
    outcomes.read++;
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(0);
}

/** For any choice of entries that a target has, the rest go in the source's order, and come out without a trace. */
export function expectCleanInsertions(format, print, dialect = {}) {
  const ids = ['a', 'b', 'c', 'd', 'e'];
  const context = { locale: 'fr', spelling: 'fr', dialect, charset: 'utf-8' };
  const source = format.read(print(ids, 'Source'), context);
  const cases = fc.tuple(
    fc.subarray(ids, { minLength: 2 }),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.boolean(),
    awkwardText(),
  );
  const property = fc.property(cases, ([present, lineEnd, isTrimmed, value]) => {
    const whole = print(present, 'Mine').replaceAll('\n', lineEnd);
    const text = isTrimmed ? whole.trimEnd() : whole;
    const absent = ids.filter((id) => !present.includes(id));
    const encoding = { charset: 'utf-8', bom: false };
    const file = { path: 'file', format, context, text, encoding, catalog: format.read(text, context) };
    const filled = editCatalogFile(
      file,
      absent.map((id) => write(id, value)),
      source,
    ).file;
    expect(filled.catalog.entries.map(({ id, forms, marks }) => [id, forms[''], marks !== undefined])).toEqual(
      ids.map((id) => (absent.includes(id) ? [id, value, true] : [id, 'Mine', false])),
    );
    expect(filled.text.replaceAll(lineEnd, '')).not.toMatch(/[\r\n]/);
    expect(
      editCatalogFile(
        filled,
        absent.map((id) => clear(id)),
        source,
      ).file.text,
    ).toBe(text);
  });
  fc.assert(property, { seed: 6, numRuns: 150 });
}

export const output = (command, args, cwd) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
