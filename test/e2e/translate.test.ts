import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { built, run } from '../support/run.js';
import { scratch } from '../support/scratch.js';
import { respond } from '../support/services/index.js';
import { myMemoryNotice } from '../support/services/mymemory.js';
import { needing } from '../support/tools.js';
import { KEY, printed, served } from '../support/translate-cli.js';

const framed = (text, name) => `\nTranslation: ${text}\n-------------------------\nTranslated by: ${name}\n`;
const jsonLines = ({ stdout }) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
const UNSET = { TRANSLATE_PROVIDER: '', TRANSLATE_TO_LANG: '', TRANSLATE_SECRET_ACCESS_KEY: '' };

describe("the Python command's interface", () => {
  it.each([
    ['mymemory', 'MyMemory'],
    ['microsoft', 'Microsoft'],
    ['deepl', 'Deepl'],
    ['libre', 'Libre'],
    ['yandex', 'Yandex'],
    ['google', 'Google'],
    ['openai', 'OpenAI'],
  ])('prints its output for %s', async (id, name) => {
    const { cli } = await served(id);
    expect(await cli(['Fish', '&', '<chips>, café'])).toEqual(printed(framed('FISH & <CHIPS>, CAFÉ', name)));
  });

  it('asks MyMemory to detect the language when nothing is set', async () => {
    const { cli, requests } = await served('mymemory');
    expect(await cli(['-t', 'fr', 'Good night', '-o'], { env: UNSET })).toEqual(printed('GOOD NIGHT\n'));
    expect(requests.map(({ query }) => query.get('langpair'))).toEqual(['autodetect|fr']);
  });

  it('keeps words as text', async () => {
    const { cli, sent, requests } = await served('deepl');
    await cli(['007', '1e3', '-o', 'true', 'story', '-t', 'no', '--', '--help', '-o']);
    expect([sent(), requests[0].to]).toEqual([['007 1e3 true story --help -o'], 'NB']);
  });

  it("hands its providers' flags on", async () => {
    const key = ['--secret_access_key', KEY, '--to', 'de', '--from', 'en', '--output_only', 'Hi'];
    const [microsoft, yandex] = [await served('microsoft'), await served('yandex')];
    expect(await microsoft.cli(['-p', 'microsoft', '-r', 'uksouth', ...key], { env: UNSET })).toEqual(printed('HI\n'));
    expect(microsoft.requests[0].headers['ocp-apim-subscription-region']).toBe('uksouth');
    await yandex.cli(['--provider', 'yandex', '--folder_id', 'b1g', '--is_iam', ...key], { env: UNSET });
    expect(yandex.requests).toMatchObject([{ json: { folderId: 'b1g' }, headers: { authorization: `Bearer ${KEY}` } }]);
  });

  it('reads the file that its wizard writes', async () => {
    const file = `[DEFAULT]\nfrom_lang = autodetect\nto_lang = de\nprovider = deepl\nsecret_access_key = ${KEY}\n`;
    const { cli, requests } = await served('deepl', { files: { '.python-translate.cfg': file } });
    expect(await cli(['Hello'], { env: UNSET })).toEqual(printed(framed('HELLO', 'Deepl')));
    expect(requests).toMatchObject([{ from: undefined, to: 'DE' }]);
  });

  it('returns the text with no request when source and target are equal', async () => {
    const { cli, requests } = await served('mymemory');
    expect([await cli(['-f', 'fr', 'Salut']), requests]).toEqual([
      { ...printed(framed('Salut', 'MyMemory')), stderr: expect.stringContaining('both fr') },
      [],
    ]);
  });

  it('prints its version line', async () => {
    const { version } = JSON.parse(readFileSync(built('package.json'), 'utf8'));
    expect(await run('translate-cli', ['--version'])).toEqual(printed(`translate, version ${version}\n`));
  });
});

