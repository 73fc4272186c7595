import nock from 'nock';
import { SaxesParser } from 'saxes';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  AuthenticationError,
  ConfigurationError,
  NetworkError,
  RateLimitError,
  RefusedTextError,
  UnsupportedLanguageError,
} from '../../src/errors.js';
import { findProvider, PROVIDERS } from '../../src/providers/registry.js';
import { writeModels } from '../support/bergamot/mirror.js';
import { generateModel } from '../support/bergamot/model.js';
import { scratch } from '../support/scratch.js';
import { respond, SERVICE_IDS, simulate } from '../support/services/index.js';
import { UNSUPPORTED } from '../support/services/protocol.js';
import { needing } from '../support/tools.js';
import { ask, canned, failureOf, KEY, never, openService, openTransport, textsOf } from './harness.js';

vi.mock(
  '../../src/providers/services/bergamot/engine/worker-path.js',
  () => import('../support/bergamot/worker-path.js'),
);

const MOCKED = 'https://service.test';
const withApertium = needing('apertium-eng-spa', 'sh', '-c', 'apertium -l | grep -q eng-spa');
const spanishModels = () =>
  writeModels(scratch(), { 'en-es': generateModel({ house: 'casa', cat: 'gato', morning: 'mañana' }) });

/** For what only some providers have. Nothing is listed as skipped for the others. */
const itWhere = (applies, test = it) => (applies ? test : () => {});

async function fetchTransport({ url, ...init }) {
  const response = await fetch(url, { ...init, redirect: 'manual' });
  return { status: response.status, headers: Object.fromEntries(response.headers), body: await response.text() };
}

/** Both give a provider wired to its service. A `fault` is the [status, body, headers] sent in place of an answer. */
const WIRINGS = {
  async 'fetch and nock'(id, { fault, ...options }) {
    const { requests, receive, answer } = simulate(id, options);
    nock.disableNetConnect();
    for (const method of ['GET', 'POST']) {
      nock(MOCKED)
        .persist()
        .intercept(/./, method)
        .reply(function (target, body) {
          const request = receive(method, target, this.req.headers, body && JSON.stringify(body));
          return fault ?? answer(request);
        });
    }
    return { requests, url: MOCKED, transport: fetchTransport };
  },
  async 'undici and loopback'(id, { fault, ...options }) {
    const intercept = fault && ((_, response) => respond(response, ...fault));
    return { ...(await openService(id, { ...options, intercept })), transport: openTransport() };
  },
};

afterEach(() => nock.cleanAll());

/** The text and the tag ids of a markup reply, as a strict XML parser reads them. */
function parsed(markup) {
  const found = { text: '', ids: [] };
  const parser = new SaxesParser({ fragment: true });
  parser.on('text', (text) => {
    found.text += text;
  });
  parser.on('opentag', ({ attributes }) => found.ids.push(attributes.id));
  parser.write(markup).close();
  return found;
}

const MASKED = {
  xml: 'The <g id="1">house</g> of <x id="2"/>',
  html: 'The <span id="1">house</span> of <span translate="no" class="notranslate" id="2">2</span>',
};

function keepsThePromisesOfEveryProvider(test, open, hasMarkup = true) {
  test('gives each text its own reply, in order', async () => {
    const { provider } = await open();
    const texts = ['The house 101', 'A cat 202', 'Good morning 303'].slice(0, provider.limits.texts);
    const replies = await textsOf(ask(provider, texts));
    expect(replies.map((text) => /\d+/.exec(text)[0])).toEqual(texts.map((text) => text.slice(-3)));
    expect(replies.filter((text) => texts.includes(text))).toEqual([]);
  });

  test('keeps plain text plain, whatever it holds', async () => {
    const { provider } = await open();
    const signs = `1 < 2 & 3 > 2 "4" \\ % + # ? | = / $ 日本 😀 &#60;`;
    expect((await textsOf(ask(provider, [`The house ${signs}`])))[0]).toContain(signs);
  });

  itWhere(hasMarkup, test)('hands markup back well formed, with its masks, and escaped once', async () => {
    const { provider } = await open();
    const [reply] = await textsOf(
      ask(provider, [`${MASKED[provider.markup]} 1 &lt; 2 &amp; 3 &amp;#60; 4`], { markup: true }),
    );
    expect(parsed(reply)).toEqual({ ids: ['1', '2'], text: expect.stringContaining('1 < 2 & 3 &#60; 4') });
  });

  test('rejects with the reason of a signal that has fired', async () => {
    const { provider } = await open();
    const reason = new Error('stopped');
    expect(await failureOf(ask(provider, ['Hello'], { signal: AbortSignal.abort(reason) }))).toBe(reason);
  });
}

