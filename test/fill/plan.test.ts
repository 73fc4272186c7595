import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { planLocale } from '../../src/fill/plan/plan.js';
import { withReuse } from '../../src/fill/plan/reuse.js';
import { openProject } from '../../src/fill/project/project.js';
import { snapshotLocale } from '../../src/fill/project/snapshot.js';
import { hashText } from '../../src/fill/state/hash.js';
import { printRecords } from '../../src/fill/state/lines.js';
import { scratch } from '../support/scratch.js';

const machine = (source, text, more = {}) => ({
  machine: { source: hashText(source), text: hashText(text), by: 'Deepl', ...more },
});
const person = (source, text) => ({ person: { source: hashText(source), text: hashText(text) } });

/** The plan for Polish. The files are deleted first, so it can rest only on the snapshots. */
async function planFor(source, target, records = {}, policy = {}) {
  const byHash = new Map(Object.entries(records).map(([id, record]) => [hashText(id), record]));
  const root = scratch({
    'locales/en.json': JSON.stringify(source),
    'locales/pl.json': JSON.stringify(target),
    '.tranz/pl.state': printRecords(new Map([['locales/pl.json', byHash]]), '\n'),
  });
  const scope = { paths: [root], sourceLocale: 'en', locales: [], domains: [], isExcluded: () => false, protect: [] };
  const snapshots = snapshotLocale((await openProject(scope)).targets.get('pl'), []);
  rmSync(`${root}/locales`, { recursive: true });
  const plan = planLocale('pl', snapshots, policy);
  const tasks = withReuse(plan.tasks, snapshots).map(({ unit, kind, forms, newText }) =>
    [kind, unit.source.entry.key, ...(newText ? Object.values(newText.forms) : forms)].join(' ').trim(),
  );
  return { ...plan, tasks };
}

describe('a plan', () => {
  it('translates what is missing, and copies what has no words', async () => {
    const { tasks } = await planFor({ a: 'Apple', b: 'Pear', c: 'Plum', n: '42' }, { a: 'Jabłko', b: '' });
    expect(tasks).toEqual(['translate b', 'translate c', 'copy n 42']);
  });

  it('asks only for the plural forms that are missing', async () => {
    const source = { n_one: '{{count}} file', n_other: '{{count}} files' };
    const { tasks } = await planFor(source, { n_one: '{{count}} plik', n_other: '{{count}} pliku' });
    expect(tasks).toEqual(['translate n few many']);
  });

  it.each([
    ['current machine text', machine('Apple', 'X'), {}, [], 0],
    ['stale machine text', machine('Old', 'X'), {}, ['translate a'], 0],
    ['stale text known only by its mark', machine('Old', 'X', { kept: 'found' }), {}, [], 1],
    ["a person's stale text", person('Old', 'X'), {}, [], 1],
    ["a person's stale text, when asked", person('Old', 'X'), { refreshStale: true }, ['translate a'], 0],
    ['pseudo text', machine('Apple', 'X', { by: 'Pseudo' }), {}, ['translate a'], 0],
    ['pseudo text, in a pseudo fill', machine('Apple', 'X', { by: 'Pseudo' }), { isPseudo: true }, [], 0],
  ])('for %s', async (_, record, policy, tasks, stale) => {
    expect(await planFor({ a: 'Apple' }, { a: 'X' }, { a: record }, policy)).toMatchObject({ tasks, stale });
  });

  it("adds plural forms inside a person's text only when asked", async () => {
    const files = [
      { a: '{n, plural, one {# file} other {# files}}' },
      { a: '{n, plural, one {# plik} other {# pliku}}' },
    ];
    expect(await planFor(...files)).toMatchObject({ tasks: [], incomplete: 1 });
    expect(await planFor(...files, {}, { completePlurals: true })).toMatchObject({ tasks: ['complete a'] });
  });

  it('reports an entry that has no place in the file', async () => {
    const { tasks, blocked } = await planFor({ menu: { open: 'Open' } }, { menu: 'Menu' });
    expect([tasks, blocked.map(({ unit }) => unit.source.entry.key)]).toEqual([[], ['menu.open']]);
  });

  it('writes a target with no task only if its records are out of date', async () => {
    const targets = async (records) => (await planFor({ a: 'Apple' }, { a: 'X' }, records)).targets.length;
    const a = person('Apple', 'X');
    expect([await targets({ a }), await targets({}), await targets({ a, gone: a })]).toEqual([0, 1, 1]);
  });

  it.each([
    ["a person's translation", 'Cześć {{name}}', {}, 'reuse b Cześć {{name}}'],
    ['no machine text', 'X {{name}}', { a: machine('Hi {{name}}', 'X {{name}}') }, 'translate b'],
    ['no stale text', 'X {{name}}', { a: person('Old', 'X {{name}}') }, 'translate b'],
    ['no copy of the source', 'Hi {{name}}', {}, 'translate b'],
    ['no broken text', 'Cześć {{imię}}', {}, 'translate b'],
  ])('reuses %s', async (_, text, records, task) => {
    expect((await planFor({ a: 'Hi {{name}}', b: 'Hi {{name}}' }, { a: text }, records)).tasks).toEqual([task]);
  });

  it("is made by files that import none of Node's modules", () => {
    const folder = new URL('../../src/fill/plan/', import.meta.url);
    const impure = readdirSync(folder).filter((name) => /'node:/.test(readFileSync(new URL(name, folder), 'utf8')));
    expect(impure).toEqual([]);
  });
});
