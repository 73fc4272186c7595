import { chmodSync, readdirSync } from 'node:fs';
import { hostname } from 'node:os';
import { describe, expect, it } from 'vitest';
import { manyMessages, project } from '../support/project.js';
import { commandLine, killedAfter, run, until } from '../support/run.js';
import { respond } from '../support/services/index.js';

const STATE_FILES = ['.gitattributes', 'fr.json', 'fr.state'];
const ONE_AT_A_TIME = ['-l', 'fr', '--concurrency', '1'];
const filledKeys = (p, locale = 'fr') => Object.keys(p.json(`l/${locale}.json`)).length;
const marked = async (p) => (await p.report('status')).locales.map(({ awaitingReview }) => awaitingReview);

/** A project whose service stalls its third request, and a fill that has reached that request. */
async function stalledFill(...flags) {
  const p = await project({ 'l/en.json': manyMessages(200) }, { intercept: ({ index }) => index === 2 });
  const fill = p.startFill(...ONE_AT_A_TIME, ...flags);
  await until(() => p.service.requests.length === 3);
  return { p, ...fill };
}

describe.each([[[]], [['--no-cache']]])('nothing paid for is lost %j', (flags) => {
  it('on Ctrl-C', async () => {
    const { p, child, done } = await stalledFill(...flags);
    child.kill('SIGINT');
    expect([(await done).status, filledKeys(p), await marked(p)]).toEqual([130, 100, [100]]);
    await p.fill(...ONE_AT_A_TIME, ...flags);
    expect([filledKeys(p), p.sent().length]).toEqual([200, 250]);
  });

  it('on SIGKILL', async () => {
    const { p, child, done } = await stalledFill(...flags);
    child.kill('SIGKILL');
    await done;
    await p.fill(...ONE_AT_A_TIME, ...flags);
    expect([await marked(p), p.sent().length, readdirSync(p.path('.tranz'))]).toEqual([[200], 250, STATE_FILES]);
  });

  it('when the disk fills up', async () => {
    const long = JSON.stringify({ old: 'x'.repeat(400_000) });
    const p = await project({ 'l/en.json': manyMessages(60), 'l/fr.json': long });
    const limited = [
      '-c',
      'trap "" XFSZ; ulimit -f 200; exec "$@"',
      'sh',
      ...commandLine('tranz-fill', [...p.flags, ...flags]),
    ];
    expect(await run('sh', limited, p)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('l/fr.json: cannot be written'),
    });
    expect([p.read('l/fr.json'), readdirSync(p.path('l'))]).toEqual([long, ['en.json', 'fr.json']]);
    await p.fill(...flags);
    expect([await marked(p), p.sent().length]).toEqual([[60], 60]);
  });
});

