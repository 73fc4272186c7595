import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readProjectSettings } from '../../src/config/project.js';
import { loadSettings } from '../../src/config/settings.js';
import { syntaxNamed } from '../../src/messages/syntaxes/registry.js';
import { scratch } from '../support/scratch.js';

function load({ flags = {}, env = {}, project = '', user = '', legacy = '' }) {
  const home = scratch({
    'app/tranz.ini': project,
    'xdg/translate-cli/config.ini': user,
    '.python-translate.cfg': legacy,
  });
  const environment = { HOME: home, XDG_CONFIG_HOME: join(home, 'xdg'), ...env };
  return loadSettings(flags, environment, readProjectSettings(join(home, 'app')));
}

const chain = (places) => Object.fromEntries(load(places).engine.chain.map(({ id, settings }) => [id, settings]));

describe('settings', () => {
  it('come from the flag, the environment, tranz.ini, config.ini and the Python file, in that order', () => {
    const places = {
      flags: { provider: ['deepl'] },
      env: { TRANSLATE_PROVIDER: 'libre' },
      project: 'provider = apertium',
      user: '[DEFAULT]\nprovider = google',
      legacy: '[DEFAULT]\nprovider = yandex',
    };
    const winners = [0, 1, 2, 3, 4, 5].map((skip) =>
      Object.keys(chain(Object.fromEntries(Object.entries(places).slice(skip)))),
    );
    expect(winners.flat()).toEqual(['deepl', 'libre', 'apertium', 'google', 'yandex', 'mymemory']);
  });

  it('treat an empty value as not set', () => {
    expect(load({ env: { TRANSLATE_TO_LANG: '' }, user: 'to_lang =', legacy: 'to_lang = ja' }).to.text).toBe('ja');
  });

  it('read the example file without a warning', () => {
    const settings = load({
      flags: { config: join(import.meta.dirname, '../../translate.example.ini') },
      user: 'offline = yes',
    });
    expect(settings).toMatchObject({ to: { text: 'de' }, warnings: [], engine: { offline: undefined } });
  });

  it('give the engine its options', () => {
    const { engine, cacheDir } = load({
      flags: { timeout: '0.5', noCache: true },
      env: { TRANSLATE_OFFLINE: 'true', TRANSLATE_CACHE_DIR: '/tmp/c' },
      user: 'concurrency = 9\n[mymemory]\nconcurrency = 2',
    });
    expect(engine).toMatchObject({ timeoutMs: 500, offline: true, concurrency: 2, cacheDir: undefined });
    expect(cacheDir).toBe('/tmp/c');
  });

  it.each([
    [{ env: { TRANSLATE_OFFLINE: 'maybe' } }, 'TRANSLATE_OFFLINE takes yes or no'],
    [{ flags: { concurrency: '0' } }, '--concurrency takes a whole number above 0'],
    [{ flags: { timeout: 'soon' } }, '--timeout takes a number'],
    [{ flags: { baseUrl: 'localhost:5000' } }, '--base-url takes an address'],
    [{ flags: { config: '/nonexistent/c.ini' } }, 'no such settings file'],
    [{ user: '\nprovider = depl' }, /config\.ini:2: provider: .*Did you mean "deepl"/],
  ])('refuse %j', (places, message) => {
    expect(() => load(places)).toThrow(message);
  });

  it('warn of misspelt names, and of flags that the provider cannot use', () => {
    const { warnings } = load({ flags: { formality: 'more' }, user: 'to_lng = fr\n[depl]\n' });
    expect(warnings.join('\n')).toMatch(/"to_lang".*\n.*"deepl".*\n--formality is ignored: MyMemory/);
  });
});

