import { describe, expect, it } from 'vitest';
import { encodeText } from '../../src/text/encoding.js';
import { idsIn, scan } from './project.js';

const python = (source, options?) => scan('python', source, options);

describe('the Python scanner', () => {
  it('joins adjacent literals and undoes escapes', async () => {
    const source = String.raw`_("a" 'b'  # between
  """c
d""")
_("tab\t\x41\101\u00e9\N{EM DASH}\q" + r"\n")
_(("wrapped"))
_(f"no {{field}}")`;
    expect(await idsIn('python', source)).toEqual(['abc\nd', 'tab\tAAé—\\q\\n', 'wrapped', 'no {field}']);
  });

  it('passes over comments, strings and definitions that look like calls', async () => {
    const source = `# _("comment")\n"""_("docstring")"""\nx = '_("string")'\ndef _(text="default"): pass\nmy_("other")\n_("")`;
    expect(await python(source)).toEqual([]);
  });

  it('finds calls in forms, widgets, decorators, f-strings and methods', async () => {
    const source = `@action(description=_("one"))
class F(Form):
    a = Field(label=gettext_lazy("two"), widget=Input(attrs={"placeholder": _lazy("three")}))
    def f(self): messages.success(request, f"<b>{_('four')}</b>" + self.translator.trans("five"))`;
    expect(await idsIn('python', source)).toEqual(['one', 'two', 'three', 'four', 'five']);
  });

  it('reads the plural, context, domain, number and parameters, by position or by name', async () => {
    const source = `npgettext("c", "one", "many", n)
tranz("a", {"x": 1, "y": 2}, "blog")
tranzchoice(id="b", domain="shop", number=3, parameters=dict(z=1))
transchoice("c")
tranz("d", values, domain=name)
tranzchoice("e", *rest)
ngettext_lazy("one", "many")`;
    expect(await python(source)).toMatchObject([
      { family: 'gettext', context: 'c', id: 'one', plural: 'many', number: 'passed' },
      { family: 'tranz', id: 'a', domain: 'blog', parameters: ['x', 'y'], line: 2 },
      { id: 'b', domain: 'shop', number: 'passed', parameters: ['z'] },
      { id: 'c', number: 'missing', parameters: [] },
      { id: 'd', computedDomain: true, parameters: undefined },
      { id: 'e', number: 'passed', parameters: undefined },
      { id: 'one', number: undefined },
    ]);
  });

  it.each([
    ['"status." + name', 'status.'],
    ['f"status.{name}"', 'status.'],
    ['"status.%s" % name', 'status.'],
    ['"status.{}".format(name)', 'status.'],
    ['name', ''],
  ])('knows only the start of the id %s', async (id, start) => {
    expect(await python(`tranz(${id})`)).toMatchObject([{ computed: true, id: start }]);
  });

  it('follows imports and assignments to tell which function a name is', async () => {
    const families = async (source) => (await python(source)).map(({ family }) => family);
    expect(await families('from django_translate.services import _\n_("a")')).toEqual(['tranz']);
    expect(await families('from django.utils.translation import gettext_lazy as _\n_("a")')).toEqual(['gettext']);
    expect(await families('t = translator.trans\nt("a")\n_("b")')).toEqual(['tranz', 'either']);
  });

  it('takes further keywords in the notation of xgettext', async () => {
    const found = await python('t("a"); tn(n, "b", "c"); say("d", {"x": 1})', {
      keywords: ['t', 'tn:2,3', 'say:tranz'],
    });
    expect(found).toMatchObject([{ id: 'a' }, { id: 'b', plural: 'c' }, { family: 'tranz', parameters: ['x'] }]);
    expect(() => python('', { keywords: ['t:1,1'] })).toThrow('"t:1,1" is not understood');
  });

  it('gives a tagged comment to the message that follows it', async () => {
    const source = '# noise\n# Translators: short\n# and sweet\n_("a")\n_("b")\n_(\n  # L10n: inside\n  "c")';
    expect((await python(source)).map(({ comments }) => comments)).toEqual([
      ['Translators: short', 'and sweet'],
      [],
      ['L10n: inside'],
    ]);
  });

  it.each([
    'def f():\n    yield',
    'with (a if b else c) as f, g as (h, i): pass',
    'async def f():\n    async with (a as b, c as d,): pass',
    'match a, b:\n    case (x as y) | [1, *_] if c: pass\n    case (): pass',
    'try: pass\nexcept a.A, B, c.C: pass',
    'class A[T: int, **P]: pass',
    'f = lambda a, /: a[:, ::2]',
    'x = {a := 1.}',
    'print "old",\nprint = 10L',
    'a = 1\n\n# remark\n'.repeat(1000),
  ])('reads valid code that the grammar alone refuses (%#)', async (code) => {
    const found = await python(`${code}\n# Translators: note\n_("a")`);
    expect(found).toMatchObject([{ id: 'a', line: code.split('\n').length + 2, comments: ['Translators: note'] }]);
  });

  it.each([
    ['a = 1\ndef broken(:\n    pass\n', 2],
    ['a = 1\nb = "open\nc = 2\n', 2],
    ['a = 1\nif a\n\n# remark\n\n    pass\n', 2],
    ['a = 1\n<<<<<<< HEAD\n', 2],
    ['a = 1\n\nb = f(\n', 3],
  ])('gives the line of the fault in %j', async (source, line) => {
    await expect(python(source)).rejects.toMatchObject({ name: 'InputError', line });
  });

  it.each([
    ['a byte-order mark', encodeText('#\n_("café")', { charset: 'utf-8', bom: true })],
    ['UTF-16', encodeText('#\n_("café")', { charset: 'utf-16le', bom: true })],
    ['a coding line', Buffer.from('# -*- coding: latin-1 -*-\n_("café")', 'latin1')],
    ['a coding line and CRLF', Buffer.from('# vim: set fileencoding=cp1252 :\r\n_("café")\r\n', 'latin1')],
    ['CR line ends', '#\r_("café")\r'],
  ])('reads a file with %s', async (_, source) => {
    expect(await python(source)).toMatchObject([{ id: 'café', line: 2 }]);
  });

  it('does not guess an undeclared code page', async () => {
    await expect(python(Buffer.from('\n_("café")', 'latin1'))).rejects.toThrow('line 2: not valid UTF-8');
  });
});
