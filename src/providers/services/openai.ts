import { ConfigurationError, RefusedTextError, type TranslateError } from '../../errors.js';
import { formalityIn } from '../formality.js';
import { optionalKey, requiredKey } from '../http/credentials.js';
import { openEndpoint } from '../http/endpoint.js';
import { textAt, valueAt } from '../http/json.js';
import { quotaSpent, type Refusal, textRefused } from '../http/refusal.js';
import { strangeReply } from '../http/replies.js';
import type { ProviderDefinition, ProviderLimits } from '../provider.js';
import { conversation, PROMPT_VERSION, RESPONSE_FORMAT, readAnswer } from './openai/prompt.js';

const name = 'OpenAI';

const HOSTED_LIMITS: ProviderLimits = { texts: 40, textSize: 4000, requestSize: 4000, concurrency: 4 };
/** A local model often has 4,000 tokens for question and answer together, and answers one at a time. */
const LOCAL_LIMITS: ProviderLimits = { texts: 12, textSize: 1500, requestSize: 1500, concurrency: 1 };

export const openai: ProviderDefinition = {
  id: 'openai',
  name,
  summary: 'A language model at OpenAI or any compatible server, such as Ollama or llama.cpp',
  settings: { secretAccessKey: 'optional', baseUrl: 'optional', model: 'required', formality: 'optional' },
  create(settings, transport) {
    const formality = formalityIn(settings);
    const model = settings.model?.trim() || undefined;
    const headers = (): Record<string, string | undefined> => {
      const key = (settings.baseUrl ? optionalKey : requiredKey)(name, settings);
      return { authorization: key && `Bearer ${key}` };
    };
    const endpoint = openEndpoint(settings, transport, { name, root: 'https://api.openai.com/v1', headers, explain });
    const { local, cacheScope } = endpoint.traits;
    return {
      ...endpoint.traits,
      markup: 'xml',
      takesNotes: true,
      limits: local ? LOCAL_LIMITS : HOSTED_LIMITS,
      cacheScope: JSON.stringify([cacheScope, model, formality, PROMPT_VERSION]),
      async translate(request) {
        // A server that runs one model, as llama.cpp does, needs no name for it.
        if (!model && !settings.baseUrl) throw new ConfigurationError(`${name} needs a model. Pass --model NAME.`);
        const body = {
          model,
          messages: conversation(request, formality),
          response_format: RESPONSE_FORMAT,
          // Ollama samples freely unless told not to, while hosted reasoning models refuse any temperature.
          temperature: local ? 0 : undefined,
        };
        const choice = valueAt(await endpoint.call({ path: '/chat/completions', body }, request), 'choices', 0);
        if (valueAt(choice, 'message') === undefined) throw strangeReply(name);
        const refusal = textAt(choice, 'message', 'refusal');
        const ending = textAt(choice, 'finish_reason');
        if (refusal) throw new RefusedTextError(`The model declined to translate (${endpoint.quote(refusal)}).`);
        if (ending === 'content_filter') throw new RefusedTextError("The model's content filter stopped the reply.");
        if (ending === 'length') {
          throw new RefusedTextError(
            "The model's reply was cut short. Raise the server's context size, or try another --model.",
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
  if (status !== 400 && status !== 404 && status !== 422) return undefined;
  if (/context|content_(filter|policy)|invalid_prompt|too (long|large)/i.test(words)) return textRefused(refusal);
  if (/response_format|json_schema/i.test(words)) {
    return new ConfigurationError(`The model gives no structured output (${reason}). Choose another with --model.`);
  }
  if (/model/i.test(words)) return new ConfigurationError(`${name} refused the model (${reason}). Check --model.`);
  if (status !== 404) return undefined;
  return new ConfigurationError(
    `No chat endpoint answers there (${reason}). Check --base-url: it usually ends in /v1.`,
  );
}
