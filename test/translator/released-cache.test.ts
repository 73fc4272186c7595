import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { findProvider } from '../../src/providers/registry.js';
import { readGlossary } from '../../src/translator/glossary/glossary.js';
import { scratch } from '../support/scratch.js';
import { open, sentence } from './fixtures.js';

// The cache's files as release 0.1.0 wrote them, for providers that answered in capitals. Never write them again.
const FILES = JSON.parse(readFileSync(new URL('released-cache.json', import.meta.url), 'utf8'));
const TEXTS = ['Cat', 'Show <b>new</b> {type} files', 'From %s to %s\nand back'];
const REQUEST = { to: 'pt-BR', key: 'menu.title', comment: 'A heading' };

it.each(['mymemory', 'microsoft', 'deepl', 'libre', 'yandex', 'google', 'openai'])(
  'what the first release cached for %s is not fetched again',
  async (id) => {
    const provider = findProvider(id).create({ model: 'model' }, () => expect.unreachable());
    const { all } = open(provider, { cacheDir: scratch(FILES) });
    expect(await all(TEXTS, REQUEST)).toEqual(['CAT', 'SHOW <b>NEW</b> {type} FILES', 'FROM %s TO %s\nAND BACK']);
  },
);

// The same release, with the glossary below, which it masked for every provider but the model.
const WITH_TERMS = JSON.parse(readFileSync(new URL('released-terms-cache.json', import.meta.url), 'utf8'));

it.each(['microsoft', 'deepl', 'yandex', 'openai'])(
  'what it cached for %s with a glossary costs nothing',
  async (id) => {
    const provider = findProvider(id).create({ model: 'model' }, () => expect.unreachable());
    const cacheDir = scratch({ ...WITH_TERMS, 'terms.csv': 'en,de\ncart,Warenkorb\nAcme\n' });
    const { all, engine } = open(provider, {
      cacheDir,
      glossary: await readGlossary(join(cacheDir, 'terms.csv'), 'en'),
    });
    const texts = ['My cart', 'Your cart at Acme', 'Hello {name}'];
    const request = { from: 'en', to: 'de', key: 'k', comment: 'A heading', examples: () => [['Cart', 'Warenkorb']] };
    expect(engine.estimate(texts.map((text) => [sentence(text), request]))).toEqual({ characters: 0, requests: 0 });
    expect(await all(texts, request)).toEqual([
      id === 'openai' ? 'Mein Warenkorb' : 'My Warenkorb',
      'Dein Warenkorb bei Acme',
      'Hallo {name}',
    ]);
  },
);

it.each([
  [{ model: 'quality_optimized' }, {}],
  [{}, { context: 'A pet shop' }],
])('what it cached gives way to a choice of the user: %j %j', (settings, options) => {
  const { engine } = open({ id: 'deepl', settings }, { cacheDir: scratch(FILES), offline: true, ...options });
  expect(engine.estimate([[['Cat'], { from: 'en', ...REQUEST }]]).requests).toBe(1);
});
