import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect } from 'vitest';
import { ROOT } from '../../scripts/bundle.js';
import { writeModels } from '../support/bergamot/mirror.js';
import { MODELS } from '../support/bergamot/project.js';
import { run, start } from '../support/run.js';
import { scratch } from '../support/scratch.js';
import { needing } from '../support/tools.js';

const withGit = needing('git', 'git', '--version');
const SLOW = 600_000;

// npm needs the real home folder for its cache and settings.
const npmEnv = {
  HOME: userInfo().homedir,
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
  npm_config_prefer_offline: 'true',
  ...(!process.env.REQUIRE_TOOLS && { npm_config_fetch_retries: '0', npm_config_fetch_timeout: '15000' }),
};
const NO_REGISTRY =
  /\bcode (ENOTCACHED|ENOTFOUND|EAI_\w+|ECONN\w+|E\w*TIME\w*OUT|E\w+UNREACH|FETCH_ERROR|E40[137]|E5\d\d|\w*CERT\w*)/;

async function succeed(cwd, command, args, env = {}) {
  const result = await run(command, args, { cwd, env });
  expect(result.status, `${command} ${args.join(' ')}\n${result.stdout}${result.stderr}`).toBe(0);
  return result.stdout;
}

/** What a fresh clone has, with no build in it. */
function sources() {
  const folder = scratch();
  const names = [
    'bin',
    'docs',
    'scripts',
    'src',
    '.gitignore',
    '.npmrc',
    'LICENSE',
    'package-lock.json',
    'package.json',
  ];
  for (const name of [...names, 'translate.example.ini', 'tsconfig.json']) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  return folder;
}

const CONSUMER = {
  'package.json': '{ "name": "consumer", "private": true, "type": "module" }',
  'locales/en.json': '{ "hi": "Hello {{name}}" }\n',
  'use.ts': `
    import { Translator } from 'translate-cli';
    import * as runtime from 'translate-cli/runtime';
    const text: string = await new Translator({ from: 'en', to: 'fr', provider: 'pseudo' }).translate('Hello');
    // @ts-expect-error
    export const wrong: number = await new Translator({ to: 'fr', provider: 'pseudo' }).translate('Hello');
    const mixed = { format: 'html', to: 'de', signal: undefined as AbortSignal | undefined } as const;
    // @ts-expect-error
    export const inCall = (translator: Translator) => translator.translate('Hello', mixed);
    // @ts-expect-error
    export const inConstructor = () => new Translator(mixed);
    console.log(JSON.stringify([text, Object.keys(runtime)]));`,
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, module: 'nodenext', target: 'es2023', types: [] },
  }),
};

async function installAndUse(spec, context) {
  const cwd = scratch(CONSUMER);
  const { status, stdout, stderr } = await run('npm', ['install', spec], { cwd, env: npmEnv });
  const [, outage] = (status !== 0 && !process.env.REQUIRE_TOOLS && NO_REGISTRY.exec(stderr)) || [];
  if (outage) context.skip(`needs the npm registry for the dependencies (${outage})`);
  expect(status, stderr).toBe(0);
  expect(stdout + stderr).not.toMatch(/EBADENGINE|node-gyp/);
  const bin = (name) => join(cwd, 'node_modules/.bin', name);

  expect(await succeed(cwd, bin('translate-cli'), ['--version'])).toMatch(/^translate, version \d+\.\d+\.\d+\n$/);
  expect(await succeed(cwd, bin('translate-cli'), ['--help'])).toContain('--generate-config-file');
  const config = ['--config', join(cwd, 'mine.ini')];
  const wizard = await run(bin('translate-cli'), ['--generate-config-file', ...config], {
    cwd,
    input: 'en\nfr\npseudo\n',
  });
  expect(wizard.status, wizard.stderr).toBe(0);
  const phrase = await succeed(cwd, bin('translate-cli'), [...config, '-o', 'Hello']);
  expect(phrase).toMatch(/\P{ASCII}/u);

  await succeed(cwd, bin('tranz-fill'), ['--locale', 'fr', '-p', 'pseudo']);
  expect(JSON.parse(readFileSync(join(cwd, 'locales/fr.json'), 'utf8')).hi).toContain('{{name}}');

  const review = start(bin('tranz-fill'), ['review', '--web', '--no-open'], { cwd });
  await review.waitFor('http://');
  const [url] = /http:\S+/.exec(review.output.stdout);
  const page = await (await fetch(url)).text();
  const assets = [...page.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, name]) => name);
  expect(assets).toEqual(expect.arrayContaining(['main.js', 'style.css']));
  for (const name of assets) expect((await fetch(url + name)).status, name).toBe(200);
  const call = (name, data) =>
    fetch(url + name, { method: 'POST', headers: { origin: new URL(url).origin }, body: JSON.stringify(data) });
  const list = await call('list', { search: '', locale: '', file: '', view: 'open' });
  expect((await list.json()).rows).toMatchObject([{ key: 'hi' }]);
  await call('finish', {});
  expect((await review.done).status).toBe(0);

  const bergamot = ['-p', 'bergamot', '--model', writeModels(join(cwd, 'models'), MODELS)];
  await succeed(cwd, bin('tranz-fill'), ['--locale', 'fr', ...bergamot]);
  expect(JSON.parse(readFileSync(join(cwd, 'locales/fr.json'), 'utf8')).hi).toBe('Bonjour {{name}}');
  const detected = await succeed(cwd, bin('translate-cli'), [
    ...bergamot,
    '-o',
    '-t',
    'fr',
    'Open the file and read it',
  ]);
  expect(detected).toBe('Ouvrir le fichier and read it\n');

  // The consumer has none of our development packages, not even Node's types.
  await succeed(cwd, process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')]);
  const [text, runtimeExports] = JSON.parse(await succeed(cwd, process.execPath, ['use.js']));
  expect(`${text}\n`).toBe(phrase);
  expect(runtimeExports).not.toEqual([]);

  const installed = join(cwd, 'node_modules/translate-cli');
  expect(readFileSync(join(installed, 'dist/THIRD-PARTY-LICENSES.txt'), 'utf8')).toMatch(/^undici \d/m);
  expect(['LICENSE', 'translate.example.ini', 'src'].map((name) => existsSync(join(installed, name)))).toEqual([
    true,
    true,
    false,
  ]);
}

describe('the package, outside its checkout', { timeout: SLOW }, () => {
  withGit('installs from the tarball that npm pack makes', async (context) => {
    const folder = sources();
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
    const tarball = (await succeed(folder, 'npm', ['pack', '--silent'], npmEnv)).trim().split('\n').at(-1);
    await installAndUse(join(folder, tarball), context);
  });

  withGit('installs from a git URL', async (context) => {
    const folder = sources();
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
    for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Add the package']])
      await succeed(folder, 'git', args);
    await installAndUse(`git+${pathToFileURL(folder)}`, context);
  });
});
