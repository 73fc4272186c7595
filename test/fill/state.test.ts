import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hashForms, hashText } from '../../src/fill/state/hash.js';
import { readState, writeState } from '../../src/fill/state/state.js';
import { scratch } from '../support/scratch.js';

// As released. It must open in every later release.
const VERSION_1 = `{
  "version": 1,
  "files": {
    "l/fr.json": {
      "__proto__": {"person":{"source":"af63dc4c8601ec8c","text":"85944171f73967e8"}},
      "n_other": {"machine":{"source":"af63dc4c8601ec8c","text":{"one":"01","other":"02"},"by":"Deepl","fuzzy":true,"kept":"found"}}
    }
  }
}
`;

describe('hashes', () => {
  it("match FNV-1a's published values, and its definition for any text", () => {
    expect(['', 'a', 'foobar'].map(hashText)).toEqual(['cbf29ce484222325', 'af63dc4c8601ec8c', '85944171f73967e8']);
    const slowly = (text) =>
      text
        .split('')
        .reduce(
          (hash, unit) => BigInt.asUintN(64, (hash ^ BigInt(unit.charCodeAt(0))) * 0x100000001b3n),
          0xcbf29ce484222325n,
        );
    const agrees = (text) => hashText(text) === slowly(text).toString(16).padStart(16, '0');
    fc.assert(fc.property(fc.string({ unit: 'binary' }), agrees), { seed: 1 });
  });

  it('do not depend on the order of plural forms', () => {
    expect(hashForms({ other: 'b', one: 'a' })).toBe(hashText('one\0a\0other\0b\0'));
  });
});

describe('the state file', () => {
  it.each(['\n', '\r\n'])('of version 1 opens whole, and is written back as it was (%j)', (lineEnd) => {
    const text = VERSION_1.replaceAll('\n', lineEnd);
    const state = readState(scratch({ '.tranz/fr.json': text }), 'fr');
    expect([...state.files.get('l/fr.json').keys()]).toEqual(['__proto__', 'n_other']);
    writeState(state, state.files);
    expect(readFileSync(state.path, 'utf8')).toBe(text);
  });

  it.each([
    ['', /fr\.json:1: .*not valid JSON/],
    [VERSION_1.slice(0, 90), /not valid JSON/],
    [VERSION_1.replace('    "l/', '<<<<<<< HEAD\n    "l/'), /fr\.json:4: .*merge conflict/],
    [VERSION_1.replace('"version": 1', '"version": 2'), /version 2.*upgrade/],
    [VERSION_1.replace('"Deepl"', '7'), /"n_other" of "l\/fr.json"/],
    ['[]', /no format version/],
  ])('is refused when it cannot be trusted (%#)', (text, message) => {
    expect(() => readState(scratch({ '.tranz/fr.json': text }), 'fr')).toThrow(message);
  });
});
