import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { unitsToReview } from '../../src/review/review.js';
import { saveVerdicts, undoVerdicts, withSameSource } from '../../src/review/verdicts.js';
import { answering, filled } from '../support/fill-in-process.js';

const SOURCE = { save: 'Save', store: 'Save', open: 'Open' };
const PRINT = {
  json: (texts) => JSON.stringify(texts, null, 2),
  yml: (texts) => Object.entries(texts).reduce((file, [key, text]) => `${file}${key}: ${text}\n`, ''),
};

describe.each(Object.entries(PRINT))('verdicts in a .%s file', (extension, print) => {
  const target = `locales/fr.${extension}`;
  async function start() {
    const files = { [`locales/en.${extension}`]: print(SOURCE) };
    const p = await filled(
      files,
      'fr',
      answering((text) => text.toUpperCase()),
    );
    const due = async () => unitsToReview(await p.open(), () => true, []);
    return { ...p, units: await due(), dueKeys: async () => keysOf(await due()) };
  }
  const keysOf = (units) => units.map(({ source }) => source.entry.key);

  it('accept, edit and reject in one batch, and are all undone', async () => {
    const { units, read, dueKeys } = await start();
    const before = read(target);
    const verdicts = [{ kind: 'accept' }, { kind: 'edit', forms: { '': 'Garder' } }, { kind: 'reject' }];
    const results = await saveVerdicts(units.map((unit, index) => ({ unit, verdict: verdicts[index] })));
    expect([await dueKeys(), read(target).match(/SAVE|Garder|OPEN/g)]).toEqual([[], ['SAVE', 'Garder']]);
    await undoVerdicts(results.map(({ saved }) => saved));
    expect([await dueKeys(), read(target)]).toEqual([['save', 'store', 'open'], before]);
  });

  it('do not reject what a person has edited meanwhile', async () => {
    const { units, root, read } = await start();
    writeFileSync(join(root, target), read(target).replace('OPEN', 'Ouvrir'));
    const [{ reason }] = await saveVerdicts([{ unit: units[2], verdict: { kind: 'reject' } }]);
    expect([reason, read(target)]).toEqual([expect.stringMatching(/changed/), expect.stringContaining('Ouvrir')]);
  });

  it('offer a correction to the other entries with the same source', async () => {
    const { units, read, dueKeys } = await start();
    const verdict = { kind: 'edit', forms: { '': 'Enregistrer' } };
    const [{ saved }] = await saveVerdicts([{ unit: units[0], verdict }]);
    const others = withSameSource(saved.after, units);
    expect(keysOf(others)).toEqual(['store']);
    await saveVerdicts(others.map((unit) => ({ unit, verdict })));
    expect([await dueKeys(), read(target).match(/Enregistrer/g).length]).toEqual([['open'], 2]);
  });
});
