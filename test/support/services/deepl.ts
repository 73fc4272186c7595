import { accepts, knows, listOf, type Protocol } from './protocol.js';

const TARGET_ONLY = ['en-us', 'en-gb', 'pt-br', 'pt-pt', 'zh-hans', 'zh-hant', 'es-419', 'fr-ca', 'de-ch'];

function isWellFormed(text) {
  let depth = 0;
  const rest = text.replace(/<(\/?)\w+(?: [^<>]*?)?(\/?)>|&(?:amp|lt|gt|quot|apos|#\w+);/g, (match, closing, empty) => {
    if (match[0] === '<' && !empty && depth >= 0) depth += closing ? -1 : 1;
    return '';
  });
  return depth === 0 && !/[<&]/.test(rest);
}

export const deepl: Protocol = {
  read: ({ method, path, json }) =>
    method === 'POST' && path === '/v2/translate'
      ? {
          texts: listOf(json?.text),
          from: json?.source_lang,
          to: json?.target_lang,
          markup: Boolean(json?.tag_handling),
        }
      : undefined,
  refuse({ path, headers, body, json, texts, from, to, markup }, key) {
    if (!accepts(key, /^DeepL-Auth-Key (.+)/.exec(headers.authorization ?? '')?.[1]))
      return [403, { message: 'Forbidden' }];
    if (path !== '/v2/translate') return;
    const invalid = (name) => [400, { message: `Value for '${name}' not supported.` }];
    if (Buffer.byteLength(body) > 128 * 1024) return [413, { message: 'The request size exceeds the limit.' }];
    if (texts.length === 0 || texts.length > 50) return invalid('text');
    if (!knows(to, TARGET_ONLY) || /^(en|pt|no)$/i.test(to)) return invalid('target_lang');
    if (from !== undefined && !knows(from, [])) return invalid('source_lang');
    if (json.formality && !/^(default|(prefer_)?(more|less))$/.test(json.formality)) return invalid('formality');
    if (markup && !texts.every(isWellFormed)) return [400, { Message: 'Tag handling parsing failed' }];
  },
  reply: (translations, { from }) => ({
    translations: translations.map((text) => ({ text, detected_source_language: from ?? 'EN' })),
  }),
  routes: {
    'GET /v2/usage': (characters) => ({ character_count: characters, character_limit: 500_000 }),
    'GET /v3/languages': () => [
      { lang: 'fr', name: 'French', usable_as_source: true, usable_as_target: true },
      { lang: 'de', name: 'German', usable_as_source: true, usable_as_target: true },
    ],
  },
};
