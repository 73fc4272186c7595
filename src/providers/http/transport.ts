import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Dispatcher } from 'undici';
import { NetworkError, TranslateError } from '../../errors.js';
import { optionName } from '../../option-names.js';
import type { HttpRequest, HttpResponse, Transport } from '../provider.js';
import { connectionFailure } from './connection-failure.js';
import { openDispatcher } from './dispatcher.js';
import { proxyFor } from './proxy.js';

/** Far above any real reply, whether compressed or not. */
const REPLY_BYTES = 32 * 1024 * 1024;

type RawResponse = Omit<HttpResponse, 'body'> & { readonly bytes: Buffer };

/** Keeps connections open between requests. Idle ones do not keep the process alive; `close` ends them all. */
export function createTransport(environment: NodeJS.ProcessEnv = process.env): Transport & { close(): Promise<void> } {
  const dispatchers = new Map<string, Promise<Dispatcher>>();
  let lifetime = new AbortController();
  let lastTurn = Promise.resolve();

  async function send(request: HttpRequest): Promise<HttpResponse> {
    const url = new URL(request.url);
    const proxy = proxyFor(url, environment);
    const route = proxy?.href ?? 'direct';
    const dispatcher = dispatchers.get(route) ?? openDispatcher(proxy, lifetime.signal);
    dispatchers.set(route, dispatcher);
    try {
      const { status, headers, bytes } = await exchange(await dispatcher, url, request);
      // Undici frees the connection only on the next turn of the event loop. Each reply gets a turn of its own, so
      // that the next request is sent before the other replies are processed.
      lastTurn = lastTurn.then(() => nextTurn());
      await lastTurn;
      return { status, headers, body: inflate(bytes, headers['content-encoding'], url).toString() };
    } catch (error) {
      request.signal.throwIfAborted();
      throw error instanceof TranslateError ? error : connectionFailure(error, url, proxy);
    }
  }

  async function close(): Promise<void> {
    const [open, ending] = [[...dispatchers.values()], lifetime];
    dispatchers.clear();
    lifetime = new AbortController();
    await Promise.all(open.map(async (dispatcher) => (await dispatcher).destroy()));
    // Undici leaves a socket that is still connecting to its time limit, which would hold the process.
    ending.abort();
  }

  return Object.assign(send, { close });
}

function exchange(dispatcher: Dispatcher, url: URL, request: HttpRequest): Promise<RawResponse> {
  const { method, body, signal } = request;
  signal.throwIfAborted();
  const chunks: Buffer[] = [];
  let size = 0;
  let head: Omit<RawResponse, 'bytes'> = { status: 0, headers: {} };
  let controller: Dispatcher.DispatchController | undefined;
  let onAbort: () => void;
  return new Promise<RawResponse>((resolve, reject) => {
    onAbort = () => {
      reject(signal.reason);
      controller?.abort(new Error('aborted'));
    };
    signal.addEventListener('abort', onAbort);
    const headers = { 'accept-encoding': 'gzip, br', ...request.headers };
    dispatcher.dispatch(
      { origin: url.origin, path: url.pathname + url.search, method, headers, body },
      {
        onRequestStart(started) {
          controller = started;
          if (signal.aborted) onAbort();
        },
        onResponseStart(_, status, received) {
          const pairs = Object.entries(received).map(([name, value]) => [name, [value].flat()[0]]);
          head = { status, headers: Object.fromEntries(pairs) };
        },
        onResponseData(running, chunk) {
          size += chunk.length;
          if (size > REPLY_BYTES) running.abort(tooLarge(url));
          else chunks.push(chunk);
        },
        onResponseEnd: () => resolve({ ...head, bytes: Buffer.concat(chunks) }),
        onResponseError: (_, error) => reject(error),
      },
    );
  }).finally(() => signal.removeEventListener('abort', onAbort));
}

function inflate(bytes: Buffer, encoding: string | undefined, url: URL): Buffer {
  if (bytes.length === 0 || !/gzip|deflate|br/i.test(encoding ?? '')) return bytes;
  const { brotliDecompressSync, unzipSync } = process.getBuiltinModule('node:zlib');
  try {
    return (/br/i.test(encoding ?? '') ? brotliDecompressSync : unzipSync)(bytes, { maxOutputLength: REPLY_BYTES });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge(url);
    throw new NetworkError(`${url.host} sent a compressed reply that is cut short or damaged. Try again.`);
  }
}

function tooLarge({ host }: URL): NetworkError {
  return new NetworkError(
    `${host} sent a reply of more than ${REPLY_BYTES / 2 ** 20} MiB. Check ${optionName('baseUrl')}.`,
    false,
  );
}