describe('a key or an endpoint', () => {
  const user =
    '[DEFAULT]\nprovider = deepl\nsecret_access_key = D\nbase_url = http://d.test\n[google]\nsecret_access_key = G';
  const deepl = { secretAccessKey: 'D', baseUrl: 'http://d.test' };

  it("in [DEFAULT] goes to that section's provider alone", () => {
    const flags = { provider: ['libre', 'deepl', 'google', 'mymemory'] };
    expect(chain({ flags, user })).toEqual({ libre: {}, deepl, google: { secretAccessKey: 'G' }, mymemory: {} });
  });

  it('does not pass from the Python file to the provider that config.ini names', () => {
    const places = { legacy: user, user: 'provider = microsoft' };
    expect(chain(places)).toEqual({ microsoft: {} });
    expect(load(places).warnings.join()).toContain('belongs to deepl');
  });

  it('is not sent to MyMemory from [DEFAULT], as the Python command never sent it', () => {
    expect(chain({ legacy: 'provider = mymemory\nsecret_access_key = D' })).toEqual({ mymemory: {} });
  });

  it('from a flag or the environment goes to the first of a chain', () => {
    const places = {
      flags: { provider: ['deepl', 'libre'], baseUrl: 'http://d.test' },
      env: { TRANSLATE_SECRET_ACCESS_KEY: 'D' },
    };
    expect(chain(places)).toEqual({ deepl, libre: {} });
  });

  it.each([
    [{ user }],
    [{ user: 'secret_access_key = D' }],
    [{ user: 'provider = deepl', env: { TRANSLATE_SECRET_ACCESS_KEY: 'D', TRANSLATE_BASE_URL: 'http://d.test' } }],
    [{ legacy: 'provider = deepl', flags: { secretAccessKey: 'D' } }],
  ])('set for another provider never reaches the one that tranz.ini names: %j', (places) => {
    expect(chain({ ...places, project: 'provider = libre' })).toEqual({ libre: {} });
  });

  it("from the environment serves the project's provider where the user names none", () => {
    const places = { project: 'provider = deepl\nformality = less', env: { TRANSLATE_SECRET_ACCESS_KEY: 'D' } };
    expect(chain(places)).toEqual({ deepl: { secretAccessKey: 'D', formality: 'less' } });
  });
});

describe('tranz.ini', () => {
  it.each(['', '[DEFAULT]\n', '[tranz]\n'])('is read under the header %j', (header) => {
    const body =
      'source_locale = en_US\nlocales = fr, pt_BR\n  de\npaths = my app, lib\nexclude = *.{a,b}, old\nsyntax = icu\n';
    const rest = 'protect =\n  %%\\w{1,3}%\n  {{x\n[extract:Z/**.py]\nDomain = js\n[extract]\n';
    const root = scratch({ 'tranz.ini': header + body + rest });
    const project = readProjectSettings(root);
    expect(project).toMatchObject({
      sourceLocale: 'en_US',
      locales: ['fr', 'pt_BR', 'de'],
      paths: [join(root, 'my app'), join(root, 'lib')],
      exclude: ['*.{a,b}', 'old'],
      syntax: syntaxNamed('icu'),
      protect: [/%%\w{1,3}%/gu, /{{x/g],
      warnings: [],
    });
    expect([...project.sections.keys()]).toEqual(['extract:Z/**.py', 'extract']);
    expect(project.sections.get('extract:Z/**.py').get('domain').value).toBe('js');
  });

  it.each([
    ['secret_access_key = K', 'tranz.ini:1: secret_access_key cannot be set'],
    ['[deepl]\nBase_URL = http://d.test', 'tranz.ini:2: base_url cannot be set'],
    ['cache_dir = c', 'cache_dir cannot be set'],
    ['paths = ../other', 'leads out of the project'],
    ['glossary = /tmp/terms.csv', 'leads out of the project'],
    ['glossary = ~/terms.csv', 'leads out of the project'],
    ['paths = out/not/yet', 'leads out of the project'],
    ['glossary = dangling', 'leads out of the project'],
    ['locales = fr, jp', 'Did you mean "ja"?'],
    ['protect = (', 'is not a regular expression'],
    ['syntax = symphony', 'Did you mean "symfony"?'],
  ])('may not say %j', (text, message) => {
    const root = scratch({ 'tranz.ini': text });
    const outside = scratch();
    symlinkSync(outside, join(root, 'out'));
    symlinkSync(join(outside, 'absent'), join(root, 'dangling'));
    expect(() => readProjectSettings(root)).toThrow(message);
  });

  it('warns of an unknown key', () => {
    expect(readProjectSettings(scratch({ 'tranz.ini': 'locale = fr' })).warnings.join()).toContain(
      'Did you mean "locales"?',
    );
  });
});
