import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openProject } from '../../src/fill/project/project.js';
import { guarded, recoverCell } from '../../src/review/exchange/cells.js';
import { exportEntries } from '../../src/review/exchange/export.js';
import { formatToWrite, readReturnedFile } from '../../src/review/exchange/formats.js';
import { planImport, saveImport } from '../../src/review/exchange/import.js';
import { unitsToReview } from '../../src/review/review.js';
import { ROWS, SOURCE } from '../catalogs/format-rows.js';
import { PO_HEADER } from '../support/project.js';
import { json, team } from '../support/team.js';
import { needing, PYTHON } from '../support/tools.js';

const [KEY, FORM, SOURCE_TEXT, TRANSLATION, APPROVED, COMMENT, DOUBTS, , ID] = Array(9).keys();
const printed = (rows, delimiter = ',') =>
  rows.map((row) => `${row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(delimiter)}\r\n`).join('');

/** A filled project, exported to `name`. */
async function exported(files, name = 'review.csv', reply = undefined) {
  const t = team(files, reply);
  await t.fill();
  const path = join(t.root, name);
  const open = () =>
    openProject({
      paths: [t.root],
      sourceLocale: 'en',
      locales: ['fr'],
      domains: [],
      isExcluded: () => false,
      protect: [],
    });
  const entries = exportEntries(
    unitsToReview(await open(), () => true, []),
    undefined,
  );
  t.write(
    name,
    (await formatToWrite(path)).print(
      entries.flatMap(({ rows }) => rows),
      ',',
    ),
  );
  const rows = () => parse(t.read(name), { bom: true });
  return {
    ...t,
    path,
    rows,
    /** Sets cells, by `key` or `key.form` and then by column. */
    review(changes) {
      const cellsFor = (row) => changes[`${row[KEY]}.${row[FORM].split(' ')[0]}`] ?? changes[row[KEY]];
      t.write(name, printed(rows().map((row) => Object.assign(row, cellsFor(row)))));
    },
    async import() {
      const outcomes = await saveImport(planImport(await readReturnedFile(path), await open(), []));
      return Object.fromEntries(outcomes.map(({ row, kind, reason }) => [row.key, reason ?? kind]));
    },
  };
}

const edit = (text) => ({ [TRANSLATION]: text });
const YES = { [APPROVED]: 'x' };

