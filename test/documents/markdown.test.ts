import { execFileSync } from 'node:child_process';
import { HtmlRenderer, Parser } from 'commonmark';
import spec from 'commonmark-spec';
import { describe, expect, it } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { RefusedTextError } from '../../src/errors.js';
import { needing, PYTHON } from '../support/tools.js';
import { appearanceOf, capitals, eachText, renderGfm, sentencesOf, translateAs } from './judge.js';

const withGfm = needing('cmark-gfm', 'cmark-gfm', '--version');
const translated = async (source, engine?, options?) => (await translateAs('markdown', source, engine, options)).text;
/** An engine whose reply is made from the source's masks. */
const replying = (reply) => async (sentence) => reply(...sentence.filter((part) => typeof part !== 'string'));

describe('the examples of the CommonMark spec', () => {
  const examples = spec.tests.map(({ number, markdown }) => [number, markdown.replaceAll('→', '\t')]);
  const render = (markdown) => appearanceOf(new HtmlRenderer().render(new Parser().parse(markdown)));

  it('come back byte for byte from an engine that returns its input', async () => {
    for (const [, source] of examples) expect(await translated(source, async (sentence) => sentence)).toBe(source);
  });

  it('render as before, but for their case, when every block is rewritten in capitals', async () => {
    let rewritten = 0;
    for (const [number, source] of examples) {
      const { text, untranslated } = await translateAs('markdown', source);
      expect([number, render(text), untranslated]).toEqual([number, render(source), []]);
      if (text !== source) rewritten++;
    }
    expect(rewritten).toBeGreaterThan(500);
  });
});

describe('what is sent', () => {
  it.each([
    [
      'a sentence across lines and markup',
      '> - Run `make`\n>   and read **the [guide](a.md)**.',
      ['Run {} and read <>the <>guide</></>.'],
    ],
    [
      'alt text and titles',
      '[![Build state](a.svg "Last run")](b)\n\n[c]: d "Home page"',
      ['<>Build state</>', 'Last run', 'Home page'],
    ],
    ['table cells', '| Name | Is |\n|--|--|\n| `size` | a \\| b |', ['Name', 'Is', 'a | b']],
    ['tasks and footnotes', '- [x] Done[^n]\n\n[^n]: A note', ['Done{}', 'A note']],
    ['no marker', '> [!NOTE]\n> Take care\n\n:::tip Good idea\nRest\n:::', ['Take care', 'Good idea', 'Rest']],
    [
      'the titles and bodies of admonitions and tabs',
      '???+ tip inline end "Good idea"\n\n    Take\n    care\n\n    === "First tab"\n\n        Rest\n\n            code\n\n!!! note\n    Mind',
      ['Good idea', 'Take care', 'First tab', 'Rest', 'Mind'],
    ],
    ['no admonition in code', '```\n!!! note\n\n    Open\n```\n\n    !!! note "Close"', []],
    [
      'each abbreviation, and no snippet',
      '*[PC]: A computer\n*[OS]: A system\n--8<-- "the end"',
      ['A computer', 'A system'],
    ],
    ['no code', '```\nopen door\n```\n\n    close door\n\nPress <kbd>Enter key</kbd> now', ['Press {} now']],
    [
      'no template, formula or address',
      'See {{ site.title }}, $a + b$ or www.example.org :tada:',
      ['See {}, {} or {} {}'],
    ],
    ['HTML blocks', '<p align="center">\n<img alt="A logo">\nFast &amp; small\n</p>', ['{} Fast & small', 'A logo']],
    ['nothing that says not to', '<div translate="no">\n\nBrand\n\n</div>\n\nText', ['Text']],
    ['each side of a hard break', 'One  \nTwo\\\nThree<br>Four', ['One', 'Two', 'Three', 'Four']],
    [
      'no highlighted code',
      '{% highlight rb %}\nopen\n\nclose\n{% endhighlight %}\nOne\n\n{{< highlight go >}}\nrun\n{{< /highlight >}}',
      ['One'],
    ],
    ['prose between mentions of such tags', 'Use `{% comment %}`\n\nThen\n\n`{% endcomment %}`', ['Use {}', 'Then']],
    ['each part of a definition list', 'Term\n: Its\n  meaning', ['Term', 'Its meaning']],
    ['Chinese with no space at a wrap', '这是一\n支笔', ['这是一支笔']],
  ])('%s', async (_, source, sent) => expect(await sentencesOf('markdown', source)).toEqual(sent));

  it('leaves out what matches a pattern to protect', async () => {
    expect(await sentencesOf('markdown', 'Try Acme\nCloud now', { protect: [/Acme Cloud/g] })).toEqual(['Try {} now']);
  });
});

