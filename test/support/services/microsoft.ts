import { accepts, knows, listOf, type Protocol, totalLength } from './protocol.js';

const LONGER = ['zh-hans', 'zh-hant', 'pt-pt', 'fr-ca', 'sr-cyrl', 'sr-latn', 'mn-cyrl', 'mn-mong'];
const DICTIONARY = /<mstrans:dictionary translation="([^"]*)">[^<]*<\/mstrans:dictionary>/g;
const offers = (code) => knows(code, LONGER) && !/^(zh|sr|no)$/.test(code);
const error = (code, message) => [Math.floor(code / 1000), { error: { code, message } }];

export const microsoft: Protocol = {
  read: ({ method, path, query, json }) =>
    method === 'POST' && path === '/translate'
      ? {
          texts: listOf(json).map((item) => item.Text ?? item.text),
          from: query.get('from') ?? undefined,
          to: query.get('to'),
          markup: query.get('textType') === 'html',
        }
      : undefined,
  refuse({ path, query, headers, texts, from, to }, key) {
    if (query.get('api-version') !== '3.0') return error(400021, 'The API version parameter is missing or invalid.');
    if (path === '/languages') return;
    if (!accepts(key, headers['ocp-apim-subscription-key']))
      return error(401000, 'Credentials are missing or invalid.');
    if (!offers(to)) return error(400036, 'The target language is not valid.');
    if (from !== undefined && !offers(from)) return error(400035, 'The source language is not valid.');
    if (texts.length > 1000) return error(400072, 'The array of input text has too many elements.');
    if (totalLength(texts) > 50_000) return error(400077, 'The maximum request size has been exceeded.');
  },
  reply: (translations, { from, to }) =>
    translations.map((text) => ({
      ...(from === undefined && { detectedLanguage: { language: 'en', score: 1 } }),
      translations: [{ text: text.replace(DICTIONARY, '$1'), to }],
    })),
  routes: { 'GET /languages': () => ({ translation: { fr: { name: 'French' }, de: { name: 'German' } } }) },
};
