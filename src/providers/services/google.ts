import type { TranslateError } from '../../errors.js';
import { requiredKey } from '../http/credentials.js';
import { openEndpoint } from '../http/endpoint.js';
import { listAt, textAt } from '../http/json.js';
import { keyRefused, languageRefused, quotaSpent, type Refusal, rateLimited } from '../http/refusal.js';
import { readLanguages, readReplies } from '../http/replies.js';
import { countCharacters } from '../markup.js';
import type { ProviderDefinition } from '../provider.js';
import { spell } from '../spelling.js';

const name = 'Google';

const SPELLINGS = { 'zh-Hans': 'zh-CN', 'zh-Hant': 'zh-TW', 'pt-PT': 'pt-PT', 'fr-CA': 'fr-CA', nb: 'no', fil: 'tl' };

const PATH = '/language/translate/v2';
/** What Google advises for one request. */
const CHARACTERS = 5000;

export const google: ProviderDefinition = {
  id: 'google',
  name,
  summary: 'Google Cloud Translation, version 2',
  keySource: 'https://console.cloud.google.com/apis/credentials, with the Cloud Translation API enabled',
  settings: { secretAccessKey: 'required', baseUrl: 'optional' },
  create(settings, transport) {
    const endpoint = openEndpoint(settings, transport, {
      name,
      root: 'https://translation.googleapis.com',
      // In a header rather than the URL, which ends up in logs.
      headers: () => ({ 'x-goog-api-key': requiredKey(name, settings) }),
      explain,
    });
    return {
      ...endpoint.traits,
      markup: 'html',
      limits: { texts: 128, textSize: CHARACTERS, requestSize: CHARACTERS, concurrency: 4 },
      billed: countCharacters,
      language: (locale, role) => spell(locale, role, SPELLINGS),
      async translate(request) {
        const { texts, from, to, markup } = request;
        const body = { q: texts, source: from, target: to, format: markup ? 'html' : 'text' };
        const json = await endpoint.call({ path: PATH, body }, request);
        return readReplies(name, request, listAt(json, 'data', 'translations'), (item) => [
          textAt(item, 'translatedText'),
          textAt(item, 'detectedSourceLanguage'),
        ]);
      },
      async languages(signal) {
        const json = await endpoint.call({ path: `${PATH}/languages`, query: { target: 'en' } }, { signal });
        const items = listAt(json, 'data', 'languages');
        return readLanguages(name, items, (item) => [textAt(item, 'language'), textAt(item, 'name')]);
      },
    };
  },
};

function explain(refusal: Refusal): TranslateError | undefined {
  const { status, json } = refusal;
  const words = `${refusal.words} ${textAt(json, 'error', 'errors', 0, 'reason') ?? ''}`;
  if (status === 403 || status === 429) {
    if (/daily ?limit|per day/i.test(words)) return quotaSpent(refusal);
    if (status === 429 || /rate ?limit/i.test(words)) return rateLimited(refusal);
    return keyRefused(refusal, 'Check the key, and that its project has billing and the Cloud Translation API on.');
  }
  if (status !== 400) return undefined;
  if (/API key/i.test(words)) return keyRefused(refusal);
  // An unknown code gets no more than "Invalid Value".
  return /language|invalid value/i.test(words) ? languageRefused(refusal) : undefined;
}
