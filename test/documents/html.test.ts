import { describe, expect, it } from 'vitest';
import { capitals, eachText, sentencesOf, translateAs } from './judge.js';

const translated = async (source, engine?, options?) => (await translateAs('html', source, engine, options)).text;

describe('what is sent', () => {
  it.each([
    [
      'a sentence across lines and tags',
      '<p>Read\n  the <a href=x>new <b>guide</b></a>&hellip;<p>Next',
      ['Read the <>new <>guide</></>…', 'Next'],
    ],
    ['each link of a menu', '<nav><a href=a>Home</a> | <a href=b><b>Help</b></a></nav>', ['Home', 'Help']],
    ['no code', '<style>a{}</style><script>open()</script><pre>a b</pre><p>Run <code>make all</code>', ['Run {}']],
    [
      'the attributes that people read',
      '<meta name=description content="A shop"><meta name=robots content=none><input placeholder=Name value=Ann><input type=submit value=Send><img alt="A cat" class=big>',
      ['A shop', 'Name', 'Send', 'A cat'],
    ],
    [
      'nothing that says not to',
      '<p translate=no title=Tip>Brand <i translate=yes>new</i><p>By <b class=notranslate>Acme</b>',
      ['new', 'By {}'],
    ],
    [
      'templates, and text in drawings',
      '<template><p>One</template><svg><path d="M0 0"/><text>Two</text></svg>',
      ['One', 'Two'],
    ],
    [
      'text that the parser moves',
      '<div>Before<table>Stray<tr><td>Cell</table>After</b> all</div>',
      ['Before', 'Stray', 'Cell', 'After{} all'],
    ],
    ['no tag of a template language', '<p>{% if a %}Hello {{ user.name }}{% endif %} <?php echo 1 ?>', ['Hello {}']],
    ['no PHP', `<p>Hi <?php echo $a->door . "<b>open</b>"; ?> there <img alt="<?= t("A cat") ?>">`, ['Hi {} there {}']],
    ['no quoted argument of a template', '<img alt="{{ t "big cat" }}" title="Dog">', ['Dog']],
    ['no highlighted code', 'See\n{% highlight html %}\n<p>open door</p>\n{% endhighlight %}', ['See']],
    ['of front matter, the title alone', '---\nlayout: page\ntitle: Shop\n---\nWelcome', ['Shop', 'Welcome']],
    ['nothing in another language', '<p lang=en-GB>Say <i lang=fr>bon pain</i>', ['Say {}']],
  ])('%s', async (_, source, sent) => expect((await sentencesOf('html', source)).sort()).toEqual(sent.sort()));
});

it.each([
  ['<html lang="en" xml:lang=en><p lang=en>a', 'es', '<html lang="es" xml:lang="es"><p lang="es">A'],
  ['<HTML class=x><p lang=la translate=no>a', 'ar', '<HTML lang="ar" dir="rtl" class=x><p lang=la translate=no>a'],
  ['<html dir=rtl lang=he>a', 'fr', '<html dir="ltr" lang="fr">A'],
  ['<!doctype html>a', 'fr', '<!doctype html><html lang="fr">A'],
  ['<p>a', 'fr', '<p>A'],
])('sets the language of %s to %s', async (source, to, result) => {
  expect(await translated(source, capitals, { to })).toBe(result);
});

it('escapes a reply for the place where it stands', async () => {
  expect(
    await translated(
      `<p title=a>b <img alt='c'>`,
      eachText(() => `<'&"> x`),
    ),
  ).toBe(`<p title="&lt;'&amp;&quot;&gt; x">&lt;'&amp;"&gt; x<img alt='&lt;&#39;&amp;"&gt; x'>`);
});

it('writes references for what the charset lacks', async () => {
  expect(
    await translated(
      '<p>a',
      eachText(() => 'é я'),
      { charset: 'windows-1252' },
    ),
  ).toBe('<p>é &#x44F;');
});

it('refuses a page that is too deep', async () => {
  await expect(translated(`\n${'<div>'.repeat(300)}a`)).rejects.toThrow('line 2: nested more than 200 deep');
});
