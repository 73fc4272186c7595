import { chmodSync, existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { scratch } from '../support/scratch.js';
import { project } from './project.js';

describe('stubs', () => {
  it("go to the catalog of the id's app and domain", async () => {
    const { extract, read } = project({
      'shop/apps.py': '',
      'shop/api/views.py': 'tranz("hello")',
      'blog/templates/blog/a.html': '{% tranz "title" from "posts" %}{% tranzchoice "Two words" number 2 %}',
    });
    expect((await extract()).changes).toEqual({
      'shop/tranz/messages.en.yml': ['+hello'],
      'blog/tranz/posts.en.yml': ['+title'],
      'blog/tranz/messages.en.yml': ['+Two words'],
    });
    expect(parse(read('blog/tranz/messages.en.yml'))).toEqual({ 'Two words': '__Two words' });
    expect((await extract()).changes).toEqual({});
  });

  it('only insert, beside the keys that they belong with', async () => {
    const before = '# Mine\r\nform:\r\n    name: \'Name\'  # keep\r\nflat.key: "x"\r\n';
    const { extract, read } = project({
      'tranz/messages.en.yml': before,
      'a.py': 'tranz("form.name"); tranz("form.age"); tranz("flat.key")',
    });
    await extract();
    expect(read('tranz/messages.en.yml')).toBe(before.replace('flat', '    age: "__form.age"\r\nflat'));
  });

  it('are not added for an id that another app defines, since apps share their messages', async () => {
    const { extract } = project({ 'a/tranz/messages.en.json': '{"hi": "Hi"}', 'b/views.py': 'tranz("hi")' });
    expect((await extract({ paths: ['b'] })).changes).toEqual({});
  });

  it('are not added for an id that is defined under the context of an outer template', async () => {
    const { extract } = project({
      'tranz/shop.en.yml': 'cart_title: Cart\n',
      'templates/page.html': '{% tranz_context domain="shop" prefix="cart" %}{% include "part.html" %}',
      'templates/part.html': '{% tranz "title" %}',
    });
    expect((await extract({ clean: true })).changes).toEqual({});
  });

  it('go into the catalog that is there, whatever its format', async () => {
    const { extract, read } = project({
      'tranz/blog.en.po': 'msgid "a"\nmsgstr "A"\n',
      'tranz/messages.en_US.json': '{\n  "a": "A"\n}\n',
      'a.py': 'tranz("b"); tranz("b", domain="blog")',
    });
    await extract({ prefix: 'new_' });
    expect(read('tranz/blog.en.po')).toBe('msgid "a"\nmsgstr "A"\n\nmsgid "b"\nmsgstr "new_b"\n');
    expect(read('tranz/messages.en_US.json')).toBe('{\n  "a": "A",\n  "b": "new_b"\n}\n');
  });

  it('follow the format, folder, locale and domains that are asked for', async () => {
    const { extract, read } = project({ 'a.js': 'trans("__proto__"); trans("b", {}, "other")' });
    const flags = { format: 'json', folder: 'texts', sourceLocale: 'pt-BR', domains: ['messages'] };
    expect((await extract(flags)).changes).toEqual({ 'texts/messages.pt_BR.json': ['+__proto__'] });
    expect(Object.entries(JSON.parse(read('texts/messages.pt_BR.json')))).toEqual([['__proto__', '____proto__']]);
    expect((await extract(flags)).changes).toEqual({});
  });

  it.each(['yml', 'json', 'po'])('hold any id, and keys that start with other keys (%s)', async (format) => {
    const ids = ['a', 'a.b', 'c.d', 'c', 'Done. Next?', 'yes', '404', 'x: #y', '.', 'two\nlines', '"é"'];
    const { extract } = project({ 'a.js': ids.map((id) => `trans(${JSON.stringify(id)});`).join('\n') });
    const { changes, errors } = await extract({ format });
    expect([errors, Object.values(changes).flat()]).toEqual([[], ids.map((id) => `+${id}`)]);
    expect((await extract({ format })).changes).toEqual({});
  });

  it('are not made for gettext messages, nor for a bare _ in a gettext project', async () => {
    const { extract } = project({ 'a.py': 'gettext("A")', 'b.py': '_("B")' });
    expect(await extract()).toMatchObject({ updates: [], notices: [expect.stringContaining('--format pot')] });
  });

  it('are shown and not written in a dry run', async () => {
    const { extract, root } = project({ 'a.py': '_("a")' });
    expect((await extract({ dryRun: true })).changes).toEqual({ 'tranz/messages.en.yml': ['+a'] });
    expect(readdirSync(root)).toEqual(['a.py']);
  });
});

describe('tranz.ini', () => {
  it('maps patterns to domains and extractors, or ignores them, and the first match counts', async () => {
    const ini = `[extract]\nkeywords = say:tranz, tn:1,2
[extract: old/**, **_test.py]\nignore = yes
[extract: mail/*.tpl]\nextractor = django\ndomain = mail
[extract: **.py]\ndomain = code`;
    const { extract } = project({
      'old/a.py': 'def (',
      'x/a_test.py': 'tranz("test")',
      'mail/a.tpl': '{% tranz "a" %}',
      'x/b.py': 'say("b"); tranz("c", domain="own")',
    });
    expect(await extract({ ini })).toMatchObject({
      errors: [],
      changes: { 'tranz/mail.en.yml': ['+a'], 'tranz/code.en.yml': ['+b'], 'tranz/own.en.yml': ['+c'] },
      messages: 3,
    });
  });

  it.each([
    ['[extract]\nkeyword = t', 'tranz.ini:2: unknown setting "keyword". Did you mean "keywords"?'],
    ['[extract: *.x]\nextractor = jinja', 'Did you mean "jinja2"?'],
    ['[extract: *.x]\ndomain = ../up', 'tranz.ini:2: "../up" cannot be a domain'],
  ])('refuses %j', async (ini, message) => {
    await expect(project({ 'a.py': '' }).extract({ ini })).rejects.toThrow(message);
  });
});

describe('bad input', () => {
  it('names a source file that does not parse, and reads the rest', async () => {
    const { extract } = project({ 'a.py': '\ndef (', 'b.py': 'tranz("b")' });
    expect(await extract()).toMatchObject({
      errors: [expect.stringMatching(/^a\.py:2: not valid Python/)],
      changes: { 'tranz/messages.en.yml': ['+b'] },
    });
  });

  it('leaves a malformed catalog and its domain alone, and handles the others', async () => {
    const { extract } = project({ 'tranz/messages.en.yml': 'a: [', 'a.py': 'tranz("a"); tranz("b", {}, "blog")' });
    const { errors, changes } = await extract();
    expect(errors).toEqual([expect.stringMatching(/^tranz\/messages\.en\.yml:1: /)]);
    expect(changes).toEqual({ 'tranz/blog.en.yml': ['+b'] });
  });

  it('lets neither a domain nor a link lead out of the project', async () => {
    const outside = scratch();
    const { extract, root } = project({ 'a.py': 'tranz("a", domain="../../up")\ntranz("b")' });
    symlinkSync(outside, join(root, 'tranz'));
    expect((await extract()).errors).toEqual([
      expect.stringMatching(/^a\.py:1: "..\/..\/up" cannot be a domain/),
      expect.stringContaining('leads outside the project'),
    ]);
    expect([readdirSync(outside), existsSync(join(root, '../up.en.yml'))]).toEqual([[], false]);
  });

  it('reports a read-only catalog', async () => {
    const { extract, root } = project({ 'tranz/messages.en.yml': '', 'a.py': 'tranz("a")' });
    chmodSync(join(root, 'tranz/messages.en.yml'), 0o444);
    expect(await extract()).toMatchObject({ updates: [], errors: [expect.stringContaining('read-only')] });
  });

  it('says what it looked for where there is no source', async () => {
    await expect(project({ 'a.rb': '' }).extract()).rejects.toThrow(/No source file was found.*Looked for Python/);
  });
});
