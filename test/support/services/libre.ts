import { decodeHTML } from 'entities/decode';
import { knows, listOf, type Protocol } from './protocol.js';

const offers = (code) => knows(code, ['zh-hans', 'zh-hant', 'pt-br']) && code !== 'no';

export const libre: Protocol = {
  read: ({ method, path, json }) =>
    method === 'POST' && path === '/translate'
      ? {
          texts: listOf(json?.q),
          from: json?.source === 'auto' ? undefined : json?.source,
          to: json?.target,
          markup: json?.format === 'html',
        }
      : undefined,
  refuse({ path, json, texts, from, to }, key) {
    if (path !== '/translate') return;
    if (key !== undefined && !json?.api_key) return [400, { error: 'Ask the operator for an API key' }];
    if (key !== undefined && json.api_key !== key) return [403, { error: 'Invalid API key' }];
    if (texts.length === 0 || json.q === '') return [400, { error: 'Invalid request: missing q parameter' }];
    if (!json.source) return [400, { error: 'Invalid request: missing source parameter' }];
    const unknown = [from ?? 'en', to].find((code) => !offers(code));
    if (unknown) return [400, { error: `${unknown} is not supported` }];
    if (texts.some((text) => text.length > 2000)) return [400, { error: 'Invalid request: exceeds text limit (2000)' }];
  },
  // The real server unescapes its replies in both formats.
  reply(translations, { json, from }) {
    const mirror = (items) => (Array.isArray(json.q) ? items : items[0]);
    return {
      translatedText: mirror(translations.map((text) => decodeHTML(text))),
      ...(from === undefined && {
        detectedLanguage: mirror(translations.map(() => ({ language: 'en', confidence: 90 }))),
      }),
    };
  },
  routes: {
    'GET /languages': () => [
      { code: 'fr', name: 'French', targets: ['de'] },
      { code: 'de', name: 'German', targets: ['fr'] },
    ],
  },
};
