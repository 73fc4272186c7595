import { describe, expect, it } from 'vitest';
import { ConfigurationError } from '../../src/errors.js';
import { findProvider } from '../../src/providers/registry.js';
import { ask, canned, failureOf, KEY, never, requestOf, textsOf } from './harness.js';

describe('the address of each service', () => {
  it.each([
    ['mymemory', {}, 'https://api.mymemory.translated.net/get?q=Hello&langpair=en%7Ces'],
    [
      'mymemory',
      { email: 'a+b@c.test' },
      'https://api.mymemory.translated.net/get?q=Hello&langpair=en%7Ces&de=a%2Bb%40c.test',
    ],
    [
      'microsoft',
      {},
      'https://api.cognitive.microsofttranslator.com/translate?api-version=3.0&from=en&to=es&textType=plain',
    ],
    ['deepl', {}, 'https://api.deepl.com/v2/translate'],
    ['deepl', { secretAccessKey: 'abc:fx\n' }, 'https://api-free.deepl.com/v2/translate'],
    ['deepl', { secretAccessKey: 'abc:fx', pro: true }, 'https://api.deepl.com/v2/translate'],
    ['libre', {}, 'https://libretranslate.com/translate'],
    ['libre', { baseUrl: 'https://me:pw@mt.test/libre//?team=a' }, 'https://mt.test/libre/translate?team=a'],
    ['yandex', {}, 'https://translate.api.cloud.yandex.net/translate/v2/translate'],
    ['google', {}, 'https://translation.googleapis.com/language/translate/v2'],
    ['openai', {}, 'https://api.openai.com/v1/chat/completions'],
  ])('%s with %j is %s', async (id, settings, url) => {
    expect((await requestOf(id, settings)).url).toBe(url);
  });

  it('must be HTTP, and is not quoted if it is not', () => {
    expect(() => findProvider('libre').create({ baseUrl: 'me:hunter2@mt.test' })).toThrow(/^(?!.*hunter2).*https:/);
  });
});

describe('credentials', () => {
  it.each([
    ['microsoft', { region: 'West Europe' }, { 'ocp-apim-subscription-region': 'westeurope' }],
    ['yandex', {}, { authorization: `Api-Key ${KEY}` }],
    ['yandex', { isIam: true }, { authorization: `Bearer ${KEY}` }],
    ['libre', { baseUrl: 'https://me:p%40ss@mt.test' }, { authorization: `Basic ${btoa('me:p@ss')}` }],
  ])('of %s with %j travel in headers', async (id, settings, headers) => {
    expect((await requestOf(id, settings)).headers).toMatchObject(headers);
  });

  it('are not sent to MyMemory, which needs none', async () => {
    expect(JSON.stringify(await requestOf('mymemory', {}))).not.toContain('9876543210');
  });

  it.each(['first\nsecond', 'ключ'])('such as %j are refused before they reach a header', async (secretAccessKey) => {
    const error = await failureOf(ask(canned('deepl', { secretAccessKey }, 200, '').provider, ['Hello']));
    expect(error).toBeInstanceOf(ConfigurationError);
    expect(error.message).not.toMatch(/first|ключ/);
  });

  it("are not needed for Microsoft's languages", async () => {
    const { provider } = canned('microsoft', { secretAccessKey: '' }, 200, { translation: { 'pt-pt': {} } });
    expect(await provider.languages(never())).toEqual([{ code: 'pt-PT', name: 'European Portuguese' }]);
  });
});

