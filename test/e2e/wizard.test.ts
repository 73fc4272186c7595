import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { PROVIDERS } from '../../src/providers/registry.js';
import { itInTerminal, KEYS, startInTerminal } from '../support/pty.js';
import { run } from '../support/run.js';
import { scratch } from '../support/scratch.js';
import { startService } from '../support/services/index.js';
import { needing, PYTHON } from '../support/tools.js';

const WIZARD = ['--generate-config-file'];
const CONFIG = 'translate-cli/config.ini';
const KEY = 's3cret%key#1:fx';

function home(files = {}) {
  const folder = scratch(files);
  const path = join(folder, CONFIG);
  return { folder, path, env: { HOME: folder, XDG_CONFIG_HOME: folder }, stored: () => readFileSync(path, 'utf8') };
}

async function answer(terminal, ...steps) {
  for (const [question, keys] of steps) {
    await terminal.waitFor(question);
    terminal.send(keys + KEYS.enter);
  }
  return terminal.done;
}

describe('the wizard, in a terminal', () => {
  itInTerminal('asks only what the provider uses, hides the key, and keeps the file private', async () => {
    const { path, env, stored } = home();
    const { status, text } = await answer(
      startInTerminal('translate-cli', WIZARD, { env }),
      ['Translate from', ''],
      ['Translate to', 'de'],
      ['pseudo', 'microsoft'],
      ['Secret access key', KEY],
      ['Region', 'westeurope'],
      ['Address of the service', ''],
    );
    expect(status).toBe(0);
    expect(text).not.toMatch(/s3cret|Email|Folder|Model/);
    expect(text).toContain(`The config file was generated in ${path}`);
    expect(stored()).toBe(
      '[DEFAULT]\nfrom_lang = autodetect\nto_lang = de\nprovider = microsoft\n\n' +
        '[microsoft]\nsecret_access_key = s3cret%%key#1:fx\nregion = westeurope\n',
    );
    expect(statSync(path).mode & 0o777).toBe(0o600);
  });

  itInTerminal('offers the current values, and keeps what it did not ask about', async () => {
    const before =
      '# mine\n[DEFAULT]\nfrom_lang = en\nto_lang = de\nprovider = microsoft\ntimeout = 9\n\n' +
      '[microsoft]\nsecret_access_key = stored-key\nregion = westeurope\n\n[deepl]\nsecret_access_key = other-key\n';
    const { env, stored } = home({ [CONFIG]: before });
    const { status, text } = await answer(
      startInTerminal('translate-cli', WIZARD, { env }),
      ['Translate from (en)', ''],
      ['Translate to (de)', 'ja'],
      ['pseudo', ''],
      ['Enter keeps the stored one', ''],
      ['(westeurope)', '-'],
      ['Address of the service', ''],
    );
    expect(status).toBe(0);
    expect(text).not.toMatch(/stored-key|other-key/);
    expect(stored()).toBe(before.replace('to_lang = de', 'to_lang = ja').replace('region = westeurope\n', ''));
  });

  itInTerminal('says where to get a key, and saves none that is empty or refused', async () => {
    const service = await startService('google', { key: 'the-right-key' });
    onTestFinished(service.close);
    const { path, env, stored } = home();
    const terminal = startInTerminal('translate-cli', [...WIZARD, '-t', 'de', '-p', 'google'], { env });
    const type = async (...steps) => {
      for (const [question, keys] of steps) {
        await terminal.waitFor(question);
        terminal.send(keys + KEYS.enter);
      }
    };
    const start = [
      ['Translate from', ''],
      ['Translate to (de)', ''],
      ['pseudo', ''],
    ];
    await type(...start, ['Secret access key', ''], ['needs it', 'the-wrong-key'], ['Address', service.url]);
    await terminal.waitFor('refused the key');
    await terminal.waitFor('Nothing was saved');
    expect(existsSync(path)).toBe(false);
    await type(...start, ['Secret access key', 'the-right-key'], ['Address', '']);
    const { status, text } = await terminal.done;
    expect([status, service.requests.at(-1).texts]).toEqual([0, ['Hello']]);
    expect(text).toContain('Get a key for Google at https://console.cloud.google.com/');
    expect(text).not.toMatch(/the-(wrong|right)-key/);
    expect(stored()).toMatch(`[google]\nsecret_access_key = the-right-key\nbase_url = ${service.url}\n`);
  });

  itInTerminal('forgets a refused key once another provider is chosen', async () => {
    const service = await startService('google', { key: 'the-right-key' });
    onTestFinished(service.close);
    const { env, stored } = home();
    const { status } = await answer(
      startInTerminal('translate-cli', [...WIZARD, '-t', 'de', '-p', 'google', '--base-url', service.url], { env }),
      ['Translate from', ''],
      ['Translate to', ''],
      ['pseudo', ''],
      ['Secret access key', 'the-wrong-key'],
      ['Address', ''],
      ['Translate from', ''],
      ['Translate to', ''],
      ['pseudo', 'pseudo'],
    );
    expect([status, stored()]).toEqual([0, '[DEFAULT]\nfrom_lang = autodetect\nto_lang = de\nprovider = pseudo\n']);
  });

  itInTerminal('leaves a key in the environment, and asks before it saves a service that is down', async () => {
    const service = await startService('google', { intercept: (_, response) => response.writeHead(503).end() });
    onTestFinished(service.close);
    const { env, stored } = home();
    const args = [...WIZARD, '-t', 'de', '-p', 'google', '--base-url', service.url];
    const { status } = await answer(
      startInTerminal('translate-cli', args, { env: { ...env, TRANSLATE_SECRET_ACCESS_KEY: KEY } }),
      ['Translate from', ''],
      ['Translate to', ''],
      ['pseudo', ''],
      ['keeps it in the environment', ''],
      ['Address', ''],
      ['all the same', 'y'],
    );
    expect([status, stored()]).toEqual([0, expect.not.stringContaining('secret')]);
  });

  itInTerminal('asks again after a wrong language, and writes nothing after Ctrl-C', async () => {
    const { path, env } = home();
    const terminal = startInTerminal('translate-cli', WIZARD, { env });
    await terminal.waitFor('Translate from');
    terminal.send(`jp${KEYS.enter}`);
    await terminal.waitFor('Did you mean "ja"?');
    terminal.send(`${KEYS.ctrlU}ja${KEYS.enter}`);
    await terminal.waitFor('Translate to');
    terminal.send(KEYS.ctrlC);
    const { status, text } = await terminal.done;
    expect([status, existsSync(path)]).toEqual([130, false]);
    expect(text).not.toMatch(/Error|\bat /);
  });
});

