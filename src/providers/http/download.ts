import type { Dispatcher } from 'undici';
import { NetworkError, TranslateError } from '../../errors.js';
import { optionName } from '../../option-names.js';
import { connectionFailure } from './connection-failure.js';
import { basicCredentials } from './credentials.js';
import { openDispatcher } from './dispatcher.js';
import { proxyFor } from './proxy.js';

export interface DownloadOptions {
  readonly mostBytes: number;
  /** How long the server may stay silent. A slow download may take any time. */
  readonly silenceMs: number;
  readonly signal: AbortSignal;
  /** Called once the server has answered, and as bytes arrive. There is no `total` if the server gives none. */
  readonly onProgress?: ((received: number, total: number | undefined) => void) | undefined;
}

/** Fetches a file's bytes as the server has them, by the proxy that the environment names. It follows no redirect. */
export async function download(url: URL, options: DownloadOptions): Promise<Buffer> {
  const proxy = proxyFor(url, process.env);
  const connection = new AbortController();
  const dispatcher = await openDispatcher(proxy, connection.signal);
  const abort = (): void => connection.abort(options.signal.reason);
  options.signal.addEventListener('abort', abort);
  const silence = setTimeout(() => {
    const seconds = options.silenceMs / 1000;
    connection.abort(
      new NetworkError(`${url.host} sent nothing for ${seconds} s. Try again, or raise ${optionName('timeoutMs')}.`),
    );
  }, options.silenceMs);
  try {
    options.signal.throwIfAborted();
    return await receive(dispatcher, url, options.mostBytes, connection.signal, (received, total) => {
      silence.refresh();
      options.onProgress?.(received, total);
    });
  } catch (error) {
    connection.signal.throwIfAborted();
    options.signal.throwIfAborted();
    throw error instanceof TranslateError ? error : connectionFailure(error, url, proxy);
  } finally {
    clearTimeout(silence);
    options.signal.removeEventListener('abort', abort);
    await dispatcher.destroy();
    connection.abort();
  }
}

function receive(
  dispatcher: Dispatcher,
  url: URL,
  mostBytes: number,
  signal: AbortSignal,
  onProgress: NonNullable<DownloadOptions['onProgress']>,
): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let received = 0;
  let total: number | undefined;
  const refusal = (words: string): NetworkError =>
    new NetworkError(
      `${url.host} ${words} for ${url.pathname}. Try again later, or check ${optionName('baseUrl')}.`,
      false,
    );
  const advance = (controller: Dispatcher.DispatchController): void => {
    if (Math.max(received, total ?? 0) <= mostBytes) onProgress(received, total);
    else controller.abort(refusal(`sent more than ${mostBytes / 2 ** 20} MiB`));
  };
  // Without accept-encoding, Google's storage may unpack a gzip file, and with it goes the file's checksum.
  const headers = { 'accept-encoding': 'gzip', 'user-agent': 'translate-cli', authorization: basicCredentials(url) };
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    dispatcher.dispatch(
      { origin: url.origin, path: url.pathname + url.search, method: 'GET', headers },
      {
        onRequestStart() {},
        onResponseStart(controller, status, { 'content-length': length }) {
          total = Number(length) || undefined;
          if (status === 200) advance(controller);
          else if (status > 200) controller.abort(refusal(`answered HTTP ${status}`));
        },
        onResponseData(controller, chunk) {
          chunks.push(chunk);
          received += chunk.length;
          advance(controller);
        },
        onResponseEnd: () => resolve(Buffer.concat(chunks)),
        onResponseError: (_, error) => reject(error),
      },
    );
  });
}