describe('a phrase', () => {
  it('that is too long for MyMemory is split by bytes at sentence ends, with no space invented', async () => {
    const { cli, sent } = await served('mymemory', { translate: (text) => text.replaceAll('空が青い', '天空很蓝') });
    expect(await cli(['-o', '-f', 'ja', '-t', 'zh', '空が青い。'.repeat(400)])).toEqual(
      printed(`${'天空很蓝。'.repeat(400)}\n`),
    );
    for (const text of sent()) expect(text).toMatch(/^(空が青い。){1,33}$/);
  });

  it('that is already in the target language comes back unchanged, with a notice', async () => {
    const { cli } = await served('mymemory');
    const { status, stdout, stderr } = await cli(['-o', '-t', 'en', 'Hello']);
    expect([status, stdout]).toEqual([0, 'Hello\n']);
    expect(stderr).toContain('already in the target language');
  });

  it('goes into several targets, in the order given', async () => {
    const { cli } = await served('google', { translate: (text, { to }) => `${to} ${text}` });
    expect(await cli(['-o', '-t', 'ja,de', '-t', 'zh_TW', 'tea'])).toEqual(printed('ja tea\nde tea\nzh-TW tea\n'));
  });

  it("is printed as JSON, with the detected language and the service's alternatives", async () => {
    const matches = [
      { segment: 'Good night, Tom', translation: 'Bonne nuit, Tom', match: 0.9, quality: '74' },
      { segment: 'Good night', translation: 'Bonne nuit', match: 0.85, quality: 70, 'created-by': 'MT!' },
    ];
    const reply = {
      responseData: { translatedText: 'Bonne nuit, Tom', detectedLanguage: 'en' },
      responseStatus: 200,
      matches,
    };
    const { cli } = await served('mymemory', { intercept: (_, response) => respond(response, 200, reply) });
    expect(jsonLines(await cli(['--json', 'Good night']))).toEqual([
      {
        text: 'Good night',
        translation: 'Bonne nuit',
        from: 'en',
        to: 'fr',
        provider: 'MyMemory',
        alternatives: ['Bonne nuit, Tom'],
      },
    ]);
  });

  it("loses the control characters of a service's reply", async () => {
    const { cli } = await served('libre', { translate: () => 'a\x1b[2J\x07\x9bb' });
    expect((await cli(['-o', 'Hello'])).stdout).toMatch(/^[ -~]+\n$/);
  });

  it('is bought once, unless the cache is refused or emptied', async () => {
    const { cli, requests } = await served('deepl');
    const counts = [];
    for (const flags of [[], [], ['--no-cache'], ['--clear-cache']]) {
      expect((await cli(['-o', 'Hello', ...flags])).stdout).toBe('HELLO\n');
      counts.push(requests.length);
    }
    expect(counts).toEqual([1, 1, 2, 3]);
  });

  it('follows a glossary, and warns of a flag that the provider cannot use', async () => {
    const { cli } = await served('libre', { files: { 'terms.csv': 'en,fr\ncart,panier\n' } });
    const { stdout, stderr } = await cli([
      '-o',
      '--glossary',
      'terms.csv',
      '--formality',
      'less',
      'your cart is empty',
    ]);
    expect(stdout).toBe('YOUR panier IS EMPTY\n');
    expect(stderr).toBe('translate-cli: warning: --formality is ignored: Libre cannot use it.\n');
  });

  it('from pseudo is labelled as no translation', async () => {
    const { stdout, stderr } = await run('translate-cli', ['-o', '-p', 'pseudo', '-t', 'fr', 'Save']);
    expect(stdout).toContain('Sàvé');
    expect(stderr).toContain('It is not a translation');
  });
});

describe('a chain', () => {
  it('moves on when a quota is spent, says so, and gives the next provider only its own key', async () => {
    const deepl = await served('deepl', { intercept: (_, response) => respond(response, 456, { message: 'Quota' }) });
    const libre = await served('libre', { key: 'libre-key' });
    const folder = scratch({ 'c.ini': `[libre]\nbase_url = ${libre.url}\nsecret_access_key = libre-key\n` });
    const { status, stdout, stderr } = await deepl.cli(['-p', 'deepl,libre', '--config', `${folder}/c.ini`, 'Hello']);
    expect([status, stdout]).toEqual([0, framed('HELLO', 'Libre')]);
    expect(stderr).toMatch(/quota.*Using Libre instead of Deepl/s);
    expect(JSON.stringify(libre.requests)).not.toContain(KEY);
  });

  it('moves on for the one target that a provider lacks', async () => {
    const { cli } = await served('mymemory');
    const results = jsonLines(await cli(['--json', '-p', 'mymemory,pseudo', '-t', 'vo,fr', 'Hello']));
    expect(results.map(({ provider }) => provider)).toEqual(['Pseudo', 'MyMemory']);
  });

  it('does not move on from a wrong setting', async () => {
    const intercept = (_, response) => respond(response, 200, myMemoryNotice('INVALID EMAIL PROVIDED'));
    const { cli } = await served('mymemory', { intercept });
    expect(await cli(['-p', 'mymemory,pseudo', '--email', 'me', 'Hello'])).toMatchObject({ status: 2, stdout: '' });
  });

  it('skips what is not on this machine when offline', async () => {
    const { status, stdout, stderr } = await run('translate-cli', [
      '--offline',
      '-p',
      'mymemory,pseudo',
      '-t',
      'fr',
      'Hi',
    ]);
    expect(status).toBe(0);
    expect(stdout).toContain('Translated by: Pseudo');
    expect(stderr).toContain('skipping MyMemory');
  });
});

