import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { built, run } from '../support/run.js';
import { scratch } from '../support/scratch.js';
import { startService } from '../support/services/index.js';

function project(files) {
  const cwd = scratch({ 'tranz.ini': '', ...files });
  return {
    cwd,
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    tranzFill: (...args) => run('tranz-fill', args, { cwd }),
  };
}

/** Inflects for the number that it is shown, as a real engine does. */
function russian(text) {
  const count = Number(/\d+(?= apple)/.exec(text)?.[0]);
  const noun = { one: 'яблоко', few: 'яблока' }[new Intl.PluralRules('ru').select(count)] ?? 'яблок';
  return text.replace(/apples?/, noun).replace('has', 'имеет');
}

describe('from a template to a running app', () => {
  it('extracts, fills, approves, checks and shows the right plural form', async () => {
    const service = await startService('libre', { translate: russian });
    onTestFinished(service.close);
    const fill = ['--locale', 'ru', '--provider', 'libre', '--base-url', service.url, '--no-cache'];
    const source = 'shop/tranz/messages.en.yml';
    const { cwd, read, tranzFill } = project({
      'shop/templates/basket.html': '{% load tranz %}\n{% tranzchoice "basket.apples" number n name=user.name %}\n',
    });

    expect(await tranzFill('extract')).toEqual({
      status: 0,
      stdout: `${source}: 1 added (new file)\n  + basket.apples\nFound 1 message in 1 source file: 1 file changed.\n`,
      stderr: '',
    });
    const early = await tranzFill(...fill);
    expect(early.stdout + early.stderr).toContain('basket.apples');
    expect(service.requests).toEqual([]);

    const text = '"{name} has {count} apple|{name} has {count} apples"';
    writeFileSync(join(cwd, source), read(source).replace(/"?__basket.apples"?/, text));
    expect(await tranzFill(...fill)).toMatchObject({ status: 0 });
    const check = ['check', '--sources', '.', '--require-reviewed'];
    expect(await tranzFill(...check)).toMatchObject({ status: 1 });
    expect(await tranzFill('approve', '--all')).toMatchObject({ status: 0 });
    expect(await tranzFill(...check)).toMatchObject({ status: 0, stdout: 'No errors.\n' });

    const app = `import { MessageTranslator } from '${pathToFileURL(built('dist/runtime.js'))}';
      const translator = new MessageTranslator({ locale: 'ru' }).addFolder('shop/tranz');
      for (const n of [1, 3, 11, 21]) console.log(translator.transchoice('basket.apples', n, { name: 'Аня' }));`;
    expect((await run(process.execPath, ['--input-type=module', '-e', app], { cwd })).stdout).toBe(
      'Аня имеет 1 яблоко\nАня имеет 3 яблока\nАня имеет 11 яблок\nАня имеет 21 яблоко\n',
    );
  });
});

describe('tranz-fill extract', () => {
  it('reports a dry run and a broken file as JSON, with exit status 2', async () => {
    const { cwd, tranzFill } = project({ 'a.py': 't("a")\ntranz(key)', 'b.js': '\ntrans(;', 'c.py': 'tranz("c")' });
    const { status, stdout, stderr } = await tranzFill(...'extract --json --dry-run -k t --exclude c.py'.split(' '));
    expect(JSON.parse(stdout)).toEqual({
      dryRun: true,
      sourceFiles: 1,
      messages: 1,
      files: [{ path: 'tranz/messages.en.yml', created: true, added: ['a'], removed: [] }],
      nonLiteral: [{ path: 'a.py', line: 2 }],
      errors: [{ path: 'b.js', line: 2, message: expect.stringContaining('not valid JavaScript') }],
    });
    expect(stderr).toContain('error: b.js:2: not valid JavaScript');
    expect([status, existsSync(join(cwd, 'tranz'))]).toEqual([2, false]);
  });

  it('takes its template and credits from tranz.ini, and merges', async () => {
    const french = 'locale/fr/LC_MESSAGES/django.po';
    const { read, tranzFill } = project({
      'tranz.ini': '[extract]\noutput = locale/django.pot\nproject = Shop\n',
      'a.py': 'gettext("New")',
      [french]: 'msgid "Old"\nmsgstr "Vieux"\n',
    });
    expect(await tranzFill('extract', '--merge', '--project-version', '2.0')).toMatchObject({ status: 0, stderr: '' });
    expect(read('locale/django.pot')).toContain('Project-Id-Version: Shop 2.0');
    expect(read(french)).toBe('#: a.py:1\nmsgid "New"\nmsgstr ""\n\nmsgid "Old"\nmsgstr "Vieux"\n');
    expect((await tranzFill('extract', '--merge')).stdout).toContain('nothing changed');
  });

  it('writes outside the project where the command line says so, but not where tranz.ini does', async () => {
    const template = join(scratch(), 'new/a.pot');
    const { tranzFill } = project({ 'tranz.ini': `[extract]\noutput = ${template}\n`, 'a.py': '_("A")' });
    expect(await tranzFill('extract')).toMatchObject({ status: 2, stderr: expect.stringContaining('leads out') });
    expect(existsSync(template)).toBe(false);
    await tranzFill('extract', '--output', template);
    expect(readFileSync(template, 'utf8')).toContain('msgid "A"');
  });

  it.each([
    ['--format pot', 'as in --output locale/messages.pot'],
    ['--format pot --output a.py', 'ends in .pot'],
    ['--format json --merge', 'Use it with --format pot'],
    ['--output messages.en.yml', 'names a folder'],
    ['absent', 'absent: no such file or folder'],
  ])('refuses %s', async (args, remedy) => {
    const result = await project({ 'a.py': '_("A")' }).tranzFill('extract', ...args.split(' '));
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(remedy) });
  });
});

describe('tranz-fill check --sources', () => {
  it('gives the file and line of each fault', async () => {
    const { tranzFill } = project({
      'tranz/messages.en.yml': 'hi: Hi {name}\nold: Old\n',
      'a.py': 'tranz("hi")\ntranz("absent")\n',
    });
    const { status, stdout } = await tranzFill('check', '--sources', '.');
    expect(status).toBe(1);
    expect(stdout).toMatch(/^a\.py:1: error: "hi": the message needs name, but the call passes no parameters/m);
    expect(stdout).toMatch(/^a\.py:2: error: "absent": used but not defined/m);
    expect(stdout).toMatch(/^tranz\/messages\.en\.yml:2: note: "old": no source file uses this key/m);
  });
});
