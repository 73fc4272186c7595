import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { checkMessage } from '../../src/messages/check/check.js';
import { messageOf, rewriting, rulesFor, shouting, translated } from '../messages/engines.js';
import { po, project } from '../support/project.js';
import { needing, PYTHON } from '../support/tools.js';

const itWithSphinx = needing('python3-sphinx', PYTHON, '-c', 'import sphinx');

const TEXTS = [
  'Read the `house rules`_ first, or the garden_.',
  'The **red door** is *very old* on |day|.',
  'Read :ref:`the long story <story>` or :ref:`story` again.',
  'Press :guilabel:`Save all`, type ``ls *.txt`` and see `the map <https://example.invalid/c>`_ [1]_.',
];
const DOCUMENT = `Home\n====\n\n${TEXTS.join('\n\n')}

.. |day| replace:: 7
.. [1] 1
.. _house rules: https://example.invalid/a
.. _garden: https://example.invalid/b
.. _story:

Story\n-----\n`;

/** The paragraphs of the page that Sphinx builds, with only the names of tags and the targets of links. */
function built(app) {
  const args = ['-m', 'sphinx', '-qW', '-D', 'language=es', '-D', 'smartquotes=0', '.', '_build'];
  const { status, stderr } = spawnSync(PYTHON, args, { cwd: app.cwd, encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, '']);
  const paragraphs = app.read('_build/index.html').match(/(?<=^<p>).*(?=<\/p>$)/gm);
  return paragraphs.slice(0, TEXTS.length).map((it) => it.replace(/<\/?span[^>]*>| (?:class|id|role)="[^"]*"/g, ''));
}

const site = (entries) =>
  project({
    'conf.py': "locale_dirs = ['locale']\n",
    'index.rst': DOCUMENT,
    'locale/es/LC_MESSAGES/index.po': po(...entries),
  });

itWithSphinx('translates labels, and keeps the targets that Sphinx looks up', async () => {
  const app = await site(TEXTS.map((text) => [text, '', '#, python-format\n']));
  expect((await app.fill('-l', 'es', '--no-fuzzy')).status).toBe(0);
  expect(built(app)).toEqual([
    'READ THE <a href="https://example.invalid/a">HOUSE RULES</a> FIRST, OR THE <a href="https://example.invalid/b">GARDEN</a>.',
    'THE <strong>RED DOOR</strong> IS <em>VERY OLD</em> ON 7.',
    'READ <a href="#story">THE LONG STORY</a> OR <a href="#story">Story</a> AGAIN.',
    expect.stringMatching(
      /^PRESS SAVE ALL, TYPE <code>ls \*.txt<\/code> AND SEE <a href="[^"]+\/c">THE MAP<\/a> <a href="#id/,
    ),
  ]);
});

itWithSphinx('keeps markup readable in a script that has no spaces', async () => {
  const unspaced = rewriting((text) => text.replace(/[a-z ]+/gi, '字'));
  const texts = await Promise.all(TEXTS.map((text) => translated(text, 'rst', unspaced)));
  const app = await site(TEXTS.map((text, index) => [text, texts[index].replaceAll('\\', '\\\\')]));
  expect(built(app).slice(0, 3)).toEqual([
    '字<a href="https://example.invalid/a">字</a>字,字<a href="https://example.invalid/b">字</a>.',
    '字<strong>字</strong>字<em>字</em>字7.',
    '字<a href="#story">字</a>字<a href="#story">Story</a>字.',
  ]);
});

it("keeps the colons before a literal block, and escapes an engine's signs", async () => {
  expect(await translated('Use Python_ or pip_', 'rst', shouting)).toBe('USE Python_ OR `PIP`_');
  expect(await translated('Run 2 * 3 with `x`::', 'rst', shouting)).toBe('RUN 2 * 3 WITH `x`::');
  expect(
    await translated(
      'Go',
      'rst',
      rewriting(() => '*a |b| c_ `d'),
    ),
  ).toBe('\\*a \\|b| c\\_ \\`d');
});

it.each([
  ['See `the rules`_ and :term:`door`', 'Mira `las reglas`_ y :term:`puerta`', []],
  ['See :ref:`story`', 'Mira :ref:`el cuento <story>`', []],
  ['See :doc:`Story<story>` in Python_', 'Mira :doc:`el cuento<story>` en `Python`_', []],
  ['See :ref:`story`', 'Mira :ref:`cuento`', [':ref:`story` is missing']],
  ['Type ``ls``', 'Escribe ``ls`', ['a ` starts or ends no markup']],
])('checks %s as %s', (source, text, expected) => {
  const problems = checkMessage(messageOf(source), messageOf(text), rulesFor('rst', 'es'));
  expect(problems.map(({ message }) => message)).toEqual(expected);
});
