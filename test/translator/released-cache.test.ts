import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { findProvider } from '../../src/providers/registry.js';
import { scratch } from '../support/scratch.js';
import { open } from './fixtures.js';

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
