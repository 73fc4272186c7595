import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { needing } from '../support/tools.js';
import { entriesOf, project } from './project.js';

const pot = 'locale/django.pot';
const RU = String.raw`# Mine
msgid ""
msgstr ""
"Project-Id-Version: x\nPO-Revision-Date: 2020-01-01 00:00+0000\nLast-Translator: x\nLanguage-Team: x\n"
"Language: ru\nMIME-Version: 1.0\nContent-Type: text/plain; charset=UTF-8\nContent-Transfer-Encoding: 8bit\n"
"Plural-Forms: nplurals=3; plural=n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 ? 1 : 2;\n"

msgid   "Kept"
msgstr  "Есть"

msgid "Gone"
msgstr "Нет"
`;
const ru = 'locale/ru/LC_MESSAGES/django.po';
const SOURCE = '_("Kept")\n# Translators: boxes\nngettext("%(n)d box", "%(n)d boxes", n)\npgettext("c", "Hi {name}")\n';
const keysOf = (text) => entriesOf(text).map(({ key }) => key);

afterEach(() => void vi.unstubAllEnvs());

describe('a template', () => {
  it('has locations, flags, comments and the credits that are given', async () => {
    vi.stubEnv('SOURCE_DATE_EPOCH', '86400');
    const { extract, read } = project({ 'a.py': SOURCE, 'my app/b.js': 'gettext("Kept"); gettext("%s left")' });
    await extract({ pot, project: 'Shop\nX-Evil: $&', projectVersion: '1.0', bugsAddress: 'bugs@example.org' });
    const [header, ...entries] = read(pot).split('\n\n');
    expect(header).toContain(
      '"Project-Id-Version: Shop X-Evil: $& 1.0\\n"\n"Report-Msgid-Bugs-To: bugs@example.org\\n"',
    );
    expect(header).toContain('"POT-Creation-Date: 1970-01-02 00:00+0000\\n"');
    expect(entries).toEqual([
      '#: a.py:1\n#: \u2068my app/b.js\u2069:1\nmsgid "Kept"\nmsgstr ""',
      '#. Translators: boxes\n#: a.py:3\n#, python-format\nmsgid "%(n)d box"\nmsgid_plural "%(n)d boxes"\nmsgstr[0] ""\nmsgstr[1] ""',
      '#: a.py:4\n#, python-brace-format\nmsgctxt "c"\nmsgid "Hi {name}"\nmsgstr ""',
      '#: \u2068my app/b.js\u2069:1\n#, javascript-format\nmsgid "%s left"\nmsgstr ""\n',
    ]);
  });

  it.each(['50% off', '100%', '%s or 5%', 'a {b', '{{name}}', 'body { color: red }'])(
    'does not flag %j',
    async (id) => {
      const { extract, read } = project({ 'a.py': `_("${id}")` });
      await extract({ pot });
      expect(entriesOf(read(pot))).toMatchObject([{ key: id, forms: { '': '' } }]);
      expect(read(pot)).not.toContain('-format');
    },
  );

  it('is not rewritten for the date alone, nor by a scan of part of the project', async () => {
    const { extract } = project({ 'a/a.py': SOURCE, 'b c/b.py': '# L10n: too\n_("Kept")\n_("Other")' });
    vi.stubEnv('SOURCE_DATE_EPOCH', '0');
    await extract({ pot, project: 'Shop' });
    vi.unstubAllEnvs();
    for (const path of ['.', 'a', 'b c']) {
      expect((await extract({ pot, paths: [path], clean: true })).changes).toEqual({});
    }
  });

  it('keeps an unused message and what people wrote in it until --clean', async () => {
    const old =
      '# Licence\nmsgid ""\nmsgstr "X-Own: yes\\n"\n\n# Note\n#: a.py:9\n#, max-length:9\nmsgid "Kept"\nmsgstr ""\n';
    const { extract, read } = project({ 'a.py': '_("Kept")', [pot]: `${old}\n#: a.py:3\nmsgid "Gone"\nmsgstr ""\n` });
    await extract({ pot });
    expect(read(pot)).toMatch(/^# Licence\n.*X-Own: yes.*# Note\n#: a.py:1\n#, max-length:9\n.*\n\nmsgid "Gone"/s);
    expect((await extract({ pot, clean: true })).changes).toEqual({ [pot]: ['-Gone'] });
  });

  it('never replaces a file that holds translations', async () => {
    const { extract, read } = project({ 'a.py': SOURCE, [ru]: RU });
    expect((await extract({ pot: ru })).errors).toEqual([expect.stringContaining('holds translations')]);
    expect(read(ru)).toBe(RU);
  });

  it('is one of several where tranz.ini maps files to domains', async () => {
    const js = 'locale/ru/LC_MESSAGES/djangojs.po';
    const { extract } = project({ 'a.py': '_("Kept")', 'a.js': 'gettext("Script")', [ru]: RU, [js]: RU });
    const ini = '[extract: *.js]\ndomain = djangojs';
    const alone = await extract({ pot, ini, domains: ['djangojs'], dryRun: true });
    expect(alone.changes).toEqual({ 'locale/djangojs.pot': ['+Script'] });
    expect((await extract({ pot, merge: true, ini })).changes).toEqual({
      [pot]: ['+Kept'],
      'locale/djangojs.pot': ['+Script'],
      [js]: ['+Script'],
    });
  });

  it('leaves out tranz ids that have a catalog of their own beside gettext', async () => {
    const files = { 'a.py': 'tranz("a.b"); gettext("C")' };
    expect((await project(files).extract({ pot })).changes[pot]).toEqual(['+a.b', '+C']);
    const both = project({ ...files, 'tranz/messages.en.yml': 'a.b: x' });
    expect((await both.extract({ pot })).changes[pot]).toEqual(['+C']);
  });
});

describe('--merge', () => {
  it("only inserts, with the locale's number of plural forms", async () => {
    const { extract, read } = project({ 'a.py': SOURCE, [ru]: RU });
    expect((await extract({ pot, merge: true })).changes[ru]).toEqual(['+%(n)d box', '+Hi {name}']);
    expect(read(ru).replace(/#\. Translators.*(?=msgid "Gone")/s, '')).toBe(RU);
    expect(entriesOf(read(ru))[1]).toMatchObject({ forms: { 0: '', 1: '', 2: '' }, flags: ['python-format'] });
    expect((await extract({ pot, merge: true })).changes).toEqual({});
  });

  it('removes unused messages under --clean', async () => {
    const { extract, read } = project({ 'a.py': '_("Kept")', [ru]: RU });
    await extract({ pot, merge: true, clean: true });
    expect(keysOf(read(ru))).toEqual(['Kept']);
  });

  it.each([
    ['a template with an odd name', { 'mail.subject': '{% blocktrans %}Gone{% endblocktrans %}' }],
    ['a block that the environment trims', { 'a.jinja': '{% trans %}\n  Gone\n{% endtrans %}' }],
  ])('keeps under --clean the translation of %s', async (_, files) => {
    const { extract, read } = project({ 'a.py': '_("Kept")', [ru]: RU, ...files });
    await extract({ pot, merge: true, clean: true });
    expect(keysOf(read(ru))).toContain('Gone');
  });

  it.each([
    ['locale/templates/LC_MESSAGES/django.pot', ru],
    ['locale/messages.pot', ru],
    ['po/shop.pot', 'po/ru.po'],
    ['messages.pot', 'app/src/translations/ru/LC_MESSAGES/messages.po'],
  ])('finds the PO files of %s', async (template, target) => {
    const { extract } = project({ 'a.py': '_("New")', [target]: RU, 'other/locale/ru/LC_MESSAGES/other.po': RU });
    expect((await extract({ pot: template, merge: true })).changes).toEqual({
      [template]: ['+New'],
      [target]: ['+New'],
    });
  });

  it('reports a malformed PO file and a message that gained a plural, and goes on', async () => {
    const source = 'ngettext("Kept", "Many", n); _("New")';
    const { extract } = project({ 'a.py': source, [ru]: RU, 'locale/de/LC_MESSAGES/django.po': 'msgid "a' });
    const { errors, changes } = await extract({ pot, merge: true });
    expect(errors).toEqual([expect.stringContaining('django.po:1: '), expect.stringContaining('cannot add "Kept"')]);
    expect(changes[ru]).toEqual(['+New']);
  });

  needing(
    'gettext',
    'msgfmt',
    '-V',
  )('writes files that msgfmt -c accepts and checks', async () => {
    const awkward = String.raw`_("\"q\" \\ \t é\n"); _("${'long '.repeat(40)}"); _("%(n)d box"); _("Back")`;
    const obsolete = '\n#~ msgid "Back"\n#~ msgstr "Назад"\n';
    const { extract, read, root } = project({ 'a.py': SOURCE + awkward, [ru]: RU + obsolete });
    expect((await extract({ pot, merge: true })).errors).toEqual([]);
    const status = (name) => spawnSync('msgfmt', ['-c', '-o', 'out.mo', name], { cwd: root }).status;
    expect([status(pot), status(ru)]).toEqual([0, 0]);
    expect(read(ru)).toContain('\nmsgid "Back"\nmsgstr "Назад"');
    writeFileSync(join(root, ru), read(ru).replace('{name}"\nmsgstr ""', '{name}"\nmsgstr "{имя}"'));
    expect(status(ru)).toBe(1);
  });
});
