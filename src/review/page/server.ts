import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { ConfigurationError, systemCode, TranslateError } from '../../errors.js';
import { callHandlers } from './calls.js';
import { RefusedRequest } from './requests.js';
import type { ReviewSession } from './session.js';

export interface ServedPage {
  /** Its path is the token, so whoever has the address may review. */
  readonly url: string;
  /** Settles when the reviewer chooses Finish. */
  readonly finished: Promise<unknown>;
  /** Lets a save that is under way end first. */
  close(): Promise<void>;
}

const LOOPBACK = '127.0.0.1';
const MOST_BYTES = 32 * 2 ** 20;

const ASSET_TYPES = {
  'index.html': 'text/html',
  'main.js': 'text/javascript',
  'style.css': 'text/css',
  'icon.svg': 'image/svg+xml',
};

const HEADERS = {
  // Trusted types make the browser refuse any text that is assigned as markup.
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; " +
    "form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  'Cache-Control': 'no-store',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

/** Port 0 is any free one. `onFault` hears of errors that are no fault of a request or a file. */
export async function servePage(
  session: ReviewSession,
  port: number,
  onFault: (error: unknown) => void,
): Promise<ServedPage> {
  const token = randomBytes(18).toString('base64url');
  const calls = new Map(Object.entries(callHandlers(session)));
  const assets = new Map(
    Object.entries(ASSET_TYPES).map(([name, type]) => {
      const body = readFileSync(createRequire(import.meta.url).resolve(`#review-page/${name}`));
      return [name, { type, body }];
    }),
  );
  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const name = admittedPath(request, token);
    const asset = request.method === 'GET' ? assets.get(name || 'index.html') : undefined;
    if (asset) return send(response, 200, asset.type, asset.body);
    const call = request.method === 'POST' ? calls.get(name) : undefined;
    if (!call) throw new RefusedRequest(404, 'There is no such page.');
    const reply = await call(await readJson(request));
    if (name === 'finish') response.on('close', () => server.emit('finished'));
    send(response, 200, 'application/json', JSON.stringify(reply));
  };
  const server = createServer((request, response) => {
    answer(request, response).catch((error: unknown) => {
      if (!(error instanceof RefusedRequest || error instanceof TranslateError || request.errored)) onFault(error);
      const message = error instanceof Error ? error.message : String(error);
      send(response, error instanceof RefusedRequest ? error.status : 500, 'text/plain', message);
    });
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    const cause = systemCode(error) === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${systemCode(error)})`;
    throw new ConfigurationError(`Port ${port} ${cause}. Choose another with --port, or leave --port out.`);
  });
  const address = server.address();
  return {
    url: `http://${LOOPBACK}:${typeof address === 'object' ? address?.port : port}/${token}/`,
    finished: once(server, 'finished'),
    async close() {
      server.close();
      await session.idle();
      server.closeAllConnections();
    },
  };
}

/**
 * The path after the token. Host keeps out a site that has pointed its own name at this computer, Origin keeps out
 * other sites' scripts and forms, and the token keeps out whoever was not given the address.
 */
function admittedPath({ headers, method, socket, url = '' }: IncomingMessage, token: string): string {
  const own = [LOOPBACK, 'localhost']
    .map((name) => new URL(`http://${name}:${socket.localPort}`))
    .find(({ host }) => host === headers.host);
  if (!own) throw new RefusedRequest(403, 'The review page answers only at the address that tranz-fill printed.');
  if (headers.origin === undefined ? method !== 'GET' : headers.origin !== own.origin) {
    throw new RefusedRequest(403, 'The review page takes requests only from itself.');
  }
  const [path = ''] = url.split('?', 1);
  const prefix = Buffer.from(`/${token}/`);
  const given = Buffer.from(path).subarray(0, prefix.length);
  if (given.length !== prefix.length || !timingSafeEqual(given, prefix)) {
    throw new RefusedRequest(
      403,
      'This address is incomplete or out of date. Use the whole one that tranz-fill printed.',
    );
  }
  return path.slice(prefix.length);
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MOST_BYTES) chunks.push(chunk);
  }
  if (size > MOST_BYTES) throw new RefusedRequest(413, 'The request is too large. Decide on fewer entries at once.');
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new RefusedRequest(400, 'The request is not JSON.');
  }
}

function send(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
}
