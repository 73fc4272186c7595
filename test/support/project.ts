import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { onTestFinished } from 'vitest';
import { run, start } from './run.js';
import { scratch } from './scratch.js';
import { startService } from './services/index.js';

export const PO_HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n';

/** A PO file of `[id, text, lines above]` entries. */
export const po = (...entries) =>
  PO_HEADER + entries.map(([id, text = '', above = '']) => `\n${above}msgid "${id}"\nmsgstr "${text}"\n`).join('');

/** `count` distinct JSON messages. */
export const manyMessages = (count) =>
  JSON.stringify(Object.fromEntries(Array.from({ length: count }, (_, i) => [`k${i}`, `Text number ${i}`])), null, 2);

/** A project with a cache of its own, and a loopback service that answers in capitals unless told otherwise. */
export async function project(files, { provider = 'deepl', ...serviceOptions } = {}) {
  const cwd = scratch({ 'tranz.ini': '', ...files });
  const env = { TRANSLATE_CACHE_DIR: scratch() };
  const service = await startService(provider, serviceOptions);
  onTestFinished(service.close);
  const flags = ['-p', provider, '--base-url', service.url, '--secret-access-key', 'the-secret-key'];
  const path = (name) => join(cwd, name);
  const read = (name) => readFileSync(path(name), 'utf8');
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  const tranz = (...args) => run('tranz-fill', args, { cwd, env });
  return {
    cwd,
    env,
    flags,
    service,
    path,
    read,
    write,
    tranz,
    has: (name) => existsSync(path(name)),
    json: (name) => JSON.parse(read(name)),
    edit(name, from, to) {
      if (read(name).replace(from, to) === read(name)) throw new Error(`${from} is not in:\n${read(name)}`);
      write(name, read(name).replace(from, to));
    },
    fill: (...args) => tranz(...flags, ...args),
    startFill: (...args) => start('tranz-fill', [...flags, ...args], { cwd, env, input: '' }),
    report: async (...args) => JSON.parse((await tranz(...args, '--json')).stdout),
    sent: () => service.requests.flatMap(({ texts }) => texts),
    /** Every file's bytes, to tell whether anything was written. */
    snapshot: () =>
      Object.fromEntries(
        readdirSync(cwd, { recursive: true, withFileTypes: true })
          .filter((entry) => entry.isFile())
          .map((entry) => join(entry.parentPath, entry.name))
          .map((file) => [relative(cwd, file), readFileSync(file, 'latin1')]),
      ),
  };
}
