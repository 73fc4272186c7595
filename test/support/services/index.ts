import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { deepl } from './deepl.js';
import { google } from './google.js';
import { libre } from './libre.js';
import { microsoft } from './microsoft.js';
import { mymemory } from './mymemory.js';
import { openai } from './openai.js';
import { type Answer, type ServiceRequest, totalLength } from './protocol.js';
import { yandex } from './yandex.js';

export type { ServiceRequest };

const PROTOCOLS = { mymemory, microsoft, deepl, libre, yandex, google, openai };

export const SERVICE_IDS = Object.keys(PROTOCOLS);

export interface ServiceOptions {
  /** The only key accepted. Without it, a service that needs a key takes any, and libre and openai need none. */
  key?: string;
  latencyMs?: number;
  /** Defaults to `shout`. The languages are as spelt on the wire. */
  translate?(text: string, job: { from?: string; to: string; markup: boolean }): string;
  /**
   * Sees each request, already recorded, before the service does; it may be async. The service stays out of it
   * if this answers, destroys the connection, or returns true (which, with no answer, is a stall).
   */
  intercept?(request: ServiceRequest, response: ServerResponse): unknown;
}

/** The default translation: capitals, with tags, entities and words that hold a digit (plain masks) left alone. */
export function shout(text: string, { markup = false } = {}): string {
  const parts = markup ? /<[^<>]*>|&#?\w+;|[\p{L}\d]+/gu : /&#?\w+;|[\p{L}\d]+/gu;
  return text.replace(parts, (part) => (/^[<&]|\d/.test(part) ? part : part.toUpperCase()));
}

export function respond(response: ServerResponse, status: number, body: unknown, headers = {}): void {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  response.writeHead(status, {
    'content-type': 'application/json',
    'content-length': Buffer.byteLength(text),
    ...headers,
  });
  response.end(text);
}

/** A service without its socket: `receive` records a request, and `answer` says what the service would. */
export function simulate(id: string, { key, translate = shout }: ServiceOptions = {}) {
  const protocol = PROTOCOLS[id];
  const requests: ServiceRequest[] = [];
  const jobs = new WeakSet<ServiceRequest>();
  let characters = 0;

  function receive(method, target, headers, body, port?): ServiceRequest {
    const { pathname: path, searchParams: query } = new URL(target, 'http://127.0.0.1');
    const json = body && headers['content-type']?.includes('json') ? JSON.parse(body) : undefined;
    const request = {
      index: requests.length,
      method,
      path,
      query,
      headers,
      body,
      json,
      texts: [],
      markup: false,
      port,
    };
    const job = protocol.read(request);
    if (job) jobs.add(Object.assign(request, job));
    requests.push(request);
    return request;
  }

  function answer(request: ServiceRequest): Answer {
    const { method, path, texts, from, to, markup } = request;
    const route = protocol.routes?.[`${method} ${path}`];
    if (!route && !jobs.has(request)) return [404, { message: 'Not found' }];
    const refusal = protocol.refuse(request, key);
    if (refusal) return refusal;
    if (route) return [200, route(characters)];
    characters += totalLength(texts);
    const translations = texts.map((text) => translate(text, { from, to, markup }));
    return [200, protocol.reply(translations, request)];
  }

  return { requests, receive, answer };
}

/** A loopback server that speaks one service's protocol and enforces its documented limits. */
export async function startService(id: string, options: ServiceOptions = {}) {
  const { requests, receive, answer } = simulate(id, options);

  async function serve(incoming, body, response) {
    const request = receive(incoming.method, incoming.url, incoming.headers, body, incoming.socket.remotePort);
    if (options.latencyMs) await sleep(options.latencyMs);
    const taken = await options.intercept?.(request, response);
    if (taken === true || response.headersSent || response.destroyed || incoming.socket.destroyed) return;
    const [status, json] = answer(request);
    request.status = status;
    respond(response, status, json);
  }

  const server = createServer({ keepAliveTimeout: 60_000 }, (incoming, response) => {
    const chunks = [];
    incoming.on('data', (chunk) => chunks.push(chunk));
    incoming.on('end', () =>
      serve(incoming, Buffer.concat(chunks).toString(), response).catch((error) =>
        response.headersSent ? response.destroy() : respond(response, 500, { message: String(error) }),
      ),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  async function close(): Promise<void> {
    const closed = new Promise((resolve) => server.close(resolve));
    server.closeAllConnections();
    await closed;
  }

  return { url: `http://127.0.0.1:${server.address().port}`, requests, close };
}
