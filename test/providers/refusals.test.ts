import { describe, expect, it } from 'vitest';
import { nameFlagsInMessages } from '../../src/option-names.js';
import { findProvider } from '../../src/providers/registry.js';
import { ask, canned, failureOf, KEY, never } from './harness.js';

nameFlagsInMessages();

const failure = (id, settings, ...response) => failureOf(ask(canned(id, settings, ...response).provider, ['Hello']));
const nested = (code, message = 'No.') => ({ error: { code, message } });

describe('what a refusal means', () => {
  it.each([
    ['microsoft', {}, 401, nested(401000), 'Authentication', /pass --region/],
    ['microsoft', { region: 'eastus' }, 401, nested(401000), 'Authentication', /Check --secret_access_key/],
    ['microsoft', {}, 403, nested(403001), 'Quota', /quota/],
    ['microsoft', {}, 400, nested(400050, 'Too long'), 'RefusedText', /Too long/],
    ['microsoft', {}, 408, nested(408001), 'Network', /Try again/],
    ['deepl', {}, 456, { message: 'Quota exceeded' }, 'Quota', /Quota exceeded/],
    ['deepl', {}, 529, '', 'RateLimit', /--concurrency/],
    ['deepl', {}, 403, '', 'Authentication', /--secret_access_key/],
    ['deepl', { secretAccessKey: 'abc:fx', pro: true }, 403, '', 'Authentication', /leave out --pro/],
    ['deepl', {}, 413, '<html>Too large</html>', 'RefusedText', /HTTP 413/],
    ['deepl', {}, 400, { Message: 'Tag handling parsing failed' }, 'RefusedText', /parsing failed/],
    ['deepl', {}, 400, { message: "'tag_handling' is not supported for target_lang" }, 'RefusedText', /tag_handling/],
    ['deepl', {}, 400, { message: "'formality' is not supported for target_lang" }, 'Configuration', /--formality/],
    ['deepl', {}, 404, '<html>Not found</html>', 'Network', /--base-url/],
    [
      'libre',
      { secretAccessKey: '' },
      400,
      { error: 'Visit the portal to get an API key' },
      'Configuration',
      /needs a key/,
    ],
    ['libre', {}, 403, { error: 'Too many request limits violations' }, 'Quota', /violations/],
    ['libre', {}, 429, { error: 'Slowdown: 20 per 1 minute' }, 'RateLimit', /Slowdown/],
    ['libre', {}, 429, { error: 'Slowdown: 900 per 1 day' }, 'Quota', /Slowdown/],
    ['yandex', {}, 401, { code: 16, message: 'No.' }, 'Authentication', /pass --is_iam/],
    ['yandex', { isIam: true }, 401, { code: 16, message: 'No.' }, 'Authentication', /expire/],
    ['yandex', {}, 400, { code: 3, message: 'folder_id: Field is required' }, 'Configuration', /--folder_id/],
    ['google', {}, 403, nested(403, 'User Rate Limit Exceeded'), 'RateLimit', /Rate Limit/],
    ['google', {}, 403, nested(403, 'Daily Limit Exceeded'), 'Quota', /Daily/],
    ['google', {}, 403, nested(403, 'The API is disabled'), 'Authentication', /billing/],
    ['openai', {}, 429, { error: { type: 'insufficient_quota' } }, 'Quota', /quota/],
    ['openai', {}, 404, nested(null, "model 'small' not found"), 'Configuration', /--model/],
    ['openai', {}, 404, '404 page not found', 'Configuration', /ends in \/v1/],
    ['openai', {}, 400, nested('context_length_exceeded', 'Too much for this model'), 'RefusedText', /Too much/],
    ['openai', {}, 400, nested(null, 'response_format is unavailable'), 'Configuration', /response_format/],
    ['openai', {}, 400, [nested(400, 'Please pass a valid API key')], 'Authentication', /valid API key/],
    ['openai', {}, 503, nested(503, 'Loading model'), 'RateLimit', /still loading/],
  ])('%s with %j: %i %j', async (id, settings, status, body, kind, message) => {
    expect(await failure(id, settings, status, body)).toMatchObject({
      name: `${kind}Error`,
      message: expect.stringMatching(message),
    });
  });

  it('is never a bad text where no text was sent', async () => {
    const error = await failureOf(canned('deepl', {}, 400, { message: 'No.' }).provider.usage(never()));
    expect(error).toMatchObject({ name: 'NetworkError', retryable: false });
  });
});

describe('Retry-After', () => {
  const date = 'Mon, 21 Dec 2026 10:00:00 GMT';

  it.each([
    [{ 'retry-after': '1.5' }, 1500],
    [{ 'retry-after': '2', 'retry-after-ms': '1700' }, 1700],
    [{ 'retry-after': 'Mon, 21 Dec 2026 10:00:30 GMT', date }, 30_000],
    [{ 'retry-after': 'Mon Dec 21 10:00:30 2026', date }, 30_000],
    [{ 'retry-after': 'Thu, 01 Jan 2015 00:00:00 GMT' }, 0],
    [{ 'retry-after': '-1' }, undefined],
    [{ 'retry-after': 'soon' }, undefined],
    [{}, undefined],
  ])('%j is %s ms', async (headers, wait) => {
    expect((await failure('deepl', {}, 429, '', headers)).retryAfterMs).toBe(wait);
    expect((await failure('deepl', {}, 503, '', headers)).retryAfterMs).toBe(wait);
  });
});

describe('secrets', () => {
  it.each([`${KEY.slice(0, 12)}...`, 'k3y-****3210', `"key=${KEY}"`, 'hunter2', 't0ken'])(
    'are hidden when echoed as %s',
    async (echo) => {
      const settings = { baseUrl: 'https://me:hunter2@mt.test/?access=t0ken' };
      const { message } = await failure('openai', settings, 401, nested(null, `Bad key ${echo} given`));
      expect(message).toContain('Bad key [hidden] given');
    },
  );

  it("stay out of the error of a caller's own transport", async () => {
    const provider = findProvider('deepl').create({ secretAccessKey: KEY }, async ({ headers }) => {
      throw new TypeError(`failed: ${headers.authorization}`, {
        cause: Object.assign(new Error(), { code: 'ENOTFOUND' }),
      });
    });
    expect(await failureOf(ask(provider, ['Hello']))).toMatchObject({
      name: 'NetworkError',
      message: 'Cannot reach api.deepl.com: its name was not found. Check the network and --base-url.',
    });
  });
});
