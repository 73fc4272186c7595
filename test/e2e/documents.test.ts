import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { respond, shout } from '../support/services/index.js';
import { printed, served } from '../support/translate-cli.js';

const GUIDE =
  '---\ntitle: Tools\nlayout: page\n---\n# Usage\n\nRun `make` and read\nthe [notes](#usage).\n\nWater it.\n';
const SHOUTED =
  '---\ntitle: TOOLS\nlayout: page\n---\n# USAGE\n\nRUN `make` AND READ THE [NOTES](#usage).\n\nWATER IT.\n';
const CUE = '1\n00:00:01,000 --> 00:00:02,000\n';

describe('the format', () => {
  it.each([
    ['a.md', GUIDE, SHOUTED],
    ['a.HTML', '<html lang="en"><td class="big">Green</td>', '<html lang="fr"><td class="big">GREEN</td>'],
    ['a.srt', `${CUE}<i>Close it</i>\n`, `${CUE}<i>CLOSE IT</i>\n`],
    ['a.vtt', 'WEBVTT\n\n00:01.000 --> 00:02.000 line:0\nGo\n', 'WEBVTT\n\n00:01.000 --> 00:02.000 line:0\nGO\n'],
  ])('of %s comes from its extension', async (name, source, expected) => {
    const { cli } = await served('deepl', { files: { [name]: source } });
    expect(await cli(['--input', name])).toEqual(printed(expected));
  });

  it('is named for piped text, and overrides the extension', async () => {
    const { cli } = await served('deepl', { files: { 'a.md': 'Run `make`\n' } });
    expect(await cli(['--format', 'markdown'], { input: 'Run `make`\n' })).toEqual(printed('RUN `make`\n'));
    expect(await cli(['--format', 'text', '--input', 'a.md'])).toEqual(printed('RUN `MAKE`\n'));
  });

  it('is text, with a warning, for markup that has no parser', async () => {
    const { cli } = await served('deepl', { files: { 'a.rst': 'Go\n' } });
    expect(await cli(['--input', 'a.rst'])).toEqual({
      status: 0,
      stdout: 'GO\n',
      stderr: expect.stringContaining('a.rst is read as plain text'),
    });
  });

  it('"message" protects placeholders, and patterns', async () => {
    const { cli } = await served('deepl');
    expect(await cli(['-o', '--format', 'message', '--protect', 'Acme', 'Hi {name}, %s uses Acme'])).toEqual(
      printed('HI {name}, %s USES Acme\n'),
    );
  });

  it('must be known', async () => {
    const { cli } = await served('deepl');
    expect(await cli(['--format', 'md', 'Hi'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/Did you mean .?markdown/),
    });
  });
});

describe('several targets', () => {
  const options = { files: { 'a.md': 'Water it.\n' }, translate: (text, { to }) => `${to} ${text}` };

  it('get a file each, in a folder that is made for it', async () => {
    const { cli, cwd } = await served('deepl', options);
    expect(await cli(['-t', 'fr,de', '--input', 'a.md', '--output', 'docs/{locale}/a.md'])).toEqual(printed(''));
    expect(['fr', 'de'].map((locale) => readFileSync(join(cwd, 'docs', locale, 'a.md'), 'utf8'))).toEqual([
      'FR Water it.\n',
      'DE Water it.\n',
    ]);
  });

  const oneOutput = ['-t', 'fr,de', '--input', 'a.md', '--output', 'b.md'];

  it('share one output line by line, as in the first release, with a warning', async () => {
    const { cli, cwd } = await served('deepl', options);
    const { status, stderr } = await cli(oneOutput);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/read as plain text.*out\.\{locale\}\.md/)]);
    expect(readFileSync(join(cwd, 'b.md'), 'utf8')).toBe('FR Water it.\nDE Water it.\n');
  });

  it('need {locale} with --format, before anything is sent', async () => {
    const { cli, requests } = await served('deepl', options);
    const { status, stderr } = await cli([...oneOutput, '--format', 'markdown']);
    expect([status, stderr, requests]).toEqual([2, expect.stringContaining('out.{locale}.md'), []]);
  });

  it('leave no file if the provider fails for one', async () => {
    const intercept = (request, response) => request.to === 'DE' && respond(response, 456, {});
    const { cli, cwd } = await served('deepl', { ...options, intercept });
    expect((await cli(['-t', 'fr,de', '--input', 'a.md', '--output', 'a.{locale}.md'])).status).toBe(3);
    expect(readdirSync(cwd).filter((name) => name.includes('.md'))).toEqual(['a.md']);
  });
});

