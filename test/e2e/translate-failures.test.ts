import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { respond, SERVICE_IDS } from '../support/services/index.js';
import { myMemoryNotice } from '../support/services/mymemory.js';
import { KEY, printed, served } from '../support/translate-cli.js';

/** A line or two on standard error, with no stack trace and no key, and nothing else. */
function expectFailure(result, status, message) {
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(/^translate-cli: error: .+\n(.+\n)?$/) });
  expect(result.stderr).toMatch(message);
  expect(result.stderr).not.toMatch(/^\s+at |Unexpected fault/m);
  expect(result.stderr).not.toContain(KEY.slice(0, 10));
}

const answering = (status, body, headers) => (_, response) => respond(response, status, body, headers);

describe('bad usage, settings or input', () => {
  const files = {
    'broken.ini': `[deepl]\n${KEY.replace(':', '')}\n`,
    'latin1.txt': Buffer.from('ok\ncafé\n', 'latin1'),
    'image.png': Buffer.from('\x89PNG\r\n\x1a\n\0\0', 'latin1'),
  };

  it.each([
    ['-p deepel Hi', 'Did you mean "deepl"?'],
    ['-t french Hi', 'Did you mean "fr"?'],
    ['-f jp Hi', 'Did you mean "ja"?'],
    ['--ouput-only Hi', 'Did you mean "--output-only"?'],
    [`--secret_key=${KEY} Hi`, 'Unknown flag --secret_key.'],
    ['Hi -t', '-t needs a value'],
    ['Hi', /No target language.*--to/, { TRANSLATE_TO_LANG: '' }],
    ['Hi', /TRANSLATE_TO_LANG: Unknown language/, { TRANSLATE_TO_LANG: 'xx' }],
    ['Hi', /needs a key.*--secret.access.key/, { TRANSLATE_SECRET_ACCESS_KEY: '' }],
    ['--offline Hi', /not on this machine/, { TRANSLATE_BASE_URL: '' }],
    ['--offline --usage', /not on this machine/, { TRANSLATE_BASE_URL: '' }],
    ['--base-url localhost:5000 Hi', 'starts with https:// or http://'],
    ['--concurrency 0 Hi', '--concurrency takes a whole number above 0'],
    ['--timeout soon Hi', '--timeout takes a number'],
    ['--formality posh Hi', /more or less/],
    ['--config absent.ini Hi', 'no such settings file'],
    ['--config . Hi', 'it is a folder'],
    ['--config broken.ini Hi', 'broken.ini:2: expected "name = value"'],
    ['--glossary absent.csv Hi', 'absent.csv'],
    ['--input absent.txt', 'absent.txt: no such file'],
    ['--input .', 'it is a folder'],
    ['--input latin1.txt', /latin1.txt:2: not valid UTF-8.*--encoding/],
    ['--input latin1.txt --encoding klingon', 'Unknown charset'],
    ['--input image.png --encoding latin1', 'this is not text'],
    ['--input latin1.txt Hi', 'cannot be used together'],
    ['--output absent/out.txt Hi', 'its folder does not exist'],
    ['--usage -p libre', 'Libre does not report its usage'],
  ])('%s is refused before any request: %s', async (line, message, env = {}) => {
    const { cli, cwd, requests } = await served('deepl', { files });
    expectFailure(await cli(line.split(' '), { env }), 2, message);
    expect([requests, readdirSync(cwd).sort()]).toEqual([[], Object.keys(files).sort()]);
  });

  it('includes a language that the provider lacks', async () => {
    expectFailure(
      await (await served('deepl')).cli(['-t', 'vo', 'Hi']),
      2,
      /does not translate into VO.*--list-languages/i,
    );
  });
});

describe('a provider that fails', () => {
  // They run together, as each spends its time waiting between retries.
  it('is reported with the cause, after bounded retries', async () => {
    const cases = [
      [answering(200, '<!DOCTYPE html><p>Log in', { 'content-type': 'text/html' }), 'HTML page'],
      [answering(200, '{"translations":[{"te'), 'cut short'],
      [answering(200, { translations: [{ text: 'a' }, { text: 'b' }] }), 'wrong length'],
      [answering(429, {}, { 'retry-after': '3600' }), /fewer requests.*--concurrency/],
      [answering(503, {}), '503'],
      [(_, response) => response.destroy(), 'reset'],
      [() => true, /did not answer.*--timeout/, '0.1'],
      [undefined, /Cannot reach 127.0.0.1.*refused/],
    ];
    await Promise.all(
      cases.map(async ([intercept, message, timeout = '30']) => {
        const { cli, cwd, close } = await served('deepl', { intercept });
        if (!intercept) await close();
        expectFailure(await cli(['--output', 'out.txt', '--timeout', timeout, 'Hi']), 3, message);
        expect(readdirSync(cwd)).toEqual([]);
      }),
    );
  });

  it("never has MyMemory's quota notice printed or cached", async () => {
    const notice =
      'MYMEMORY WARNING: YOU USED ALL AVAILABLE FREE TRANSLATIONS FOR TODAY. NEXT AVAILABLE IN  07 HOURS 12 MINUTES 03 SECONDS';
    const intercept = ({ index }, response) => index === 0 && respond(response, 200, myMemoryNotice(notice, 200));
    const { cli } = await served('mymemory', { intercept });
    expectFailure(await cli(['Hi']), 3, /07 hours 12 minutes.*--email/);
    expect(await cli(['-o', 'Hi'])).toEqual(printed('HI\n'));
  });

  it("points to --region after Microsoft's 401", async () => {
    expectFailure(await (await served('microsoft', { key: 'another' })).cli(['Hi']), 3, '--region');
  });

  it('is waited for, if it asks for that', async () => {
    const intercept = ({ index }, response) => index === 0 && respond(response, 429, {}, { 'retry-after': '1' });
    const { cli, requests } = await served('deepl', { intercept });
    expect([await cli(['-o', 'Hi']), requests.length]).toEqual([printed('HI\n'), 2]);
  });

  it('ends a listing too', async () => {
    const { cli } = await served('deepl', { intercept: () => true });
    expectFailure(await cli(['--list-languages', '--timeout', '0.1']), 3, /did not answer.*--timeout/);
  });
});

describe('a key', () => {
  it.each(SERVICE_IDS.filter((id) => id !== 'mymemory'))(
    'that %s echoes stays hidden, even with --verbose',
    async (id) => {
      const message = `Bad key ${KEY} (${encodeURIComponent(KEY)})`;
      const { cli } = await served(id, { intercept: answering(401, { message, error: { message } }) });
      const { status, stdout, stderr } = await cli(['--verbose', 'Hi']);
      expect([status, stdout]).toEqual([3, '']);
      expect(stderr).toMatch(/^\s+at /m);
      expect(stderr).not.toContain(KEY.slice(0, 10));
    },
  );

  it('is not in the cache', async () => {
    const { cli, cwd } = await served('google');
    await cli(['Hi']);
    const paths = readdirSync(cwd, { recursive: true }).map((name) => join(cwd, name));
    const stored = paths.filter((path) => statSync(path).isFile()).map((path) => readFileSync(path, 'latin1'));
    expect(stored).not.toEqual([]);
    expect(stored.join()).not.toContain(KEY);
  });

  it('does not follow a redirect', async () => {
    const other = await served('deepl');
    const { cli } = await served('deepl', { intercept: answering(307, '', { location: `${other.url}/v2/translate` }) });
    expectFailure(await cli(['Hi']), 3, 'redirect');
    expect(other.requests).toEqual([]);
  });
});