describe('the wizard, with piped answers', () => {
  needing(
    'python3',
    PYTHON,
    '-V',
  )("takes them in the Python wizard's order, and writes what configparser reads back", async () => {
    const { path, env } = home();
    const wizard = await run('translate-cli', WIZARD, { env, input: `en\r\npt-BR\r\ndeepl\r\n${KEY}\r\n` });
    expect(wizard).toEqual({ status: 0, stdout: `The config file was generated in ${path}\n`, stderr: '' });
    const script =
      'import configparser,json,sys; c=configparser.ConfigParser(); c.read(sys.argv[1]); print(json.dumps(dict(c["deepl"])))';
    const { stdout } = await run(PYTHON, ['-c', script, path]);
    expect(JSON.parse(stdout)).toEqual({
      from_lang: 'en',
      to_lang: 'pt-BR',
      provider: 'deepl',
      secret_access_key: KEY,
    });
  });

  it('writes defaults that the next run uses', async () => {
    const { env } = home();
    await run('translate-cli', WIZARD, { env, input: '\nfr\npseudo\n\n' });
    const { stdout } = await run('translate-cli', ['--json', 'Hello'], { env });
    expect(JSON.parse(stdout)).toMatchObject({ to: 'fr', provider: 'Pseudo' });
  });

  it("starts from the Python package's file, and leaves it as it is", async () => {
    const legacy = '[DEFAULT]\nfrom_lang = en\nto_lang = de\nprovider = deepl\nsecret_access_key = old-key\n';
    const { folder, env, stored } = home({ '.python-translate.cfg': legacy });
    await run('translate-cli', WIZARD, { env, input: '\nfr\n' });
    expect(stored()).toBe('[DEFAULT]\nfrom_lang = en\nto_lang = fr\nprovider = deepl\n');
    expect(readFileSync(join(folder, '.python-translate.cfg'), 'utf8')).toBe(legacy);
  });

  it("does not hand one provider's key to the next", async () => {
    const { env, stored } = home({ [CONFIG]: '[DEFAULT]\nprovider = deepl\nsecret_access_key = deepl-key\n' });
    const { stderr } = await run('translate-cli', WIZARD, { env, input: 'en\nfr\ngoogle\n' });
    expect(stderr).toContain('warning: Google needs a key');
    expect(stored()).toBe(
      '[DEFAULT]\nprovider = google\nfrom_lang = en\nto_lang = fr\n\n[deepl]\nsecret_access_key = deepl-key\n',
    );
  });

  it.each([
    ['', 'Name a language to translate into'],
    ['en\nfrench\n', 'Did you mean "fr"?'],
    ['en\nfr\ndeepel\n', 'Did you mean "deepl"?'],
    ['en\nfr\ngoogle\nkéy\n', 'a character outside ASCII'],
    ['en\nfr\nmicrosoft\nkey\nwést\n', 'the name of an Azure region'],
    ['en\nfr\nbergamot\n\n\nno-such-folder\n', 'No models can be read'],
    ['auto\nfr\nbergamot\n\n\nno-such-folder\n', 'No models can be read'],
  ])('writes nothing after the answers %j', async (input, message) => {
    const { path, env } = home();
    const { status, stderr } = await run('translate-cli', WIZARD, { env, input });
    expect([status, existsSync(path)]).toEqual([2, false]);
    expect(stderr).toContain(message);
  });

  it('leaves a file that it cannot read as it is', async () => {
    const { env, stored } = home({ [CONFIG]: '[DEFAULT]\nto_lang\n' });
    const { status, stderr } = await run('translate-cli', WIZARD, { env, input: 'en\nfr\n' });
    expect([status, stored()]).toEqual([2, '[DEFAULT]\nto_lang\n']);
    expect(stderr).toContain('config.ini:2:');
  });
});

