import { describe, expect, it } from 'vitest';
import { loadSettings } from '../../src/config/settings.js';
import { scratch } from '../support/scratch.js';
import { respond } from '../support/services/index.js';
import { completion } from '../support/services/openai.js';
import { numbered, open, sentence, served, upper } from '../translator/fixtures.js';
import { ask, canned, failureOf } from './harness.js';

const refusing = (test, message, id = 'openai') =>
  served(id, { intercept: (request, response) => test(request) && respond(response, 400, { error: { message } }) });

describe('what is counted', () => {
  it.each([
    ['deepl', 12],
    ['microsoft', 46],
    ['google', 45],
  ])('is what %s bills', async (id, characters) => {
    const { say, engine } = open((await served(id)).link);
    const text = 'Tom & {name} say 𝒜';
    const estimate = engine.estimate([[sentence(text), { from: 'en', to: 'fr' }]]);
    await say(text);
    expect([estimate, engine.spent()]).toEqual(Array(2).fill({ characters, requests: 1 }));
  });

  it('is what DeepL says that it billed, where it says so', async () => {
    const { provider } = canned('deepl', {}, 200, { translations: [{ text: 'Chat', billed_characters: 7 }] });
    const { say, engine } = open(provider);
    await say('Cat');
    expect(engine.spent()).toEqual({ characters: 7, requests: 1 });
  });

  it("includes a model's tokens, and its useless replies", async () => {
    const usage = { prompt_tokens: 100, completion_tokens: 9 };
    const { provider, sent } = canned('openai', {}, 200, {
      ...completion('{"translations":[{"id":1,"text":"Ch'),
      usage,
    });
    const { settle, engine } = open(provider);
    await settle(numbered(5));
    expect(sent).toHaveLength(9);
    expect(engine.spent()).toMatchObject({ requests: 9, tokens: { input: 900, output: 81 } });
  });

  it('is one request where only the last brace is missing', async () => {
    const { provider } = canned('openai', {}, 200, completion('{"translations":[{"id":1,"text":"Chat"}]'));
    const { say, engine } = open(provider);
    expect([await say('Cat'), engine.spent().requests]).toEqual(['Chat', 1]);
  });
});

describe('an OpenAI-compatible server', () => {
  const options = ({ json }) => [json.temperature, json.reasoning_effort, json.response_format?.type].join();

  it.each([
    ["Unsupported parameter: 'temperature'", (json) => 'temperature' in json, ',none,json_schema', 1],
    ['Unrecognized request argument: reasoning_effort', (json) => json.reasoning_effort, '0,,json_schema', 1],
    ["Unsupported value: 'reasoning_effort'", (json) => json.reasoning_effort === 'none', '0,low,json_schema', 1],
    ['Bad request', (json) => 'temperature' in json, ',,json_schema', 2],
  ])('that says "%s" is asked without that, from then on', async (message, test, accepted, refusals) => {
    const server = await refusing(({ json }) => test(json), message);
    const { say } = open(server.link);
    expect([await say('Cat'), await say('Dog')]).toEqual(['CAT', 'DOG']);
    expect(server.requests.slice(refusals).map(options)).toEqual([accepted, accepted]);
  });

  it('that has no JSON schemas is asked for a JSON object', async () => {
    const intercept = ({ json }, response) =>
      json.response_format.type === 'json_object'
        ? respond(response, 200, completion('{"translations":[{"id":1,"text":"Chat"}]}'))
        : respond(response, 400, { error: { message: 'This response_format type is unavailable now' } });
    expect(await open((await served('openai', { intercept })).link).say('Cat')).toBe('Chat');
  });

  it('keeps its options when a text was at fault', async () => {
    const server = await refusing(({ texts }) => texts.includes('Bad'), 'No.');
    const [bad, good] = await open(server.link).settle(['Bad', 'Good']);
    expect([bad.name, good]).toEqual(['RefusedTextError', 'GOOD']);
    expect(options(server.requests.find(({ status }) => status === 200))).toBe('0,none,json_schema');
  });

  it('gets full batches at any address, and smaller ones once it proves small', async () => {
    const server = await refusing(({ texts }) => texts.length > 15, 'The context is full');
    expect(await open(server.link, { concurrency: 1 }).all(numbered(100))).toEqual(upper(numbered(100)));
    expect(server.requests[0].texts).toHaveLength(40);
    expect(server.requests.filter(({ status }) => status !== 200).length).toBeLessThanOrEqual(3);
  });

  it('that is too slow for a batch gets half', async () => {
    const server = await served('openai', { intercept: ({ texts }) => texts.length > 20 });
    const { all, notices } = open(server.link, { timeoutMs: 1500, concurrency: 1 });
    expect(await all(numbered(60))).toEqual(upper(numbered(60)));
    expect(notices).toEqual([expect.stringContaining('fewer texts')]);
  });
});

