import fc from 'fast-check';
import { parse as parseJsonc } from 'jsonc-parser';
import { describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { arb } from '../../../src/catalogs/formats/arb/codec.js';
import { json } from '../../../src/catalogs/formats/json/codec.js';
import { xcstrings } from '../../../src/catalogs/formats/xcstrings/codec.js';
import { yaml } from '../../../src/catalogs/formats/yaml/codec.js';
import { composeYaml } from '../../../src/catalogs/formats/yaml/composer.js';
import { scanYaml } from '../../../src/catalogs/formats/yaml/scanner.js';
import { InputError } from '../../../src/errors.js';
import {
  MARK,
  open,
  pair,
  pyYaml,
  RAILS,
  rubyYaml,
  symfonyYaml,
  texts,
  withPyYaml,
  withRuby,
  withSymfony,
  write,
} from './tree-files.js';

const runs = (count) => ({ seed: 20, numRuns: count * Number(process.env.PROPERTY_RUNS ?? 1) });
const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength }).map((all) => all.join(''));

const TRICKY = [
  ...' \t\n\r:#-?,[]{}&*!|>\'"%@`\\~._=/\0\x7f\x85\xa0\u2028\ufeff😀éЖ',
  ...'No on y null true 1:30 0x1F 1e3 007 a b --- 2020-01-02'.split(' '),
];
const anyText = fc.oneof(joined(TRICKY, 6), joined(TRICKY, 2), fc.string({ unit: 'binary', minLength: 1 }));

describe('any key and text', () => {
  const TARGETS = ['z: z\n', "z: 'z'\n", 'z: "z"\n', '{z: z}\n'];
  const written = (format, target, key, text) => {
    const file = pair(format, JSON.stringify({ [key]: 'x' }), target);
    const source = open(json, JSON.stringify({ [key]: 'x' })).catalog;
    const edits = file.catalog.edit([write(source.entries[0].id, text, MARK)], source);
    return edits.reduceRight((all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end), target);
  };
  const samples = fc.sample(
    fc.tuple(
      anyText.filter((key) => key !== 'z'),
      anyText,
      fc.constantFrom(...TARGETS),
    ),
    runs(1200),
  );

  const judgedBy = (judge, cases) => {
    const documents = cases.map(([key, text, target]) => written(yaml, target, key, text));
    judge(documents).forEach((value, index) => {
      const [key, text] = cases[index];
      expect(value, documents[index]).toEqual({ z: 'z', [key]: text });
    });
  };

  it('reads back equal from YAML 1.2 and from our reader', () => {
    judgedBy((documents) => documents.map((text) => parse(text)), samples);
    const ours = (text) =>
      Object.fromEntries(open(yaml, text).catalog.entries.map(({ key, forms }) => [key, forms['']]));
    judgedBy((documents) => documents.map(ours), samples);
  });
  withPyYaml('reads back equal from PyYAML', () => judgedBy(pyYaml, [...samples, ['k'.repeat(2000), 'x', 'z: z\n']]));
  withSymfony("reads back equal from Symfony's Yaml", () => judgedBy(symfonyYaml, samples));

  it('reads back equal from JSON.parse', () => {
    for (const [key, text] of samples) {
      const target = text.length % 2 ? '{"z": "z"}' : '{\n"z": "\\u00e9"\n}';
      expect(JSON.parse(written(json, target, key, text))[key]).toBe(text);
    }
  });
});

const KEYS = fc.constantFrom('a', 'b', 'c', 'd e', 'f.g', 'yes', '4x');
const TEXTS = fc.oneof(
  joined(['word', ' ', 'a long run of words', '\n', ': ', '#', "'", '"', 'é'], 6),
  fc.constant('w'),
);
const { map: TREES } = fc.letrec((tie) => ({
  map: fc.dictionary(KEYS, tie('value'), { minKeys: 1, maxKeys: 4, noNullPrototype: true }),
  value: fc.oneof({ maxDepth: 3 }, TEXTS, TEXTS, tie('map'), fc.array(tie('value'), { minLength: 1, maxLength: 2 })),
}));
const YAML_STYLES = fc.record({
  indent: fc.constantFrom(2, 4),
  indentSeq: fc.boolean(),
  lineWidth: fc.constantFrom(0, 30),
  defaultKeyType: fc.constant('PLAIN'),
  defaultStringType: fc.constantFrom('PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE', 'BLOCK_LITERAL', 'BLOCK_FOLDED'),
  collectionStyle: fc.constantFrom('block', 'block', 'flow'),
});