it('has a row below for every provider', () => {
  expect(PROVIDERS.map(({ id }) => id)).toEqual([...SERVICE_IDS, 'bergamot', 'apertium', 'pseudo']);
});

describe.each(PROVIDERS)('$id', ({ id, name, create, modelIsFolder }) => {
  it('is created with no settings and no request', () => {
    const provider = create({}, () => expect.unreachable());
    expect(provider.name).toBe(name);
    expect(provider.limits.textSize).toBeLessThanOrEqual(provider.limits.requestSize);
    expect(provider.local).toBe(!SERVICE_IDS.includes(id));
  });

  it('has the same cache scope with any key or none', () => {
    const scopes = [undefined, KEY, `${KEY}:fx`].map((secretAccessKey) => create({ secretAccessKey }).cacheScope);
    expect(new Set(scopes).size).toBe(1);
    expect(scopes[0] === undefined).toBe(id === 'pseudo');
  });

  if (!SERVICE_IDS.includes(id)) {
    keepsThePromisesOfEveryProvider(id === 'apertium' ? withApertium : it, () => {
      const provider = create(modelIsFolder ? { model: spanishModels() } : {});
      onTestFinished(() => provider.localModels?.close());
      return { provider };
    });
  }
});

describe.each(SERVICE_IDS)('%s', (id) => {
  const definition = findProvider(id);
  const takesKey = definition.settings.secretAccessKey !== undefined;

  it('is local at a loopback address only', () => {
    const isLocal = (baseUrl) => definition.create({ baseUrl }).local;
    expect(['http://localhost:5000', 'http://127.0.0.2/', 'http://[::1]:80'].map(isLocal)).toEqual([true, true, true]);
    expect(['http://localhost.test', 'http://127.0.0.1.test', 'http://localhost@a.test'].some(isLocal)).toBe(false);
  });

  it('scopes its cache by endpoint, without the credentials in it', () => {
    const scope = (baseUrl) => definition.create({ baseUrl }).cacheScope;
    expect(scope('https://me:pw@a.test/mt/?token=t0ken')).toBe(scope('https://a.test/mt'));
    expect(scope('https://a.test/mt')).not.toBe(scope('https://b.test/mt'));
  });

  itWhere(definition.settings.secretAccessKey === 'required')('says how to give a missing key', async () => {
    const { provider, sent } = canned(id, { secretAccessKey: undefined }, 200, '');
    const error = await failureOf(ask(provider, ['Hello']));
    expect(error).toBeInstanceOf(ConfigurationError);
    expect(error.message).toMatch(/Pass the option "secretAccessKey"/);
    expect(sent).toEqual([]);
  });

  describe.each(Object.keys(WIRINGS))('through %s', (wiring) => {
    async function open(options = {}) {
      const { requests, url, transport } = await WIRINGS[wiring](id, { key: KEY, ...options });
      return { requests, provider: definition.create({ baseUrl: `${url}/`, secretAccessKey: KEY }, transport) };
    }
    const failureOn = async (...fault) => failureOf(ask((await open({ fault })).provider, ['Hello']));

    keepsThePromisesOfEveryProvider(it, open, !['mymemory', 'libre'].includes(id));

    it('is accepted by the service at each of its own limits', async () => {
      const { provider, requests } = await open();
      const { texts, textSize, measure = (text) => text.length } = provider.limits;
      const each = measure('語語') - measure('語');
      await ask(provider, Array(texts).fill('a'));
      await ask(provider, ['語'.repeat(Math.floor((textSize - measure('')) / each))]);
      expect(requests.map((request) => request.texts.length)).toEqual([texts, 1]);
    });

    it('asks for detection where no source is given', async () => {
      const { provider, requests } = await open();
      const [{ detected }] = await ask(provider, ['Hello'], { from: undefined });
      expect(requests[0].from).toBeUndefined();
      expect(detected).toBe(id === 'openai' ? undefined : 'en');
    });

    it.each([id === 'yandex' ? 'sr-Latn' : 'zh-TW', 'zh', 'pt-BR', 'pt', 'de-AT', 'en-GB', 'es-MX', 'no'])(
      'spells %s as the service takes it',
      async (locale) => {
        const { provider } = await open();
        expect(await textsOf(ask(provider, ['there'], { from: 'fr-CA', to: locale }))).toEqual(['THERE']);
        expect(await textsOf(ask(provider, ['back'], { from: locale, to: 'fr' }))).toEqual(['BACK']);
      },
    );

    itWhere(id !== 'openai')('reports a language that the service lacks', async () => {
      const error = await failureOf(ask((await open()).provider, ['Hello'], { to: UNSUPPORTED }));
      expect(error).toBeInstanceOf(UnsupportedLanguageError);
    });

    itWhere(definition.create({}).languages)('lists languages by code', async () => {
      expect(await (await open()).provider.languages(never())).toEqual([
        { code: 'de', name: 'German' },
        { code: 'fr', name: 'French' },
      ]);
    });

    itWhere(takesKey)('reports a refused key without showing it', async () => {
      const error = await failureOf(ask((await open({ key: 'another' })).provider, ['Hello']));
      expect(error).toBeInstanceOf(AuthenticationError);
      expect(error.message).not.toContain(KEY.slice(0, 8));
    });

    it.each([
      ['an HTML page', 200, '<!doctype html><title>Sign in</title>', /HTML/, true],
      ["a firewall's HTML page", 403, '<html>Blocked</html>', /HTML/, false],
      ['truncated JSON', 200, '{"translations":[{"te', /cut short/, true],
      ['an empty body', 200, '', /cut short/, true],
      ['JSON of another shape', 200, '{"ok":true}', /not the answer/, true],
      ['JSON null', 200, 'null', /not the answer/, true],
      ['a gateway error', 502, '<html>Bad gateway</html>', /HTTP 502/, true],
    ])('takes %s for a network fault', async (_, status, body, message, retryable) => {
      const error = await failureOn(status, body);
      expect(error).toBeInstanceOf(NetworkError);
      expect(error).toMatchObject({ message: expect.stringMatching(message), retryable });
    });

    itWhere(id !== 'mymemory')('uses nothing of a reply of the wrong length', async () => {
      const short = simulate(id);
      const { provider, requests } = await open();
      await ask(provider, ['Cat', 'Dog']);
      const { method, path, query, headers, body } = requests[0];
      const fault = short.answer(short.receive(method, `${path}?${query}`, headers, body));
      nock.cleanAll();
      const error = await failureOf(ask((await open({ fault })).provider, ['Cat', 'Dog', 'Bird']));
      expect(error).toBeInstanceOf(id === 'openai' ? RefusedTextError : NetworkError);
      expect(error.message).toMatch(/wrong length|one translation for each/);
    });

    it('passes on the wait of a 429', async () => {
      const error = await failureOn(429, { message: 'Slow down' }, { 'retry-after': '7' });
      expect(error).toBeInstanceOf(RateLimitError);
      expect(error).toMatchObject({ retryAfterMs: 7000, message: expect.stringContaining('Slow down') });
    });

    it('lays a bad request on its texts, in one short line without the key', async () => {
      const error = await failureOn(400, {
        message: `No\n\u001b[31m ${KEY} ${encodeURIComponent(KEY)} ${'x '.repeat(900)}`,
      });
      expect(error).toBeInstanceOf(RefusedTextError);
      expect(error.message).toMatch(/^[ -~…]{1,300}$/);
      expect(error.message).not.toContain('9876543210');
    });

    it('follows no redirect', async () => {
      const elsewhere = await openService(id);
      const error = await failureOn(307, '', { location: `${elsewhere.url}/moved?key=${KEY}` });
      expect(error).toMatchObject({ retryable: false, message: expect.stringContaining(`${elsewhere.url}/moved,`) });
      expect(elsewhere.requests).toEqual([]);
    });
  });
});
