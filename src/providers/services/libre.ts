import type { TranslateError } from '../../errors.js';
import { missingKey, optionalKey } from '../http/credentials.js';
import { openEndpoint } from '../http/endpoint.js';
import { listAt, textAt } from '../http/json.js';
import { keyRefused, languageRefused, quotaSpent, type Refusal } from '../http/refusal.js';
import { readLanguages, readReplies } from '../http/replies.js';
import { escapeMarkup, mapBetween } from '../markup.js';
import type { ProviderDefinition, ProviderSettings } from '../provider.js';
import { spell } from '../spelling.js';

const name = 'Libre';

const SPELLINGS = { 'zh-Hans': 'zh', 'zh-Hant': 'zh-Hant', 'pt-BR': 'pt-BR', no: 'nb', fil: 'tl' };

/** The hosted service's cap. Servers of one's own have none unless their operator sets it. */
const CHARACTERS = 2000;
const MASK_TAG = /(<span\s[^<>]{0,80}\bid="\d+"[^<>]{0,80}>|<\/span>)/;

export const libre: ProviderDefinition = {
  id: 'libre',
  name,
  summary: 'LibreTranslate, hosted or on your own server',
  settings: { secretAccessKey: 'optional', baseUrl: 'optional' },
  create(settings, transport) {
    const endpoint = openEndpoint(settings, transport, {
      name,
      root: 'https://libretranslate.com',
      // Its errors have no codes, only localised words.
      headers: () => ({ 'accept-language': 'en' }),
      explain: (refusal) => explain(refusal, settings),
    });
    return {
      ...endpoint.traits,
      markup: 'html',
      detection: 'batch',
      limits: { texts: 50, textSize: CHARACTERS, requestSize: CHARACTERS, measure: plainSize, concurrency: 2 },
      language: (locale, role) => spell(locale, role, SPELLINGS),
      async translate(request) {
        const body = {
          q: request.markup ? request.texts : request.texts.map(shieldEntities),
          source: request.from ?? 'auto',
          target: request.to,
          format: request.markup ? 'html' : 'text',
          api_key: optionalKey(name, settings),
        };
        const json = await endpoint.call({ path: '/translate', body }, request);
        const single = textAt(json, 'translatedText');
        const items = single === undefined ? listAt(json, 'translatedText') : [single];
        return readReplies(name, request, items, (item, index) => {
          const text = textAt(item);
          return [
            // The server unescapes its whole reply, so all but the masks is bare text.
            text && request.markup ? mapBetween(text, MASK_TAG, escapeMarkup) : text,
            textAt(json, 'detectedLanguage', index, 'language') ?? textAt(json, 'detectedLanguage', 'language'),
          ];
        });
      },
      async languages(signal) {
        const json = await endpoint.call({ path: '/languages' }, { signal });
        return readLanguages(name, listAt(json), (item) => [textAt(item, 'code'), textAt(item, 'name')]);
      },
    };
  },
};

/** The server unescapes plain replies too, which would turn a literal `&lt;` into `<`. */
function shieldEntities(text: string): string {
  return text.replace(/&(?=#\w|\w{1,32};)/g, '&amp;');
}

function plainSize(text: string): number {
  return shieldEntities(text).length;
}

function explain(refusal: Refusal, { secretAccessKey }: ProviderSettings): TranslateError | undefined {
  const { status, words } = refusal;
  if (status === 403 && /too many/i.test(words)) return quotaSpent(refusal);
  if (status === 429 && /\bper \d+ day/i.test(words)) return quotaSpent(refusal);
  if (status !== 400) return undefined;
  if (/\bAPI\b/i.test(words)) return secretAccessKey ? keyRefused(refusal) : missingKey(name);
  return /is not (supported|available)/i.test(words) ? languageRefused(refusal) : undefined;
}
