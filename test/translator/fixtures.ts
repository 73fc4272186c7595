import { onTestFinished } from 'vitest';
import { joinSentence } from '../../src/messages/sentence.js';
import { Engine } from '../../src/translator/engine.js';
import { shout, startService } from '../support/services/index.js';

export const LIMITS = { texts: 50, textSize: 10_000, requestSize: 100_000, concurrency: 4 };

/** `{x}` is an atom, `%s` an ordered atom, and `<b>` and `</b>` are a pair. */
export function sentence(text: string) {
  return text
    .split(/(\{\w+\}|%s|<\/?\w+>)/)
    .map((raw, index) => {
      if (index % 2 === 0) return raw;
      return { raw, role: raw[0] !== '<' ? 'atom' : raw[1] === '/' ? 'close' : 'open', ordered: raw === '%s' };
    })
    .filter(Boolean);
}

/** A provider that records its requests. `reply` maps one text; `before` sees each request first, and may throw or wait. */
export function fake({ reply = shout, before = undefined, ...traits } = {}) {
  const requests = [];
  return {
    name: 'Fake',
    limits: LIMITS,
    requests,
    sent: () => requests.flatMap(({ texts }) => texts),
    async translate(request) {
      requests.push(request);
      await before?.(request, requests.length - 1);
      return request.texts.map((text) => {
        const answer = reply(text, request);
        return typeof answer === 'string' ? { text: answer } : answer;
      });
    },
    ...traits,
  };
}

export function open(chain, options = {}) {
  const notices = [];
  const engine = new Engine({ chain: [chain].flat(), onNotice: (notice) => notices.push(notice), ...options });
  onTestFinished(() => engine.close());
  const say = async (text, request = {}) =>
    joinSentence((await engine.translate(sentence(text), { from: 'en', to: 'fr', ...request })).sentence);
  const all = (texts, request = {}) => Promise.all(texts.map((text) => say(text, request)));
  const settle = async (texts, request = {}) =>
    (await Promise.allSettled(texts.map((text) => say(text, request)))).map((result) => result.value ?? result.reason);
  return { engine, notices, say, all, settle };
}

export async function served(id, options = {}) {
  const service = await startService(id, options);
  onTestFinished(() => service.close());
  return { ...service, link: { id, settings: { baseUrl: service.url, secretAccessKey: 'key', model: 'model' } } };
}

export const numbered = (count, word = 'text') => Array.from({ length: count }, (_, index) => `${word} ${index}`);
export const upper = (texts) => texts.map((text) => text.toUpperCase());

/** Numbers in [0, 1), the same for the same seed. */
export function seeded(seed: number) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}
