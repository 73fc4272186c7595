import { ConfigurationError, NetworkError, type TranslateError, UnsupportedLanguageError } from '../../errors.js';
import { optionName } from '../../option-names.js';
import { formalityIn } from '../formality.js';
import { requiredKey } from '../http/credentials.js';
import { openEndpoint } from '../http/endpoint.js';
import { listAt, numberAt, textAt } from '../http/json.js';
import { keyRefused, languageRefused, quotaSpent, type Refusal, rateLimited } from '../http/refusal.js';
import { readLanguages, readReplies, strangeReply } from '../http/replies.js';
import { countCharacters, unescapeMarkup } from '../markup.js';
import type { ProviderDefinition, ProviderRequest, ProviderSettings } from '../provider.js';
import { spell } from '../spelling.js';
import { Glossaries, hasGlossaries } from './deepl/glossaries.js';

const name = 'Deepl';

const PRO = 'https://api.deepl.com';
const FREE = 'https://api-free.deepl.com';
const MODELS = ['quality_optimized', 'prefer_quality_optimized', 'latency_optimized'];

const SOURCES = { no: 'nb', fil: 'tl', ku: 'kmr', kok: 'gom', 'fa-AF': 'prs' };
const TARGETS = {
  ...SOURCES,
  en: 'en-US',
  ...Object.fromEntries(['GB', 'IE', 'AU', 'NZ', 'IN', 'ZA'].map((region) => [`en-${region}`, 'en-GB'])),
  'fr-CA': 'fr-CA',
  'de-CH': 'de-CH',
  pt: 'pt-PT',
  'pt-BR': 'pt-BR',
  'es-419': 'es-419',
  'zh-Hans': 'zh-Hans',
  'zh-Hant': 'zh-Hant',
};

/** Recent targets, which a server may lack, and what serves in their place. */
const STAND_INS: Readonly<Record<string, string>> = { 'FR-CA': 'FR', 'DE-CH': 'DE' };

/** The body may have 128 KiB, but DeepL's own mock server, like many gateways, stops at 100. */
const BODY_BYTES = 99 * 1024;
const NO_CAP = 1e12;

// The default version depends on the account. Tags mark words within a sentence, never its end.
const XML_OPTIONS = {
  tag_handling: 'xml',
  tag_handling_version: 'v2',
  outline_detection: false,
  non_splitting_tags: ['g', 'x'],
};

