import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { until } from '../support/run.js';
import { respond } from '../support/services/index.js';
import { printed, served } from '../support/translate-cli.js';

const numbered = (count, end = '\n') => Array.from({ length: count }, (_, index) => `line ${index}${end}`).join('');
const quotaAfter = (count) => (request, response) => request.index === count && respond(response, 456, {});

describe('piped text', () => {
  it('keeps its blank lines, indentation and line ends', async () => {
    const { cli, sent } = await served('deepl');
    const input = '  one \r\n\n\t\n\ttwo\n1.5\none\rlast';
    expect(await cli([], { input })).toEqual(printed(input.toUpperCase()));
    expect(sent()).toEqual(['one', 'two', 'last']);
  });

  it('is sent in full batches', async () => {
    const { cli, requests } = await served('deepl');
    const input = numbered(200, '\n\n');
    expect([await cli([], { input }), requests.length]).toEqual([printed(input.toUpperCase()), 4]);
  });

  it('is sent without colour codes, and with its accents composed', async () => {
    const { cli, sent } = await served('deepl');
    expect(await cli([], { input: '\x1b[32mcafe\u0301\x1b[0m\n' })).toEqual(printed('CAFÉ\n'));
    expect(sent()).toEqual(['café']);
  });

  it('may be empty', async () => {
    const { cli, requests } = await served('deepl');
    expect([await cli([]), requests]).toEqual([printed(''), []]);
  });

  it('is joined into paragraphs first, if asked', async () => {
    const { cli, sent } = await served('deepl');
    expect(await cli(['--paragraphs'], { input: 'a wrapped\nline\n\nnext\n' })).toEqual(
      printed('A WRAPPED LINE\n\nNEXT\n'),
    );
    expect(sent()).toEqual(['a wrapped line', 'next']);
  });

  it('gives an object for each line and target', async () => {
    const { cli } = await served('deepl');
    const { stdout } = await cli(['--json', '-f', 'en', '-t', 'fr,de'], { input: 'one\n\n' });
    const rows = stdout
      .trimEnd()
      .split('\n')
      .map((line) => Object.values(JSON.parse(line)).join());
    expect(rows).toEqual(['one,ONE,en,fr,Deepl', 'one,ONE,en,de,Deepl', ',,en,fr,Deepl', ',,en,de,Deepl']);
  });

  it('is not printed in part, and a second run buys only the rest', async () => {
    const { cli, requests } = await served('deepl', { intercept: quotaAfter(1) });
    const input = numbered(120);
    expect(await cli(['--concurrency', '1'], { input })).toMatchObject({ status: 3, stdout: '' });
    expect(await cli([], { input })).toEqual(printed(input.toUpperCase()));
    expect(requests.slice(2).flatMap(({ texts }) => texts)).toHaveLength(70);
  });

  it('has all its refused lines named at once, and the rest is not bought again', async () => {
    const intercept = ({ texts }, response) => texts.some((text) => /Pear/.test(text)) && respond(response, 400, {});
    const { cli, requests } = await served('deepl', { intercept });
    const { status, stdout, stderr } = await cli([], { input: `Pear\n${numbered(300)}Pears\n` });
    expect([status, stdout]).toEqual([3, '']);
    expect(stderr).toMatch(/standard input:1: Deepl refused the text.*\n.*302/);
    const before = requests.length;
    expect([(await cli([], { input: numbered(300) })).status, requests.length]).toEqual([0, before]);
  });
});

