import { expect, it } from 'vitest';
import {
  AuthenticationError,
  ConfigurationError,
  NetworkError,
  QuotaError,
  UnsupportedLanguageError,
} from '../../src/errors.js';
import { fake, numbered, open, upper } from './fixtures.js';

const throwing = (error) => fake({ name: 'First', before: () => Promise.reject(error) });
const request = { from: 'en', to: 'fr' };

it.each([new QuotaError('Spent.'), new NetworkError('Down.', false), new UnsupportedLanguageError('No French.')])(
  '$name moves on to the next provider, and says so once',
  async (error) => {
    const [first, second] = [throwing(error), fake()];
    const { all, engine, notices } = open([first, second], { concurrency: 1 });
    expect(await all(numbered(120))).toEqual(upper(numbered(120)));
    expect((await engine.translate(['Cat'], request)).provider).toBe('Fake');
    expect(notices).toEqual([`${error.message}\nUsing Fake instead of First.`]);
    expect([first.requests.length, second.requests.length]).toEqual([1, 4]);
  },
);

it('a refused key is not a reason to fall back', async () => {
  const second = fake();
  await expect(open([throwing(new AuthenticationError('key')), second]).say('Cat')).rejects.toThrow(
    AuthenticationError,
  );
  expect(second.requests).toEqual([]);
});

it('an unsupported language leaves the other languages running', async () => {
  const { say } = open(fake({ before: ({ to }) => to === 'vo' && Promise.reject(new UnsupportedLanguageError('no')) }));
  await expect(say('Cat', { to: 'vo' })).rejects.toThrow(UnsupportedLanguageError);
  expect(await say('Cat')).toBe('CAT');
});

it('a provider that cannot detect is passed over, or asks for the source language', async () => {
  const blind = fake({ name: 'Blind', detection: 'none' });
  expect(await open([blind, fake()]).say('Cat', { from: undefined })).toBe('CAT');
  await expect(open(blind).say('Cat', { from: undefined })).rejects.toThrow(/"from"/);
  expect(blind.requests).toEqual([]);
});

it('offline skips providers that are not local, and fails if none is left', async () => {
  const remote = fake({ name: 'Remote' });
  const { say, notices } = open([remote, fake({ local: true })], { offline: true });
  expect(await say('Cat')).toBe('CAT');
  expect(notices).toEqual(['Offline: skipping Remote, and using Fake.']);
  await expect(open(remote, { offline: true }).say('Cat')).rejects.toThrow(ConfigurationError);
  expect(remote.requests).toEqual([]);
});

it('equal languages need no request, and two scripts of one language are not equal', async () => {
  const provider = fake({ language: (locale) => locale.slice(0, 2) });
  const { say, notices } = open(provider);
  expect([await say('Cat', { to: 'en' }), await say('Cat', { to: 'en-GB' })]).toEqual(['Cat', 'Cat']);
  await expect(say('猫', { from: 'zh-CN', to: 'zh-TW' })).rejects.toThrow(UnsupportedLanguageError);
  expect(notices).toEqual(['Fake does not tell en from en-GB, so the text is unchanged.']);
  expect(provider.requests).toEqual([]);
});

it('text already in the target language comes back with a notice', async () => {
  const { say, notices } = open(fake({ reply: (text) => ({ text, unchanged: true }) }));
  expect(await say('Bonjour {a}', { from: undefined })).toBe('Bonjour {a}');
  expect(notices).toEqual([expect.stringMatching(/already in the target language/)]);
});

it('the detected language and the alternatives are passed on', async () => {
  const { engine } = open(fake({ reply: () => ({ text: 'Chat', detected: 'en', alternatives: ['Ma\x07tou'] }) }));
  expect(await engine.translate(['Cat'], { to: 'fr' })).toEqual({
    sentence: ['Chat'],
    provider: 'Fake',
    detected: 'en',
    alternatives: ['Matou'],
  });
});

it('an estimate needs no key', () => {
  const transport = () => expect.unreachable();
  const { engine } = open({ id: 'deepl', settings: {} }, { transport });
  expect(engine.estimate(numbered(60).map((text) => [[text], request]))).toEqual({ characters: 410, requests: 2 });
});
