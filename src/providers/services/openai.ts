import {
  ConfigurationError,
  MissingSettingError,
  RateLimitError,
  RefusedTextError,
  type TranslateError,
} from '../../errors.js';
import { optionName } from '../../option-names.js';
import { formalityIn } from '../formality.js';
import { optionalKey, requiredKey } from '../http/credentials.js';
import { openEndpoint } from '../http/endpoint.js';
import { numberAt, textAt, valueAt } from '../http/json.js';
import { keyRefused, quotaSpent, type Refusal, textRefused } from '../http/refusal.js';
import { strangeReply } from '../http/replies.js';
import type { ProviderDefinition, ProviderLimits, ProviderRequest } from '../provider.js';
import { TooLargeError } from '../too-large.js';
import { optionNamedIn, RefusedOptionError, ServerOptions } from './openai/options.js';
import { conversation, PROMPT_VERSION, readAnswer } from './openai/prompt.js';

const name = 'OpenAI';

const ORIGIN = 'https://api.openai.com';
/** Where a run starts. It sends less to a model that proves small or slow. */
const LIMITS: ProviderLimits = { texts: 40, textSize: 4000, requestSize: 4000, concurrency: 4, mayBeSlow: true };
const LOADING_WAIT_MS = 2000;

export const openai: ProviderDefinition = {
  id: 'openai',
  name,
  summary: 'A language model at OpenAI or any compatible server, such as Ollama or llama.cpp',
  keySource: 'https://platform.openai.com/api-keys; your own server may need none',
  settings: { secretAccessKey: 'optional', baseUrl: 'optional', model: 'required', formality: 'optional' },
  isLanguageModel: true,
  usualKey: { variable: 'OPENAI_API_KEY', urlVariable: 'OPENAI_BASE_URL', origins: [ORIGIN] },
  create(settings, transport) {
    const formality = formalityIn(settings);
    const model = settings.model?.trim() || undefined;
    const headers = (): Record<string, string | undefined> => {
      const key = (settings.baseUrl ? optionalKey : requiredKey)(name, settings);
      return { authorization: key && `Bearer ${key}` };
    };
    const endpoint = openEndpoint(settings, transport, { name, root: `${ORIGIN}/v1`, headers, explain });
    const scope = [endpoint.traits.cacheScope, model, formality];
    const options = new ServerOptions();

    /** Asks again at once without an option that the server refuses, and leaves it out from then on. */
    async function complete(request: ProviderRequest): Promise<unknown> {
      const { values } = options;
      try {
        const body = { model, messages: conversation(request, formality), ...values };
        const json = await endpoint.call({ path: '/chat/completions', body }, request);
        options.areCleared = true;
        return json;
      } catch (error) {
        if (!(error instanceof RefusedOptionError)) throw error;
        if (options.giveWay(error, values)) return complete(request);
        throw error.option ? error : textRefused(error.refusal);
      }
    }

    return {
      ...endpoint.traits,
      markup: 'xml',
      takesNotes: true,
      limits: LIMITS,
      cacheScope: JSON.stringify([...scope, PROMPT_VERSION]),
      formerCacheScope: JSON.stringify([...scope, 1]),
      async translate(request) {
        // A server that runs one model, as llama.cpp does, needs no name for it.
        if (!model && !settings.baseUrl)
          throw new MissingSettingError(`${name} needs a model. Name one with ${optionName('model')}.`);
        const json = await complete(request);
        const tokens = (field: string): number | undefined => numberAt(json, 'usage', field);
        const choice = valueAt(json, 'choices', 0);
        if (choice !== undefined)
          request.onBill?.({ inputTokens: tokens('prompt_tokens'), outputTokens: tokens('completion_tokens') });
        if (valueAt(choice, 'message') === undefined) throw strangeReply(name);
        const refusal = textAt(choice, 'message', 'refusal');
        const ending = textAt(choice, 'finish_reason');
        if (refusal) throw new RefusedTextError(`The model declined to translate (${endpoint.quote(refusal)}).`);
        if (ending === 'content_filter') throw new RefusedTextError("The model's content filter stopped the reply.");
        if (ending === 'length') {
          throw new TooLargeError(
            `The model's reply was cut short. Raise the server's context size, or try another model with ${optionName('model')}.`,
          );
        }
        return readAnswer(textAt(choice, 'message', 'content') ?? '', request);
      },
    };
  },
};

function explain(refusal: Refusal): TranslateError | undefined {
  const { status, json, reason } = refusal;
  const details = ['code', 'type', 'param'].map((field) => textAt(json, 'error', field) ?? '');
  const words = [refusal.words, ...details].join(' ');
  if (words.includes('insufficient_quota')) return quotaSpent(refusal);
  // llama.cpp, while it starts.
  if (status === 503 && /loading/i.test(words))
    return new RateLimitError(`The server is still loading its model (${reason}). Try again later.`, LOADING_WAIT_MS);
  const option = [400, 422, 500].includes(status) ? optionNamedIn(words) : undefined;
  if (option) return new RefusedOptionError(refusal, option);
  if (status !== 400 && status !== 404 && status !== 422) return undefined;
  if (/api[ _]key/i.test(words)) return keyRefused(refusal);
  if (/content_(filter|policy)|invalid_prompt/i.test(words)) return textRefused(refusal);
  if (/context|too (long|large)/i.test(words)) return new TooLargeError(textRefused(refusal).message);
  if (/model/i.test(words))
    return new ConfigurationError(`${name} refused the model (${reason}). Check ${optionName('model')}.`);
  if (status !== 404) return new RefusedOptionError(refusal, undefined);
  return new ConfigurationError(
    `No chat endpoint answers there (${reason}). Check ${optionName('baseUrl')}: it usually ends in /v1.`,
  );
}
