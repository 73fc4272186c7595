import { expect, it } from 'vitest';
import { chrF } from '../bench/quality/chrf.js';
import { bare, compare, score } from '../bench/quality/compare.js';
import { peoplesTranslations } from '../scripts/people.js';
import { replay } from '../scripts/replay/replies.js';
import { scratch } from './support/scratch.js';
import { fake, open } from './translator/fixtures.js';

async function unitsOf(source, target) {
  const files = { 'locales/en.json': JSON.stringify(source), 'locales/fr.json': JSON.stringify(target) };
  return (await peoplesTranslations(scratch(files), 'en', ['fr'])).get('fr');
}

it('chrF is what sacreBLEU 2.6.0 gives', () => {
  const pairs = [
    ['Le chat est assis.', 'Le chat était assis là.'],
    ['Oui', 'Si'],
    ['', 'Ouvrir le fichier'],
    ['保存文件 now', '保存此文件'],
  ];
  expect(chrF(pairs)).toBeCloseTo(26.270744719759648, 8);
});

it("the benchmark scores a fill and the bare engine against people's text", async () => {
  const units = await unitsOf({ a: 'Hello {{name}}', b: 'Cat', c: 'Dog' }, { a: 'Salut {{name}}', b: 'Chat' });
  const words = { Hello: 'Salut', name: 'nom', Cat: 'Chat Chat' };
  const provider = fake({ reply: (text) => text.replace(/[a-z]+/gi, (word) => words[word]) });
  const engines = [open(provider).engine, open(bare(provider)).engine];
  const comparisons = await Promise.all(units.map((unit) => compare(unit, ...engines)));
  expect(comparisons.map(({ raw }) => raw[''])).toEqual(['Salut {{nom}}', 'Chat Chat']);
  expect(score(comparisons, 'fill')).toEqual({ chrF: 100, intact: 1, unfilled: 0 });
  expect(score(comparisons, 'raw')).toMatchObject({ intact: 0 });
});

it("the replay gives people's words to the guards, with their masks in their order", async () => {
  const units = await unitsOf({ a: '{{x}} owns {{y}}', b: 'Cat' }, { a: '{{y}} est à {{x}}', b: 'Chat, chat' });
  expect(await Promise.all(units.map(replay))).toEqual([
    [{ source: '\0 owns \0', reply: '\0 est à \0', outcome: '\0 est à \0' }],
    [{ source: 'Cat', reply: 'Chat, chat', outcome: 'Chat' }],
  ]);
});
