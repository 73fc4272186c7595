import { join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkUsage } from '../../src/extract/usage.js';
import { syntaxNamed } from '../../src/messages/syntaxes/registry.js';
import { scratch } from '../support/scratch.js';

const TRANZ = { file: 'tranz/messages.en.yml', domain: 'messages', syntax: 'tranz' };
const GETTEXT = { file: 'locale/django.pot', domain: 'django', syntax: 'plain' };

/** Each catalog is [where, { id: text }]. */
async function findings(files, catalogs, sources = ['.']) {
  const root = scratch(files);
  const defined = catalogs.flatMap(([{ file, domain, syntax }, messages]) =>
    Object.entries(messages).map(([id, text], index) => {
      const entry = { id, key: id, line: index + 1, forms: { '': text } };
      return { domain, syntax: syntaxNamed(syntax), entry, text: entry.forms, path: join(root, file) };
    }),
  );
  const project = { sections: new Map(), exclude: [] };
  const found = await checkUsage({ root, sources: sources.map((name) => join(root, name)), project, defined });
  return found.map(
    ({ path, line, severity, kind, key }) => `${relative(root, path)}:${line} ${severity} ${kind} ${key}`,
  );
}

describe('the usage check', () => {
  it('reports each kind of fault with its file and line', async () => {
    const source = `tranz("absent")
tranz("hi", {"nom": 1})
tranzchoice("apples")
tranz("a" + name)
tranz("hi", {"name": 1, "spare": 2})
tranz("hi", {"name": 1}, "blog")`;
    const messages = { hi: 'Hi {name}', apples: 'one|{count} apples', old: 'Old' };
    expect(await findings({ 'a.py': source, 'b.js': 'trans(;', 'c.py': 'def (' }, [[TRANZ, messages]])).toEqual([
      'b.js:1 error unreadable ',
      'c.py:1 note unreadable ',
      'a.py:1 error undefined absent',
      'a.py:2 error parameters hi',
      'a.py:3 error number apples',
      'a.py:4 note non-literal a',
      'a.py:5 note parameters hi',
      'a.py:6 error undefined hi',
    ]);
  });

  it('has nothing to say of correct calls', async () => {
    const files = {
      'a.py': `tranz("hi", values); tranz("hi", {**more}); tranz("user", {"user": u}); tranz("stub", {"x": 1})
tranzchoice("apples", 2); tranzchoice("some", 2, {"count": 2}); tranz("braces")`,
      'a.html': '{% tranz "hi" name=user.name %}{% tranzchoice "apples" number n %}',
      'a.js': `Translator.trans('symfony', { '%name%': x }); Translator.trans('icu', { n: 1 })`,
    };
    const messages = {
      hi: 'Hi {name}',
      user: '{user.name:>5}, 50% off',
      stub: '__stub',
      apples: '{0} none|{1} one|]1,Inf] {count} apples',
      some: 'one|some',
      braces: '{{literal}}',
    };
    const symfony = { file: 'translations/messages.en.yml', domain: 'messages', syntax: 'symfony' };
    const icu = { file: 'translations/messages+intl-icu.en.yml', domain: 'messages+intl-icu', syntax: 'icu' };
    const catalogs = [
      [TRANZ, messages],
      [symfony, { symfony: 'Hi %name%' }],
      [icu, { icu: '{n, plural, one {a} other {b}}' }],
    ];
    expect(await findings(files, catalogs)).toEqual([]);
  });

  it('checks gettext ids, contexts and the values that fill them in', async () => {
    const files = {
      'a.py': `gettext("New")
pgettext("verb", "May"); pgettext("month", "May")
gettext("Hi %(name)s") % {"nom": 1}
gettext("Hi %(name)s") % {"name": 1, "more": 2}; gettext("Hi %(name)s")
gettext("{} and {}").format(a, b); gettext("{0} in {1}").format(a, b); gettext("%s of %s") % (a, b)`,
      'a.html': "{{ _('{0} in {1}')|f(a) }}",
    };
    const ids = ['month\u0004May', 'Hi %(name)s', '{} and {}', '{0} in {1}', '%s of %s'];
    const messages = Object.fromEntries(ids.map((id) => [id, id.split('\u0004').at(-1)]));
    expect(await findings(files, [[GETTEXT, messages]])).toEqual([
      'a.html:1 error parameters {0} in {1}',
      'a.py:1 error undefined New',
      'a.py:2 error undefined May',
      'a.py:3 error parameters Hi %(name)s',
    ]);
  });

  it('says once that gettext calls have no catalog to be checked against', async () => {
    expect(await findings({ 'a.py': 'gettext("A")\ngettext("B")' }, [])).toEqual(['a.py:1 note undefined A']);
  });

  it('calls a key unused only in catalogs that the code uses, and only if nothing in the project may use it', async () => {
    const android = { file: 'res/values/strings.xml', domain: 'strings', syntax: 'android' };
    const files = { 'app/a.py': 'tranz("a"); tranz("s." + x)', 'other/b.py': 'tranz("b")' };
    const catalogs = [
      [TRANZ, { a: 'A', b: 'B', 's.x': 'X', old: 'Old' }],
      [android, { title: 'T' }],
      [GETTEXT, { Text: 'Text' }],
    ];
    expect(await findings(files, catalogs, ['app'])).toEqual([
      'app/a.py:1 note non-literal s.',
      'tranz/messages.en.yml:4 note unused old',
    ]);
  });
});