describe('what is written', () => {
  it('escapes no more than its source does', async () => {
    expect(await translated('a | b ~5 [c]\n\nd \\| e')).toBe('A | B ~5 [C]\n\nD \\| E');
  });

  it('is wrapped like its source, with its line ends and its quote', async () => {
    const source = '> one two three four five six seven eight\r\n> nine ten\r\n';
    expect(
      await translated(
        source,
        eachText((text) => `zero and ${text}`),
      ),
    ).toBe('> zero and one two three four five six\r\n> seven eight nine ten\r\n');
  });

  it('keeps the label of a link whose text was its label', async () => {
    expect(
      await translated(
        '[guide], [guide][], ![guide]\n\n[guide]: a',
        eachText((text) => text.replace('guide', 'guía')),
      ),
    ).toBe('[guía][guide], [guía][guide], ![guía][guide]\n\n[guide]: a');
  });

  it('keeps a link whose target is a template', async () => {
    expect(await translated('See [the docs]({{ site.url }}/docs) now')).toBe('SEE [THE DOCS]({{ site.url }}/docs) NOW');
  });

  it('gives an anchor to each heading that the page links to', async () => {
    const source = '[a](#use-it-1) <a href="#the-end">b</a>\n\n# Use `it`\n\n# Use `it`\n\n<h2>The end</h2>\n';
    expect(
      await translated(
        source,
        eachText((text) => text.replace('Use', 'Usa').replace('The end', 'Fin')),
      ),
    ).toBe(
      '[a](#use-it-1) <a href="#the-end">b</a>\n\n# Usa `it`\n\n# <a id="use-it-1"></a>Usa `it`\n\n<h2><a id="the-end"></a>Fin</h2>\n',
    );
  });

  withGfm('keeps emphasis and addresses working beside any neighbour', async () => {
    for (const [source, reply, html] of [
      ['a **b** c', (open, close) => ['x', open, ' y ', close, 'z'], 'x <strong>y</strong> z'],
      ['a _b_ c', (open, close) => ['这', open, '很', close, '好'], '这<em>很</em>好'],
      ['a **b** c', (open, close) => ['は', open, '「重要」', close, 'です'], 'は<strong>「重要」</strong>です'],
      ['see https://a.org now', (url) => ['见', url, '。好'], '见 <a href="https://a.org">https://a.org</a> 。好'],
      ['a [b](c) d', (open, close) => ['Oh!', open, 'y', close], 'Oh!<a href="c">y</a>'],
      ['`a` or `b`', (a, b) => ['x ', b, a], 'x <code>b</code> <code>a</code>'],
      ['Year', () => ['1. *a* <b> #'], '1. *a* &lt;b&gt; #'],
    ]) {
      expect(renderGfm(await translated(source, replying(reply)))).toBe(`<p>${html}</p>\n`);
    }
  });
});

describe('front matter', () => {
  it('has its title and description translated, in YAML that reads back', async () => {
    const source =
      '---\ntitle: Tools # kept\nlayout: page\ndescription: >\n  Good\n  tools\nmenu:\n  title: main\n---\nText\n';
    const [, yaml, body] = (
      await translated(
        source,
        eachText((text) => `${text}: "1" #2`),
      )
    ).split('---\n');
    expect([parseYaml(yaml), yaml.includes('# kept'), body]).toEqual([
      { title: 'Tools: "1" #2', layout: 'page', description: 'Good tools: "1" #2\n', menu: { title: 'main' } },
      true,
      'Text: "1" #2\n',
    ]);
  });

  it.each(['\n', '\r\n', '\r'])('is found where lines end in %j', async (end) => {
    const lines = (text) => text.replaceAll('\n', end);
    expect(await translated(lines('---\ntitle: Tools\ndescription: |\n  Good\nlayout: page\n---\nText\n'))).toBe(
      lines('---\ntitle: TOOLS\ndescription: |\n  GOOD\nlayout: page\n---\nTEXT\n'),
    );
    expect(await translated(lines('+++\ntitle = "Tools"\nlayout = "page"\n+++\n'))).toBe(
      lines('+++\ntitle = "TOOLS"\nlayout = "page"\n+++\n'),
    );
  });

  it('quotes a word that YAML would read as something else', async () => {
    expect(
      await translated(
        '---\ntitle: Nope\n---\n',
        eachText(() => 'No'),
      ),
    ).toBe('---\ntitle: "No"\n---\n');
  });

  it('may be TOML', async () => {
    expect(await translated('+++\ntitle = "A \\"b\\""\nslug = "c"\n[d]\ntitle = "e"\n+++\n')).toBe(
      '+++\ntitle = "A \\"B\\""\nslug = "c"\n[d]\ntitle = "e"\n+++\n',
    );
  });

  it('is an error where it cannot be read', async () => {
    await expect(translated('---\ntitle: a\nb: c: d\n---\n')).rejects.toThrow(
      /line 3: the front matter is not valid YAML/,
    );
  });
});