describe('import', () => {
  it.each(Object.entries(ROWS))('takes edits and approvals, and leaves the rest: %s', async (extension, row) => {
    const at = row.sourceAt ?? (row.at ?? `locales/*.${extension}`).replace('*', 'en');
    const t = await exported({ [at]: row.print(SOURCE, 'en') });
    const [a, b, c] = t
      .rows()
      .slice(1)
      .map((cells) => cells[KEY]);
    t.review({ [a]: edit('Pomme'), [b]: YES });
    expect(await t.import()).toEqual({ [a]: 'edited', [b]: 'approved', [c]: 'untouched' });
    expect(Object.values(await t.status())).toEqual([
      'translated Pomme',
      expect.stringMatching(/^translated [A-Z]+$/),
      expect.stringMatching(/^review [A-Z]+$/),
    ]);
    expect(await t.import()).toEqual({ [a]: 'known', [b]: 'known', [c]: 'untouched' });
  });

  it('refuses what is broken or has changed meanwhile, and saves the rest', async () => {
    const keys = 'broken source text idle gone empty maybe no column id good'.split(' ');
    const t = await exported({ 'l/en.json': json(Object.fromEntries(keys.map((key) => [key, `The ${key} {{n}}`]))) });
    t.review({
      broken: edit('Cassé'),
      source: YES,
      text: edit('Texte {{n}}'),
      gone: YES,
      empty: edit(' '),
      maybe: { [APPROVED]: 'ask Legal' },
      no: { ...edit('Non {{n}}'), [APPROVED]: 'no' },
      column: { [SOURCE_TEXT]: 'La colonne {{n}}' },
      id: { ...YES, [ID]: '' },
      good: edit('Bon {{n}}'),
    });
    t.edit('l/en.json', 'The source', 'A source');
    t.edit('l/en.json', /.*"gone".*\n/, '');
    t.edit('l/fr.json', 'THE TEXT', 'Le mien');
    t.edit('l/fr.json', 'THE IDLE', 'Oisif');
    const before = await t.status();
    expect(await t.import()).toEqual({
      broken: '{{n}} is missing',
      source: expect.stringContaining('source text has changed'),
      text: expect.stringContaining('translation has changed'),
      idle: 'untouched',
      gone: expect.stringContaining('renamed or removed'),
      empty: expect.stringContaining('is empty'),
      maybe: expect.stringContaining('neither yes nor no'),
      no: expect.stringContaining('has a no'),
      column: expect.stringContaining('only the translation may be edited'),
      id: expect.stringContaining('its Id'),
      good: 'edited',
    });
    expect(await t.status()).toEqual({ ...before, good: 'translated Bon {{n}}' });
  });

  it("confirms a person's stale text, and refuses two texts for one entry", async () => {
    const t = await exported({ 'l/en.json': json({ a: 'Apple', b: 'Pear' }), 'l/fr.json': json({ a: 'Pomme' }) });
    t.edit('l/en.json', 'Apple', 'An apple');
    const [, b] = t.rows();
    const { rows } = exportEntries(await t.units(), undefined).find(({ unit }) => unit.source.entry.key === 'a');
    expect(rows[0].doubts).toContain('The source has changed');
    const csv = await formatToWrite(t.path);
    t.write('review.csv', csv.print(rows, ',') + printed([b.with(TRANSLATION, 'Poire'), b.with(APPROVED, 'x')]));
    t.review({ a: YES });
    expect(await t.import()).toEqual({ a: 'approved', b: 'line 3 has another text for it' });
    expect(await t.status()).toEqual({ a: 'translated Pomme', b: 'review PEAR' });
  });

  const android =
    '<plurals name="n"><item quantity="one">%d file</item><item quantity="other">%d files</item></plurals>';
  it.each([
    ['l/en.json', json({ n_one: '{{count}} file', n_other: '{{count}} files' })],
    ['config/locales/en.yml', 'en:\n  n:\n    one: "%{count} file"\n    other: "%{count} files"\n'],
    ['res/values/strings.xml', `<resources>${android}</resources>`],
    ['po/app.pot', `${PO_HEADER}\n#, c-format\nmsgid "%d file"\nmsgid_plural "%d files"\nmsgstr[0] ""\nmsgstr[1] ""\n`],
  ])('leaves the untouched forms of a plural unreviewed: %s', async (name, text) => {
    const t = await exported({ [name]: text });
    const [, first, ...rest] = t.rows();
    const [key, form] = [first[KEY], first[FORM].split(' ')[0]];
    expect([first[SOURCE_TEXT], rest.at(-1)[SOURCE_TEXT]]).toEqual([
      expect.stringMatching(/file$/),
      expect.stringMatching(/files$/),
    ]);
    t.review({ [`${key}.${form}`]: edit(first[TRANSLATION].replace('FILE', 'fichier')) });
    expect(await t.import()).toEqual({ [key]: 'edited' });
    const [{ authors, texts }] = await t.units();
    expect(texts[form]).toMatch(/ fichier$/);
    expect([authors.person, authors.machine.length]).toEqual([[form], rest.length]);
    t.review({ [key]: YES });
    expect(await t.import()).toEqual({ [key]: 'approved' });
    expect((await t.status())[key]).toMatch(/^translated .* fichier .* FILES$/);
  });
});