it('the wizard knows where to get every key', () => {
  const keyed = PROVIDERS.filter(({ settings }) => settings.secretAccessKey);
  expect(keyed.map(({ keySource }) => keySource)).toEqual(keyed.map(() => expect.stringMatching(/^https:/)));
});

it('the wizard says which flags it does not store', async () => {
  const { stderr } = await run('translate-cli', [...WIZARD, '-t', 'fr', '-p', 'pseudo', '-r', 'eastus'], {
    env: home().env,
  });
  expect(stderr).toContain('--region is ignored');
});

it('the wizard offers what flags give', async () => {
  const { env, stored } = home();
  await run('translate-cli', [...WIZARD, '-t', 'fr', '-p', 'deepl', '--secret-access-key', 'abc', '--pro'], { env });
  expect(stored()).toMatch(/to_lang = fr\nprovider = deepl\n\n\[deepl\]\nsecret_access_key = abc\npro = yes\n$/);
});

it('the wizard stores no formality that a run would refuse', async () => {
  const { env, path } = home();
  const { status, stderr } = await run(
    'translate-cli',
    [...WIZARD, '-t', 'fr', '-p', 'deepl', '--formality', 'bogus'],
    { env },
  );
  expect([status, stderr, existsSync(path)]).toEqual([2, expect.stringContaining('Use more or less'), false]);
});
