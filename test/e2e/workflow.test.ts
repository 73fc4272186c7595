import { execFileSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { PO_HEADER, project } from '../support/project.js';
import { needing } from '../support/tools.js';

const FORMATS = {
  yml: (texts) =>
    Object.entries(texts)
      .map(([key, text]) => `${key}: ${text}\n`)
      .join(''),
  json: (texts) => JSON.stringify(texts, null, 2),
  po: (texts) =>
    PO_HEADER +
    Object.entries(texts)
      .map(([key, text]) => `\nmsgid "${key}"\nmsgstr "${text}"\n`)
      .join(''),
};

const counts = async (p) => {
  const [{ translated, awaitingReview, stale, missing, obsolete }] = (await p.report('status')).locales;
  return { translated, awaitingReview, stale, missing, obsolete };
};
const problems = async (p, ...flags) =>
  (await p.report('check', ...flags)).findings
    .filter(({ severity }) => severity === 'error')
    .map(({ kind, key }) => `${kind} ${key}`);

describe.each(Object.entries(FORMATS))('the review loop in .%s files', (extension, print) => {
  const [source, target] = ['en', 'fr'].map((locale) => `tranz/messages.${locale}.${extension}`);
  const english = { 'a.hi': 'Hello', 'b.save': 'Save', 'b.open': 'Open', 'b.quit': 'Quit' };
  const start = async () => {
    const p = await project({ [source]: print(english), [target]: print({ 'a.hi': 'Salut', 'z.old': 'Vieux' }) });
    await p.fill();
    return p;
  };

  it('goes through fill, edit, approve, source change, check and refill', async () => {
    const p = await start();
    expect(await counts(p)).toEqual({ translated: 1, awaitingReview: 3, stale: 0, missing: 0, obsolete: 1 });
    expect((await p.tranz('check')).status).toBe(0);
    expect((await p.tranz('check', '--require-reviewed')).status).toBe(1);

    p.edit(target, 'SAVE', 'Enregistrer');
    await p.tranz('approve', '--key', '*.op?n');
    expect(await problems(p, '--require-reviewed')).toEqual(['unreviewed b.quit']);

    p.write(
      source,
      print({ 'a.hi': 'Good day', 'b.save': 'Discard', 'b.open': 'Show', 'b.quit': 'Leave', 'c.new': 'New' }),
    );
    expect(await problems(p)).toEqual(['stale a.hi', 'stale b.save', 'stale b.open', 'stale b.quit', 'missing c.new']);
    await p.fill();
    expect(p.read(target).match(/Salut|Enregistrer|[A-Z]{3,}(?="|\n)/g)).toEqual([
      'Salut',
      'Enregistrer',
      'OPEN',
      'LEAVE',
      'NEW',
    ]);
    expect(await counts(p)).toMatchObject({ awaitingReview: 2, stale: 3 });

    p.edit(target, 'Enregistrer', 'Abandonner');
    await p.tranz('approve', '--all');
    expect(await problems(p, '--require-reviewed')).toEqual(['stale a.hi', 'stale b.open']);
    expect(p.read(target)).not.toMatch(/tranz-fill|fuzzy/);
    await p.tranz('approve', '--key', 'a.hi');
    await p.fill('--refresh-stale');
    expect(p.read(target).match(/Salut|Abandonner|SHOW/g)).toEqual(['Salut', 'Abandonner', 'SHOW']);
    expect(await counts(p)).toEqual({ translated: 4, awaitingReview: 1, stale: 0, missing: 0, obsolete: 1 });
  });

  it('overwrites nothing once the state is lost, and still sees the marks in the file', async () => {
    const p = await start();
    rmSync(p.path('.tranz'), { recursive: true });
    const filled = p.read(target);
    await p.fill();
    expect((await counts(p)).awaitingReview).toBe(extension === 'json' ? 0 : 3);
    p.edit(source, 'Save', 'Discard');
    await p.fill();
    expect([p.read(target), await problems(p)]).toEqual([filled, ['stale b.save']]);
  });

  it('follows a renamed key and a moved file', async () => {
    const p = await start();
    for (const name of [source, target]) {
      p.edit(name, 'b.save', 'b.store');
      renameSync(p.path(name), p.path(name.replace('messages', 'app')));
    }
    await p.fill();
    expect((await counts(p)).awaitingReview).toBe(3);
    expect(p.read('.tranz/fr.state').match(/(?<= = ").*(?=")/g)).toEqual([target.replace('messages', 'app')]);
  });

  if (extension !== 'json') {
    it('counts taking the mark off as approval', async () => {
      const p = await start();
      p.edit(target, extension === 'po' ? '#, fuzzy\n' : /# tranz-fill.*\n/, '');
      p.edit(source, 'Save', 'Discard');
      await p.fill();
      expect([p.read(target).includes('SAVE'), await problems(p)]).toEqual([true, ['stale b.save']]);
    });
  }

  it.each(['{"version": 1, "files"', '{"version": 99}', '<<<<<<< ours\n'])(
    'touches nothing when the state is %j',
    async (state) => {
      const p = await start();
      p.write('.tranz/fr.json', state);
      p.edit(source, 'Save', 'Discard');
      const before = p.snapshot();
      for (const args of [p.flags, ['approve', '--all'], ['check']]) {
        const { status, stdout, stderr } = await p.tranz(...args);
        expect([status, stdout + stderr]).toEqual([2, expect.stringMatching(/\.tranz\/fr\.json.*review state/)]);
      }
      expect(p.snapshot()).toEqual(before);
    },
  );
});

it('gives machine text plural forms when its source gets them', async () => {
  const p = await project({ 'l/en.yml': 'en:\n  n: Files\n  z: Last\n' });
  await p.fill('-l', 'de');
  p.edit('l/en.yml', 'n: Files', 'n:\n    one: One file\n    other: "%{count} files"');
  await p.fill();
  expect(p.read('l/de.yml').replace(/ *#.*\n|"/g, '')).toBe(
    'de:\n  n:\n    one: ONE FILE\n    other: %{count} FILES\n  z: LAST\n',
  );
});

needing(
  'gettext',
  'msgmerge',
  '--version',
)('translates again the machine text that msgmerge carries to a reworded id', async () => {
  const p = await project({ 'po/app.pot': `${PO_HEADER}\nmsgid "Save the open file"\nmsgstr ""\n` });
  await p.fill('-l', 'fr');
  p.edit('po/app.pot', 'open file', 'open files');
  execFileSync('msgmerge', ['-q', '-U', '--backup=none', 'po/fr.po', 'po/app.pot'], { cwd: p.cwd });
  await p.fill();
  expect(p.read('po/fr.po')).toContain('msgstr "SAVE THE OPEN FILES"');
});

needing(
  'git',
  'git',
  '--version',
)('merges two branches that filled different locales', async () => {
  const p = await project({ 'tranz/messages.en.yml': 'a: One\n', 'web/en.json': '{"a": "Two"}' });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args], { cwd: p.cwd });
  const save = () => [git('add', '.'), git('commit', '-qm', 'Save')];
  git('init', '-qb', 'main');
  save();
  for (const locale of ['fr', 'de']) {
    git('checkout', '-qb', locale, 'main');
    await p.fill('-l', locale);
    save();
  }
  git('merge', '-q', '--no-edit', 'fr');
  expect((await p.report('status')).locales).toMatchObject([
    { locale: 'de', awaitingReview: 2 },
    { locale: 'fr', awaitingReview: 2 },
  ]);
});

it('approves a plural by the key of one of its forms', async () => {
  const p = await project({ 'l/en.json': '{"n_one": "{{count}} day", "n_other": "{{count}} days", "b": "Bye"}' });
  await p.fill('-l', 'de');
  expect((await p.report('approve', '--key', 'n_*')).approved).toMatchObject([{ key: 'n' }]);
});

describe('check', () => {
  it('finds the tranz ids that extract put in a template of another name', async () => {
    const p = await project({ 'shop/v.py': 'tranz("Hello there")\n' });
    await p.tranz('extract', '--output', 'locale/django.pot');
    expect(await p.report('check', '--sources', '.')).toMatchObject({ errors: 0 });
  });

  const files = {
    'l/en.yml':
      'en:\n  hi: "Hi %{name}"\n  b: <b>Bold</b>\n  n:\n    one: "%{count} file"\n    other: "%{count} files"\n  "a,b": Absent\n',
    'l/de.yml': 'de:\n  hi: "Hallo %{nom}"\n  b: <b>Fett</b\n  n:\n    one: Eine Datei\n  old: Alt\n',
  };

  it("reports path and line for people's mistakes, and nothing for a singular without its count", async () => {
    const { status, stdout } = await (await project(files)).tranz('check');
    const found = new Set(
      stdout
        .match(/^\S+ \w+|\(\w+\)$/gm)
        .join(' ')
        .split(/(?<=\)) /),
    );
    expect([status, ...found]).toEqual([
      1,
      'l/de.yml:2: error (placeholder)',
      'l/de.yml:3: error (markup)',
      'l/de.yml:4: error (plural)',
      'l/en.yml:7: error (missing)',
      'l/de.yml:6: note (obsolete)',
      expect.stringMatching(/errors/),
    ]);
  });

  it('only notes a Russian plural in Rails without the form for fractions', async () => {
    const p = await project({
      'l/en.yml': 'en:\n  n:\n    one: One day\n    other: "%{count} days"\n',
      'l/ru.yml': 'ru:\n  n:\n    one: "%{count} день"\n    few: "%{count} дня"\n    many: "%{count} дней"\n',
    });
    expect(await p.report('check')).toMatchObject({ errors: 0, notes: 1 });
  });

  it('reports a string catalog whose source language is no locale', async () => {
    const p = await project({ 'L.xcstrings': '{"sourceLanguage": "en.", "strings": {"Save": {}}}' });
    expect(await p.tranz('check')).toMatchObject({ status: 2, stdout: expect.stringContaining('"en.", is no locale') });
  });

  it('annotates for GitHub, with what is special there escaped', async () => {
    const { stdout } = await (await project(files)).tranz('check', '--reporter', 'github');
    expect(stdout).toMatch(/^::error file=l\/de\.yml,line=2,title=tranz-fill placeholder::\[de\] "hi": %25\{name\}/m);
    expect(stdout).toMatch(/^::notice file=l\/de\.yml,line=6,/m);
  });
});