describe('CSV', () => {
  it('starts with a byte-order mark, puts doubts first, and carries comments', async () => {
    const entry = '#. On the door\nmsgctxt "verb"\nmsgid "Open"\nmsgstr ""\n\nmsgid "Wait 30 days"\nmsgstr ""\n';
    const t = await exported({ 'po/app.pot': `${PO_HEADER}\n${entry}` }, 'r.csv', (text) =>
      text.toUpperCase().replace('30', '3'),
    );
    expect(t.read('r.csv')).toMatch(/^\uFEFF"Key",/);
    expect(
      t
        .rows()
        .slice(1)
        .map((row) => [row[TRANSLATION], row[COMMENT], row[DOUBTS]]),
    ).toEqual([
      ['WAIT 3 DAYS', '', expect.stringContaining('30')],
      ['OPEN', 'Context: verb\nOn the door', ''],
    ]);
  });

  it('writes no cell that starts a formula, and gets the texts back unchanged', async () => {
    const texts = { '=a': '=Sum it', b: '+ Add', c: '- Item', d: '@you there', e: "'Tis so" };
    const t = await exported({ 'l/en.json': json(texts) });
    expect(
      t
        .rows()
        .flat()
        .filter((cell) => /^[=+\-@]/.test(cell)),
    ).toEqual([]);
    const before = t.read('l/fr.json');
    t.review({ "'=a": YES, b: YES, c: YES, d: YES, e: YES });
    expect(Object.values(await t.import())).toEqual(Array(5).fill('approved'));
    expect(t.read('l/fr.json')).toBe(before);
  });

  it.each([
    ['semicolons', (rows) => printed(rows, ';')],
    ['UTF-16 with tabs', (rows) => Buffer.from(`\uFEFF${printed(rows, '\t')}`, 'utf16le')],
    ['a title and empty rows', (rows) => printed([['French review'], ['', ''], ...rows, ['', '']])],
    ['moved and added columns', (rows) => printed(rows.map((row) => ['Mine', ...row.toReversed()]))],
  ])('is read with %s', async (_, save) => {
    const t = await exported({ 'l/en.json': json({ a: 'Apple, or; pear' }) });
    t.review({ a: edit('Pomme, "déjà"; poire') });
    t.write('review.csv', save(t.rows()));
    await t.import();
    expect(await t.status()).toEqual({ a: 'translated Pomme, "déjà"; poire' });
  });

  it.each([
    ['a code page', (text) => Buffer.from(text.replace('APPLE', 'Pêche'), 'latin1'), /not valid UTF-8.*CSV UTF-8/],
    ['question marks', (text) => text.replace('APPLE', 'Яблоко').replace(/\P{ASCII}/gu, '?'), /damaged/],
    ['UTF-8 read as a code page', (text) => Buffer.from(text).toString('latin1'), /damaged/],
    ['no Id', (text) => text.replace('"Id"', '"Code"'), /no columns named/],
    ['two translations', (text) => text.replace('"Doubts"', '"Translation (new)"'), /2 columns named Translation/],
    ['a workbook', () => 'PK\x03\x04', /is a workbook/],
  ])('is refused whole with %s', async (_, save, message) => {
    const t = await exported({ 'l/en.json': json({ a: 'Apple' }) });
    t.write('review.csv', save(t.read('review.csv').slice(1)));
    await expect(t.import()).rejects.toThrow(message);
  });
});

