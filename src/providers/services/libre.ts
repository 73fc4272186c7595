import type { TranslateError } from '../../errors.js';
import { missingKey, optionalKey } from '../http/credentials.js';
import { openEndpoint } from '../http/endpoint.js';
import { listAt, textAt } from '../http/json.js';
import { keyRefused, languageRefused, quotaSpent, type Refusal, rateLimited, textRefused } from '../http/refusal.js';
import { readLanguages, readReplies } from '../http/replies.js';
import type { ProviderDefinition, ProviderSettings } from '../provider.js';
import { spell } from '../spelling.js';
import { TooLargeError } from '../too-large.js';

const name = 'Libre';

const SPELLINGS = { 'zh-Hans': 'zh', 'zh-Hant': 'zh-Hant', 'pt-BR': 'pt-BR', no: 'nb', fil: 'tl' };

/** The hosted service's cap on each text. A server with a lower one states it. */
const CHARACTERS = 2000;

export const libre: ProviderDefinition = {
  id: 'libre',
  name,
  summary: 'LibreTranslate, hosted or on your own server',
  keySource: 'https://portal.libretranslate.com; your own server may need none',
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
      // It has no `markup`: in HTML it would translate the words between two tags as a sentence of their own.
      detection: 'batch',
      limits: {
        texts: 50,
        textSize: CHARACTERS,
        requestSize: 5 * CHARACTERS,
        measure: plainSize,
        concurrency: 2,
        mayBeSlow: true,
      },
      seesTerms: () => endpoint.traits.local,
      language: (locale, role) => spell(locale, role, SPELLINGS),
      async translate(request) {
        const body = {
          q: request.texts.map(shieldEntities),
          source: request.from ?? 'auto',
          target: request.to,
          format: 'text',
          api_key: optionalKey(name, settings),
        };
        const json = await endpoint.call({ path: '/translate', body }, request);
        const single = textAt(json, 'translatedText');
        const items = single === undefined ? listAt(json, 'translatedText') : [single];
        return readReplies(name, request, items, (item, index) => [
          textAt(item),
          textAt(json, 'detectedLanguage', index, 'language') ?? textAt(json, 'detectedLanguage', 'language'),
        ]);
      },
      async languages(signal) {
        const json = await endpoint.call({ path: '/languages' }, { signal });
        return readLanguages(name, listAt(json), (item) => [textAt(item, 'code'), textAt(item, 'name')]);
      },
    };
  },
};

/** The server unescapes its replies, which would turn a literal `&lt;` into `<`. */
function shieldEntities(text: string): string {
  return text.replace(/&(?=#\w|\w{1,32};)/g, '&amp;');
}

function plainSize(text: string): number {
  return shieldEntities(text).length;
}

function periodIn(words: string): number {
  const [, count = 1, unit = 'minute'] = /\bper (\d+) (second|minute|hour)/.exec(words) ?? [];
  return Number(count) * 1000 * 60 ** ['second', 'minute', 'hour'].indexOf(unit);
}

function explain(refusal: Refusal, { secretAccessKey }: ProviderSettings): TranslateError | undefined {
  const { status, words } = refusal;
  if (status === 403 && /too many/i.test(words)) return quotaSpent(refusal);
  if (status === 429 && /\bper \d+ day/i.test(words)) return quotaSpent(refusal);
  // Every 429 counts towards a ban, so the next try waits for the whole period, as in "20 per 1 minute".
  if (status === 429) return rateLimited({ ...refusal, retryAfterMs: refusal.retryAfterMs ?? periodIn(words) });
  if (status !== 400) return undefined;
  const [, size, limit] = (/\((\d+)\) exceeds text limit \(([1-9]\d*)\)/.exec(words) ?? []).map(Number);
  if (size && limit) {
    // The same words serve for the number of texts and for the length of one.
    const stated = size === refusal.request?.texts.length ? { texts: limit } : { textSize: limit };
    return new TooLargeError(textRefused(refusal).message, stated);
  }
  if (/\bAPI\b/i.test(words)) return secretAccessKey ? keyRefused(refusal) : missingKey(name);
  return /is not (supported|available)/i.test(words) ? languageRefused(refusal) : undefined;
}
