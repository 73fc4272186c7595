import { ConfigurationError, NetworkError, TranslateError } from '../../errors.js';
import { optionName } from '../../option-names.js';
import type { HttpResponse, ProviderRequest, ProviderSettings, Transport } from '../provider.js';
import { connectionFailure } from './connection-failure.js';
import { basicCredentials, quotable, secretsIn } from './credentials.js';
import { parseJson } from './json.js';
import { isLoopback } from './loopback.js';
import { explanationIn, isWebPage, type Refusal, retryAfterMs, usualMeaning } from './refusal.js';

/** What differs from one JSON-over-HTTP service to the next. */
interface Protocol {
  readonly name: string;
  /** Used where the settings give no base URL. */
  readonly root: string;
  /** Asked for at each request, so that a missing key is an error only then. */
  headers?(): Readonly<Record<string, string | undefined>>;
  /** What a refusal means, where its status does not tell. */
  explain(refusal: Refusal): TranslateError | undefined;
}

interface Call {
  readonly path: string;
  readonly query?: Readonly<Record<string, string | undefined>>;
  /** Sent as JSON, by POST. */
  readonly body?: object;
  readonly method?: 'DELETE';
  /** The call needs none of the protocol's headers. */
  readonly anonymous?: boolean;
}

export interface Endpoint {
  /** Defaults for the provider at this endpoint. The cache scope is the root address, without credentials. */
  readonly traits: {
    readonly name: string;
    readonly local: boolean;
    readonly cacheScope: string;
    readonly detection: 'text';
  };
  /** The JSON of a successful reply. Any other outcome throws one of this package's errors, or the signal's reason. */
  call(call: Call, cause: ProviderRequest | { readonly signal: AbortSignal }): Promise<unknown>;
  /** A service's words with this endpoint's secrets taken out. */
  quote(words: string): string;
}

export function openEndpoint(settings: ProviderSettings, transport: Transport, protocol: Protocol): Endpoint {
  const { name } = protocol;
  const root = parseRoot(settings.baseUrl || protocol.root);
  const address = root.origin + root.pathname.replace(/\/+$/, '');
  const secrets = [settings.secretAccessKey?.trim() ?? '', ...secretsIn(root)];
  const quote = (words: string): string => quotable(words, secrets);

  async function send({ path, query, body, method, anonymous }: Call, signal: AbortSignal): Promise<HttpResponse> {
    const search = [...root.searchParams, ...definedIn(query)].map((pair) => pair.map(escapeQuery).join('='));
    const headers = Object.fromEntries([
      ...definedIn({
        accept: 'application/json',
        'user-agent': 'translate-cli',
        'content-type': body && 'application/json',
        authorization: basicCredentials(root),
      }),
      ...definedIn(anonymous ? undefined : protocol.headers?.()),
    ]);
    const url = address + path + (search.length > 0 ? `?${search.join('&')}` : '');
    try {
      return await transport({
        method: method ?? (body ? 'POST' : 'GET'),
        url,
        headers,
        body: body && JSON.stringify(body),
        signal,
      });
    } catch (error) {
      signal.throwIfAborted();
      // A caller's own transport fails in its own way.
      throw error instanceof TranslateError ? error : connectionFailure(error, root);
    }
  }

  async function call(what: Call, cause: Parameters<Endpoint['call']>[1]): Promise<unknown> {
    const { status, headers, body } = await send(what, cause.signal);
    const json = parseJson(body);
    if (status >= 200 && status < 300) {
      if (json !== undefined || what.method === 'DELETE') return json;
      if (isWebPage(body)) throw webPage(name, status);
      throw new NetworkError(
        `${name} sent a reply that is cut short or is not JSON. Try again, or check ${optionName('baseUrl')}.`,
      );
    }
    if (status >= 300 && status < 400) throw redirected(name, headers.location ?? '', root, quote);
    // A firewall's page says nothing about the key or the text.
    if ((status === 400 || status === 403) && isWebPage(body)) throw webPage(name, status);
    // Gemini puts its error in a list.
    const error: unknown = Array.isArray(json) ? json[0] : json;
    const words = explanationIn(error, body);
    const refusal: Refusal = {
      name,
      status,
      json: error,
      words,
      reason: [`HTTP ${status}`, quote(words)].filter(Boolean).join(': '),
      retryAfterMs: retryAfterMs(headers),
      request: 'texts' in cause ? cause : undefined,
    };
    throw protocol.explain(refusal) ?? usualMeaning(refusal);
  }

  return { traits: { name, local: isLoopback(root), cacheScope: address, detection: 'text' }, call, quote };
}

export function parseRoot(address: string): URL {
  if (/^https?:\/\//i.test(address) && URL.canParse(address)) return new URL(address);
  // The value is not quoted, as it may hold a password.
  throw new ConfigurationError('The base URL must be an address that starts with https:// or http://.');
}

function definedIn(values: Readonly<Record<string, string | undefined>> = {}): [string, string][] {
  return Object.entries(values).filter((entry): entry is [string, string] => entry[1] !== undefined);
}

/** encodeURIComponent throws on half a surrogate pair. */
function escapeQuery(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, '\uFFFD'));
}

function webPage(name: string, status: number): NetworkError {
  return new NetworkError(
    `${name} sent an HTML page (HTTP ${status}) instead of JSON. Check ${optionName('baseUrl')}, and whether a proxy or a login page is in the way.`,
    status < 400,
  );
}

function redirected(name: string, location: string, root: URL, quote: Endpoint['quote']): NetworkError {
  const target = URL.canParse(location, root.href) ? new URL(location, root) : root;
  return new NetworkError(
    `${name} redirects to ${quote(target.origin + target.pathname)}, and keys and texts follow no redirect. If you trust that address, give its root as ${optionName('baseUrl')}.`,
    false,
  );
}
