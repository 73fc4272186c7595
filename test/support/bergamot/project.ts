import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { run } from '../run.js';
import { scratch } from '../scratch.js';
import { startMirror } from './mirror.js';
import { generateModel } from './model.js';

const FRENCH = {
  Hello: 'Bonjour',
  world: 'monde',
  Open: 'Ouvrir',
  the: 'le',
  file: 'fichier',
  files: 'fichiers',
  bank: 'banque',
  boom: 'boum',
};

export const MODELS = {
  'en-fr': generateModel(FRENCH, { unsureOf: 'bank', abortsOn: 'boom' }),
  'de-en': generateModel({ Hallo: 'Hello', Welt: 'world', Datei: 'file' }),
  'en-zh_hant': generateModel({ Hello: '你好' }),
};

/** A project with a cache folder of its own, and a loopback mirror. */
export async function bergamotProject(messages = { hello: 'Hello world' }, models = MODELS, files = {}) {
  const cwd = scratch({ 'tranz.ini': '', 'locales/en.json': JSON.stringify(messages), ...files });
  const cache = scratch();
  const env = { TRANSLATE_CACHE_DIR: cache };
  const mirror = await startMirror(models);
  onTestFinished(mirror.close);
  const flags = ['-p', 'bergamot', '--base-url', mirror.url];
  const store = join(cache, 'models');
  return {
    cwd,
    env,
    flags,
    mirror,
    store,
    /** All that is in the folder of models, unfinished downloads included. */
    stored: () => (existsSync(store) ? readdirSync(store).sort() : []),
    catalog: (locale) => JSON.parse(readFileSync(join(cwd, `locales/${locale}.json`), 'utf8')),
    tranz: (...args) => run('tranz-fill', args, { cwd, env }),
    translate: (...args) => run('translate-cli', ['-o', ...args], { cwd, env }),
  };
}
