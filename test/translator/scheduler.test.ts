import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { AuthenticationError, NetworkError, QuotaError, RateLimitError, RefusedTextError } from '../../src/errors.js';
import { respond } from '../support/services/index.js';
import { fake, LIMITS, numbered, open, seeded, sentence, served, upper } from './fixtures.js';

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const sizes = ({ requests }) => requests.map(({ texts }) => texts.length);
const failing = (error, when = (_request, _index) => true, traits = {}) =>
  fake({
    before(request, index) {
      if (when(request, index)) throw error;
    },
    ...traits,
  });

describe('batches', () => {
  it('are full, in order, and hold each text once', async () => {
    const provider = fake();
    const { all, engine } = open(provider);
    const texts = [...numbered(120), ...numbered(120)];
    expect(await all(texts)).toEqual(upper(texts));
    await all(texts);
    expect(sizes(provider)).toEqual([50, 50, 20]);
    expect(provider.sent()).toEqual(numbered(120));
    expect(engine.spent()).toEqual({ requests: 3, characters: numbered(120).join('').length });
  });

  it("keep to the size of a request, by the provider's measure", async () => {
    const provider = fake({ limits: { ...LIMITS, requestSize: 30, measure: (text) => text.length * 2 } });
    await open(provider).all(numbered(5));
    expect(sizes(provider)).toEqual([2, 2, 1]);
  });

  it('mix plain text with markup only to save a request', async () => {
    const provider = fake({ markup: 'xml' });
    const texts = [...numbered(70, 'a & b'), ...numbered(80, '{n} of')];
    expect(await open(provider).all(texts)).toEqual(upper(texts).map((text) => text.replace('{N}', '{n}')));
    expect(provider.requests.map(({ markup, texts }) => [markup, texts.length]).sort()).toEqual([
      [false, 50],
      [true, 50],
      [true, 50],
    ]);
  });

  it('hold one text where the provider makes one guess of the language for all', async () => {
    const provider = fake({ detection: 'batch' });
    const { all } = open(provider);
    await all(numbered(3), { from: undefined });
    await all(numbered(3));
    expect(sizes(provider)).toEqual([1, 1, 1, 3]);
  });

  it('are shared by locales that the provider spells alike', async () => {
    const provider = fake({ language: (locale) => locale.slice(0, 2) });
    const { say } = open(provider);
    await Promise.all([say('Cat', { to: 'de-AT' }), say('Cat', { to: 'de', key: 'k' })]);
    expect(provider.sent()).toEqual(['Cat']);
  });

  it('are narrowed to the text that is refused', async () => {
    const provider = failing(new RefusedTextError('no'), ({ texts }) => texts.includes('text 17'));
    const results = await open(provider).settle(numbered(50));
    expect(results).toEqual(upper(numbered(50)).with(17, expect.any(RefusedTextError)));
    expect(provider.requests.length).toBeLessThanOrEqual(13);
  });

  it('go over to plain masks for a language in which tags are refused', async () => {
    const provider = failing(new RefusedTextError('no tags'), ({ markup }) => markup, { markup: 'xml' });
    const results = await open(provider).all([...numbered(1010, '{n} of'), 'plain']);
    expect(results).toEqual([...numbered(1010, '{n} OF'), 'PLAIN']);
    expect(provider.requests.length).toBeLessThan(80);
  });

  it('stop when every text is refused', async () => {
    const provider = failing(new RefusedTextError('bad option'));
    const results = await open(provider).settle(numbered(5000));
    expect(results.at(-1).message).toMatch(/refused 100 texts in a row. bad option/);
    expect(provider.requests.length).toBeLessThan(300);
  });

  it('cost what was estimated', async () => {
    const provider = fake({ markup: 'html', limits: { ...LIMITS, textSize: 90 } });
    const { engine, all } = open(provider);
    await all(numbered(10));
    const texts = [
      ...numbered(90),
      ...numbered(30, '{a} of'),
      ...numbered(30, '{b} of'),
      numbered(40).join('. '),
      '12',
    ];
    const before = engine.spent();
    const cost = engine.estimate(texts.map((text) => [sentence(text), { from: 'en', to: 'fr' }]));
    expect(engine.spent()).toEqual(before);
    await all(texts);
    expect(engine.spent()).toEqual({
      characters: before.characters + cost.characters,
      requests: before.requests + cost.requests,
    });
  });
});