export const deepl: ProviderDefinition = {
  id: 'deepl',
  name,
  summary: 'DeepL API, Free or Pro',
  keySource: 'https://www.deepl.com/your-account/keys, with an API plan',
  settings: { secretAccessKey: 'required', pro: 'optional', formality: 'optional', baseUrl: 'optional' },
  models: MODELS,
  usualKey: { variable: 'DEEPL_AUTH_KEY', urlVariable: 'DEEPL_SERVER_URL', origins: [PRO, FREE] },
  create(settings, transport, host) {
    const model = MODELS.find((known) => known === settings.model?.trim());
    const formality = formalityIn(settings);
    const endpoint = openEndpoint(settings, transport, {
      name,
      root: hasFreeKey(settings) && !settings.pro ? FREE : PRO,
      headers: () => ({ authorization: `DeepL-Auth-Key ${requiredKey(name, settings)}` }),
      explain: (refusal) => explain(refusal, settings),
    });
    const glossaries = new Glossaries(endpoint, host?.onNotice);
    // Free and Pro translate alike, and a dry run has no key to tell them apart by.
    const scope = [endpoint.traits.cacheScope.replace(FREE, PRO), formality];
    const lacking = new Set<string>();

    async function send(request: ProviderRequest): Promise<unknown> {
      const { to } = request;
      const body = {
        text: request.texts,
        source_lang: request.from,
        target_lang: lacking.has(to) ? STAND_INS[to] : to,
        // Plain `more` and `less` fail for languages that have no such distinction.
        formality: formality && `prefer_${formality}`,
        model_type: model ?? MODELS[0],
        context: request.context,
        glossary_id: await glossaries.idFor(request),
        show_billed_characters: true,
        ...(request.markup && XML_OPTIONS),
      };
      try {
        return await endpoint.call({ path: '/v2/translate', body }, request);
      } catch (error) {
        if (error instanceof LostGlossaryError) glossaries.forget(request);
        const standIn = STAND_INS[body.target_lang ?? ''];
        if (!(error instanceof UnsupportedLanguageError) || !standIn || standIn === request.from) throw error;
        lacking.add(to);
        const json = await send(request);
        host?.onNotice?.(`${name} does not offer ${to} here, so the text is in ${standIn}.`);
        return json;
      }
    }

    return {
      ...endpoint.traits,
      markup: 'xml',
      takesContext: true,
      seesTerms: hasGlossaries,
      // Tags and context are free.
      billed: (text, markup) => countCharacters(markup ? unescapeMarkup(text.replace(/<[^<>]*>/g, '')) : text),
      limits: {
        texts: 50,
        textSize: BODY_BYTES,
        requestSize: BODY_BYTES,
        measure: (text) => Buffer.byteLength(JSON.stringify(text)) + 1,
        concurrency: 4,
      },
      cacheScope: JSON.stringify([...scope, model ?? MODELS[0]]),
      formerCacheScope: model ? undefined : JSON.stringify(scope),
      language: (locale, role) => spell(locale, role, role === 'source' ? SOURCES : TARGETS).toUpperCase(),
      async translate(request) {
        const json = await send(request);
        const items = listAt(json, 'translations');
        const billed = items?.reduce<number>((sum, item) => sum + (numberAt(item, 'billed_characters') ?? 0), 0);
        if (billed) request.onBill?.({ characters: billed });
        return readReplies(name, request, items, (item) => [
          textAt(item, 'text'),
          textAt(item, 'detected_source_language'),
        ]);
      },
      async languages(signal) {
        const json = await endpoint.call({ path: '/v3/languages', query: { resource: 'translate_text' } }, { signal });
        return readLanguages(name, listAt(json), (item) => [textAt(item, 'lang'), textAt(item, 'name')]);
      },
      async usage(signal) {
        const json = await endpoint.call({ path: '/v2/usage' }, { signal });
        const characters = numberAt(json, 'character_count');
        if (characters === undefined) throw strangeReply(name);
        const limit = numberAt(json, 'character_limit') ?? NO_CAP;
        return { characters, limit: limit < NO_CAP ? limit : undefined };
      },
    };
  },
};

/** Someone deleted the glossary during the run. The next try makes it again. */
class LostGlossaryError extends NetworkError {}

function hasFreeKey({ secretAccessKey }: ProviderSettings): boolean {
  return secretAccessKey?.trim().endsWith(':fx') === true;
}

function explain(refusal: Refusal, settings: ProviderSettings): TranslateError | undefined {
  const { status, words, reason } = refusal;
  if (status === 456) return quotaSpent(refusal);
  if (status === 529) return rateLimited(refusal);
  if (status === 403 && settings.pro && hasFreeKey(settings)) {
    return keyRefused(refusal, `A key that ends in :fx belongs to the Free plan: leave out ${optionName('pro')}.`);
  }
  if (refusal.request && (status === 400 || status === 404) && /glossary.*(not found|not exist)/i.test(words))
    return new LostGlossaryError(`${name} has lost the glossary (${reason}). Try again.`);
  // A language without tag handling can still take the text with plain masks.
  if (status !== 400 || /tag.handling/i.test(words)) return undefined;
  if (/formality/i.test(words))
    return new ConfigurationError(`${name} refused ${optionName('formality')} (${reason}). Leave it out.`);
  return /(source|target)_lang/.test(words) ? languageRefused(refusal) : undefined;
}
