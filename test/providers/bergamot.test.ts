import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { loadSettings } from '../../src/config/settings.js';
import { NetworkError, UnsupportedLanguageError } from '../../src/errors.js';
import { download } from '../../src/providers/http/download.js';
import { batchesOf } from '../../src/providers/services/bergamot/engine/batches.js';
import { threadLimit } from '../../src/providers/services/bergamot/engine/pool.js';
import { mask } from '../../src/providers/services/bergamot/masks.js';
import { releasesIn } from '../../src/providers/services/bergamot/models/list.js';
import { pairsFor } from '../../src/providers/services/bergamot/models/pairs.js';
import { ModelStore } from '../../src/providers/services/bergamot/models/store.js';
import { joinSentences, splitSentences } from '../../src/providers/services/bergamot/sentences.js';
import { bergamot } from '../../src/providers/services/bergamot.js';
import { MODELS } from '../support/bergamot/project.js';
import { vocabularyFile } from '../support/bergamot/vocabulary.js';
import { scratch } from '../support/scratch.js';
import { failureOf, never } from './harness.js';

// Nothing in this file can open a socket.
vi.mock('../../src/providers/http/download.js', () => ({ download: vi.fn() }));
vi.mock('node:fs/promises', { spy: true });

describe('masks', () => {
  it('writes placeholders as numbers that the text does not hold, and pairs as inline HTML', () => {
    const { html, unmask } = mask('<g id="1">Top 27</g> of <x id="3"/>, 1<x id="4"/>0 and <x id="5"/>');
    expect(html).toBe('<b id="0">Top 27</b> of 28, 29 and 35');
    expect(unmask('35, 29 et 28 <b id="0">top 27</b>')).toBe(
      '<x id="5"/>, 1<x id="4"/>0 et <x id="3"/> <g id="1">top 27</g>',
    );
  });

  it('finds a number in other digits, but not inside a longer one', () => {
    expect(mask('<x id="1"/> files').unmask('۲۷ 127 ২৭')).toBe('<x id="1"/> 127 <x id="1"/>');
  });

  it('joins a pair that came back in pieces', () => {
    const { unmask } = mask('<g id="1">switch off</g> the <g id="3">light</g>');
    expect(unmask('<b id="0">schalte</b> es <b id="0">aus</b> <b id="1">Licht</b>')).toBe(
      '<g id="1">schalte es aus</g> <g id="3">Licht</g>',
    );
  });
});

describe('sentences', () => {
  it.each([
    ['Saved. Close it? Yes!', ['Saved.', 'Close it?', 'Yes!']],
    ['Ask Mr. Smith, e.g. Today at 3.30', ['Ask Mr. Smith, e.g. Today at 3.30']],
    ['1. Open Yahoo!Mail', ['1. Open Yahoo!Mail']],
    ['<b id="0">One. Two</b>.', ['<b id="0">One.</b>', '<b id="0">Two</b>.']],
    ['<b id="0">One.</b> <b id="1">Two</b>', ['<b id="0">One.</b>', '<b id="1">Two</b>']],
    ['保存しました。<b id="0">閉じる</b>', ['保存しました。', '<b id="0">閉じる</b>']],
  ])('splits %s', (html, sentences) => {
    expect(splitSentences(html)).toEqual(sentences);
  });

  it('joins with a space, except after a wide stop', () => {
    expect(joinSentences(['One.', '<b id="0">二。</b>', '三。'])).toBe('One. <b id="0">二。</b>三。');
  });

  it('batches by length in tokens, not in characters', () => {
    const folder = scratch({ 'vocab.spm': vocabularyFile(['extraordinary'], 512) });
    const [short, long] = [Array(8).fill('extraordinary'), Array(8).fill('abcdefghijklm')];
    const batches = batchesOf([...short, ...long], join(folder, 'vocab.spm'));
    expect(batches.flat()).toEqual([...long, ...short]);
    expect(batches).toHaveLength(2);
  });
});