describe('locales', () => {
  const ids = ['mymemory', 'microsoft', 'deepl', 'libre', 'yandex', 'google'];
  const spellings = (locale, role) => ids.map((id) => findProvider(id).create({}).language(locale, role)).join(' ');

  it.each([
    ['zh-TW', 'zh-TW zh-Hant ZH-HANT zh-Hant zh-Hant zh-TW'],
    ['zh-Hans-HK', 'zh-CN zh-Hans ZH-HANS zh zh zh-CN'],
    ['zh', 'zh-CN zh-Hans ZH-HANS zh zh zh-CN'],
    ['de-AT', 'de de DE de de de'],
    ['pt-BR', 'pt-BR pt PT-BR pt-BR pt-BR pt'],
    ['pt-PT', 'pt-PT pt-pt PT-PT pt pt pt-PT'],
    ['en', 'en en EN-US en en en'],
    ['es-MX', 'es es ES-419 es es es'],
    ['es-ES', 'es es ES es es es'],
    ['nb-NO', 'nb nb NB nb no no'],
    ['sr-Cyrl', 'sr sr-Cyrl SR sr sr sr'],
    ['sr-Latn', 'sr-Latn sr-Latn SR-LATN sr-Latn sr-Latn sr-Latn'],
    ['ca-valencia', 'ca ca CA ca ca ca'],
  ])('as the target, %s is %s', (locale, expected) => {
    expect(spellings(locale, 'target')).toBe(expected);
  });

  it.each([
    ['deepl', 'fr-CA de-CH ku kok fa-AF', 'FR-CA DE-CH KMR GOM PRS'],
    ['microsoft', 'lg ny rn kok fa-AF', 'lug nya run gom prs'],
    ['yandex', 'uz-Cyrl kk-Latn uz kk', 'uzbcyr kazlat uz kk'],
  ])('%s spells %s as %s', (id, locales, expected) => {
    const provider = findProvider(id).create({});
    expect(locales.replace(/\S+/g, (locale) => provider.language(locale, 'target'))).toBe(expected);
  });

  it.each([
    ['en-US', 'en en EN en en en'],
    ['zh-TW', 'zh-TW zh-Hant ZH zh-Hant zh zh-TW'],
  ])('as the source, %s is %s', (locale, expected) => {
    expect(spellings(locale, 'source')).toBe(expected);
  });
});

describe('options', () => {
  it('ask DeepL for a formality that no language refuses, and name the tag handling', async () => {
    expect((await requestOf('deepl', { formality: 'Formal' }, { markup: true })).json).toMatchObject({
      formality: 'prefer_more',
      tag_handling: 'xml',
      tag_handling_version: 'v2',
    });
    expect((await requestOf('deepl', {})).json).toEqual({
      text: ['Hello'],
      source_lang: 'EN',
      target_lang: 'ES',
      model_type: 'quality_optimized',
      show_billed_characters: true,
    });
  });

  it('suggest the nearest formality', () => {
    expect(() => findProvider('deepl').create({ formality: 'les' })).toThrow('Did you mean "less"?');
  });

  it('give Yandex its folder', async () => {
    expect((await requestOf('yandex', { folderId: 'b1g' })).json.folderId).toBe('b1g');
  });

  it.each([
    ['deepl', { formality: 'less' }],
    ['deepl', { model: 'latency_optimized' }],
    ['openai', { formality: 'less' }],
    ['openai', { model: 'large' }],
  ])('that change a result change the cache scope: %s %j', (id, settings) => {
    expect(findProvider(id).create(settings).cacheScope).not.toBe(findProvider(id).create({}).cacheScope);
  });
});

describe('replies', () => {
  it.each([
    [500_000, 500_000],
    [1e12, undefined],
  ])('to a usage call with a limit of %d', async (character_limit, limit) => {
    const { provider } = canned('deepl', {}, 200, { character_count: 12, character_limit });
    expect(await provider.usage(never())).toEqual({ characters: 12, limit });
  });

  it('mark text that was already in the target language', async () => {
    const { provider } = canned('deepl', {}, 200, { translations: [{ text: 'Hi', detected_source_language: 'EN' }] });
    expect(await ask(provider, ['Hi'], { from: undefined, to: 'en' })).toEqual([
      { text: 'Hi', detected: 'en', unchanged: true },
    ]);
  });
});

describe('the registry', () => {
  it.each([
    ['depl', 'deepl'],
    ['libretranslate', 'libre'],
  ])('answers %s with %s', (typed, meant) => {
    expect(() => findProvider(typed)).toThrow(ConfigurationError);
    expect(() => findProvider(typed)).toThrow(`Did you mean "${meant}"?`);
  });
});

describe('pseudo', () => {
  const provider = findProvider('pseudo').create({});

  it('accents and lengthens within Latin-1, and keeps digits', async () => {
    expect(await textsOf(ask(provider, ['You have 21 cats']))).toEqual(['«Ýöû hàvé 21 çàts ·····»']);
  });

  it('leaves masks and entities alone', async () => {
    const [text] = await textsOf(ask(provider, ['<g id="1">One</g> &amp; <x id="2"/>'], { markup: true }));
    expect(text).toBe('«<g id="1">Öñé</g> &amp; <x id="2"/> ··»');
  });
});