describe('LibreTranslate', () => {
  const limited = (sizeOf, limit) =>
    served('libre', {
      intercept({ texts }, response) {
        const error = `Invalid request: request (${sizeOf(texts)}) exceeds text limit (${limit})`;
        if (sizeOf(texts) > limit) respond(response, 400, { error });
      },
    });

  it('has a text divided to fit the limit that it states', async () => {
    const server = await limited((texts) => Math.max(...texts.map(({ length }) => length)), 40);
    const texts = ['Short one', 'This is the first sentence. And here is another one.'];
    expect(await open(server.link).all(texts)).toEqual(upper(texts));
    expect(server.requests.filter(({ status }) => status !== 200)).toHaveLength(1);
  });

  it('gets no more texts at once than it states', async () => {
    const server = await limited(({ length }) => length, 5);
    expect(await open(server.link, { concurrency: 1 }).all(numbered(70))).toEqual(upper(numbered(70)));
    expect(server.requests.filter(({ status }) => status !== 200)).toHaveLength(1);
  });

  it('is left alone for the whole period of its rate limit', async () => {
    const { provider } = canned('libre', {}, 429, { error: 'Slowdown: 20 per 1 minute' });
    expect((await failureOf(ask(provider, ['Cat']))).retryAfterMs).toBe(60_000);
  });
});

describe('settings', () => {
  const resolved = (flags, env = {}) =>
    loadSettings(flags, { HOME: scratch(), DEEPL_AUTH_KEY: 'deepl-key', OPENAI_API_KEY: 'openai-key', ...env });

  it.each([
    [{ provider: 'deepl,openai,google' }, {}, ['deepl-key', 'openai-key', undefined]],
    [{ provider: 'openai', baseUrl: 'https://api.openai.com/v1' }, {}, ['openai-key']],
    [{ provider: 'deepl', baseUrl: 'https://api-free.deepl.com' }, {}, ['deepl-key']],
    [{ provider: 'deepl' }, { TRANSLATE_SECRET_ACCESS_KEY: 'own' }, ['own']],
    [{ provider: 'openai', baseUrl: 'http://localhost:11434/v1' }, {}, [undefined]],
    [{ provider: 'openai', baseUrl: 'http://api.openai.com/v1' }, {}, [undefined]],
    [{ provider: 'openai', baseUrl: 'https://api.openai.com@other.test/v1' }, {}, [undefined]],
    [{ provider: 'deepl' }, { TRANSLATE_BASE_URL: 'https://api.deepl.com.other.test' }, [undefined]],
    [{ provider: 'openai' }, { OPENAI_BASE_URL: 'https://other.test/v1' }, [undefined]],
  ])("%j with %j give a service's usual key only to its own endpoint", (flags, env, keys) => {
    const { engine, secrets } = resolved(flags, env);
    expect(engine.chain.map(({ settings }) => settings.secretAccessKey)).toEqual(keys);
    expect(secrets).toEqual(keys.filter(Boolean));
  });

  it.each([
    ['deepl', 'latency_optimized', 'latency_optimized', []],
    ['deepl,openai', 'large', undefined, []],
    ['openai,deepl', 'latency_optimized', undefined, []],
    ['deepl', 'fast', undefined, [expect.stringMatching(/--model is ignored.*latency_optimized/)]],
  ])('-p %s --model %s gives the first provider the model %s', (provider, model, expected, said) => {
    const { engine, warnings } = resolved({ provider, model });
    expect([engine.chain[0].settings.model, warnings]).toEqual([expected, said]);
  });
});