describe('models', () => {
  it.each([
    ['en-GB', 'zh-CN', ['en-zh']],
    ['en', 'zh-HK', ['en-zh_hant']],
    ['en', 'no', ['en-nb']],
    ['en', 'pt-BR', ['en-pt']],
    ['sr-Latn', 'nb', ['hbs-en', 'en-nb']],
    ['pt', 'zh', ['pt-zh']],
    ['en', 'sr-Latn', undefined],
    ['pt', 'pt-BR', undefined],
  ])('from %s into %s are %j', (from, to, pairs) => {
    const known = ['en-zh', 'en-zh_hant', 'en-nb', 'en-pt', 'pt-en', 'pt-zh', 'hbs-en', 'en-sr'];
    const { language } = bergamot.create({ model: scratch() }, vi.fn());
    expect(pairsFor(language(from, 'source'), language(to, 'target'), (pair) => known.includes(pair))).toEqual(pairs);
  });

  it("are the released ones, the desktop's first, under names that are safe for a folder", () => {
    const entry = (releaseStatus, path, more = {}) => ({
      releaseStatus,
      files: {
        model: { path, uncompressedSize: 1, uncompressedHash: 'ab' },
        lexicalShortlist: { path: 'lex' },
        vocab: { path: 'vocab' },
        ...more,
      },
    });
    const models = {
      'en-ja': [entry(null, 'trial'), entry('Release Android', 'small'), entry('Release Desktop', 'large')],
      'en-ko': [entry('Release', 'partial', { vocab: null }), entry('Release Android', 'small')],
      'en-sw': [entry('Nightly', 'trial')],
      '../en-fr': [entry('Release', 'outside')],
      'en-it': 'none',
    };
    const chosen = [...releasesIn({ models }).values()].map(({ pair, paths }) => `${pair} ${paths.weights}`);
    expect(chosen).toEqual(['en-ja large', 'en-ko small']);
    expect([null, [], { models: [] }].map(releasesIn)).toEqual([undefined, undefined, undefined]);
  });

  it('are only the installed ones when offline with a mirror that is not on this machine', async () => {
    const dataDir = scratch();
    await new ModelStore(join(dataDir, 'models')).install('en-fr', MODELS['en-fr'], async () => {});
    const provider = bergamot.create({ baseUrl: 'https://mirror.invalid' }, vi.fn(), { offline: true, dataDir });
    expect(await provider.localModels.install('en', 'fr')).toMatch(/^[\da-f]{64}$/);
    expect((await provider.languages(never())).map(({ code }) => code)).toEqual(['en', 'fr']);
    const failure = await failureOf(provider.localModels.install('en', 'de'));
    expect(failure).toBeInstanceOf(UnsupportedLanguageError);
    expect(failure.message).toMatch(/Offline.*from en into de is not installed.*"model"/);
    expect(download).not.toHaveBeenCalled();
  });

  it('cannot be stored on a full disk, which a chain treats as an outage', async () => {
    vi.mocked(writeFile).mockRejectedValueOnce(Object.assign(new Error('no space'), { code: 'ENOSPC' }));
    const failure = await failureOf(new ModelStore(scratch()).install('en-fr', MODELS['en-fr'], async () => {}));
    expect(failure).toBeInstanceOf(NetworkError);
    expect(failure.message).toContain('the disk is full');
  });

  it("are not looked for under a language model's name", () => {
    const folder = scratch({ 'a.ini': '[DEFAULT]\nprovider = openai\nmodel = llama3\n' });
    const modelsOf = (flags) =>
      loadSettings({ ...flags, config: join(folder, 'a.ini') }, {}).engine.chain.map(({ settings }) => settings.model);
    expect(modelsOf({ provider: ['bergamot'] })).toEqual([undefined]);
    expect(modelsOf({ provider: ['bergamot', 'openai'], model: 'small' })).toEqual([undefined, 'small']);
    expect(modelsOf({ provider: ['bergamot'], model: folder })).toEqual([folder]);
  });
});

it('runs a thread a core, at most 8, within half of the memory', () => {
  expect([threadLimit(2, 16e9), threadLimit(64, 256e9), threadLimit(8, 4e9), threadLimit(8, 0.5e9)]).toEqual([
    2, 8, 2, 1,
  ]);
});
