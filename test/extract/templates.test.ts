import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { idsIn, scan } from './project.js';

describe('the Django scanner', () => {
  it('reads the tags of django_translate', async () => {
    const source = `{% tranz "a" name="x y" from "blog" into "en" %}
{% tranzchoice 'b' number n who=user.name %}
{% tranzchoice "c" %}{% tranz key %}
{% tranz_context domain="shop" prefix="cart" %}{% tranz "d" %}{% tranz "e" from "blog" %}{% tranz key %}`;
    expect(await scan('template', source)).toMatchObject([
      { family: 'tranz', id: 'a', domain: 'blog', parameters: ['name'], line: 1 },
      { id: 'b', domain: undefined, number: 'passed', parameters: ['who'], line: 2 },
      { id: 'c', number: 'missing' },
      { id: '', computed: true },
      { id: 'cart_d', domain: 'shop' },
      { id: 'cart_e', domain: 'blog' },
      { id: 'cart_', computed: true },
    ]);
  });

  it("reads Django's own tags", async () => {
    const source = `{% translate "100%" context "bar" as x %}{% trans 'a'|upper %}{{ v|default:_("b") }}
{# Translators: shown twice #}
{% blocktranslate trimmed count n=items|length context "cart" %}
  One
  item
{% plural %}{{ n }} items, 5%{% endblocktranslate %}`;
    expect(await scan('template', source)).toMatchObject([
      { id: '100%%', context: 'bar' },
      { id: 'a' },
      { id: 'b' },
      { id: 'One item', plural: '%(n)s items, 5%%', context: 'cart', comments: ['Translators: shown twice'] },
    ]);
  });

  it('passes over comments and verbatim blocks', async () => {
    const source = `{# {% tranz "a" %} #}{% comment %}{% tranz "b" %}{% endcomment %}
{% verbatim %}{% tranz "c" %}{% endverbatim %}_("d") {% tranz "e" %}`;
    expect(await idsIn('template', source)).toEqual(['e']);
  });

  it.each([
    ['{% blocktrans %}open', 'never closed'],
    ['{% blocktrans %}{% if a %}{% endblocktrans %}', 'cannot stand inside'],
    ['{% tranz "a %}', 'quotes'],
    ['{% tranz "a" form "b" %}', 'does not take form'],
    ['{% tranz "a"\n%}', 'not closed on its line'],
  ])('refuses %j with its line', async (source, cause) => {
    await expect(scan('template', `\n${source}`)).rejects.toThrow(new RegExp(`^line 2: .*${cause}`));
  });
});

describe('the Jinja scanner', () => {
  it("knows the values that Jingo's filters and new-style calls pass", async () => {
    const source = `{{ _('Reviews for {0}')|f(name) }}{{ _('{a}')|fe(a=1) }}{{ _('%(b)s', b=1) }}`;
    expect(await scan('template', source)).toMatchObject([
      { family: 'gettext', formatting: 'python-brace', parameters: ['0'] },
      { formatting: 'python-brace', parameters: ['a'] },
      { formatting: 'python', parameters: expect.arrayContaining(['b']) },
    ]);
  });

  it('treats the white space and percent signs of a block as the environment does', async () => {
    const source = '{% trans %}\n a\n 5%\n{% endtrans %}';
    expect(await idsIn('jinja2', source)).toEqual(['\n a\n 5%\n']);
    expect(await idsIn('jinja2', source, { trimmed: true, newstyle: true })).toEqual(['a 5%%']);
    expect(await idsIn('puente', source)).toEqual(['a 5%']);
  });

  it('reads the context of a block', async () => {
    expect(await scan('template', '{% trans "month" %}May{% endtrans %}')).toMatchObject([
      { id: 'May', context: 'month' },
    ]);
  });

  it.each(['{% trans %}a', "{{ _('a' }}", '{% trans %}{{ a.b }}{% endtrans %}', '{# open'])(
    'refuses %j with its line',
    async (source) => {
      await expect(scan('jinja2', `\n${source}`)).rejects.toMatchObject({ name: 'InputError', line: 2 });
    },
  );
});

describe('any scanner', () => {
  const PIECES = [
    ...['{% ', ' %}', '{{ ', ' }}', '{#', '#}', '{%-', '-%}', '_(', 'ngettext(', 'tranz(', '|f(', ' % ', '.format('],
    ...'trans endtrans pluralize blocktrans endblocktrans plural raw endraw comment endcomment verbatim'.split(' '),
    ...'tranz tranzchoice tranz_context number from context trimmed with case yield "a" \\N{ \\x """ f"'.split(' '),
    ...'"\'\\()[]{},=:*~+#é \n',
  ];
  const soup = fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));
  const outcome = (extractor, source) =>
    scan(extractor, source).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      return [error];
    });

  it.each(['django', 'jinja2', 'template', 'python'])('gives only lines that the file has (%s)', (extractor) =>
    fc.assert(
      fc.asyncProperty(soup, async (source) => {
        for (const { line } of await outcome(extractor, source)) {
          expect(line).toBeGreaterThan(0);
          expect(line).toBeLessThanOrEqual(source.split('\n').length);
        }
      }),
      { seed: 7, numRuns: extractor === 'python' ? 300 : 2000 },
    ),
  );

  it.each(['django', 'jinja2', 'template'])('comes to an end on long runs of one piece (%s)', async (extractor) => {
    for (const piece of ['{{', '{%', '{#', '"', '\\"', '(', '_(', '_("', ' ', '\n', '{% trans %}', 'a=']) {
      const source = `{{ _("a") }}{% tranz ${piece.repeat(50_000)} %}`;
      expect((await outcome(extractor, source)).length).toBeGreaterThan(0);
    }
  });

  it('leaves alone a page that has no messages, whatever is in it', async () => {
    expect(await scan('template', Buffer.from('{{ ( caf\xe9 {% if', 'latin1'))).toEqual([]);
  });
});
