import { describe, expect, it } from 'vitest';
import { idsIn, scan } from './project.js';

describe('the JavaScript scanner', () => {
  it('reads literals, and passes over what only looks like a call', async () => {
    const source = `// _('comment')\nconst s = "_('string')", r = /_\\('regex'\\)/;
      gettext('a' + "\\u00e9"); i18n?.trans(\`b\`); x = \`\${gettext('c')}\`;`;
    expect(await idsIn('javascript', source)).toEqual(['aé', 'b', 'c']);
  });

  it.each([
    ['a.jsx', `const p = <p title={_('a')}>don't _('text')</p>;`],
    ['a.js', `// @flow\nfunction f(x: ?string) { return _('a'); }`],
    ['a.ts', `@Component({}) class A { m(@Inject() x: B) { return <string>_('a' as const); } }`],
    ['a.tsx', `const f = <T,>(x: T) => <b>{t!.trans<string>('a')}</b>;`],
    ['a.cjs', `#!/usr/bin/env node\nwith (a) { return _('a'); }`],
  ])('reads the dialect of %s', async (path, source) => {
    expect(await idsIn('javascript', source, { path })).toEqual(['a']);
  });

  it('reads parameters, domains, numbers and the start of a built id', async () => {
    const source = `t.transchoice('a', 2, { name, 'b': 1 }, 'shop'); t.trans('c', { ...all });
      trans(\`d.\${e}\`, null)`;
    expect(await scan('javascript', source)).toMatchObject([
      { id: 'a', number: 'passed', parameters: ['name', 'b'], domain: 'shop' },
      { id: 'c', parameters: undefined },
      { id: 'd.', computed: true, parameters: [] },
    ]);
  });

  it("follows renamed keywords, and leaves Lodash's _ alone", async () => {
    const source = `import _ from 'lodash'; import { gettext as g } from './i18n'; const { trans: t } = translator;
      _('wrapped'); g('a'); t('b');`;
    expect(await idsIn('javascript', source)).toEqual(['a', 'b']);
  });

  it('takes comments for translators from blocks and lines', async () => {
    const source = "/**\n * Translators: first\n */\ngettext('a');\n// L10n: second\ngettext('b');";
    expect((await scan('javascript', source)).map(({ comments }) => comments)).toEqual([
      ['Translators: first'],
      ['L10n: second'],
    ]);
  });

  it('reads a script that is a Django template as one', async () => {
    const source = '{% load i18n %}\nalert("{% trans \'a\' %}");';
    expect(await idsIn('javascript', source, { path: 'app/templates/x.js' })).toEqual(['a']);
  });

  it('minds a code page only in a script that has messages', async () => {
    expect(await scan('javascript', Buffer.from('// ©\nf();', 'latin1'))).toEqual([]);
    await expect(scan('javascript', Buffer.from('_("é");', 'latin1'))).rejects.toThrow('not valid UTF-8');
  });

  it('gives the line of a syntax error', async () => {
    await expect(scan('javascript', 'a();\nconst = 1;')).rejects.toThrow(/^line 2: not valid JavaScript/);
  });
});
