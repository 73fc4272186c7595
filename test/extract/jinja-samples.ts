export const JINJA_SAMPLES = {
  'templates/calls.html': String.raw`{% extends "base.html" %}
{% set title = _('Page title') %}
<h1>{{ _('Reviews for {0}')|f(name) }}</h1>
{{ gettext("Double quoted") }} {{ _('Adjacent ' "literals") }}
{{ _('It\'s a \"quote\", a tab\t, a \\ and \u00e9') }}
{{ _('Café ☕') }}
{# Translators: the button at the checkout #}
{{ _('Pay') }}
{{ ngettext('%(num)d apple', '%(num)d apples', apples|length) }}
{{ pgettext('month', 'May') }} {{ pgettext('verb', 'May') }}
{{ npgettext('fruit', 'one pear', 'many pears', n) }}
{{ _('Hello %(name)s', name=user.name) }} {{ _('Bye %(name)s') % {'name': _('stranger')} }}
{{ field(label=_('Nested'), hints=[_('In a list'), {'a': {'b': _('In a map')}}]) }}
{{ _('Yes') if ok else _('No') }} {{ _('Closing }} and %} in a string') }}
{% if x == _('In a condition') %}{% endif %}
{% macro button(text=_('A default')) %}{{ text }}{% endmacro %}
{{ _('Over
two lines') }}
{{ _(variable) }} {{ "_('in a string')" }} _('in text')
{# {{ _('in a comment') }} #}
{% raw %}{{ _('in raw') }} {% trans %}raw{% endtrans %}{% endraw %}
{{- _('Pay') -}}
`,
  'templates/blocks.html': `{% trans %}Plain block{% endtrans %}
{% trans user=user.name %}Welcome, {{ user }}!{% endtrans %}
{% trans a, b=c|upper %}{{ a }} and {{ b }}{% endtrans %}
{# L10n: the count is never zero #}
{% trans count=items|length %}One item{% pluralize %}{{ count }} items{% endtrans %}
{% trans who=who, n=n %}{{ who }} has a cat{% pluralize n %}{{ who }} has {{ n }} cats{% endtrans %}
{% trans %}{{ n }} dog{% pluralize %}{{ n }} dogs{% endtrans %}
{% trans %}
  Untrimmed
  text
{% endtrans %}
{% trans trimmed %}
  Trimmed   text

  over lines
{% endtrans %}
{% trans trimmed n=n %}
  one
  box
{% pluralize %}
  {{ n }}
  boxes
{% endtrans %}
{% trans notrimmed %} Not trimmed {% endtrans %}
{%- trans -%}   Stripped   {%- endtrans -%}
{% trans %}50% off{% endtrans %}
{% trans %}50% off for {{ name }}{% endtrans %}
{% trans %}A <a href="{{ url }}">"link"</a> \\n{% endtrans %}
{% trans %}Around {# a comment #}it{% endtrans %}
{% trans %}Tight {{- name -}} fit{% endtrans %}
{% trans link=_('Bound value') %}See {{ link }}{% endtrans %}
`,
};
