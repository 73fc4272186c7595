import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromWholeHash, hashForms, hashText } from '../../src/fill/state/hash.js';
import { parseRecords, printRecords } from '../../src/fill/state/lines.js';
import { joinVersions } from '../../src/fill/state/record.js';
import { readState, statePaths, writeState } from '../../src/fill/state/state.js';
import { scratch } from '../support/scratch.js';

// As released. They must open in every later release.
const VERSION_1 = `{
  "version": 1,
  "files": {
    "l/fr.json": {
      "__proto__": {"person":{"source":"af63dc4c8601ec8c","text":"85944171f73967e8"}},
      "n_other": {"machine":{"source":"af63dc4c8601ec8c","text":{"one":"cbf29ce484222325","other":"85944171f73967e8"},"by":"Deepl","fuzzy":true,"kept":"found"}}
    }
  }
}
`;
const VERSION_2 = `# Written by tranz-fill. Commit it. In a merge, keep the lines of both sides.
Nvvjd_ = "l/fr.json"
Nvvjd_ IHXHyhM- Y9zjAewK one:8pwvIiOh,other:lEH0OWcf by=Deepl fuzzy kept=found
Nvvjd_ i4qeXEC4 Y9zjAewK lEH0OWcf
`;

describe('hashes', () => {
  it("match FNV-1a's published values, and its definition for any text", () => {
    expect(['', 'a', 'foobar'].map(hashText)).toEqual(
      ['cbf29ce484222325', 'af63dc4c8601ec8c', '85944171f73967e8'].map(fromWholeHash),
    );
    const slowly = (text) =>
      text
        .split('')
        .reduce(
          (hash, unit) => BigInt.asUintN(64, (hash ^ BigInt(unit.charCodeAt(0))) * 0x100000001b3n),
          0xcbf29ce484222325n,
        );
    const agrees = (text) => hashText(text) === fromWholeHash(slowly(text).toString(16).padStart(16, '0'));
    fc.assert(fc.property(fc.string({ unit: 'binary' }), agrees), { seed: 1 });
  });

  it('do not depend on the order of plural forms', () => {
    expect(hashForms({ other: 'b', one: 'a' })).toBe(hashText('one\0a\0other\0b\0'));
  });
});

describe('the state', () => {
  const files = ({ files }) => Object.fromEntries([...files].map(([name, own]) => [name, Object.fromEntries(own)]));
  const open = (state) => readState(scratch(state), 'fr');
  const RECORDS = {
    [hashText('__proto__')]: { person: { source: hashText('a'), text: hashText('foobar') } },
    [hashText('n_other')]: {
      machine: {
        source: hashText('a'),
        text: { one: hashText(''), other: hashText('foobar') },
        by: 'Deepl',
        fuzzy: true,
        kept: 'found',
      },
    },
  };

  it.each(['\n', '\r\n'])('of format 1 opens whole, and is written in format 2 (%j)', (lineEnd) => {
    const state = open({ '.tranz/fr.json': VERSION_1.replaceAll('\n', lineEnd) });
    expect(files(state)).toEqual({ 'l/fr.json': RECORDS });
    writeState(state, state.files);
    expect(statePaths(state.root, 'fr').map((path) => readFileSync(path, 'utf8'))).toEqual(
      [VERSION_2, '{ "version": 2 }\n'].map((text) => text.replaceAll('\n', lineEnd)),
    );
    expect(files(readState(state.root, 'fr'))).toEqual({ 'l/fr.json': RECORDS });
  });

  it('is read with carriage returns for line ends', () => {
    expect(files(open({ '.tranz/fr.state': VERSION_2.replaceAll('\n', '\r') }))).toEqual({ 'l/fr.json': RECORDS });
  });

  it('reads back any records', () => {
    const hash = fc.string().map(hashText);
    const name = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 6 });
    const some = (required, optional) =>
      fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required) });
    const yes = fc.constant(true);
    const person = some({ source: hash, text: hash }, { approved: yes });
    const machine = some(
      { source: hash, text: fc.oneof(hash, fc.dictionary(name, hash, { minKeys: 1 })), by: fc.string() },
      {
        fuzzy: yes,
        unmarked: yes,
        inPieces: yes,
        confidence: fc.nat(100).map((percent) => percent / 100),
        kept: fc.constantFrom('found', 'mixed'),
      },
    );
    const version = fc.oneof(some({ machine }, { person }), fc.record({ person }));
    const record = fc.array(version, { minLength: 1, maxLength: 3 }).map(joinVersions);
    const mapOf = (key, value) =>
      fc
        .dictionary(key, value, { minKeys: 1, maxKeys: 3 })
        .map(Object.entries)
        .map((pairs) => new Map(pairs));
    const holds = (written) => {
      expect(files(parseRecords(printRecords(written, '\n')))).toEqual(files({ files: written }));
    };
    fc.assert(fc.property(mapOf(name, mapOf(hash, record)), holds), { seed: 2 });
  });

  it('is read through conflict markers, and with its lines in any order', () => {
    const [header, name, first, second] = VERSION_2.split('\n');
    const text = [second, '<<<<<<< HEAD', first, '||||||| base', '=======', name, '>>>>>>> theirs', header].join('\n');
    const state = open({ '.tranz/fr.state': text });
    expect([files(state), state.isUntidy]).toEqual([{ 'l/fr.json': RECORDS }, true]);
  });

  it('keeps the records of a catalog whose name a merge has dropped', () => {
    const state = open({ '.tranz/fr.state': VERSION_2.replace(/.* = .*\n/, '') });
    expect(Object.values(files(writeState(state, state.files)))).toEqual([RECORDS]);
    expect(Object.values(files(readState(state.root, 'fr')))).toEqual([RECORDS]);
  });

  it.each([
    [{ json: '' }, /fr\.json:1: .*not valid JSON/],
    [{ json: VERSION_1.slice(0, 90) }, /not valid JSON/],
    [{ json: VERSION_1.replace('    "l/', '<<<<<<< HEAD\n    "l/') }, /fr\.json:4: .*merge conflict/],
    [{ json: '{ "version": 3 }', state: 'Something new' }, /version 3.*upgrade/],
    [{ json: VERSION_1.replace('"Deepl"', '7') }, /"n_other" of "l\/fr.json"/],
    [{ json: '[]' }, /no format version/],
    [{ json: '{ "version": 2 }' }, /lacks fr\.state/],
    [{ state: '' }, /fr\.state:1: .*empty/],
    [{ state: `${VERSION_2}AAAAAA BBBBBBBB CCCCCCCC DDD` }, /fr\.state:5: .*not a record/],
    [{ state: VERSION_2.replace('by=Deepl', 'by=%') }, /not a record/],
    [{ state: VERSION_2.replace(' by=Deepl', '') }, /not a record/],
  ])('is refused when it cannot be trusted (%#)', (texts, message) => {
    const named = Object.entries(texts).map(([extension, text]) => [`.tranz/fr.${extension}`, text]);
    expect(() => open(Object.fromEntries(named))).toThrow(message);
  });
});
