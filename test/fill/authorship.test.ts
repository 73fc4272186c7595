import { describe, expect, it } from 'vitest';
import { afterMachine, afterPerson, authorshipOf, NOBODY } from '../../src/fill/state/authorship.js';
import { hashText } from '../../src/fill/state/hash.js';
import { chooseVersion } from '../../src/fill/state/versions.js';

const TEXT = { '': 'POMME' };
const MARKED = { marks: { '': 'Deepl' } };
const filled = (texts, { fuzzy = false, source = 'S' } = {}) =>
  afterMachine(NOBODY, {}, texts, source, { provider: 'Deepl', fuzzy }, false);
const authors = (texts, stored, entry = {}, { marksInFile = true, source = 'S' } = {}) =>
  authorshipOf({ id: 'a', key: 'a', line: 1, forms: texts, ...entry }, texts, stored, source, marksInFile);

describe('who wrote an entry', () => {
  const fuzzy = filled(TEXT, { fuzzy: true });
  it.each([
    ['person', 'with no record and no mark', authors(TEXT, undefined)],
    ['machine', 'as it was written', authors(TEXT, filled(TEXT), MARKED)],
    ['machine', 'in a format with no marks', authors(TEXT, filled(TEXT), {}, { marksInFile: false })],
    ['machine', 'with a mark but no record', authors(TEXT, undefined, MARKED)],
    ['person', 'once the mark is removed', authors(TEXT, filled(TEXT))],
    ['person', 'once it is edited under its mark', authors({ '': 'Pomme' }, filled(TEXT), MARKED)],
    ['machine', 'while it is fuzzy', authors(TEXT, fuzzy, { flagged: true })],
    ['person', 'once fuzzy is removed, though the comment stays', authors(TEXT, fuzzy, MARKED)],
  ])('is the %s %s', (who, _, { machine, person }) => {
    expect({ machine, person }).toEqual({ machine: [], person: [], [who]: [''] });
  });

  it('is nobody where there is no text', () => {
    expect(authors({}, filled(TEXT), MARKED)).toBe(NOBODY);
  });

  it('is told form by form, and an edit is for the source as it is now', () => {
    const stored = filled({ one: '1 FILE', other: 'N FILES' });
    const texts = { one: '1 fichier', other: 'N FILES' };
    expect(authors(texts, stored, { marks: { other: 'Deepl' } }, { source: 'changed' })).toMatchObject({
      machine: ['other'],
      person: ['one'],
      record: { machine: stored.machine, person: { source: 'changed' } },
    });
  });

  it.each([
    ['POMME', 'S'],
    ['POIRE', 'next'],
  ])('is still the machine after a crash that left %s', (text, source) => {
    const versions = [filled({ '': 'POIRE' }, { source: 'next' }), filled(TEXT)];
    const stored = chooseVersion(versions, { '': text }, 'next', true);
    const { machine, record } = authors({ '': text }, stored, MARKED);
    expect([machine, record]).toEqual([[''], filled({ '': text }, { source })]);
  });
});

describe('the record', () => {
  it('of an edit under a mark keeps it from passing for machine text on the next run', () => {
    const { record } = authors({ '': 'Pomme' }, filled(TEXT), MARKED);
    expect(authors({ '': 'Pomme' }, record, MARKED).person).toEqual(['']);
  });

  it('protects text that is known only by its mark', () => {
    expect(authors(TEXT, undefined, MARKED).record.machine).toMatchObject({ by: 'Deepl', kept: 'found' });
  });

  it("of a person's text follows the source only when the text is edited", () => {
    const stored = afterPerson(TEXT, 'S');
    expect(authors(TEXT, stored, {}, { source: 'changed' }).record).toBe(stored);
    expect(authors({ '': 'Poire' }, stored, {}, { source: 'changed' }).record.person.source).toBe('changed');
  });

  it("leaves a person's forms theirs when the machine adds one", () => {
    const texts = { one: 'plik' };
    const before = authors(texts, undefined);
    const record = afterMachine(before, texts, { few: 'FILES' }, 'S', { provider: 'Deepl', fuzzy: false }, false);
    expect([record.machine.text, record.person]).toEqual([{ few: hashText('FILES') }, before.record.person]);
  });
});
