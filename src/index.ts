export { IncompleteDocumentError } from './documents/incomplete.js';
export {
  AuthenticationError,
  ConfigurationError,
  InputError,
  NetworkError,
  QuotaError,
  RateLimitError,
  RefusedTextError,
  TranslateError,
  UnsupportedLanguageError,
} from './errors.js';
export type { TranslateOptions, TranslatorOptions } from './library/options.js';
export { Translator } from './library/translator.js';
export type {
  HttpRequest,
  HttpResponse,
  Provider,
  ProviderLimits,
  ProviderReply,
  ProviderRequest,
  Transport,
} from './providers/provider.js';
