import { ConfigurationError, QuotaError, RefusedTextError, type TranslateError } from '../../errors.js';
import { canonicalLocale } from '../../locales/locales.js';
import { optionName } from '../../option-names.js';
import { type Endpoint, openEndpoint } from '../http/endpoint.js';
import { listAt, numberAt, textAt, valueAt } from '../http/json.js';
import { languageRefused, type Refusal, textRefused, usualMeaning } from '../http/refusal.js';
import { strangeReply } from '../http/replies.js';
import type { ProviderDefinition, ProviderReply, ProviderRequest, ProviderSettings } from '../provider.js';
import { spell } from '../spelling.js';
import { chooseMatch } from './mymemory/matches.js';

const name = 'MyMemory';

const SPELLINGS = { 'zh-Hans': 'zh-CN', 'zh-Hant': 'zh-TW', 'pt-BR': 'pt-BR', 'pt-PT': 'pt-PT', 'en-GB': 'en-GB' };

const QUOTA_NOTICE = /^MYMEMORY WARNING/;
const SAME_LANGUAGE = /^PLEASE SELECT TWO DISTINCT LANGUAGES/;
const BAD_LANGUAGE = /IS AN INVALID (SOURCE|TARGET) LANGUAGE|^INVALID LANGUAGE PAIR/;
const BAD_EMAIL = /^INVALID EMAIL PROVIDED/;
const BAD_TEXT = /^(QUERY LENGTH LIMIT EXCEEDED|NO QUERY SPECIFIED)/;
const NOTICES = [QUOTA_NOTICE, SAME_LANGUAGE, BAD_LANGUAGE, BAD_EMAIL, BAD_TEXT];

export const mymemory: ProviderDefinition = {
  id: 'mymemory',
  name,
  summary: 'MyMemory, free within a daily allowance',
  settings: { email: 'optional', baseUrl: 'optional' },
  dailyAllowance: ({ email }) => (email ? 50_000 : 5000),
  create(settings, transport) {
    const endpoint = openEndpoint(settings, transport, {
      name,
      root: 'https://api.mymemory.translated.net',
      explain: (refusal) => explain(refusal, settings),
    });
    return {
      ...endpoint.traits,
      limits: { texts: 1, textSize: 500, requestSize: 500, measure: (text) => Buffer.byteLength(text), concurrency: 2 },
      language: (locale, role) => spell(locale, role, SPELLINGS),
      translate: (request) => Promise.all(request.texts.map((text) => lookUp(text, request, endpoint, settings))),
    };
  },
};

async function lookUp(
  source: string,
  request: ProviderRequest,
  endpoint: Endpoint,
  settings: ProviderSettings,
): Promise<ProviderReply> {
  const query = {
    q: source,
    langpair: `${request.from ?? 'autodetect'}|${request.to}`,
    de: settings.email || undefined,
  };
  const json = await endpoint.call({ path: '/get', query }, request);
  const status = numberAt(json, 'responseStatus');
  const best = textAt(json, 'responseData', 'translatedText');
  if (status === undefined && best === undefined) throw strangeReply(name);

  // Errors come as HTTP 200 with the notice in place of the translation, and not always with a status of their own.
  const notice = noticeIn(json, source);
  if (notice || (status ?? 200) !== 200 || (!best && valueAt(json, 'quotaFinished') === true)) {
    const words = notice ?? (textAt(json, 'responseDetails') || best || '');
    if (SAME_LANGUAGE.test(words)) return { text: source, unchanged: true };
    const reason = endpoint.quote(words) || `status ${status}`;
    const refusal = { name, status: status ?? 200, json, words, reason, request };
    // Its 403 stands for every kind of bad request.
    throw explain(refusal, settings) ?? (status === 403 ? textRefused(refusal) : usualMeaning(refusal));
  }

  const choice = await chooseMatch(source, best ?? '', listAt(json, 'matches') ?? []);
  if (choice === undefined) throw new RefusedTextError(`${name} has no translation of this text.`);
  const detected = canonicalLocale(textAt(json, 'responseData', 'detectedLanguage') ?? '');
  return detected ? { ...choice, detected } : choice;
}

/** A text that itself reads like a notice may come back as it went. */
function noticeIn(json: unknown, source = ''): string | undefined {
  return [textAt(json, 'responseDetails'), textAt(json, 'responseData', 'translatedText')].find(
    (words, index) => words && NOTICES.some((notice) => notice.test(words) && (index === 0 || !notice.test(source))),
  );
}

function explain(refusal: Refusal, { email }: ProviderSettings): TranslateError | undefined {
  const words = noticeIn(refusal.json) ?? refusal.words;
  if (QUOTA_NOTICE.test(words) || valueAt(refusal.json, 'quotaFinished') === true) {
    const wait = /\d{1,3} HOURS \d{1,2} MINUTES( \d{1,2} SECONDS)?/.exec(words)?.[0].toLowerCase();
    const remedy = email ? 'Wait,' : `Pass ${optionName('email')} for ten times as much,`;
    return new QuotaError(
      `${name}'s free daily quota is spent${wait ? `, and renews in ${wait}` : ''}. ${remedy} or choose another provider with ${optionName('provider')}.`,
    );
  }
  if (BAD_EMAIL.test(words))
    return new ConfigurationError(`${name} refused the address (${refusal.reason}). Check ${optionName('email')}.`);
  if (BAD_LANGUAGE.test(words))
    return languageRefused(refusal, `Choose another provider with ${optionName('provider')}.`);
  return BAD_TEXT.test(words) ? textRefused(refusal) : undefined;
}
