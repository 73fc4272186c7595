import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

// No test may see the developer's settings, keys, cache or proxy.
for (const name of Object.keys(process.env)) {
  if (/^(TRANSLATE_|XDG_)|^(https?|no|all)_proxy$/i.test(name)) delete process.env[name];
}
const home = mkdtempSync(join(tmpdir(), 'translate-home-'));
process.env.HOME = home;
process.env.TRANSLATE_OFFLINE = '1';
afterAll(() => rmSync(home, { recursive: true, force: true }));
