import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { scratch } from '../support/scratch.js';
import { needing, PYTHON } from '../support/tools.js';
import { JINJA_SAMPLES } from './jinja-samples.js';
import { entriesOf, extractIn } from './project.js';

const withDjango = needing('python3-django and gettext', 'sh', '-c', `xgettext -V && ${PYTHON} -c "import django"`);
const withBabel = needing('python3-babel and python3-jinja2', PYTHON, '-c', 'import babel, jinja2');

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** A copy of the files of the installed Django that have this ending. */
function djangoFiles(folder, ending) {
  const home = run('/', PYTHON, '-c', 'import django; print(django.__path__[0])').trim();
  const root = scratch();
  const filter = (path) => ending.test(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  cpSync(join(home, folder), root, { recursive: true, filter, dereference: true });
  return root;
}

function messagesIn(path, { likeBabel = false } = {}) {
  const described = entriesOf(readFileSync(path, 'utf8')).map((entry) => [
    entry.id,
    {
      plural: entry.original.other,
      comment: likeBabel ? entry.comment?.replace(/^\w+: /, '') : entry.comment,
      locations: entry.references.flatMap((line) => line.replaceAll('./', '').split(' ')).sort(),
      // xgettext 0.21 does not know that a bare `{}` is a field.
      flags: likeBabel || entry.key.includes('{}') ? undefined : entry.flags?.toSorted(),
    },
  ]);
  return Object.fromEntries(described);
}

describe('extraction agrees', () => {
  withDjango("with xgettext on Django's Python files", async () => {
    const root = djangoFiles('.', /\.py$/);
    const files = readdirSync(root, { recursive: true }).filter((name) => name.endsWith('.py'));
    // Those that makemessages passes.
    const keywords = `gettext_noop gettext_lazy ngettext_lazy:1,2 ugettext_noop ugettext_lazy ungettext_lazy:1,2
      pgettext:1c,2 npgettext:1c,2,3 pgettext_lazy:1c,2 npgettext_lazy:1c,2,3`.split(/\s+/);
    const flags = ['--from-code=UTF-8', '--add-comments=Translators', ...keywords.map((name) => `--keyword=${name}`)];
    run(root, 'xgettext', ...flags, '-o', 'theirs.pot', ...files.sort());

    expect((await extractIn(root, { pot: 'ours.pot' })).errors).toEqual([]);
    const theirs = messagesIn(join(root, 'theirs.pot'));
    expect(Object.keys(theirs).length).toBeGreaterThan(500);
    expect(messagesIn(join(root, 'ours.pot'))).toEqual(theirs);
    run(root, 'msgfmt', '-c', '-o', 'ours.mo', 'ours.pot');
  });

  withDjango("with makemessages on Django's admin templates", async () => {
    const root = djangoFiles('contrib/admin/templates', /\.(html|txt)$/);
    mkdirSync(join(root, 'locale'));
    run(root, PYTHON, '-m', 'django', 'makemessages', '--locale', 'fr');

    expect((await extractIn(root, { pot: 'ours.pot' })).errors).toEqual([]);
    const theirs = messagesIn(join(root, 'locale/fr/LC_MESSAGES/django.po'));
    expect(Object.keys(theirs).length).toBeGreaterThan(100);
    expect(messagesIn(join(root, 'ours.pot'))).toEqual(theirs);
  });

  withBabel('with Babel on Jinja2 templates', async () => {
    const root = scratch({ ...JINJA_SAMPLES, 'babel.cfg': '[jinja2: **.html]\nsilent = false\n' });
    const flags = ['-F', 'babel.cfg', '-c', 'Translators:', '-c', 'L10n:', '-k', 'npgettext:1c,2,3', '-w', '999'];
    run(root, PYTHON, '-m', 'babel.messages.frontend', 'extract', ...flags, '-o', 'theirs.pot', '.');

    expect((await extractIn(root, { pot: 'ours.pot' })).errors).toEqual([]);
    run(root, PYTHON, '-m', 'babel.messages.frontend', 'init', '-i', 'ours.pot', '-d', 'locale', '-l', 'fr');
    // Babel drops the tag of a comment, knows no python-brace-format, and takes `50% off` for a format.
    const theirs = messagesIn(join(root, 'theirs.pot'), { likeBabel: true });
    expect(Object.keys(theirs).length).toBeGreaterThan(30);
    expect(messagesIn(join(root, 'ours.pot'), { likeBabel: true })).toEqual(theirs);
  });
});