describe('a file', () => {
  it('is replaced by its translation, in its own encoding and with its own mode', async () => {
    const saved = (text) => iconv.encode(text, 'utf-16le', { addBOM: true });
    const { cli, cwd } = await served('deepl', { files: { 'a.txt': saved('café\r\n\r\nthé\r\n') } });
    const path = join(cwd, 'a.txt');
    chmodSync(path, 0o640);
    expect(await cli(['--input', 'a.txt', '--output', 'a.txt'])).toEqual(printed(''));
    expect([readFileSync(path), statSync(path).mode & 0o777]).toEqual([saved('CAFÉ\r\n\r\nTHÉ\r\n'), 0o640]);
  });

  it('in a code page is printed as UTF-8, and not written where the translation does not fit', async () => {
    const files = { 'a.txt': Buffer.from('café\n', 'latin1') };
    const { cli, cwd } = await served('deepl', { files, translate: (text) => `${text} кофе` });
    const args = ['--input', 'a.txt', '--encoding', 'windows-1252', '--no-cache'];
    expect(await cli(args)).toEqual(printed('café кофе\n'));
    const { status, stderr } = await cli([...args, '--output', 'b.txt']);
    expect([status, readdirSync(cwd)]).toEqual([2, ['a.txt']]);
    expect(stderr).toContain('does not fit windows-1252');
  });

  it.each([[[]], [['--stream']]])('is left as it was by a failure %j', async (flags) => {
    const { cli, cwd } = await served('deepl', { files: { 'b.txt': 'old' }, intercept: quotaAfter(1) });
    const { status } = await cli(['--output', 'b.txt', '--no-cache', ...flags], { input: numbered(120) });
    expect([status, readdirSync(cwd), readFileSync(join(cwd, 'b.txt'), 'utf8')]).toEqual([3, ['b.txt'], 'old']);
  });

  it('is not made after Ctrl-C', async () => {
    const { open, cwd, requests } = await served('deepl', { intercept: () => true });
    const { child, done } = open(['--output', 'b.txt', '--no-cache'], { input: 'Hello\n' });
    await until(() => requests.length > 0);
    child.kill('SIGINT');
    expect(await done).toMatchObject({ status: 130, stdout: '', stderr: 'translate-cli: Interrupted.\n' });
    expect(readdirSync(cwd)).toEqual([]);
  });
});

describe('a stream', () => {
  it.each(['--stream', '--interactive'])('%s prints each line while the input is open', async (flag) => {
    const { child, waitFor, done } = (await served('deepl')).open([flag]);
    for (const word of ['a', 'two']) {
      child.stdin.write(`${word}\n`);
      await waitFor(`${word.toUpperCase()}\n`);
    }
    child.stdin.end('last');
    expect(await done).toMatchObject(printed('A\nTWO\nLAST'));
  });

  it('keeps its order when replies do not', async () => {
    const answered = [];
    const intercept = async ({ index }) => {
      if (index === 0) await until(() => answered.length >= 3);
      answered.push(index);
    };
    const { cli } = await served('deepl', { intercept });
    expect(await cli(['--stream'], { input: numbered(3000) })).toEqual(printed(numbered(3000).toUpperCase()));
    expect(answered[0]).not.toBe(0);
  });

  /** Far more than pipes and buffers hold, with nobody reading the output. */
  async function stalledReader() {
    const service = await served('microsoft');
    const input = numbered(30_000, `${' words'.repeat(15)}\n`);
    const command = service.open(['--stream', '--no-cache'], { input });
    command.child.stdout.pause();
    await until(() => service.requests.length > 0);
    for (let seen = 0; seen < service.requests.length; await sleep(700)) seen = service.requests.length;
    return { ...service, ...command, input };
  }

  it('is slowed by a slow reader, and loses nothing', async () => {
    const { child, done, sent, input } = await stalledReader();
    expect(sent().length).toBeLessThan(15_000);
    child.stdout.resume();
    const { status, stdout } = await done;
    expect([status, stdout === input.toUpperCase()]).toEqual([0, true]);
  });

  it('ends on one Ctrl-C, even if its reader has stopped', async () => {
    const { child } = await stalledReader();
    child.kill('SIGINT');
    await until(() => child.exitCode !== null);
    expect(child.exitCode).toBe(130);
  });

  it('ends quietly when its reader leaves', async () => {
    const { child, waitFor, done } = (await served('deepl')).open(['--stream']);
    child.stdin.write('one\n');
    await waitFor('ONE');
    child.stdout.destroy();
    child.stdin.write('two\n');
    expect(await done).toMatchObject({ status: 0, stderr: '' });
  });

  it('ends at a failure without waiting for more input, and keeps what came before', async () => {
    const { child, waitFor, done } = (await served('deepl', { intercept: quotaAfter(1) })).open(['--stream']);
    child.stdin.write('one\n');
    await waitFor('ONE');
    child.stdin.write('two\n');
    expect(await done).toMatchObject({ status: 3, stdout: 'ONE\n' });
  });

  it('ends on Ctrl-C while it waits for input', async () => {
    const { child, waitFor, done } = (await served('deepl')).open(['--stream']);
    child.stdin.write('one\n');
    await waitFor('ONE');
    child.kill('SIGINT');
    expect(await done).toMatchObject({ status: 130, stdout: 'ONE\n' });
  });
});
