import { NetworkError, systemCode } from '../../errors.js';
import { optionName } from '../../option-names.js';

const CAUSES: readonly (readonly [code: RegExp, cause: string])[] = [
  [/^ECONNREFUSED$/, 'the connection was refused'],
  [/^(ENOTFOUND|EAI_)/, 'its name was not found'],
  [/^E(NET|HOST)(UNREACH|DOWN)$/, 'there is no route to it'],
  [/TIMEDOUT|TIMEOUT/, 'the connection timed out'],
  [/^(ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_PRX_CONN)$/, 'the connection was reset before the reply was complete'],
  [/^UND_ERR_RES_CONTENT_LENGTH_MISMATCH$/, 'the reply was cut short'],
  [/^HPE_/, 'what came back is not HTTP'],
];

/** Says why a request got no response. Only hosts and error codes are shown: messages may quote a URL or a header. */
export function connectionFailure(error: unknown, target: URL, proxy?: URL): NetworkError {
  const fault = error instanceof Error && systemCode(error) === undefined && error.cause ? error.cause : error;
  const code = fault instanceof Error && fault.name === 'HTTPParserError' ? 'HPE_' : (systemCode(fault) ?? '');
  const failure = (cause: string, remedy: string, retryable: boolean): NetworkError => {
    const route = proxy ? ` through the proxy at ${proxy.host}` : '';
    return new NetworkError(`Cannot reach ${target.host}${route}: ${cause}. ${remedy}`, retryable);
  };

  const proxyStatus = proxy && fault instanceof Error && /^Proxy [\w ]+\((\d{3})\)/.exec(fault.message)?.[1];
  if (proxyStatus === '407') {
    const remedy = 'Check the user and password in HTTPS_PROXY or HTTP_PROXY.';
    return failure('the proxy asks for authentication (HTTP 407)', remedy, false);
  }
  const remedy = proxy
    ? 'Check HTTPS_PROXY, HTTP_PROXY and NO_PROXY.'
    : `Check the network and ${optionName('baseUrl')}.`;
  if (proxyStatus) return failure(`the proxy answered HTTP ${proxyStatus}`, remedy, Number(proxyStatus) >= 500);
  if (/CERT|UNABLE_TO_VERIFY|UND_ERR_PRX_TLS/.test(code)) {
    const advice = 'If a private authority signed it, name its file in NODE_EXTRA_CA_CERTS.';
    return failure(`its certificate is not trusted (${code})`, advice, false);
  }
  if (/^(ERR_SSL_|EPROTO$)/.test(code)) {
    return failure('the TLS handshake failed', 'Check whether the address should start with http://.', false);
  }
  const cause = CAUSES.find(([pattern]) => pattern.test(code))?.[1] ?? `the request failed${code && ` (${code})`}`;
  return failure(cause, remedy, code !== 'ENOTFOUND');
}
