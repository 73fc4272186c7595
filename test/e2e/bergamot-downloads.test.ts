import { once } from 'node:events';
import { mkdirSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { writeModels } from '../support/bergamot/mirror.js';
import { bergamotProject, MODELS } from '../support/bergamot/project.js';
import { itInTerminal, startInTerminal } from '../support/pty.js';
import { commandLine, run, start, until } from '../support/run.js';
import { scratch } from '../support/scratch.js';

const LIST = '/db/models.json';
const WEIGHTS = '/models/en-fr/model.enfr.intgemm.alphas.bin.gz';
const VOCABULARY = '/models/en-fr/srcvocab.enfr.spm.gz';
const PHRASE = ['-f', 'en', '-t', 'fr', 'Hello world'];
const TRANSLATED = { status: 0, stdout: 'Bonjour monde\n' };

const editList = (files, from, to) => files.set(LIST, Buffer.from(String(files.get(LIST)).replace(from, to)));

/** Sends half of the weights. The function that it returns sends the rest. */
function holdWeights(files) {
  const bytes = files.get(WEIGHTS);
  const responses = [];
  files.set(WEIGHTS, (response) => {
    responses.push(response.writeHead(200, { 'content-length': bytes.length }));
    response.write(bytes.subarray(0, bytes.length / 2));
  });
  return () => responses.map((response) => response.end(bytes.subarray(bytes.length / 2)));
}

describe('a failed download says why, exits with 3 and leaves nothing', () => {
  const FAULTS = {
    'a mirror that is down': [({ close }) => close(), /list of models.*connection was refused.*--base-url/],
    'a login page': [({ files }) => files.set(LIST, Buffer.from('<html>')), /not a list of models/],
    'a list in another format': [
      ({ files }) => editList(files, /releaseStatus/g, 'status'),
      /no released model that this version can read/,
    ],
    'a file that is not there': [({ files }) => files.delete(VOCABULARY), /en-fr model.*HTTP 404.*srcvocab/],
    'a redirect': [
      ({ files }) => files.set(WEIGHTS, (response) => response.writeHead(302, { location: '/moved' }).end()),
      /HTTP 302/,
    ],
    'a wrong hash': [
      ({ files }) => files.set(WEIGHTS, gzipSync(Buffer.from(MODELS['en-fr'].weights).fill(1, 9000, 9001))),
      /damaged.*size and hash.*Nothing was kept/,
    ],
    'a file cut short': [
      ({ files }) => files.set(VOCABULARY, files.get(VOCABULARY).subarray(0, 500)),
      /damaged.*srcvocab.*cut short/,
    ],
    'a vocabulary that the engine cannot read': [
      ({ files }) => files.set(VOCABULARY, gzipSync('not a vocabulary')),
      /damaged: the engine cannot load the en-fr model/,
    ],
    'a file beyond the limit': [
      ({ files }) => files.set(WEIGHTS, (response) => response.writeHead(200, { 'content-length': 2e9 }).write('x')),
      /more than 256 MiB/,
    ],
    'a mirror that stalls': [({ files }) => holdWeights(files), /sent nothing for 2 s.*--timeout/, '--timeout=2'],
    'a path that leads out of the folder': [
      ({ files }) => editList(files, 'models/en-fr/lex', '../../lex'),
      /names a file outside its folder/,
    ],
  };

  it.each(Object.entries(FAULTS))('%s', async (_, [damage, message, ...extra]) => {
    const { tranz, flags, mirror, stored, cwd } = await bergamotProject();
    await damage(mirror);
    const { status, stderr } = await tranz('-l', 'fr', ...flags, ...extra);
    expect(stderr).toMatch(message);
    expect([status, stored(), readdirSync(join(cwd, 'locales'))]).toEqual([3, [], ['en.json']]);
    expect(mirror.requests.filter((path) => !/^\/(db|models)\//.test(path))).toEqual([]);
  });

  it('a disk that takes no more', async () => {
    const { flags, env, stored } = await bergamotProject();
    const limited = ['-c', 'ulimit -f 100 && exec "$@"', 'sh', ...commandLine('translate-cli', [...flags, ...PHRASE])];
    const { status, stderr } = await run('sh', limited, { env });
    expect(stderr).toMatch(/Cannot store the en-fr model in .*Free some space, or set TRANSLATE_CACHE_DIR/);
    expect([status, stored()]).toEqual([3, []]);
  });
});

it('fills the other locales when a pair is missing', async () => {
  const { tranz, flags, catalog } = await bergamotProject();
  const { status, stderr } = await tranz('-l', 'sw,fr', ...flags);
  expect(stderr).toMatch(/no released model from en into sw.*--list-languages/);
  expect([status, catalog('fr')]).toEqual([2, { hello: 'Bonjour monde' }]);
});

it('lets a chain move on from a missing pair and from a failed download', async () => {
  const { tranz, mirror, catalog } = await bergamotProject();
  mirror.files.delete(WEIGHTS);
  const { status, stderr } = await tranz('-l', 'sw,fr', '-p', 'bergamot,pseudo', '--base-url', mirror.url);
  expect(stderr).toMatch(/HTTP 404.*\nUsing Pseudo instead of Bergamot/);
  expect([status, catalog('sw').hello[0], catalog('fr').hello[0]]).toEqual([0, '«', '«']);
});

it('names the fault in a folder of models', async () => {
  const { translate } = await bergamotProject();
  const folder = writeModels(scratch(), MODELS);
  const outcome = async (path, ...args) => {
    const { status, stderr } = await translate('-p', 'bergamot', '--model', path, ...PHRASE, ...args);
    return `${status} ${stderr}`;
  };
  expect(await outcome(join(folder, 'en-fr'))).toMatch(/^2 .*a subfolder for each pair/);
  expect(await outcome(folder, '-f', 'sw')).toMatch(/^2 .*no model from sw into fr.*has de-en, en-fr/);
  writeFileSync(join(folder, `en-fr/model.enfr.intgemm.alphas.bin`), MODELS['en-fr'].weights.subarray(0, 100_000));
  expect(await outcome(folder)).toMatch(/^3 .*cannot load the en-fr model.*fresh copy/);
  rmSync(join(folder, 'en-fr/lex.50.50.enfr.s2t.bin'));
  expect(await outcome(folder)).toMatch(/^3 .*no file named lex\*\.bin/);
});

it('is safe when two runs download at once, and clears away what a killed run left', async () => {
  const { translate, flags, mirror, store, stored } = await bergamotProject();
  mkdirSync(join(store, '.unfinished-old'), { recursive: true });
  utimesSync(join(store, '.unfinished-old'), 0, 0);
  const release = holdWeights(mirror.files);
  const runs = Promise.all([translate(...flags, ...PHRASE), translate(...flags, ...PHRASE)]);
  await until(() => mirror.requests.filter((path) => path === WEIGHTS).length === 2);
  release();
  expect(await runs).toMatchObject([TRANSLATED, TRANSLATED]);
  expect(stored()).toEqual(['en-fr']);
});

it('downloads a model again that was damaged on disk, and its folder then serves --model', async () => {
  const { translate, flags, store } = await bergamotProject();
  await translate(...flags, ...PHRASE);
  writeFileSync(join(store, 'en-fr/trgvocab.spm'), MODELS['en-zh_hant'].vocabularies[1]);
  const again = await translate(...flags, '--no-cache', ...PHRASE);
  expect(again).toMatchObject({ ...TRANSLATED, stderr: expect.stringContaining('Downloading') });
  expect(await translate('-p', 'bergamot', '--model', store, '--no-cache', ...PHRASE)).toMatchObject(TRANSLATED);
});

it('stops a download at Ctrl-C', async () => {
  const { flags, env, mirror, stored } = await bergamotProject();
  holdWeights(mirror.files);
  const command = start('translate-cli', [...flags, ...PHRASE], { env, input: '' });
  await command.waitFor('Downloading', 'stderr');
  command.child.kill('SIGINT');
  expect([(await command.done).status, stored()]).toEqual([130, []]);
});

it('downloads through the proxy that the environment names', async () => {
  const { flags, env, mirror } = await bergamotProject();
  const relayed = [];
  const proxy = createServer(({ url }, response) => {
    const { pathname } = new URL(url);
    relayed.push(pathname);
    request(mirror.url + pathname, (answer) => answer.pipe(response)).end();
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  const options = { env: { ...env, HTTP_PROXY: `http://127.0.0.1:${proxy.address().port}` } };
  expect(await run('translate-cli', ['-o', ...flags, ...PHRASE], options)).toMatchObject(TRANSLATED);
  expect(relayed.sort()).toEqual(mirror.requests.sort());
});

itInTerminal('shows a progress bar on a terminal', async () => {
  const { flags, cwd, env, mirror } = await bergamotProject();
  const release = holdWeights(mirror.files);
  const terminal = startInTerminal('tranz-fill', ['-l', 'fr', ...flags], { cwd, env });
  await terminal.waitFor('█░');
  release();
  const { status, text } = await terminal.done;
  expect(text).toMatch(/Downloading the en-fr model █+░+ 0\.\d\/0\.\d MB/);
  expect(status).toBe(0);
});
