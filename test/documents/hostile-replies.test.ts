import fc from 'fast-check';
import { expect, it } from 'vitest';
import { needing } from '../support/tools.js';
import { renderGfm, structureOf, translateAs } from './judge.js';

const SEED = Number(process.env.SEED ?? 15);
const RUNS = Number(process.env.RUNS ?? 60);

const FRAGMENTS = [
  ...'* ** _ __ ~ ~~ ` ``` [ ] ( ) ! ![ ](x) [ref] [^n] ^ : | \\ # - --- === + > < & " \' = 1. 2) $ { } @ . / ;'.split(
    ' ',
  ),
  ...'<b> </p> <!-- --> <svg/onload=a> <script> </title> &amp; &#60; &lt [x] [!NOTE] {\\an8} \\N 00:00:09,000'.split(
    ' ',
  ),
  ...[
    ' ',
    ' ',
    ' ',
    '    ',
    '\n',
    '\n\n',
    '\r',
    '\t',
    '\0',
    '\u00a0',
    'word',
    'word',
    ' two words ',
    'é',
    '语',
    '。',
    '😀',
    'www',
    'http',
  ],
];
const text = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 5 }).map((pieces) => pieces.join(''));

/** Puts any text around the masks, and may reverse them, within what an engine's caller is promised. */
const hostileEngine = fc.infiniteStream(fc.tuple(text, fc.boolean())).map((stream) => async (sentence) => {
  const next = () => stream.next().value;
  const masks = sentence.filter((part) => typeof part !== 'string');
  const level = () => {
    const groups = [];
    while (masks[0] && masks[0].role !== 'close') {
      const mask = masks.shift();
      groups.push(mask.role === 'open' ? [mask, ...level(), masks.shift()] : [mask]);
    }
    if (next()[1] && !groups.flat().some((part) => part.ordered)) groups.reverse();
    return [next()[0], ...groups.flatMap((group) => [...group, next()[0]])];
  };
  return level();
});

const MARKDOWN = `# A *title* here

Second
title
---

Some **bold _and_ more** text with \`code\`, a [link](a.md "A title"), [ref] and
![an image](b.png) at https://example.org or <b title="tip">tags</b> here[^n].

> [!NOTE]
> A quote with ~~old~~ words
> on two lines.\\
> And a third.

- [ ] A task
- An item
  1. Inside it

| Head | \`b\` and c |
| ---- | --- |
| Cell <img alt="pic"> | [more][ref] |

<details><summary>Open <i>me</i></summary>
Inner
text
</details>

[ref]: /url 'The title'

[^n]: A note.
`;

const HTML = `<!doctype html><html><title>A page</title><meta name=description content=Shop>
<p title='Tip'>Read <a href="/a">the <b>guide</b></a> or <code>run()</code>
<!-- note --> <img alt="A cat"> now<ul><li>One<li><i>Two</ul><table><tr><td>Cell</table>
<select><option value=1>First</select><svg><text>Drawn</text></svg><script>go()</script>`;

const CUES =
  '1\n00:00:01.000 --> 00:00:02.000\n<i>I never</i>\nsaid <b>that</b> it\n\n2\n00:00:02.000 --> 00:00:03.000\nwas.\n- No!\n';
/** Ids, times and tags, and whether each cue has text. */
const cuesOf = (syntax) => (file) => [
  file
    .trimEnd()
    .split(/\n\n/)
    .map((cue) => [...cue.split('\n').slice(0, 2), cue.split('\n').length > 2]),
  file.match(syntax).sort(),
];

async function keepsStructure(format, source, view) {
  const expected = view(source);
  let changed = 0;
  const property = fc.asyncProperty(hostileEngine, async (engine) => {
    const result = await translateAs(format, source, engine);
    if (result.text !== source) changed++;
    expect(view(result.text), result.text).toEqual(expected);
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
  expect(changed).toBeGreaterThan(RUNS / 2);
}

needing(
  'cmark-gfm',
  'cmark-gfm',
  '--version',
)('no reply adds syntax to Markdown', () =>
  keepsStructure('markdown', MARKDOWN, (markdown) => structureOf(renderGfm(markdown))),
);
it('no reply adds syntax to HTML', () => keepsStructure('html', HTML, structureOf));
it('no reply adds syntax to SRT', () => keepsStructure('srt', CUES, cuesOf(/<[^\s<>][^<>]*>|\{\\|\\N|-->/g)));
it('no reply adds syntax to WebVTT', () =>
  keepsStructure('vtt', `WEBVTT\n\n${CUES}`, cuesOf(/<[^>]*>?|-->|&(?!amp;|lt;|gt;)/g)));
