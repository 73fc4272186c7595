import { once } from 'node:events';
import { createServer } from 'node:http';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { proxyFor } from '../../src/providers/http/proxy.js';
import { failureOf, never, openTransport } from './harness.js';

async function listen(handler) {
  const server = createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const host = `127.0.0.1:${server.address().port}`;
  return { server, host, url: `http://${host}` };
}

const get = (transport, url, signal = never()) => transport({ method: 'GET', url, headers: {}, signal });
const fetchFrom = async (handler) => get(openTransport(), `${(await listen(handler)).url}/path?key=s3cret`);
const encoded = (encoding, bytes) => (_, response) =>
  response.writeHead(200, { 'content-encoding': encoding }).end(bytes);

describe('the transport', () => {
  it('reuses a connection', async () => {
    const { url } = await listen((request, response) => response.end(String(request.socket.remotePort)));
    const transport = openTransport();
    const ports = new Set();
    for (let count = 0; count < 10; count++) ports.add((await get(transport, url)).body);
    // The second request may start before the first connection is marked idle.
    expect(ports.size).toBeLessThanOrEqual(2);
  });

  it('joins a character that is split between chunks', async () => {
    const bytes = Buffer.from('日本');
    const { body } = await fetchFrom((_, response) =>
      response.write(bytes.subarray(0, 2), () => response.end(bytes.subarray(2))),
    );
    expect(body).toBe('日本');
  });

  it.each([
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['br', brotliCompressSync],
  ])('reads a reply in %s', async (encoding, compress) => {
    expect((await fetchFrom(encoded(encoding, compress('héllo')))).body).toBe('héllo');
  });

  it.each([
    ['a huge reply', (_, response) => response.end(Buffer.alloc(33 * 2 ** 20)), /more than 32 MiB/, false],
    ['a reply that inflates hugely', encoded('gzip', gzipSync(Buffer.alloc(33 * 2 ** 20))), /more than 32 MiB/, false],
    ['a damaged compressed reply', encoded('gzip', gzipSync('hello').subarray(0, 12)), /damaged/, true],
    ['a reset', (request) => request.socket.resetAndDestroy(), /reset/, true],
    [
      'half a body',
      ({ socket }) => socket.end('HTTP/1.1 200 OK\r\ncontent-length: 9\r\n\r\nhalf'),
      /complete|cut short/,
      true,
    ],
    ['another protocol', ({ socket }) => socket.end('220 mail ready\r\n'), /not HTTP/, true],
  ])('reports %s', async (_, handler, message, retryable) => {
    const error = await failureOf(fetchFrom(handler));
    expect(error).toMatchObject({ name: 'NetworkError', message: expect.stringMatching(message), retryable });
    expect(error.message).not.toContain('s3cret');
  });

  it('names the host that refuses a connection', async () => {
    const { server, host, url } = await listen();
    await once(server.close(), 'close');
    expect((await failureOf(get(openTransport(), url))).message).toContain(`${host}: the connection was refused`);
  });

  it('points to http:// when a plain server is asked for TLS', async () => {
    const { host } = await listen();
    expect((await failureOf(get(openTransport(), `https://${host}`))).message).toContain('start with http://');
  });

  it("drops a stalled request with the signal's reason", async () => {
    const controller = new AbortController();
    let closed;
    const { url } = await listen(({ socket }) => {
      closed = new Promise((resolve) => socket.on('close', resolve));
      controller.abort('late');
    });
    expect(await failureOf(get(openTransport(), url, controller.signal))).toBe('late');
    await closed;
  });

  it('ends what is in flight when closed, and works again afterwards', async () => {
    const transport = openTransport();
    const { url } = await listen((request, response) => (request.url === '/' ? response.end('ok') : transport.close()));
    expect((await failureOf(get(transport, `${url}/stall`))).name).toBe('NetworkError');
    expect((await get(transport, url)).body).toBe('ok');
  });
});

describe('a proxy', () => {
  /** It answers for every destination itself, and forwards nothing. */
  async function startProxy() {
    const seen = [];
    const admits = ({ method, url, headers }) => {
      seen.push(`${method} ${url}`);
      return headers['proxy-authorization'] === `Basic ${btoa('me:p@ss%')}`;
    };
    const { server, host } = await listen((request, response) =>
      response.writeHead(admits(request) ? 200 : 407).end('via proxy'),
    );
    server.on('connect', (request, socket) => socket.end(`HTTP/1.1 ${admits(request) ? 502 : 407} No\r\n\r\n`));
    return { host, seen };
  }

  it('gets plain requests with its credentials', async () => {
    const { host, seen } = await startProxy();
    const { body } = await get(openTransport({ HTTP_PROXY: `http://me:p%40ss%25@${host}` }), 'http://mt.test/get?q=1');
    expect([body, ...seen]).toEqual(['via proxy', 'GET http://mt.test/get?q=1']);
  });

  it('is asked for a tunnel to an https address', async () => {
    const { host, seen } = await startProxy();
    const error = await failureOf(
      get(openTransport({ https_proxy: `me:p%40ss%25@${host}` }), 'https://mt.test/get?q=1'),
    );
    expect(seen).toEqual(['CONNECT mt.test:443']);
    expect(error.message).toContain(`through the proxy at ${host}: the proxy answered HTTP 502`);
  });

  it.each(['http', 'https'])('that refuses the password for %s is reported without it', async (scheme) => {
    const { host } = await startProxy();
    const error = await failureOf(
      get(openTransport({ ALL_PROXY: `http://me:hunter2@${host}` }), `${scheme}://mt.test/`),
    );
    expect(error).toMatchObject({ retryable: false, message: expect.stringMatching(/407.*password/) });
    expect(error.message).not.toContain('hunter2');
  });

  it('is passed by for a host in NO_PROXY', async () => {
    const { host, seen } = await startProxy();
    const { url } = await listen((_, response) => response.end('direct'));
    const { body } = await get(openTransport({ HTTP_PROXY: `http://${host}`, NO_PROXY: 'a.test, 127.0.0.1' }), url);
    expect([body, ...seen]).toEqual(['direct']);
  });

  it.each([
    ['https://api.mt.test', '', true],
    ['https://api.mt.test', '*', false],
    ['https://api.mt.test', 'a.test, MT.test', false],
    ['https://api.mt.test', '.mt.test', false],
    ['https://api.mt.test', '*.mt.test:443', false],
    ['https://api.mt.test', 'mt.test:8443', true],
    ['https://api.mt.test', 't.test', true],
    ['https://192.0.2.9', '192.0.2.0/24', false],
    ['https://192.0.2.9', '192.0.2.128/25', true],
    ['https://[2001:db8::1]', '2001:db8::1', false],
    ['https://localhost:5000', '', false],
  ])('on another machine serves %s given NO_PROXY=%s: %s', (url, NO_PROXY, used) => {
    expect(proxyFor(new URL(url), { HTTPS_PROXY: 'http://proxy.test:3128', NO_PROXY }) !== undefined).toBe(used);
  });

  it('with a malformed address is reported by the name of its variable', () => {
    const environment = { HTTPS_PROXY: 'http://me:hunter2@proxy.test:port' };
    expect(() => proxyFor(new URL('https://mt.test'), environment)).toThrow(/^HTTPS_PROXY(?!.*hunter2)/);
  });
});
