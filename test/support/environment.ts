import { mkdtempSync, rmSync } from 'node:fs';
import { isIPv6, Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { isLoopback } from '../../src/providers/http/loopback.js';

// No test may see the developer's settings, keys, cache or proxy.
for (const name of Object.keys(process.env)) {
  if (/^(TRANSLATE_|XDG_|DEEPL_|OPENAI_)|^(https?|no|all)_proxy$/i.test(name)) delete process.env[name];
}
const home = mkdtempSync(join(tmpdir(), 'translate-home-'));
process.env.HOME = home;
process.env.TRANSLATE_OFFLINE = '1';
afterAll(() => rmSync(home, { recursive: true, force: true }));

// The library does not read TRANSLATE_OFFLINE, so a test that forgets a base URL would reach for the real service.
const connect = Socket.prototype.connect;
Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const host = typeof second === 'string' ? second : first?.host;
  if (host && !isLoopback(new URL(`http://${isIPv6(host) ? `[${host}]` : host}`)))
    throw new Error(`A test tried to connect to ${host}.`);
  return connect.apply(this, args);
};
