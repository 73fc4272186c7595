import fc from 'fast-check';
import { expect } from 'vitest';
import { team } from '../support/team.js';
import { needing } from '../support/tools.js';

/*
 * Two branches of a project with two catalogs go through random steps and real merges. Every text is unique and shows
 * its author: "Machine 7" or "Person 8". So the test knows the truth without looking at the state.
 */

const FORMATS = {
  json: {
    line: (key, text) => `"${key}": "${text}",`,
    // The last key spares the others a comma that a merge could drop.
    file: (lines, indent = '  ') => `{\n${[...lines, '"zz": 0'].map((line) => `${indent}${line}\n`).join('')}}\n`,
  },
  yml: { line: (key, text) => `${key}: ${text}`, file: (lines) => `${[...lines, 'zz: 0'].join('\n')}\n` },
};
const KINDS =
  'fill fill redo add reword edit approve approve unmark reject rename move delete prune reformat switch switch merge merge';
const step = fc.record({ kind: fc.constantFrom(...KINDS.split(' ')), pick: fc.nat(999) });
const RUNS = Number(process.env.HISTORY_RUNS ?? 4);

async function play(extension, hasUnionMerge, steps) {
  const { line, file } = FORMATS[extension];
  let count = 0;
  const fresh = (word) => `${word} ${++count}`;
  const path = (locale, name) => `locales/${locale}/${name}.${extension}`;
  const start = (name) => file([1, 2, 3, 4].map((at) => line(name + at, fresh('Source'))));
  const p = team({ [path('en', 'a')]: start('a'), [path('en', 'b')]: start('b') }, () => fresh('Machine'));
  const entriesOf = (locale, name) =>
    [...p.read(path(locale, name)).matchAll(/^(#.*\n)?\s*"?(\w+)"?: "?(\w+ \d+)/gm)].map(([, mark, key, text]) => ({
      mark,
      key,
      text,
    }));
  const change = (locale, name, alter, indent) => {
    const lines = alter(entriesOf(locale, name)).map(({ mark = '', key, text }) => mark + line(key, text));
    p.write(path(locale, name), file(lines, indent));
  };
  const translations = () => ['a', 'b'].flatMap((name) => entriesOf('fr', name).map((entry) => ({ ...entry, name })));
  /** The machine texts that a person has accepted, by branch. */
  const accepted = { main: new Set(), side: new Set() };
  const reused = new Set();
  let [branch, other] = ['main', 'side'];

  async function runTool(command, mayRemove = () => false) {
    const isProtected = ({ text }) => (text.startsWith('Person') && !reused.has(text)) || certain.has(text);
    const before = translations().filter((entry) => isProtected(entry) && !mayRemove(entry));
    await command();
    expect(translations()).toEqual(expect.arrayContaining(before));
  }

  /** Approvals whose line git must have kept, as no merge has chosen one side of a catalog since. */
  let certain = new Set();
  const accept = (text) => [accepted[branch].add(text), certain.add(text)];
  function merge(pick) {
    p.commit();
    for (const text of accepted[other]) accepted[branch].add(text);
    if (p.tryGit('merge', '-q', '--no-edit', other).status === 0) return;
    const conflicts = p.git('diff', '--name-only', '--diff-filter=U').match(/.+/g);
    const catalogs = conflicts.filter((name) => !name.startsWith('.tranz'));
    if (hasUnionMerge) expect(conflicts).toEqual(catalogs);
    // The hasty way: one side of each catalog is taken whole, and the state keeps its conflict markers.
    if (catalogs.length > 0) p.git('checkout', pick % 2 ? '--ours' : '--theirs', '--', ...catalogs);
    if (catalogs.length > 0) certain = new Set();
    p.commit();
  }

  await p.fill();
  p.git('init', '-qb', 'main');
  if (!hasUnionMerge) p.write('.git/info/attributes', '*.state merge=text\n');
  p.commit();
  p.git('branch', 'side');
  for (const { kind, pick } of steps) {
    const [name, otherName] = pick % 2 ? ['a', 'b'] : ['b', 'a'];
    const keys = entriesOf('en', name).map(({ key }) => key);
    const key = keys[(pick >> 1) % keys.length];
    const translation = entriesOf('fr', name).findLast((entry) => entry.key === key);
    const set = (locale, fields) =>
      change(locale, name, (all) => all.map((it) => (it.key === key ? { ...it, ...fields } : it)));
    const drop = (locale) => change(locale, name, (all) => all.filter((it) => it.key !== key));
    const actions = {
      fill: () => runTool(() => p.fill(pick % 3 ? {} : { scope: { domains: [name] } })),
      redo: () => runTool(() => p.fill({ redo: true, scope: { keys: pick % 3 ? [key ?? '*'] : [] } })),
      reject: () => runTool(() => p.reject(key ?? '*')),
      prune: () => runTool(p.prune, (entry) => !entriesOf('en', entry.name).some(({ key }) => key === entry.key)),
      add: () => change('en', name, (all) => all.toSpliced(pick % 5, 0, { key: `k${++count}`, text: fresh('Source') })),
      reword: () => set('en', { text: fresh('Source') }),
      edit: () => set('fr', { text: fresh('Person') }),
      delete: () => drop('en'),
      async approve() {
        for (const { texts } of await p.approve(key ?? '*')) accept(texts['']);
      },
      async unmark() {
        const [unit] = (await p.units({ domains: [name] })).filter(({ source }) => source.entry.key === key);
        if (!translation?.mark || unit.authors.record.machine?.unmarked) return;
        set('fr', { mark: '' });
        accepted[branch].add(translation.text);
      },
      rename() {
        const renamed = { key: `k${++count}` };
        for (const locale of ['en', 'fr']) set(locale, renamed);
      },
      async move() {
        for (const locale of ['en', 'fr']) {
          const moved = entriesOf(locale, name).filter((it) => it.key === key);
          drop(locale);
          change(locale, otherName, (all) => [
            ...moved.map((it) => (pick % 3 ? it : { ...it, mark: '' })),
            ...all.filter((it) => it.key !== key),
          ]);
        }
        // A key that moved there and back again unseen would only have lost its mark, which is an approval.
        if (pick % 3 === 0) await runTool(p.fill);
      },
      async reformat() {
        const units = await p.units({ domains: [name] });
        // Fewer than three lost marks cannot be told from approvals, and nor can marks lost beside a merge's new ones.
        const dropsComments =
          units.filter(({ entry, authors }) => entry?.marks && authors.machine.length > 0).length >= 3;
        const sorted = (all) => all.sort((a, b) => (a.key < b.key ? 1 : -1));
        change('fr', name, (all) => sorted(all).map((it) => (dropsComments ? { ...it, mark: '' } : it)), '    ');
        if (dropsComments) await runTool(p.fill);
      },
      switch() {
        p.commit();
        p.git('checkout', '-q', other);
        [branch, other] = [other, branch];
        certain = new Set();
      },
      merge: () => merge(pick),
    };
    await actions[kind]();
    for (const { texts, authors, source } of await p.units()) {
      const text = texts[''] ?? '';
      const seen = `after ${kind}, ${source.entry.key}: ${text}`;
      // An edit under a mark, whose key was then renamed, is in doubt. A fill may also reuse a person's text.
      const { kept, by } = authors.record.machine ?? {};
      if (by === 'Reuse' && authors.machine.length > 0) reused.add(text);
      if (text.startsWith('Person') && !kept && !reused.has(text)) expect(authors.machine, seen).toEqual([]);
      if (text.startsWith('Machine') && !accepted[branch].has(text)) expect(authors.machine, seen).toEqual(['']);
    }
  }
}

for (const extension of Object.keys(FORMATS)) {
  needing('git', 'git', '--version')(
    `in any history of .${extension} catalogs, only people review machine text, and their own text stays`,
    async () => {
      const steps = fc.array(step, { minLength: 30, maxLength: 30 });
      const holds = fc.asyncProperty(fc.boolean(), steps, (union, all) => play(extension, union, all));
      await fc.assert(holds, { seed: 20261224, numRuns: RUNS, endOnFailure: true });
    },
    15_000 * RUNS,
  );
}