/** The tree without some of its keys. Lists stay whole. */
function thinned(tree, choices) {
  if (typeof tree === 'string' || Array.isArray(tree)) return tree;
  const kept = Object.entries(tree).filter(
    (_, index) => index === choices.length % Object.keys(tree).length || choices.pop(),
  );
  return Object.fromEntries(
    (kept.length ? kept : Object.entries(tree)).map(([key, value]) => [key, thinned(value, choices)]),
  );
}

describe('filling a thinned copy', () => {
  const restores = (format, print, judge) => (tree, choices, style, crlf) => {
    const printed = (value) => print(value, style).replaceAll('\n', crlf ? '\r\n' : '\n');
    const target = printed(thinned(tree, [...choices]));
    // The yaml package misprints a few texts with white space at their ends.
    fc.pre(!printed(tree).includes('\\undefined') && JSON.stringify(judge(printed(tree))) === JSON.stringify(tree));
    const file = pair(format, printed(tree), target);
    const missing = file.source.entries.filter(({ id }) => !file.entry(id));
    const filled = file.edit(...missing.map(({ id, forms }) => write(id, forms, MARK)));
    expect(JSON.stringify(judge(filled.text))).toBe(JSON.stringify(tree));
    for (const { id } of format.marksInFile ? missing : []) expect(filled.entry(id).marks).toEqual({ '': 'X' });
    const undone = filled.edit(...missing.map(({ id }) => ({ kind: 'remove', id }))).text;
    // A mark needs a line of its own, and the line breaks made for it between brackets stay.
    const tidy = (text) => (style.collectionStyle === 'flow' ? text.replace(/\s/g, '') : text);
    if (!missing.some(({ list }) => list)) expect(tidy(undone)).toBe(tidy(target));
  };
  const choices = fc.array(fc.boolean(), { minLength: 20, maxLength: 30 });

  it('gives the whole YAML, and removing what was added gives the copy', () => {
    fc.assert(fc.property(TREES, choices, YAML_STYLES, fc.boolean(), restores(yaml, stringify, parse)), runs(400));
  });

  it('gives the whole JSON, and removing what was added gives the copy', () => {
    const print = (value, { indent, comma }) =>
      JSON.stringify(value, null, indent).replace(/(?<=["\]}])(?=\n)/g, comma ? ', // note' : '');
    const styles = fc.record({ indent: fc.constantFrom('', '\t', '  '), comma: fc.boolean() });
    const judge = (text) => {
      const errors = [];
      const value = parseJsonc(text, errors, { allowTrailingComma: true });
      expect(errors).toEqual([]);
      return value;
    };
    fc.assert(fc.property(TREES, choices, styles, fc.boolean(), restores(json, print, judge)), runs(400));
  });
});

const LINE_PIECES =
  String.raw`a:;b: ;c d: ;"q": ;- ;-;x;x y; ; # c;#;:;";';"s";'t';\;|;>-;|+;|2;&n ;*n;[;];, ;{};{a: ;};~;1;${'\t'};---;<<: ;? ;!t `.split(
    ';',
  );
const LINE = fc.tuple(
  fc.constantFrom('', '', '  ', '  ', '    ', ' '),
  fc.constantFrom('a: ', 'b: ', 'c:', '- ', '', ''),
  fc.oneof(fc.constant(''), joined(LINE_PIECES, 1), joined(LINE_PIECES, 4)),
);
const NOISE = fc
  .tuple(fc.array(LINE, { maxLength: 5 }), fc.constantFrom('\n', '\r\n'), fc.boolean())
  .map(([lines, end, isEnded]) => lines.map((line) => line.join('')).join(end) + (isEnded ? end : ''));

describe('the YAML scanner', () => {
  it('gives the tree that the yaml package gives, or leaves the text to it', () => {
    const printed = fc.tuple(TREES, YAML_STYLES).map(([tree, style]) => stringify(tree, style));
    let compared = 0;
    for (const text of [...fc.sample(NOISE, runs(8000)), ...fc.sample(printed, runs(300))]) {
      const scanned = scanYaml(text);
      if (!scanned || scanned.top.value.kind === 'scalar') continue;
      expect(scanned, JSON.stringify(text)).toEqual(composeYaml(text));
      compared++;
    }
    expect(compared).toBeGreaterThan(500);
  });

  // A tag or a `?` key sends the file to the yaml package.
  const WRAPPED = ['"one\ntwo"', "'one\n  two'", '[\n  one,\ntwo\n]', '{k: "one\ntwo", # note\nl: one\n two}'].flatMap(
    (value) => ['z: x', 'z: ! "%{n} things"', '? z\n  : x'].map((rest) => `g:\n  a: ${value}\n  ${rest}\n`),
  );
  const leaves = (value) => (typeof value === 'string' ? [value] : Object.values(value).flatMap(leaves));
  const readsLike = (judge) => () => {
    const read = (text) => Object.values(texts(open(yaml, text).catalog));
    expect(WRAPPED.map(read)).toEqual(judge(WRAPPED).map(leaves));
    const filled = WRAPPED.map((text) => pair(yaml, `${text}  new: n\n`, text).fill(MARK).text);
    expect(judge(filled)).toEqual(judge(WRAPPED).map(({ g }) => ({ g: { ...g, new: 'N' } })));
  };

  withPyYaml('reads and fills quotes and brackets whose lines are not indented, as PyYAML does', readsLike(pyYaml));
  withRuby('reads and fills them as Ruby does', readsLike(rubyYaml));
});

describe('noise', () => {
  const JSON_NOISE = joined(
    [...'{}[]:,"\\/*\n ', '"a"', '"a":', '{"a":', 'null', '1', '{"sourceLanguage":"en","strings":{"k":'],
    14,
  );

  it.each([
    ['YAML', yaml, NOISE],
    ['JSON', json, JSON_NOISE],
    ['ARB', arb, JSON_NOISE],
  ])('is refused with a line or can be filled, as %s', (_, format, noise) => {
    const source = format === yaml ? 'a: x\nb:\n  a: y\nc: [z]\n' : '{"a": "x", "b": {"a": "y"}}';
    for (const text of fc.sample(noise, runs(3000))) {
      let file;
      try {
        file = pair(format, source, text, RAILS);
      } catch (error) {
        expect(error, JSON.stringify(text)).toBeInstanceOf(InputError);
        expect(error.line).toBeGreaterThan(0);
        continue;
      }
      const missing = file.source.entries.filter(({ id }) => !file.entry(id)?.forms[''] && !file.obstacle(id));
      const { refused } = file.attempt(missing.map(({ id }) => write(id, 'new', MARK)));
      // Only an empty key, or one written with `?`, may be too odd to write beside.
      if (!/\? |(^|\s):/.test(text)) expect([...refused], JSON.stringify(text)).toEqual([]);
    }
  });

  it('of any shape in a string catalog is filled or refused', () => {
    const names = fc.constantFrom(
      'localizations',
      'en',
      'fr',
      'stringUnit',
      'value',
      'variations',
      'plural',
      'other',
      'substitutions',
    );
    const { node } = fc.letrec((tie) => ({
      node: fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom('x', '', null, 1, []),
        fc.dictionary(names, tie('node'), { maxKeys: 3 }),
      ),
    }));
    for (const [en, fr] of fc.sample(fc.tuple(node, node), runs(500))) {
      const text = JSON.stringify({ sourceLanguage: 'en', strings: { k: { localizations: { en, fr } }, j: fr } });
      const file = pair(xcstrings, text, text);
      const changes = file.source.entries.map(({ id, plural }) => write(id, plural ? { other: 'new' } : 'new', MARK));
      expect(JSON.parse(file.attempt(changes).file.text).strings.k.localizations.en).toEqual(en);
    }
  });
});
