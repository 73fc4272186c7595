import { ConfigurationError, type TranslateError } from '../../errors.js';
import { optionName } from '../../option-names.js';
import { escapeRegExp } from '../../text/regexp.js';
import { requiredKey } from '../http/credentials.js';
import { openEndpoint } from '../http/endpoint.js';
import { listAt, numberAt, textAt, valueAt } from '../http/json.js';
import { keyRefused, languageRefused, quotaSpent, type Refusal } from '../http/refusal.js';
import { readLanguages, readReplies } from '../http/replies.js';
import { escapeMarkup, mapBetween } from '../markup.js';
import type { ProviderDefinition, ProviderSettings, TextNote } from '../provider.js';
import { spell } from '../spelling.js';

const name = 'Microsoft';

const SPELLINGS = {
  'zh-Hans': 'zh-Hans',
  'zh-Hant': 'zh-Hant',
  'pt-PT': 'pt-pt',
  'fr-CA': 'fr-ca',
  sr: 'sr-Cyrl',
  'sr-Latn': 'sr-Latn',
  mn: 'mn-Cyrl',
  'mn-Mong': 'mn-Mong',
  no: 'nb',
  tl: 'fil',
  // Its `ku` is Central Kurdish.
  ku: 'kmr',
  ckb: 'ku',
  lg: 'lug',
  ny: 'nya',
  rn: 'run',
  kok: 'gom',
  'fa-AF': 'prs',
  hmn: 'mww',
};

const VERSION = { 'api-version': '3.0' };
/** A request may have 50,000 characters, but the free tier passes only about 33,300 a minute. */
const CHARACTERS = 30_000;
const FREE_QUOTA_SPENT = 403001;
const LANGUAGE_CODES = [400003, 400019, 400023, 400035, 400036];

export const microsoft: ProviderDefinition = {
  id: 'microsoft',
  name,
  summary: 'Azure Translator, version 3',
  keySource: 'https://portal.azure.com, under "Keys and Endpoint" in a Translator resource',
  settings: { secretAccessKey: 'required', region: 'optional', baseUrl: 'optional' },
  create(settings, transport) {
    const endpoint = openEndpoint(settings, transport, {
      name,
      root: 'https://api.cognitive.microsofttranslator.com',
      headers: () => ({
        'ocp-apim-subscription-key': requiredKey(name, settings),
        'ocp-apim-subscription-region': regionIn(settings),
      }),
      explain: (refusal) => explain(refusal, settings),
    });
    return {
      ...endpoint.traits,
      markup: 'html',
      limits: { texts: 1000, textSize: CHARACTERS, requestSize: CHARACTERS, concurrency: 4 },
      seesTerms: (from, to) => from !== undefined && (from === 'en' || to === 'en'),
      billed: (text, markup, note) => withDictionary(text, markup, note).length,
      language: (locale, role) => spell(locale, role, SPELLINGS),
      async translate(request) {
        const query = { ...VERSION, from: request.from, to: request.to, textType: request.markup ? 'html' : 'plain' };
        const body = request.texts.map((text, index) => ({
          Text: withDictionary(text, request.markup, request.notes?.[index]),
        }));
        const json = await endpoint.call({ path: '/translate', query, body }, request);
        return readReplies(name, request, listAt(json), (item) => [
          textAt(item, 'translations', 0, 'text'),
          textAt(item, 'detectedLanguage', 'language'),
        ]);
      },
      async languages(signal) {
        const query = { ...VERSION, scope: 'translation' };
        const json = await endpoint.call({ path: '/languages', query, anonymous: true }, { signal });
        const table = valueAt(json, 'translation');
        return readLanguages(name, Object.keys(table ?? {}), (code) => [code, textAt(table, code, 'name')]);
      },
    };
  },
};

/** Marks each term with its translation, so that the engine still reads the word. One language must be English. */
function withDictionary(text: string, markup: boolean, note: TextNote | undefined): string {
  if (!note?.terms) return text;
  const targets = new Map(note.terms.map(([source, target]) => [markup ? escapeMarkup(source) : source, target]));
  const sources = [...targets.keys()].sort((a, b) => b.length - a.length).map(escapeRegExp);
  const terms = new RegExp(`(?<![\\p{LC}\\d_])(?:${sources.join('|')})(?![\\p{LC}\\d_])`, 'gu');
  const marked = (prose: string): string =>
    prose.replace(terms, (term) => {
      const translation = escapeMarkup(targets.get(term) ?? term).replaceAll('"', '&quot;');
      return `<mstrans:dictionary translation="${translation}">${term}</mstrans:dictionary>`;
    });
  return markup ? mapBetween(text, /(<[^<>]*>)/, marked) : marked(text);
}

/** The portal shows "West Europe" for westeurope. */
function regionIn({ region }: ProviderSettings): string | undefined {
  const code = region?.replaceAll(' ', '').toLowerCase();
  if (!code) return undefined;
  if (/^[\w-]+$/.test(code)) return code;
  throw new ConfigurationError(`Give ${optionName('region')} the name of an Azure region, such as westeurope.`);
}

function explain(refusal: Refusal, { region }: ProviderSettings): TranslateError | undefined {
  const code = numberAt(refusal.json, 'error', 'code') ?? 0;
  if (code === FREE_QUOTA_SPENT) return quotaSpent(refusal);
  if (LANGUAGE_CODES.includes(code)) return languageRefused(refusal);
  if (refusal.status !== 401) return undefined;
  return keyRefused(
    refusal,
    region
      ? `Check ${optionName('secretAccessKey')}, and that ${optionName('region')} is the region of its resource.`
      : `Most keys need the region of their resource: pass ${optionName('region')}, such as westeurope.`,
  );
}
