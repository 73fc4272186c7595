import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { openProject } from '../../src/fill/project/project.js';
import { inReviewOrder } from '../../src/review/order.js';
import { unitsToReview } from '../../src/review/review.js';
import { writeModels } from '../support/bergamot/mirror.js';
import { generateModel } from '../support/bergamot/model.js';
import { bergamotProject, MODELS } from '../support/bergamot/project.js';
import { manyMessages, project } from '../support/project.js';
import { built, run } from '../support/run.js';
import { scratch } from '../support/scratch.js';

const folderOf = (models = MODELS, packed = false) => [
  '-p',
  'bergamot',
  '--model',
  writeModels(scratch(), models, packed),
];

describe('the real engine on a generated model', () => {
  it('fills placeholders, tags and plurals, downloading once and needing no mirror after that', async () => {
    const { tranz, translate, flags, catalog, mirror, stored } = await bergamotProject({
      hello: 'Hello {name}, 27 & 5 < 6',
      open: 'Open <b>the file {path}</b>!',
      two: '<b>Hello world. Open the</b> file e.g. {name}',
      count: '{n, plural, one {Open # file} other {Open # files}}',
    });
    const first = await tranz('-l', 'fr', ...flags);
    expect(first.status, first.stderr).toBe(0);
    expect(first.stderr).toMatch(/Downloading the en-fr model \(0\.\d MB\) from 127\.0\.0\.1:\d+ to /);
    expect(catalog('fr')).toEqual({
      hello: 'Bonjour {name}, 27 & 5 < 6',
      open: 'Ouvrir <b>le fichier {path}</b>!',
      two: '<b>Bonjour monde. Ouvrir le</b> fichier e.g. {name}',
      count: '{n, plural, one {Ouvrir # fichier} many {Ouvrir # fichiers} other {Ouvrir # fichiers}}',
    });
    expect(mirror.requests).toHaveLength(5);
    expect(stored()).toEqual(['en-fr']);
    expect((await tranz('check')).status).toBe(0);

    await mirror.close();
    const later = await translate(...flags, '--clear-cache', '--no-cache', '-f', 'en', '-t', 'fr-CA', 'the world');
    expect(later).toMatchObject({ status: 0, stdout: 'le monde\n' });
  });

  it('goes through English, and spells locales as the models do', async () => {
    const { translate, flags, stored } = await bergamotProject();
    const { stdout } = await translate(...flags, '-f', 'de-AT', '-t', 'fr,zh-TW', 'Hallo Welt');
    expect(stdout).toMatch(/Bonjour monde\n.*你好 world\n$/);
    expect(stored()).toEqual(['de-en', 'en-fr', 'en-zh_hant']);
  });

  it('fills through English from a folder of packed models that tranz.ini names', async () => {
    const cwd = scratch({
      'tranz.ini': '[DEFAULT]\nprovider = bergamot\nmodel = models\nsource_locale = de\n',
      'web/locales/de.json': '{ "hi": "Hallo <b>Welt</b> {{name}}" }',
    });
    writeModels(join(cwd, 'models'), MODELS, true);
    const { mirror, env } = await bergamotProject();
    const args = ['-l', 'fr', '--base-url', mirror.url];
    const { status, stderr } = await run('tranz-fill', args, { cwd: join(cwd, 'web'), env });
    expect(status, stderr).toBe(0);
    expect(readFileSync(join(cwd, 'web/locales/fr.json'), 'utf8')).toContain('Bonjour <b>monde</b> {{name}}');
    expect(mirror.requests).toEqual([]);
  });

  it('keeps every space of a sentence that is too long for the engine', async () => {
    const { translate } = await bergamotProject();
    const words = Array.from({ length: 300 }, (_, index) => `x${index}`).join(' ');
    const { stdout } = await translate(...folderOf(), '-f', 'en', '-t', 'fr', `Hello ${words} world`);
    expect(stdout).toBe(`Bonjour ${words} monde\n`);
  });

  it('gives each of many texts its own translation, in more locales than a thread holds models', async () => {
    const models = Object.fromEntries(['fr', 'de', 'it'].map((to) => [`en-${to}`, generateModel({ Text: to })]));
    const messages = JSON.parse(manyMessages(150));
    const { tranz, catalog } = await bergamotProject(messages, {});
    expect((await tranz('-l', 'fr,de,it', ...folderOf(models))).status).toBe(0);
    for (const to of ['fr', 'de', 'it']) {
      expect(Object.values(catalog(to))).toEqual(Object.values(messages).map((text) => text.replace('Text', to)));
    }
  });

  it('leaves only the text on which the engine aborts', async () => {
    const messages = { a: 'Hello world', b: 'Hello boom', c: 'the world', d: 'Open world. Open file' };
    const { tranz, catalog } = await bergamotProject(messages);
    const { status, stdout, stderr } = await tranz('-l', 'fr', ...folderOf());
    expect(status).toBe(1);
    expect(stdout + stderr).toContain("Bergamot's engine aborted on the text");
    expect(catalog('fr')).toEqual({ a: 'Bonjour monde', c: 'le monde', d: 'Ouvrir monde. Ouvrir fichier' });
  });

  it('caches by model, and a dry run downloads nothing', async () => {
    const { tranz, translate, flags, mirror } = await bergamotProject();
    const cost = async (...args) => (await tranz('-l', 'fr', '--dry-run', ...args)).stdout;
    expect(await cost(...flags)).toContain('11 characters');
    expect(mirror.requests).toEqual([]);

    const [formal, casual] = [folderOf(), folderOf({ 'en-fr': generateModel({ Hello: 'Salut' }) })];
    const phrase = ['-f', 'en', '-t', 'fr', 'Hello world'];
    expect((await translate(...formal, ...phrase)).stdout).toBe('Bonjour monde\n');
    expect(await cost(...formal)).toMatch(/\b0 characters/);
    expect((await translate(...casual, ...phrase)).stdout).toBe('Salut world\n');
  });

  it('has review start with the text that it was least sure of, though that came from the cache', async () => {
    const { tranz, translate, cwd } = await bergamotProject({ sure: 'the file', unsure: 'the bank' });
    const flags = folderOf();
    await translate(...flags, '-f', 'en', '-t', 'fr', 'the bank');
    expect((await tranz('-l', 'fr', ...flags)).stdout).toContain('Sent 8 characters');
    const scope = {
      paths: [cwd],
      sourceLocale: 'en',
      locales: ['fr'],
      domains: [],
      isExcluded: () => false,
      protect: [],
    };
    const units = inReviewOrder(
      unitsToReview(await openProject(scope), () => true, []),
      new Map(),
    );
    expect(units.map(({ source }) => source.entry.key)).toEqual(['unsure', 'sure']);
  });

  it('serves the library, whose program ends without closing anything', async () => {
    const { mirror, cwd, env, stored } = await bergamotProject();
    const options = { from: 'en', to: 'fr', provider: 'bergamot', offline: true, baseUrl: mirror.url };
    const program = `
      import { Translator } from '${pathToFileURL(built('dist/index.js'))}';
      const translator = new Translator(${JSON.stringify({ ...options, cacheDir: env.TRANSLATE_CACHE_DIR })});
      console.log(await translator.translateMany(['Hello <world>', 'the file &amp; 1']));`;
    const result = await run(process.execPath, ['--input-type=module', '-e', program], { cwd });
    expect(result).toEqual({ status: 0, stdout: "[ 'Bonjour <world>', 'le fichier &amp; 1' ]\n", stderr: '' });
    expect(stored()).toEqual(['en-fr']);
  });
});

