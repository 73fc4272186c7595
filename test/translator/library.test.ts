import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { promisify } from 'node:util';
import { expect, it, onTestFinished, vi } from 'vitest';
import { ConfigurationError, InputError, QuotaError, Translator } from '../../src/index.js';
import { scratch } from '../support/scratch.js';
import { fake, numbered, served, upper } from './fixtures.js';

it('translates one text, many and a stream, sharing requests', async () => {
  const { url, requests } = await served('deepl', { key: 'secret' });
  const translator = new Translator({
    to: 'zh_TW',
    from: 'en',
    provider: 'deepl',
    secretAccessKey: 'secret',
    baseUrl: url,
  });
  expect(await translator.translate(' This is a pen.\n')).toBe(' THIS IS A PEN.\n');
  expect(await translator.translateMany(['', ...numbered(100)])).toEqual(['', ...upper(numbered(100))]);
  const lines = [];
  for await (const line of translator.stream(numbered(200))) lines.push(line);
  expect(lines).toEqual(upper(numbered(200)));
  expect(requests.map(({ texts, to }) => `${texts.length} ${to}`)).toEqual([
    '1 ZH-HANT',
    ...Array(4).fill('50 ZH-HANT'),
  ]);
  expect(readdirSync(process.env.HOME)).toEqual([]);
});

it("asks MyMemory to detect by default, through the caller's transport", async () => {
  const urls = [];
  const transport = async ({ url }) => {
    urls.push(new URL(url));
    return { status: 200, headers: {}, body: '{"responseStatus":200,"responseData":{"translatedText":"Chat"}}' };
  };
  expect(await new Translator({ to: 'fr', transport }).translate('Cat')).toBe('Chat');
  expect(urls.map(({ searchParams }) => searchParams.get('langpair'))).toEqual(['autodetect|fr']);
});

it('takes a provider that is only a name and a function, with a glossary and a cache', async () => {
  const dir = scratch({ 'terms.csv': 'en,fr\ncat,matou' });
  const translate = vi.fn(async ({ texts }) => upper(texts).map((text) => ({ text })));
  const options = {
    to: 'fr',
    provider: { name: 'Own', translate, cacheScope: '1' },
    glossary: join(dir, 'terms.csv'),
    cacheDir: dir,
  };
  expect(await new Translator(options).translate('A cat')).toBe('A matou');
  expect(await new Translator(options).translate('A cat')).toBe('A matou');
  expect(translate).toHaveBeenCalledOnce();
});

it('gives the key only to the first provider of a chain', async () => {
  const { url, requests } = await served('libre');
  const spent = fake({ before: () => Promise.reject(new QuotaError('Spent.')) });
  const translator = new Translator({
    to: 'fr',
    secretAccessKey: 'secret',
    provider: [spent, { id: 'libre', baseUrl: url }],
  });
  expect(await translator.translate('Cat')).toBe('CAT');
  expect(requests[0].body).not.toContain('secret');
});

const spentOnce = () => fake({ before: (_, index) => index === 0 && Promise.reject(new QuotaError('Spent.')) });

it('works again after a failure', async () => {
  const translator = new Translator({ to: 'fr', provider: spentOnce() });
  await expect(translator.translate('Cat')).rejects.toThrow(QuotaError);
  expect(await translator.translate('Cat')).toBe('CAT');
});

it('goes back from a fallback to the first provider in time', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const translator = new Translator({
    to: 'fr',
    provider: [spentOnce(), fake({ name: 'Spare', reply: () => 'spare' })],
  });
  expect([await translator.translate('Cat'), await translator.translate('Dog')]).toEqual(['spare', 'spare']);
  vi.advanceTimersByTime(600_000);
  await translator.translate('Hen');
  expect(await translator.translate('Fox')).toBe('FOX');
});

it('stops a call and a silent stream on their signal', async () => {
  const controller = new AbortController();
  const provider = fake({ before: () => new Promise(() => controller.abort(new Error('enough'))) });
  const translator = new Translator({ to: 'fr', provider });
  const calls = [
    translator.translateMany(numbered(500), controller),
    translator.stream(new PassThrough(), controller).next(),
  ];
  await Promise.all(calls.map((call) => expect(call).rejects.toThrow('enough')));
  expect(provider.requests).toHaveLength(1);
});

it.each([
  [{ to: undefined }, /No target language/],
  [{ to: 'jp' }, /Did you mean "ja"/],
  [{ provider: 'depl' }, /Did you mean "deepl"/],
  [{ provider: [] }, /A provider is/],
  [{ provider: { name: 'Own' } }, /A provider is/],
  [{ concurrency: 0 }, /concurrency/],
  [{ timeoutMs: Number.NaN }, /timeoutMs/],
])('refuses the options %j', (options, message) => {
  const create = () => new Translator({ to: 'fr', provider: fake(), ...options });
  expect(create).toThrow(ConfigurationError);
  expect(create).toThrow(message);
});

it('refuses what is not text, or not a list of texts', async () => {
  const translator = new Translator({ to: 'fr', provider: fake() });
  await expect(translator.translate(null)).rejects.toThrow(InputError);
  await expect(translator.translateMany('Cat')).rejects.toThrow(InputError);
});

it('prints nothing, and lets the process end without being closed', async () => {
  const { url } = await served('libre');
  const options = { to: 'fr', provider: 'libre', baseUrl: url, cacheDir: scratch() };
  const script = `const { Translator } = await import('${new URL('../../src/index.ts', import.meta.url)}');
    console.log(await new Translator(${JSON.stringify(options)}).translate('Cat'));`;
  const output = await promisify(execFile)(process.execPath, ['--import=tsx', '--input-type=module', '-e', script], {
    timeout: 25_000,
  });
  expect(output).toEqual({ stdout: 'CAT\n', stderr: '' });
});
