import { onTestFinished } from 'vitest';
import { createTransport } from '../../src/providers/http/transport.js';
import { findProvider } from '../../src/providers/registry.js';
import { startService } from '../support/services/index.js';

export const KEY = 'k3y-0f-the-user/9876543210';

export const never = () => new AbortController().signal;

/** Translates as the engine would ask, with locales in the provider's own spelling. */
export function ask(provider, texts, options = {}) {
  const { from, to, ...rest } = { from: 'en', to: 'es', ...options };
  const spelt = (locale, role) => locale && (provider.language?.(locale, role) ?? locale);
  const languages = { from: spelt(from, 'source'), to: spelt(to, 'target') };
  return provider.translate({ texts, markup: false, signal: never(), ...languages, ...rest });
}

export const textsOf = async (replies) => (await replies).map(({ text }) => text);

export const failureOf = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`expected a failure, got ${JSON.stringify(value)}`)),
    (error) => error,
  );

export function openTransport(environment = {}) {
  const transport = createTransport(environment);
  onTestFinished(() => transport.close());
  return transport;
}

export async function openService(id, options = {}) {
  const service = await startService(id, options);
  onTestFinished(() => service.close());
  return service;
}

/** A provider whose transport opens no socket: it records each request and gives one fixed response. */
export function canned(id, settings, status, body, headers = {}) {
  const sent = [];
  const provider = findProvider(id).create({ secretAccessKey: KEY, model: 'small', ...settings }, async (request) => {
    sent.push({ ...request, json: request.body && JSON.parse(request.body) });
    return { status, headers, body: typeof body === 'string' ? body : JSON.stringify(body) };
  });
  return { provider, sent };
}

/** The request that a provider makes for one text. */
export async function requestOf(id, settings, options = {}) {
  const { provider, sent } = canned(id, settings, 503, '');
  await failureOf(ask(provider, ['Hello'], options));
  return sent[0];
}