it('detects the source language, and asks for it when unsure', async () => {
  const { translate } = await bergamotProject();
  const args = [...folderOf(), '-t', 'fr'];
  const sure = await translate(...args, '--json', 'Hallo Welt wie geht es dir heute');
  expect(JSON.parse(sure.stdout)).toMatchObject({ from: 'de', translation: 'Bonjour monde wie geht es dir heute' });
  const unsure = await translate(...args, 'taxi');
  expect(unsure).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/language of "taxi".*-f en/) });
});

it('is offered by the wizard, which stores its folder of models', async () => {
  const env = { HOME: scratch() };
  const answers = `en\nfr\nbergamot\n\n\n${writeModels(scratch(), MODELS)}\n`;
  expect((await run('translate-cli', ['--generate-config-file'], { env, input: answers })).status).toBe(0);
  expect((await run('translate-cli', ['-o', 'Hello world'], { env })).stdout).toBe('Bonjour monde\n');
});

it('lists the models that exist and those that are installed', async () => {
  const { translate, flags } = await bergamotProject();
  await translate(...flags, '-f', 'en', '-t', 'fr', 'Hello');
  const rows = (await translate(...flags, '--list-languages')).stdout.trim().split('\n');
  expect(rows.map((row) => row.split(/ {2,}/))).toEqual([
    ['de', 'German', 'de-en'],
    ['en', 'English'],
    ['fr', 'French', 'en-fr (installed)'],
    ['zh-Hant', 'Traditional Chinese', 'en-zh_hant'],
  ]);
});

it("gives the command for a job that is past MyMemory's allowance", async () => {
  const files = { "it's here/en.json": manyMessages(400) };
  const { fill, cwd, env, json } = await project(files, { provider: 'mymemory' });
  const { stderr } = await fill("it's here", '-l', 'fr', '--exclude', '*.bak', '--dry-run');
  const [, args] = /no key and no limit: tranz-fill (.*)/.exec(stderr);
  expect(args).toBe(`'it'\\''s here' --locale fr --exclude '*.bak' -p bergamot`);

  const command = `"$0" "$1" ${args} --model "$2"`;
  const models = writeModels(scratch(), { 'en-fr': generateModel({ Text: 'Texte' }) });
  await run('sh', ['-c', command, process.execPath, built('bin/tranz-fill.js'), models], { cwd, env });
  expect(json("it's here/fr.json").k399).toBe('Texte number 399');
});

it('loads nothing of the engine or the detector for another provider', async () => {
  const cwd = scratch();
  const spy = join(cwd, 'spy.cjs');
  const report = 'console.error(process.moduleLoadList.join(), Object.keys(require.cache).join())';
  writeFileSync(spy, `process.on('exit', () => ${report});`);
  const loaded = async (...flags) => {
    const args = ['-r', spy, built('bin/translate-cli.js'), '-f', 'en', '-t', 'fr', ...flags, 'Hello'];
    return (await run(process.execPath, args, { cwd })).stderr;
  };
  expect(await loaded(...folderOf())).toContain('worker_threads');
  expect(await loaded('-p', 'pseudo')).not.toMatch(/worker_threads|browsermt|\beld\b/);
});