describe('a fill', () => {
  it('writes what it has when the service goes down', async () => {
    const intercept = ({ index }, response) => index > 0 && respond(response, 503, {}, { 'retry-after': '0' });
    const p = await project({ 'l/en.json': manyMessages(120) }, { intercept });
    expect(await p.fill(...ONE_AT_A_TIME)).toMatchObject({
      status: 3,
      stderr: expect.stringContaining('other 70 entries'),
    });
    expect(filledKeys(p)).toBe(50);
  });

  it('stops at once on a bad key, and does not show it', async () => {
    const p = await project({ 'l/en.json': manyMessages(500) }, { key: 'another' });
    const { status, stderr } = await p.fill(...ONE_AT_A_TIME, '--verbose');
    expect([status, p.service.requests.length, p.has('l/fr.json'), p.has('.tranz')]).toEqual([3, 1, false, false]);
    expect(stderr).not.toContain('the-secret-key');
  });

  it('is whole although the service fails one request in five', async () => {
    const faults = [
      (response) => respond(response, 429, {}),
      (response) => respond(response, 503, {}),
      (response) => response.destroy(),
      () => true,
    ];
    const intercept = ({ index }, response) => index % 5 === 4 && faults[Math.floor(index / 5) % 4](response);
    const p = await project({ 'l/en.json': manyMessages(600) }, { intercept });
    expect((await p.fill('-l', 'fr,de', '--timeout', '2')).status).toBe(0);
    expect(Object.values(p.json('l/de.json'))).toEqual(
      Object.values(p.json('l/en.json')).map((text) => text.toUpperCase()),
    );
    expect(p.service.requests.filter(({ status }) => status === 200).flatMap(({ texts }) => texts)).toHaveLength(1200);
  });

  it('keeps what a person saves meanwhile, and fills the rest', async () => {
    const intercept = () => p.write('l/fr.yml', '# Mine\nb: Deux\n');
    const p = await project({ 'l/en.yml': 'a: One\nb: Two\n', 'l/fr.yml': '' }, { intercept });
    expect((await p.fill()).status).toBe(0);
    expect(
      p
        .read('l/fr.yml')
        .replace(/# tranz.*\n/, '')
        .split('\n')
        .sort(),
    ).toEqual(['', '# Mine', 'a: ONE', 'b: Deux']);
    expect(await marked(p)).toEqual([1]);
  });

  it('loses nothing to other runs at the same time', async () => {
    const shared = '{"sourceLanguage": "en", "strings": {"Save": {}}, "version": "1.0"}';
    const files = { 'l/en.json': manyMessages(150), 'm/en.json': manyMessages(5), 'App.xcstrings': shared };
    const p = await project(files, { latencyMs: 150 });
    const runs = await Promise.all([
      p.fill('-l', 'fr', 'l'),
      p.fill('-l', 'fr'),
      p.fill('-l', 'de'),
      p.fill('-l', 'fr', 'm'),
    ]);
    expect(runs.map(({ status }) => status)).toEqual([0, 0, 0, 0]);
    expect(await marked(p)).toEqual([156, 156]);
  });

  it('buys nothing for a read-only file, and fills the others', async () => {
    const p = await project({ 'l/en.json': '{"a": "One"}', 'l/de.json': '{}', 'l/fr.json': '{}' });
    chmodSync(p.path('l/de.json'), 0o444);
    expect(await p.fill()).toMatchObject({ status: 2, stderr: expect.stringMatching(/de\.json.*read-only/) });
    expect([p.read('l/de.json'), filledKeys(p), p.sent()]).toEqual(['{}', 1, ['One']]);
  });

  it('is not held up by what a killed run left', async () => {
    const left = { '.tranz/lock': `4194305 ${hostname()}`, 'l/.fr.json.tranz-tmp': '{"half' };
    const p = await project({ 'l/en.json': '{"a": "One"}', ...left });
    await p.fill('-l', 'fr');
    expect(Object.keys(p.snapshot()).sort()).toEqual([
      ...STATE_FILES.map((name) => `.tranz/${name}`),
      'l/en.json',
      'l/fr.json',
      'tranz.ini',
    ]);
  });

  it.each([1, 2])('leaves no machine text unmarked when killed after file replacement %i', async (step) => {
    const p = await project({ 'l/en.json': '{"a": "One"}' });
    await p.fill('-l', 'fr');
    p.write('l/en.json', '{"a": "Changed", "b": "New"}');
    expect((await killedAfter(step, p.flags, p)).status).toBe(null);
    expect((await p.report('status')).locales[0].translated).toBe(0);
    await p.fill();
    expect([p.json('l/fr.json'), await marked(p), p.sent().length]).toEqual([{ a: 'CHANGED', b: 'NEW' }, [2], 3]);
  });
});

it("a fill's JSON names the provider's failure, without the key", async () => {
  const intercept = (_, response) => respond(response, 403, { message: 'the-secret-key is wrong' });
  const p = await project({ 'l/en.json': manyMessages(2) }, { intercept });
  const { status, stdout } = await p.fill('-l', 'fr', '--json');
  expect([status, JSON.parse(stdout).failures]).toEqual([3, [expect.stringContaining('is wrong')]]);
  expect(stdout).not.toContain('the-secret-key');
});

it('a fill reports what it paid, even if a person wrote it all meanwhile', async () => {
  const p = await project({ 'l/en.json': '{"a": "One"}' }, { intercept: () => p.write('l/fr.json', '{"a": "Un"}') });
  expect((await p.fill('-l', 'fr')).stdout).toMatch(/^Sent 3 characters in 1 request, but/);
});