describe('over time', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());
  /** The result, and the time that it took on the fake clock. */
  async function clocked(work) {
    const start = Date.now();
    const done = work.then((value) => [value, Date.now() - start]);
    await vi.runAllTimersAsync();
    return done;
  }

  it('a lone text leaves at once', async () => {
    const [, elapsed] = await clocked(open(fake()).say('Cat'));
    expect(elapsed).toBeLessThan(5);
  });

  it('every allowed request is in flight, and no more', async () => {
    const [, elapsed] = await clocked(open(fake({ before: () => pause(100) }), { concurrency: 8 }).all(numbered(2000)));
    expect(Math.floor(elapsed / 100)).toBe(5);
  });

  it('Retry-After is obeyed', async () => {
    const [text, elapsed] = await clocked(
      open(failing(new RateLimitError('slow', 1000), (_, index) => index === 0)).say('Cat'),
    );
    expect([text, Math.floor(elapsed / 100)]).toEqual(['CAT', 10]);
  });

  it('a 429 halves the requests in flight, and they recover', async () => {
    const widths = [];
    let flying = 0;
    const provider = fake({
      async before(_, index) {
        widths.push(++flying);
        await pause(100);
        flying--;
        if (index >= 8 && index < 16) throw new RateLimitError('slow');
      },
    });
    await clocked(open(provider, { concurrency: 8 }).all(numbered(4000)));
    expect(Math.max(...widths.slice(16, 20))).toBe(4);
    expect(widths[20]).toBeLessThanOrEqual(5);
    expect(Math.max(...widths.slice(-16))).toBe(8);
  });

  it.each([
    ['a lasting 429', new RateLimitError('slow'), 120_000],
    ['an unreachable service', new NetworkError('refused'), 4000],
    ['a wait of an hour', new RateLimitError('slow', 3_600_000), 10],
    ['a final error', new NetworkError('404', false), 10],
  ])('%s fails in a bounded time, with its reason', async (_, error, within) => {
    const provider = failing(error);
    const [results, elapsed] = await clocked(open(provider).settle(numbered(1000)));
    expect(new Set(results)).toEqual(new Set([error]));
    expect(elapsed).toBeLessThan(within);
    expect(provider.requests.length).toBeLessThanOrEqual(20);
  });

  it('a limit counted by the minute is outlasted, from the first request on', async () => {
    const start = Date.now();
    const provider = failing(new RateLimitError('slow'), () => Date.now() - start < 60_000);
    expect((await clocked(open(provider).all(numbered(300))))[0]).toEqual(upper(numbered(300)));
  });

  it('a provider that ignores its signal still times out', async () => {
    const [[error]] = await clocked(
      open(fake({ before: () => new Promise(() => {}) }), { timeoutMs: 2000 }).settle(['Cat']),
    );
    expect(error.message).toMatch(/did not answer in 2 s/);
  });

  it('a reply of the wrong length is never used', async () => {
    const [results] = await clocked(open(fake({ translate: async () => [{ text: 'Chat' }] })).settle(['Cat', 'Dog']));
    expect(results.map(({ message }) => message)).toEqual(Array(2).fill(expect.stringMatching(/wrong length/)));
  });

  it.each([new QuotaError('spent'), new AuthenticationError('key')])(
    'after $name nothing starts, and what is in flight or known is delivered',
    async (error) => {
      const provider = fake({ before: (_, index) => (index === 1 ? Promise.reject(error) : pause(100)) });
      const { settle } = open(provider, { concurrency: 2 });
      expect((await clocked(settle(numbered(500))))[0]).toEqual([...upper(numbered(50)), ...Array(450).fill(error)]);
      expect(await settle(['text 1', 'new'])).toEqual(['TEXT 1', error]);
      expect(provider.requests).toHaveLength(2);
    },
  );

  it("the run's signal ends everything with its reason", async () => {
    const controller = new AbortController();
    const provider = fake({ before: () => pause(1000) });
    setTimeout(() => controller.abort('stop'), 50);
    const [results, elapsed] = await clocked(open(provider, { signal: controller.signal }).settle(numbered(500)));
    expect([new Set(results), elapsed]).toEqual([new Set(['stop']), 50]);
    expect(provider.requests.map(({ signal }) => signal.aborted)).toEqual(Array(4).fill(true));
  });

  it("one caller's signal ends only the work that nobody else wants", async () => {
    const controller = new AbortController();
    const provider = fake({ before: () => pause(1000), limits: { ...LIMITS, texts: 1, concurrency: 2 } });
    const { settle } = open(provider);
    setTimeout(() => controller.abort('stop'), 50);
    const [results] = await clocked(
      Promise.all([settle(['a', 'b', 'c', 'd'], { signal: controller.signal }), settle(['b', 'd'])]),
    );
    expect(results).toEqual([Array(4).fill('stop'), ['B', 'D']]);
    expect(provider.requests.map(({ texts, signal }) => `${texts} ${signal.aborted}`)).toEqual([
      'a true',
      'b false',
      'd false',
    ]);
  });
});

it('a service that fails one request in five still gives every translation, each paid for once', async () => {
  const random = seeded(11);
  const faults = [
    (response) => respond(response, 429, {}),
    (response) => respond(response, 503, {}),
    (response) => response.destroy(),
    () => true,
  ];
  let count = 0;
  const { link, requests } = await served('deepl', {
    intercept: (_, response) => random() < 0.2 && faults[count++ % 4](response),
  });
  expect(await open(link, { concurrency: 8, timeoutMs: 1500 }).all(numbered(2000))).toEqual(upper(numbered(2000)));
  expect(count).toBeGreaterThanOrEqual(4);
  expect(requests.filter(({ status }) => status === 200)).toHaveLength(40);
});