describe('a block that cannot be made right', () => {
  it('stays, and is reported with its line', async () => {
    const engine = async (sentence) => {
      if (sentence[0] === 'Two') throw new RefusedTextError('no luck');
      if (sentence[0] === 'Three') return ['see www.example.org'];
      return sentence[0] === 'Four ' ? [sentence[2], 'x', sentence[1]] : capitals(sentence);
    };
    expect(await translateAs('markdown', 'One\n\nTwo\n\nThree\n\nFour *`a`*\n\nFive', engine)).toEqual({
      text: 'ONE\n\nTwo\n\nThree\n\nFour *`a`*\n\nFIVE',
      untranslated: [
        { line: 3, reason: 'no luck' },
        { line: 5, reason: 'the translation adds "www.", which would be read as syntax' },
        { line: 7, reason: 'the translation drops some markup' },
      ],
    });
  });

  it('is found by reading the result', async () => {
    const result = await translateAs('markdown', 'One\n\nPress <script>a</script> now', async (sentence) =>
      sentence.length > 1 ? [sentence[1], ' ahora'] : ['Uno'],
    );
    expect(result).toEqual({
      text: 'Uno\n\nPress <script>a</script> now',
      untranslated: [{ line: 3, reason: "the translation would change the document's structure" }],
    });
  });
});

withGfm('reads a long document as it does a short one', async () => {
  const part =
    '- an item\n\n  more [text], [fake]\n- next[^n]\n\n```\ncode\n\n[fake]: a\n```\n\n| a |\n| - |\n| b |\n\n';
  const source = `${part.repeat(200)}~~~\n${'long code\n\n'.repeat(1000)}~~~\n\n- [text]: /url\n\n[^n]: note\n`;
  const { text, untranslated } = await translateAs('markdown', source);
  expect([text.split('MORE [TEXT][text], [FAKE]\n- NEXT[^n]').length, untranslated]).toEqual([201, []]);
  expect(appearanceOf(renderGfm(text))).toEqual(appearanceOf(renderGfm(source)));
});

it('refuses a document that is too long or too deep', async () => {
  await expect(translated('a'.repeat(2_000_001))).rejects.toThrow('longer than 2,000,000 characters');
  await expect(translated(`a\n\n${'>'.repeat(300)} b`)).rejects.toThrow('line 3: nested more than 200 deep');
});

it.each([
  ['See [https://example.org/a] now.', 'SEE [https://example.org/a] NOW.'],
  ['It is big [see `x` here].', 'IT IS BIG [SEE `x` HERE].'],
  ['See https://example.org/a[^1] now.\n\n[^1]: Or not.', 'SEE https://example.org/a[^1] NOW.\n\n[^1]: OR NOT.'],
])('keeps the brackets of %j as they are written', async (source, expected) => {
  expect(await translated(source)).toBe(expected);
});

needing(
  'python3-markdown',
  PYTHON,
  '-c',
  'import markdown',
)('MkDocs reads a translated admonition', async () => {
  const source = '!!! danger big "Hot stove"\n\n    Do not\n    touch it.\n\n        keep this\n\nAfter\n';
  const text = await translated(
    source,
    eachText((words) => `«${words.toUpperCase()}»`),
  );
  const html = execFileSync(PYTHON, ['-m', 'markdown', '-x', 'admonition'], { input: text, encoding: 'utf8' });
  expect(html.replaceAll('\n', '')).toBe(
    '<div class="admonition danger big"><p class="admonition-title">«HOT STOVE»</p><p>«DO NOT TOUCH IT.»</p>' +
      '<pre><code>keep this</code></pre></div><p>«AFTER»</p>',
  );
});
