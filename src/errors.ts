/** Errors are named for their remedy. A message gives the cause and the remedy in a line or two, and never a key. */
export class TranslateError extends Error {
  override name = 'TranslateError';
}

/** A flag, setting or option is wrong or missing. */
export class ConfigurationError extends TranslateError {
  override name = 'ConfigurationError';
}

/** A key or a model that a provider needs is not set. Callers know it as a ConfigurationError. */
export class MissingSettingError extends ConfigurationError {}

/** A file or text cannot be read, parsed or written. */
export class InputError extends TranslateError {
  override name = 'InputError';
  constructor(
    readonly reason: string,
    readonly line?: number,
    readonly path?: string,
  ) {
    const place = path === undefined ? line && `line ${line}` : line ? `${path}:${line}` : path;
    super(place ? `${place}: ${reason}` : reason);
  }
}

/** A well-formed file that holds a list where a catalog has keys. */
export class ListError extends InputError {}

/** The provider does not offer this language or pair. */
export class UnsupportedLanguageError extends TranslateError {
  override name = 'UnsupportedLanguageError';
}

/** The provider refused the key. */
export class AuthenticationError extends TranslateError {
  override name = 'AuthenticationError';
}

/** The allowance is spent; trying again now will not help. */
export class QuotaError extends TranslateError {
  override name = 'QuotaError';
}

/** The provider asks for fewer requests. */
export class RateLimitError extends TranslateError {
  override name = 'RateLimitError';
  constructor(
    message: string,
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}

/** The provider could not be reached, failed, or sent something that is not an answer. */
export class NetworkError extends TranslateError {
  override name = 'NetworkError';
  constructor(
    message: string,
    readonly retryable: boolean = true,
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}

/** One text, or some text in a batch, has no usable translation. Other texts may still have one. */
export class RefusedTextError extends TranslateError {
  override name = 'RefusedTextError';
}

/** The `code` of a Node.js system error, such as ENOENT. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}
