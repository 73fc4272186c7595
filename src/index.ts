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
export type {
  HttpRequest,
  HttpResponse,
  Provider,
  ProviderLimits,
  ProviderReply,
  ProviderRequest,
  Transport,
} from './providers/provider.js';
export { type TranslateOptions, Translator, type TranslatorOptions } from './translator/translator.js';
