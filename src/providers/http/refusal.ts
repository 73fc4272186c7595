import {
  AuthenticationError,
  NetworkError,
  QuotaError,
  RateLimitError,
  RefusedTextError,
  type TranslateError,
  UnsupportedLanguageError,
} from '../../errors.js';
import { advice, optionName } from '../../option-names.js';
import type { HttpResponse, ProviderRequest } from '../provider.js';
import { textAt } from './json.js';

/** An error response, from which one of this package's errors is made. */
export interface Refusal {
  /** The provider's name. */
  readonly name: string;
  readonly status: number;
  readonly json: unknown;
  /** The service's explanation, for matching only: it may hold a key. */
  readonly words: string;
  /** The status and the explanation, safe to show. */
  readonly reason: string;
  readonly retryAfterMs?: number | undefined;
  /** Absent where no translation was asked for. */
  readonly request?: ProviderRequest | undefined;
}

const EXPLANATIONS = [['error', 'message'], ['error'], ['message'], ['Message'], ['responseDetails'], ['detail']];

export function isWebPage(body: string): boolean {
  return body.trimStart().startsWith('<');
}

export function explanationIn(json: unknown, body: string): string {
  if (json === undefined) return isWebPage(body) ? '' : body;
  return [...new Set(EXPLANATIONS.flatMap((path) => textAt(json, ...path) || []))].join(' ');
}

export function retryAfterMs(headers: HttpResponse['headers']): number | undefined {
  const decimal = /^\d+(\.\d+)?$/;
  const milliseconds = headers['retry-after-ms']?.trim() ?? '';
  if (decimal.test(milliseconds)) return Number(milliseconds);
  const value = headers['retry-after']?.trim() ?? '';
  if (decimal.test(value)) return Number(value) * 1000;
  const moment = /^[a-z]{3}/i.test(value) ? Date.parse(value.endsWith('GMT') ? value : `${value} GMT`) : Number.NaN;
  // The service's own clock, where it tells it, as ours may be off.
  return Number.isNaN(moment) ? undefined : Math.max(0, moment - (Date.parse(headers.date ?? '') || Date.now()));
}

/** What a status means at any service. */
export function usualMeaning(refusal: Refusal): TranslateError {
  const { name, status, reason, request } = refusal;
  if (status === 401 || status === 403) return keyRefused(refusal);
  if (status === 402) return quotaSpent(refusal);
  if (status === 429) return rateLimited(refusal);
  if (request && [400, 413, 414, 422].includes(status)) return textRefused(refusal);
  if (status === 408 || status === 409 || (status >= 500 && status !== 501)) {
    return new NetworkError(`${name} failed (${reason}). Try again later.`, true, refusal.retryAfterMs);
  }
  return new NetworkError(`${name} did not take the request (${reason}). Check ${optionName('baseUrl')}.`, false);
}

export function keyRefused(
  { name, reason }: Refusal,
  remedy = `Check ${optionName('secretAccessKey')}.`,
): AuthenticationError {
  return new AuthenticationError(`${name} refused the key (${reason}). ${remedy}`);
}

export function quotaSpent({ name, reason }: Refusal): QuotaError {
  return new QuotaError(
    `The quota at ${name} is spent (${reason}). Raise it, wait for it to renew, or choose another provider with ${optionName('provider')}.`,
  );
}

export function rateLimited({ name, reason, retryAfterMs: wait }: Refusal): RateLimitError {
  return new RateLimitError(
    `${name} asks for fewer requests (${reason}). Wait, or lower ${optionName('concurrency')}.`,
    wait,
  );
}

export function textRefused({ name, reason }: Refusal): RefusedTextError {
  return new RefusedTextError(`${name} refused the text (${reason}).`);
}

export function languageRefused(
  { name, reason, request }: Refusal,
  remedy = `${advice({ command: 'See --list-languages, or choose', library: 'Choose' })} another provider with ${optionName('provider')}.`,
): UnsupportedLanguageError {
  const pair = `${request?.from ? `from ${request.from} ` : ''}into ${request?.to ?? 'that language'}`;
  return new UnsupportedLanguageError(`${name} does not translate ${pair} (${reason}). ${remedy}`);
}
