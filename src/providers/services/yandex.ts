import { ConfigurationError, type TranslateError } from '../../errors.js';
import { optionName } from '../../option-names.js';
import { requiredKey } from '../http/credentials.js';
import { openEndpoint } from '../http/endpoint.js';
import { listAt, textAt } from '../http/json.js';
import { keyRefused, languageRefused, type Refusal } from '../http/refusal.js';
import { readLanguages, readReplies } from '../http/replies.js';
import type { ProviderDefinition, ProviderRequest, ProviderSettings } from '../provider.js';
import { spell } from '../spelling.js';
import { TooLargeError } from '../too-large.js';

const name = 'Yandex';

const SPELLINGS = {
  'zh-Hans': 'zh',
  'pt-BR': 'pt-BR',
  'sr-Latn': 'sr-Latn',
  'uz-Cyrl': 'uzbcyr',
  'kk-Latn': 'kazlat',
  nb: 'no',
  fil: 'tl',
};
const CHARACTERS = 10_000;
const MOST_TERMS = 50;
/** The languages in which it inflects a glossary's terms. */
const INFLECTED = /^(ar|bg|cs|de|en|es|fr|it|kk|pl|ru|tr|tt|uk)$/;

/** It has glossaries for some pairs of languages only. */
class NoGlossaryError extends ConfigurationError {}

export const yandex: ProviderDefinition = {
  id: 'yandex',
  name,
  summary: 'Yandex Cloud Translate, version 2',
  keySource: 'https://yandex.cloud/en/docs/iam/operations/api-key/create',
  settings: { secretAccessKey: 'required', folderId: 'optional', isIam: 'optional', baseUrl: 'optional' },
  create(settings, transport) {
    const folderId = settings.folderId || undefined;
    const endpoint = openEndpoint(settings, transport, {
      name,
      root: 'https://translate.api.cloud.yandex.net',
      headers: () => ({ authorization: `${settings.isIam ? 'Bearer' : 'Api-Key'} ${requiredKey(name, settings)}` }),
      explain: (refusal) => explain(refusal, settings),
    });
    const withoutGlossary = new Set<string>();
    return {
      ...endpoint.traits,
      markup: 'html',
      limits: { texts: 500, textSize: CHARACTERS, requestSize: CHARACTERS, concurrency: 4 },
      seesTerms: (from = '', to) => INFLECTED.test(from) && INFLECTED.test(to),
      language: (locale, role) => spell(locale, role, SPELLINGS),
      async translate(request) {
        const body = {
          texts: request.texts,
          sourceLanguageCode: request.from,
          targetLanguageCode: request.to,
          format: request.markup ? 'HTML' : 'PLAIN_TEXT',
          folderId,
        };
        const pair = `${request.from} ${request.to}`;
        const send = (glossaryConfig?: object): Promise<unknown> =>
          endpoint.call({ path: '/translate/v2/translate', body: { ...body, glossaryConfig } }, request);
        const json = await send(withoutGlossary.has(pair) ? undefined : glossaryOf(request)).catch((error: unknown) => {
          if (!(error instanceof NoGlossaryError)) throw error;
          withoutGlossary.add(pair);
          return send();
        });
        return readReplies(name, request, listAt(json, 'translations'), (item) => [
          textAt(item, 'text'),
          textAt(item, 'detectedLanguageCode'),
        ]);
      },
      async languages(signal) {
        const json = await endpoint.call({ path: '/translate/v2/languages', body: { folderId } }, { signal });
        return readLanguages(name, listAt(json, 'languages'), (item) => [textAt(item, 'code'), textAt(item, 'name')]);
      },
    };
  },
};

/** The terms that the request's texts hold. */
function glossaryOf({ notes = [], texts }: ProviderRequest): object | undefined {
  const terms = new Map(notes.flatMap((note) => note?.terms ?? []));
  if (terms.size > MOST_TERMS && texts.length > 1)
    throw new TooLargeError(`${name} takes ${MOST_TERMS} terms at once.`);
  const pairs = [...terms].slice(0, MOST_TERMS).map(([sourceText, translatedText]) => ({ sourceText, translatedText }));
  return pairs.length > 0 ? { glossaryData: { glossaryPairs: pairs } } : undefined;
}

function explain(refusal: Refusal, { isIam }: ProviderSettings): TranslateError | undefined {
  const { status, words, reason } = refusal;
  if (status === 401) {
    const remedy = isIam
      ? `IAM tokens expire within hours: get a new one, or leave out ${optionName('isIam')} for an API key.`
      : `Check ${optionName('secretAccessKey')}, and pass ${optionName('isIam')} if it is an IAM token.`;
    return keyRefused(refusal, remedy);
  }
  if (status === 403)
    return keyRefused(refusal, `Check ${optionName('folderId')}, and that the account may translate in it.`);
  if (status !== 400) return undefined;
  if (/glossar/i.test(words)) return new NoGlossaryError(`${name} refused the glossary (${reason}).`);
  if (/folder/i.test(words))
    return new ConfigurationError(`${name} refused the folder (${reason}). Check ${optionName('folderId')}.`);
  return /language/i.test(words) ? languageRefused(refusal) : undefined;
}