describe('Apertium', () => {
  const withPairs = needing(
    'apertium-eng-spa and apertium-fr-es',
    'sh',
    '-c',
    'apertium -l | grep eng-spa && apertium -l | grep es-fr',
  );
  const apertium = (to, input) => run('translate-cli', ['-p', 'apertium', '-f', 'en', '-t', to], { input });

  withPairs('translates piped lines into Spanish, and into French through Spanish', async () => {
    const { status, stdout } = await apertium('es,fr', 'The book is on the table.\n');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^El libro .* la mesa\.\nLe livre .* la table\.\n$/);
  });

  withPairs('detects the language of each line', async () => {
    const input = 'The book is on the table.\nLe livre est sur la table de la cuisine.\n';
    const { stdout } = await run('translate-cli', ['-p', 'apertium', '-t', 'es'], { input });
    expect(stdout).toMatch(/^El libro .* la mesa\.\nEl libro .* la cocina\.\n$/);
  });

  withPairs('names the package of a missing pair', async () => {
    const { status, stdout, stderr } = await apertium('eo', 'Hello\n');
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/apertium-eo-en/);
  });
});

describe('listings', () => {
  it('name each provider and what it needs', async () => {
    expect((await run('translate-cli', ['--list-providers'])).stdout).toMatch(
      /^deepl +DeepL.*needs --secret-access-key\)$/m,
    );
    const rows = jsonLines(await run('translate-cli', ['--list-providers', '--json']));
    expect(rows.map(({ id }) => id)).toEqual(expect.arrayContaining(['mymemory', 'yandex', 'apertium', 'pseudo']));
    expect(rows.find(({ id }) => id === 'openai').required).toEqual(['--model']);
  });

  it("show the provider's languages", async () => {
    const { cli } = await served('libre');
    expect((await cli(['--list-languages'])).stdout.split('\n').sort()).toEqual(['', 'de  German', 'fr  French']);
    expect(jsonLines(await cli(['--list-languages', '--json']))).toContainEqual({ code: 'fr', name: 'French' });
  });

  it('show how much of the allowance is spent', async () => {
    const { cli } = await served('deepl');
    await cli(['Hello']);
    expect(await cli(['--usage'])).toEqual(printed('Deepl: 5 of 500,000 characters used (0%)\n'));
    expect(jsonLines(await cli(['--usage', '--json']))).toEqual([{ provider: 'Deepl', characters: 5, limit: 500_000 }]);
  });
});

it('a lone word that names a file is translated, with a hint about --input', async () => {
  const { cli } = await served('deepl', { files: { 'my notes': 'Hello', 'docs/a.txt': '' } });
  expect(await cli(['-o', 'my notes'])).toEqual({
    status: 0,
    stdout: 'MY NOTES\n',
    stderr: expect.stringContaining("use --input 'my notes'."),
  });
  expect(await cli(['-o', 'docs'])).toEqual(printed('DOCS\n'));
  expect(await cli(['-o', 'my notes', 'too'])).toEqual(printed('MY NOTES TOO\n'));
});

describe('help', () => {
  it('has no flag that the manual lacks', async () => {
    const manual = readFileSync(new URL('../../docs/translate-cli.md', import.meta.url), 'utf8');
    const flags = (await run('translate-cli', ['--help'])).stdout.match(/--[a-z-]+/g);
    expect(flags).toContain('--secret-access-key');
    expect(flags.filter((flag) => !manual.includes(flag))).toEqual([]);
  });

  needing(
    'bash',
    'bash',
    '--version',
  )('completes flags, providers and languages in bash', async () => {
    const script = `
      translate-cli() { "$NODE" "$CLI" "$@"; }
      eval "$(translate-cli --completion)"
      complete_words() {
        COMP_WORDS=(translate-cli "$@"); COMP_CWORD=$#
        $(complete -p translate-cli | sed 's/.*-F \\([^ ]*\\).*/\\1/')
        echo "\${COMPREPLY[*]}"
      }
      complete_words --list; complete_words -t fr -p m; complete_words -t fr,pt; complete_words --from = au`;
    const env = { NODE: process.execPath, CLI: built('bin/translate-cli.js'), SHELL: '/bin/bash' };
    expect(await run('bash', ['-c', script], { env })).toEqual(
      printed('--list-providers --list-languages\nmymemory microsoft\nfr,pt fr,pt-BR fr,pt-PT\nauto\n'),
    );
  });
});
