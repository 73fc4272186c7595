import { accepts, knows, listOf, type Protocol, totalLength } from './protocol.js';

const offers = (code) => knows(code, ['pt-br', 'sr-latn']);

export const yandex: Protocol = {
  read: ({ method, path, json }) =>
    method === 'POST' && path === '/translate/v2/translate'
      ? {
          texts: listOf(json?.texts),
          from: json?.sourceLanguageCode,
          to: json?.targetLanguageCode,
          markup: json?.format === 'HTML',
        }
      : undefined,
  refuse({ path, headers, json, texts, from, to }, key) {
    const [, scheme, given] = /^(Api-Key|Bearer) (.+)/.exec(headers.authorization ?? '') ?? [];
    const invalid = (message) => [400, { code: 3, message }];
    if (!accepts(key, given)) return [401, { code: 16, message: `Unknown api key '${given}'` }];
    if (scheme === 'Bearer' && !json?.folderId) return invalid('folder_id: Field is required');
    if (path.endsWith('/languages')) return;
    if (!offers(to)) return invalid(`unsupported target_language_code: ${to}`);
    if (!offers(from ?? 'en')) return invalid(`unsupported source_language_code: ${from}`);
    if (totalLength(texts) > 10_000) return invalid('total texts length must be not greater than 10000');
  },
  reply: (translations, { from }) => ({
    translations: translations.map((text) => ({ text, ...(from === undefined && { detectedLanguageCode: 'en' }) })),
  }),
  routes: { 'POST /translate/v2/languages': () => ({ languages: [{ code: 'fr', name: 'French' }, { code: 'de' }] }) },
};
