import { describe, expect, it } from 'vitest';
import { project } from './project.js';

const CATALOG = 'app/tranz/messages.en.yml';
const base = { [CATALOG]: 'used: A\nstatus:\n  open: B\nold: C\n', 'app/a.py': 'tranz("used")' };
const removedWith = async (files, flags = {}) =>
  (await project({ ...base, ...files }).extract({ clean: true, paths: ['app'], ...flags })).changes[CATALOG] ?? [];

describe('--clean', () => {
  it('is the only way that a key goes, and only from the source locale', async () => {
    const { extract, read } = project({ ...base, 'app/tranz/messages.fr.yml': 'old: Vieux\n' });
    expect((await extract()).changes).toEqual({});
    expect((await extract({ clean: true })).changes).toEqual({ [CATALOG]: ['-status.open', '-old'] });
    expect(read(CATALOG)).toBe('used: A\n');
  });

  it.each([
    ['a file outside the paths', { 'other/b.py': 'tranz("status.open")' }],
    ['an id built on a known prefix', { 'app/b.py': 'tranz(f"status.{x}")' }],
    ['such an id outside the paths', { 'other/b.js': 'trans("sta" + x)' }],
    ['a variable that is given it', { 'app/b.py': 'tranz(key)', 'app/c.py': 'LABELS = ["status.open"]' }],
    ['a variable that is built first', { 'app/b.py': 'key = "status.%s" % x\ntranz(key)' }],
    ['a call whose domain is computed', { 'app/b.py': 'tranz("status.open", domain=d)' }],
    ['a file that no extractor reads', { 'app/b.vue': `<p :title="trans('status.open')">` }],
    ['a template of another kind', { 'app/b.html': `<p>{{ 'status.open' | trans }}</p>` }],
    ['a script in a template', { 'app/b.html': `{% tranz "used" %}<script>trans('status.open')</script>` }],
    ['a data file', { 'menu.yml': 'label: status.open\n' }],
    ['gettext, as when django_translate replaces it', { 'app/b.py': 'gettext("status.open")' }],
  ])('keeps a key that may be used by %s', async (_, files) => {
    expect(await removedWith(files)).toEqual(['-old']);
  });

  it('keeps a key that an excluded or ignored file uses, even one that does not parse', async () => {
    const files = { 'app/b.py': 'def (\ntranz("status.open")' };
    expect(await removedWith(files, { exclude: ['b.py'] })).toEqual(['-old']);
    expect(await removedWith(files, { ini: '[extract: b.py]\nignore = true' })).toEqual(['-old']);
  });

  it('keeps a key whose prefix a template only learns at run time', async () => {
    const files = {
      [CATALOG]: 'used: A\ncart_title: B\ncart_old: C\n',
      'app/b.html': '{% tranz_context prefix=section %}{% tranz "title" %}',
    };
    expect(await removedWith(files)).toEqual(['-cart_old']);
  });

  it('counts neither a comment nor a use in another domain', async () => {
    expect(await removedWith({ 'app/b.py': '# tranz("old")' })).toContain('-old');
    expect(await removedWith({ 'other/b.py': 'tranz("old", {}, "blog")' })).toContain('-old');
  });

  it.each(['app/b.py', 'other/b.py'])('removes nothing while %s does not parse', async (name) => {
    const result = await project({ ...base, [name]: 'tranz(:' }).extract({ clean: true, paths: ['app'] });
    expect(result).toMatchObject({ updates: [], errors: [expect.stringContaining(`${name}:1`)] });
    expect(result.notices).toEqual(['Nothing is removed while a source file cannot be read.']);
  });

  it('leaves the catalogs of other apps, of other tools, and of domains that the code never names', async () => {
    const others = ['other/tranz/messages.en.yml', 'app/translations/messages.en.yml', 'app/tranz/mail.en.yml'];
    const { extract } = project({ ...base, ...Object.fromEntries(others.map((name) => [name, 'theirs: X\n'])) });
    expect(Object.keys((await extract({ clean: true, paths: ['app'] })).changes)).toEqual([CATALOG]);
  });
});
