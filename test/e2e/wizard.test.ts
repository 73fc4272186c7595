import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { itInTerminal, KEYS, startInTerminal } from '../support/pty.js';
import { run } from '../support/run.js';
import { scratch } from '../support/scratch.js';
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
    await run('translate-cli', WIZARD, { env, input: 'en\nfr\ngoogle\n' });
    expect(stored()).toBe(
      '[DEFAULT]\nprovider = google\nfrom_lang = en\nto_lang = fr\n\n[deepl]\nsecret_access_key = deepl-key\n',
    );
  });

  it.each([
    ['', 'Name a language to translate into'],
    ['en\nfrench\n', 'Did you mean "fr"?'],
    ['en\nfr\ndeepel\n', 'Did you mean "deepl"?'],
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