describe('a cell', () => {
  it.each(['007', '1/2', '50 %', '1e3', 'May 5', '5 mai', '3 PM', '(12)', '$5', 'Vrai', '#N/A', ' =1', '＝1', "'s"])(
    '%j is guarded',
    (text) => expect(guarded(text)).toBe(`'${text}`),
  );

  it.each(['30 jours', 'Étape 2', '%1$s', '{0}', 'Mai'])('%j needs no guard', (text) =>
    expect(guarded(text)).toBe(text),
  );

  it.each([
    ['+ Add', '+ Add', '+ Add'],
    ['+ Add', "'+ Ajouter", '+ Ajouter'],
    ['+ Add', "'Ajouter", 'Ajouter'],
    ['1/2', "'3/4", '3/4'],
    ['007', " '007", '007'],
    ['a\r\nb', 'a\r  \nb', 'a\r\nb'],
    ['a\nb', 'a  \nb', 'a\nb'],
    ['a \nb', 'a\nb', 'a \nb'],
    ["'s ochtends", 's ochtends', "'s ochtends"],
    ["'s ochtends", "''s avonds", "'s avonds"],
    ["'s ochtends", "'s avonds", "'s avonds"],
    ['s avonds', "'s avonds", "'s avonds"],
    ['a\nb', 'a\r\nb', 'a\nb'],
    ['a\nb', 'a\vb', 'a\nb'],
    ['a\r\nb', 'a_x000D_\nb', 'a\r\nb'],
    ['a\r\nb', 'a\nc', 'a\r\nc'],
    ['a\nb', 'a\r\nc', 'a\nc'],
    [' Total: ', 'Total:', ' Total: '],
    ['Line\n', 'Ligne', 'Ligne\n'],
    ['Word', 'Mot \n', 'Mot'],
    ['Quoi ?', 'Quoi\u00a0?', 'Quoi\u00a0?'],
    ['é', 'e\u0301', 'é'],
    ['Juste', 'Vrai', 'Vrai'],
  ])('exported as %j and returned as %j says %j', (text, cell, meant) => {
    expect(recoverCell(cell, text, text)).toEqual({ text: meant });
  });

  it.each([
    ['007', '7'],
    ['1/2', '02-Jan'],
    ['1/2', '1月2日'],
    ['5 mai', '05/05/2026'],
    ['50 %', '50,00%'],
    ['1e3', '1.00E+03'],
    ['Vrai', 'VRAI'],
    ['- Item', '#NAME?'],
    ['+ Add', '=+ Add'],
    ['=Sum it', 'Err:509'],
    ['Half', '02-janv'],
    ['a\nb', 'a b'],
    ['a\tb', 'ab'],
    ['Quoi\u00a0?', 'Quoi ?'],
  ])('exported as %j and returned as %j is no edit', (text, cell) => {
    expect(recoverCell(cell, text, text)).toEqual({ reason: expect.stringContaining('spreadsheet') });
  });

  it('comes back unchanged, with its guard or without', () => {
    const text = fc.string({ unit: fc.constantFrom(...'\'=+-@ \t\r\n1/.aé"\u00a0') });
    const isKept = (one) => [guarded(one), one].every((cell) => recoverCell(cell, one, 'Text').text === one);
    fc.assert(fc.property(text, isKept), { seed: 14, numRuns: 500 });
  });
});

describe('XLIFF', () => {
  const files = { 'l/en.json': json({ a: 'Fish & <b>chips</b>', b: ' Two\r\n  lines ', c: 'Plum', d: 'Fig' }) };

  needing(
    'libxml2-utils',
    'xmllint',
    '--version',
  )('is well-formed, and survives reformatting', async () => {
    const t = await exported(files, 'l/fr.xlf');
    t.write('l/fr.xlf', execFileSync('xmllint', ['--format', '--encode', 'UTF-16', t.path]));
    expect(Object.values(await t.import())).toEqual(Array(4).fill('untouched'));
  });

  needing(
    'python3-translate',
    PYTHON,
    '-c',
    'import translate',
  )('goes through Translate Toolkit', async () => {
    const t = await exported(files, 'review.xlf');
    const script = `
import json, sys
from translate.storage import xliff
store = xliff.xlifffile.parsefile(sys.argv[1])
units = {unit.xmlelement.get("resname"): unit for unit in store.units}
print(json.dumps({key: [unit.source, unit.isreview()] for key, unit in units.items()}))
units["a"].target = "Poisson & <b>frites</b>"
units["b"].markapproved()
units["c"].markfuzzy(False)
store.save()`;
    const seen = JSON.parse(execFileSync(PYTHON, ['-c', script, t.path], { encoding: 'utf8' }));
    expect(seen).toMatchObject({ a: ['Fish & <b>chips</b>', true], b: [' Two\r\n  lines ', true] });
    expect(await t.import()).toEqual({ a: 'edited', b: 'approved', c: 'approved', d: 'untouched' });
    expect((await t.status()).a).toBe('translated Poisson & <b>frites</b>');
  });

  it.each(['review.xlf', 'l/fr.xlf', 'translations/messages.fr.xlf'])(
    'at %s is not taken for a catalog',
    async (name) => {
      const t = await exported(files, name);
      expect((await t.snapshots()).map(({ target }) => target.name)).toEqual(['l/fr.json']);
    },
  );
});