describe('flags that work line by line', () => {
  const files = { 'a.md': 'Run `make` and\nwait.\n' };
  const object = (text) =>
    `${JSON.stringify({ text, translation: shout(text), from: 'en', to: 'fr', provider: 'Deepl' })}\n`;

  it.each([
    [['--json'], object('Run `make` and') + object('wait.'), /because of --json.* Add --format markdown/],
    [['--stream'], 'RUN `MAKE` AND\nWAIT.\n', /because of --stream/],
    [['--paragraphs'], 'RUN `MAKE` AND WAIT.\n', /because of --paragraphs/],
    [['-t', 'fr,de'], 'RUN `MAKE` AND\nRUN `MAKE` AND\nWAIT.\nWAIT.\n', /share one output.*\{locale\}/],
  ])('%j keep a document plain text, as in the first release, and say so', async (flags, stdout, hint) => {
    const { cli } = await served('deepl', { files });
    const args = ['-f', 'en', '--input', 'a.md', ...flags];
    expect(await cli(args)).toEqual({ status: 0, stdout, stderr: expect.stringMatching(hint) });
    expect(await cli([...args, '--format', 'text'])).toEqual(printed(stdout));
  });

  it('are refused beside a document format', async () => {
    const { cli, requests } = await served('deepl', { files });
    const { status, stderr } = await cli(['--input', 'a.md', '--format', 'markdown', '--stream']);
    expect([status, stderr, requests]).toEqual([2, expect.stringContaining('and --stream cannot be used'), []]);
  });
});

it('sends only the changed block on a rerun, and nothing for new wraps or targets', async () => {
  const { cli, cwd, requests, sent } = await served('deepl', { files: { 'a.md': GUIDE } });
  await cli(['--input', 'a.md']);
  requests.length = 0;
  writeFileSync(
    join(cwd, 'a.md'),
    GUIDE.replace('Water', 'Prune').replace('read\n', 'read ').replace('#usage', 'b.md'),
  );
  expect(await cli(['--input', 'a.md'])).toEqual(printed(SHOUTED.replace('WATER', 'PRUNE').replace('#usage', 'b.md')));
  expect(sent()).toEqual(['Prune it.']);
});

describe('a block that cannot be made right', () => {
  const options = {
    files: { 'a.md': 'One\n\nTwo\n\nThree\n' },
    translate: (text) => (text === 'Two' ? '{{ two }}' : shout(text)),
  };

  it('stays, is reported with its line, and gives status 1', async () => {
    const { cli, cwd } = await served('deepl', options);
    const { status, stderr } = await cli(['--input', 'a.md', '--output', 'b.md']);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/a\.md:3: not translated into fr: .*"\{\{"/)]);
    expect(readFileSync(join(cwd, 'b.md'), 'utf8')).toBe('ONE\n\nTwo\n\nTHREE\n');
  });

  it('is listed by --json', async () => {
    const { cli } = await served('deepl', options);
    const { status, stdout } = await cli(['--input', 'a.md', '--json', '--format', 'markdown']);
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      { translation: 'ONE\n\nTwo\n\nTHREE\n', untranslated: [{ line: 3 }] },
    ]);
  });
});

it.each([
  ['long.md', 'word\n'.repeat(400_001), /long\.md: longer than 2,000,000 characters/],
  ['deep.md', `Hi\n\n${'>'.repeat(201)} Deep\n`, /deep\.md:3: nested more than 200 deep/],
  ['deep.html', '<div>'.repeat(201), /deep\.html:1: nested more than 200 deep/],
  ['bad.srt', 'Hello\nthere\n', /bad\.srt:1: expected the times of a cue/],
])('refuses %s before it sends or writes anything', async (name, source, message) => {
  const { cli, cwd, requests } = await served('deepl', { files: { [name]: source } });
  const { status, stderr } = await cli(['--input', name, '--output', 'out']);
  expect([status, stderr, requests]).toEqual([2, expect.stringMatching(message), []]);
  expect(existsSync(join(cwd, 'out'))).toBe(false);
});

describe('the encoding and the line ends', () => {
  const page = '<meta charset="iso-8859-1">\r\n';
  it.each([
    ['a.md', 'utf-8', '\uFEFF# Café\r\n\r\nTea\r\n', '\uFEFF# CAFÉ →\r\n\r\nTEA →\r\n', []],
    ['a.srt', 'utf-16le', `\uFEFF${CUE}Café\n`, `\uFEFF${CUE}CAFÉ →\n`, []],
    ['a.html', 'windows-1252', `${page}<p>Café`, `${page}<p>CAFÉ &#x2192;`, []],
    ['b.md', 'latin1', 'Café\r\rTea', 'CAFÉ &#x2192;\r\rTEA &#x2192;', ['--encoding', 'latin1']],
  ])('of %s in %s are kept', async (name, charset, source, expected, flags) => {
    const { cli, cwd } = await served('deepl', { translate: (text) => `${shout(text)} →` });
    writeFileSync(join(cwd, name), iconv.encode(source, charset));
    expect(await cli(['--input', name, '--output', 'out', ...flags])).toEqual(printed(''));
    expect(readFileSync(join(cwd, 'out'))).toEqual(iconv.encode(expected, charset));
  });
});
