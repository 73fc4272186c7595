import { join } from 'node:path';
import fc from 'fast-check';
import { micromark } from 'micromark';
import { parseFragment } from 'parse5';
import { describe, expect, it } from 'vitest';
import { editCatalogFile, loadFormat, readCatalogFile } from '../../src/catalogs/files/catalog-file.js';
import { RefusedTextError } from '../../src/errors.js';
import { scanFlat } from '../../src/messages/icu/tree.js';
import { readingOf } from '../../src/messages/reading.js';
import { plainSyntax } from '../../src/messages/syntaxes/plain.js';
import { SYNTAXES } from '../../src/messages/syntaxes/registry.js';
import { tokensIn } from '../../src/messages/tokens/pieces.js';
import { initialsOf } from '../../src/messages/tokens/scan.js';
import { addedSyntaxFinder } from '../../src/messages/translate/added-tokens.js';
import { translateMessage } from '../../src/messages/translate/translate.js';
import { Engine } from '../../src/translator/engine.js';
import { ROWS, SOURCE } from '../catalogs/format-rows.js';
import { scratch } from '../support/scratch.js';
import { fake } from './fixtures.js';

const MARKUP = ['<svg/onload=a>', '<img ', '<b>', '</b>', '<!--', '<%=', '<?php', '<![CDATA[', ']]>', '&lt;', '&amp;'];
const MARKDOWN = ['](javascript:a)', '[a](b)', '![', '`a`', '**', '*a*', '_a_', '# ', '- ', '1. ', '<http://a>', '---'];
const PLACEHOLDERS = ['{a}', '{{a}}', '{0}', '%s', '%1$d', '%(a)s', '%a%', '%{a}', '%1', '$1', '$a$', ':name', '%[1]s'];
const OTHERS = [
  '$t(a)',
  '@:a',
  '{ -a }',
  '{#a}',
  '{n, plural, other {a}}',
  '{{PLURAL:$1|a}}',
  '\u2067',
  '\u202b',
  '\\n',
];
const SIGNS = [...'<>&;"\'\\/|#*_`[](){}$%@:=~\n '];

/** The engine's words, with hostile pieces around them. A new syntax brings its own signs. */
function replies(syntax) {
  const piece = fc.oneof(
    fc.constantFrom(...MARKUP, ...MARKDOWN, ...PLACEHOLDERS, ...OTHERS),
    fc.constantFrom(...SIGNS, ...initialsOf(syntax)),
    fc.constantFrom('mot', 'a', 's', '1', ' '),
  );
  const noise = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join(''));
  return fc.tuple(noise, noise, noise).map(([before, inside, after]) => {
    const reply = (text) => before + text.replace(/ (?=\S*$)/, ` ${inside}`).replace('Open', 'Ouvrez') + after;
    return Object.assign(reply, { toString: () => JSON.stringify([before, inside, after]) });
  });
}

/** What a fill would write, or undefined. */
async function written(text, syntax, reply) {
  const [source, rules] = [{ forms: { '': text } }, { syntax, from: 'en', to: 'fr', protect: [] }];
  const engine = new Engine({ chain: [fake({ reply })] });
  const request = { from: 'en', to: 'fr', syntaxIn: addedSyntaxFinder(source, rules) };
  const translate = async (sentence) => (await engine.translate(sentence, request)).sentence;
  try {
    return (await translateMessage(source, { forms: [''] }, rules, translate))[''];
  } catch (error) {
    if (!(error instanceof RefusedTextError)) throw error;
  } finally {
    await engine.close();
  }
}

const nodesOf = (node) => [node, ...(node.childNodes ?? []).flatMap(nodesOf)];

/** What a browser, a Markdown parser and the syntax's own scanner see in a text, besides words. */
function structureOf(text, source, syntax) {
  const tokens = tokensIn(scanFlat(text, readingOf({ forms: { '': source } }, syntax)));
  const count = (signs) => text.match(signs)?.length ?? 0;
  return {
    // The <hr> shows whether an unclosed tag or comment swallows what follows.
    html: nodesOf(parseFragment(`${text} <hr>`))
      .filter(({ nodeName }) => nodeName !== '#text')
      .map(({ nodeName, attrs = [] }) => [nodeName, ...attrs.map(({ name }) => name)].join(' ')),
    markdown: micromark(text).match(/<\w+/g),
    tokens: tokens
      .filter(({ kind }) => kind === 'argument' || kind === 'reference' || kind === 'tag')
      .map(({ kind, name, id }) => `${kind} ${name ?? id}`)
      .sort(),
    openBidi: count(/[\u202a\u202b\u2066-\u2068]/g) - count(/[\u202c\u2069]/g),
  };
}

const RUNS = Number(process.env.RUNS ?? 120);
const SOURCES = ['Open the file', 'Open <b>the</b> file', 'Open {name}', 'Open {{name}}', 'Open %s', 'Open {0} now'];

describe('no reply adds syntax', () => {
  it.each(SYNTAXES)('to a message in $name', async (syntax) => {
    let accepted = 0;
    const holds = fc.asyncProperty(fc.constantFrom(...SOURCES), replies(syntax), async (source, reply) => {
      const honest = await written(source, syntax, (text) => text);
      const text = honest && (await written(source, syntax, reply));
      if (text === undefined) return;
      accepted++;
      expect(structureOf(text, source, syntax), text).toEqual(structureOf(honest, source, syntax));
    });
    await fc.assert(holds, { seed: 12, numRuns: RUNS });
    expect(accepted).toBeGreaterThan(RUNS / 10);
  });

  it.each(Object.entries(ROWS))('to a .%s file', async (extension, { print }) => {
    const folder = scratch({ [`en.${extension}`]: print(SOURCE), [`fr.${extension}`]: print([['a', 'Pomme']]) });
    const format = await loadFormat(join(folder, `en.${extension}`));
    const read = (locale, source) =>
      readCatalogFile(join(folder, `${locale}.${extension}`), format, {
        locale,
        spelling: locale,
        dialect: {},
        source,
      });
    const { catalog: source } = read('en');
    const target = read('fr', source);
    const { id, syntax = plainSyntax } = source.entries[1];
    const edited = (text) => {
      const change = { kind: 'write', id, forms: { '': text }, mark: { provider: 'Fake', fuzzy: true } };
      const { file, refused } = editCatalogFile(target, [change], source);
      expect([...refused]).toEqual([]);
      return file.catalog.entries.map((entry) => [entry.id, entry.forms[''], entry.inline?.length ?? 0]);
    };
    const honest = edited('Ouvrez');
    let accepted = 0;
    const holds = fc.asyncProperty(replies(syntax), async (reply) => {
      const text = await written('Open the file', syntax, reply);
      if (text === undefined) return;
      accepted++;
      expect(edited(text)).toEqual(honest.map((entry) => (entry[0] === id ? [id, text, 0] : entry)));
    });
    await fc.assert(holds, { seed: 12, numRuns: RUNS });
    expect(accepted).toBeGreaterThan(RUNS / 10);
  });
});
