import { setMaxListeners } from 'node:events';
import type { Dispatcher } from 'undici';
import { basicCredentials } from './credentials.js';

/** The request's signal is the only time limit on a reply. */
const NO_TIME_LIMITS = { headersTimeout: 0, bodyTimeout: 0 };

/** Loads only the parts of undici that the route needs. The signal ends every socket, connected or not. */
export async function openDispatcher(proxy: URL | undefined, signal: AbortSignal): Promise<Dispatcher> {
  setMaxListeners(0, signal);
  const socket: object = { signal };
  if (proxy === undefined) {
    const { default: Agent } = await import('undici/lib/dispatcher/agent.js');
    return new Agent({ ...NO_TIME_LIMITS, connect: socket });
  }
  const [{ default: ProxyAgent }, { default: Pool }, { default: connect }] = await Promise.all([
    import('undici/lib/dispatcher/proxy-agent.js'),
    import('undici/lib/dispatcher/pool.js'),
    import('undici/lib/api/api-connect.js'),
  ]);
  return new ProxyAgent({
    ...NO_TIME_LIMITS,
    uri: proxy.origin,
    token: basicCredentials(proxy),
    proxyTls: socket,
    // Plain HTTP is forwarded, not tunnelled: most proxies allow CONNECT to port 443 only.
    proxyTunnel: false,
    // Undici's entry point adds `connect` to every pool, and it is not loaded here.
    clientFactory: (origin, options) => Object.assign(new Pool(origin, options), { connect }),
  });
}
