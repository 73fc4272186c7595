import { accepts, knows, listOf, type Protocol } from './protocol.js';

const PATH = '/language/translate/v2';
const offers = (code) => knows(code, ['zh-cn', 'zh-tw', 'pt-pt', 'fr-ca']);
const error = (code, message, reason) => [code, { error: { code, message, errors: [{ message, reason }] } }];

export const google: Protocol = {
  read: ({ method, path, json }) =>
    method === 'POST' && path === PATH
      ? { texts: listOf(json?.q), from: json?.source, to: json?.target, markup: json?.format !== 'text' }
      : undefined,
  refuse({ path, query, headers, body, texts, from, to }, key) {
    if (!accepts(key, headers['x-goog-api-key'] ?? query.get('key')))
      return error(400, 'API key not valid.', 'badRequest');
    if (path !== PATH) return;
    if (!offers(to) || !offers(from ?? 'en')) return error(400, 'Invalid Value', 'invalid');
    if (texts.length > 128) return error(400, 'Too many text segments', 'invalid');
    if (Buffer.byteLength(body) > 100_000) return error(400, 'Request payload size exceeds the limit', 'badRequest');
  },
  reply: (translations, { from, markup }) => ({
    data: {
      translations: translations.map((text) => ({
        translatedText: markup ? text.replaceAll("'", '&#39;') : text,
        ...(from === undefined && { detectedSourceLanguage: 'en' }),
      })),
    },
  }),
  routes: {
    [`GET ${PATH}/languages`]: () => ({
      data: {
        languages: [
          { language: 'fr', name: 'French' },
          { language: 'de', name: 'German' },
        ],
      },
    }),
  },
};
