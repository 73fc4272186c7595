import { describe, expect, it } from 'vitest';
import { yaml } from '../../../src/catalogs/formats/yaml/codec.js';
import { InputError } from '../../../src/errors.js';
import { M, MARK, open, pair, pyYaml, symfonyYaml, texts, withPyYaml, withSymfony, write } from './tree-files.js';

const AB = 'a: x\nb: z\n';
const NESTED = 'g:\n  a: x\n  b: z\n';

const LAYOUTS = [
  ['no final line end', AB, 'a: x', `a: x\n${M}\nb: Z`],
  ['CRLF', AB, 'a: x\r\n', `a: x\r\n${M}\r\nb: Z\r\n`],
  ['a comment beside the neighbour', AB, 'a: x # note\n', `a: x # note\n${M}\nb: Z\n`],
  ['a comment that opens the file', AB, '# Licence\nb: z\n', `# Licence\n${M}\na: X\nb: z\n`],
  ['a mark on the first key', AB, `${M}\nb: z\n`, `${M}\na: X\n${M}\nb: z\n`],
  ['single quotes', AB, "a: 'x'\n", `a: 'x'\n${M}\nb: 'Z'\n`],
  ['a null with a comment', AB, 'a: x\nb: # later\n', `a: x\n${M}\nb: Z # later\n`],
  ['a null with a space', AB, 'a: x\nb: \n', `a: x\n${M}\nb: Z\n`],
  ['a tilde and an empty string', AB, 'a: ~\nb: ""\n', `${M}\na: X\n${M}\nb: Z\n`],
  ['only a comment', AB, '# later', `# later\n${M}\na: X\n${M}\nb: Z\n`],
  ['{}', AB, '{}\n', `${M}\na: X\n${M}\nb: Z\n`],
  ['--- {}', AB, '--- {}\n', `---\n${M}\na: X\n${M}\nb: Z\n`],
  ['markers around nothing', AB, '---\n...\n', `---\n${M}\na: X\n${M}\nb: Z\n...\n`],
  ['markers', AB, '%YAML 1.1\n---\na: x\n...\n', `%YAML 1.1\n---\na: x\n${M}\nb: Z\n...\n`],
  ['a block scalar', AB, 'a: |\n  x\n  # text\n\n', `a: |\n  x\n  # text\n${M}\nb: Z\n\n`],
  ['a block scalar that keeps blank lines', AB, 'a: |+\n  x\n\n', `a: |+\n  x\n\n${M}\nb: Z\n`],
  ['a block scalar that ends the file', AB, 'a: |\n  x', `${M}\nb: Z\na: |\n  x`],
  ['wide indentation', NESTED, 'g:\n     a: x\n', `g:\n     a: x\n     ${M}\n     b: Z\n`],
  ['an empty map', NESTED, 'g: {} # note\n', `g: # note\n  ${M}\n  a: X\n  ${M}\n  b: Z\n`],
  ['a flow map', NESTED, 'g: { a: x }\n', `g: { a: x,\n  ${M}\n  b: "Z" }\n`],
  ['a flow map with a gap', NESTED, 'g: {a: "", b: z}\n', `g: {\n  ${M}\n  a: "X", b: z}\n`],
  ['a flow map on several lines', NESTED, 'g: {\n  a: x,\n  }\n', `g: {\n  a: x,\n  ${M}\n  b: "Z",\n  }\n`],
];

describe('filling a YAML file', () => {
  it.each(LAYOUTS)('keeps every byte of one with %s', (_, source, target, expected) => {
    const filled = pair(yaml, source, target).fill(MARK);
    expect(filled.text).toBe(expected);
    expect(filled.catalog.entries.filter(({ marks }) => marks)).toHaveLength(expected.split(M).length - 1);
  });

  for (const [name, test, judge] of [
    ['PyYAML', withPyYaml, pyYaml],
    ['Symfony', withSymfony, symfonyYaml],
  ]) {
    test(`gives files that ${name} reads as we do`, () => {
      const files = LAYOUTS.map(([, source, target]) => pair(yaml, source, target).fill(MARK));
      const judged = judge(files.map(({ text }) => text));
      files.forEach(({ catalog, text }, index) => {
        const { a, b, 'g.a': innerA, 'g.b': innerB } = texts(catalog);
        expect(judged[index], text).toEqual(a ? { a, b } : { g: { a: innerA, b: innerB } });
      });
    });
  }

  it('only adds lines to a file with comments, anchors, unsorted keys and emoji', () => {
    const target = '# German\nzoo: "Zoo 🦒"\nok: &k Gut\nfine: *k\n';
    const file = pair(yaml, 'ok: Good\nfine: Fine\nnew: New\nzoo: Zoo\n', target);
    expect(file.entry('fine').forms).toEqual({ '': 'Gut' });
    expect(file.fill(MARK).text).toBe(`${target}${M}\nnew: NEW\n`);
  });

  it('writes into the last of duplicate maps, which is the one in force', () => {
    const file = pair(yaml, NESTED, 'g:\n  a: hidden\ng:\n  b: z\n');
    expect(file.fill().text).toBe('g:\n  a: hidden\ng:\n  a: X\n  b: z\n');
  });

  it('escapes what the charset lacks', () => {
    const { catalog } = open(yaml, 'a:\n', { charset: 'latin1' });
    expect(catalog.edit([write('a', 'Ж😀')], catalog)[0].text).toBe(' "\\u0416\\U0001F600"');
  });

  it('reads lone carriage returns as line ends', () => {
    expect(pair(yaml, AB, '# note\ra: x\r').fill().text).toBe('# note\ra: x\rb: Z\r');
  });
});

describe('marks and comments', () => {
  it('marks a multi-line text outside its value, and takes the mark off again', () => {
    const filled = pair(yaml, 'a: |\n  x\n  z\n', '').fill(MARK);
    expect(filled.text).toBe(`${M}\na: "X\\nZ\\n"\n`);
    expect(filled.edit({ kind: 'unmark', id: 'a' }).text).toBe('a: "X\\nZ\\n"\n');
  });

  it('replaces the mark on a rewrite, and drops it for a person', () => {
    const file = pair(yaml, AB, `${M}\n# note\na: >-\n  old\nb: z\n`);
    expect(file.edit(write('a', 'new', { provider: 'Y' })).text).toBe(
      '# tranz-fill: review (Y)\n# note\na: new\nb: z\n',
    );
    expect(file.edit(write('a', 'new')).text).toBe('# note\na: new\nb: z\n');
  });

  it('takes no line of a text for a mark', () => {
    const { entries } = open(yaml, `a: |\n  ${M}\nb: "x\n  ${M}"\nc: x\n`).catalog;
    expect(entries.map(({ marks }) => marks)).toEqual([undefined, undefined, undefined]);
  });

  it('gives translators the comments above and beside a key', () => {
    const { entries } = open(yaml, `# Far\n\n# A verb\n${M}\na: x # Short\nb: z\n`).catalog;
    expect(entries).toMatchObject([
      { line: 5, comment: 'A verb\nShort', marks: { '': 'X' } },
      { line: 6, comment: undefined, marks: undefined },
    ]);
  });
});

describe('anchors', () => {
  it('reads merged keys, with own keys and earlier maps first', () => {
    const text = 'p: &p {a: p, b: p}\nq: &q {b: q, c: q}\nr:\n  a: own\n  <<: [*p, *q]\n';
    expect(texts(open(yaml, text).catalog)).toMatchObject({ 'r.a': 'own', 'r.b': 'p', 'r.c': 'q' });
  });

  it('fills an anchored map once where the source shares it too', () => {
    const file = pair(yaml, 'p: &p\n  a: x\n  b: z\nq: *p\n', 'p: &p\n  a: x\nq: *p\n');
    expect(file.fill().text).toBe('p: &p\n  a: x\n  b: Z\nq: *p\n');
  });

  it.each([
    ['a map', 'p:\n  a: x\n  b: z\nq:\n  a: x\n', 'p: &p\n  a: x\nq: *p\n', 'p.b'],
    ['an empty text', 'p: x\nq: z\n', 'p: &p ""\nq: *p\n', 'p'],
    ['a merged map', 'r:\n  g:\n    a: x\n    b: z\n', 'p: &p\n  g:\n    a: x\nr:\n  <<: *p\n', 'r.g.b'],
  ])('does not change %s that an alias shares only in the target', (_, source, target, id) => {
    const file = pair(yaml, source, target);
    expect(file.obstacle(id)).toMatch(/alias/);
    expect(file.attempt([write(id, 'new')]).file.text).toBe(target);
  });

  it('overrides a merged null below the merge key, as Ruby needs', () => {
    const file = pair(yaml, 'r:\n  a: x\n  c: w\n  b: z\n', 'p: &p\n  b:\nr:\n  a: x\n  <<: *p\n');
    expect(file.fill().text).toBe('p: &p\n  b:\nr:\n  a: x\n  <<: *p\n  c: W\n  b: Z\n');
  });
});

describe('bad YAML', () => {
  const bomb = (reference) =>
    Array.from({ length: 30 }, (_, n) => `k${n}: &k${n} ${n ? reference(`*k${n - 1}`) : '{a: x}'}\n`).join('');

  it.each([
    ['an unclosed quote', 'a: x\nb: "y\n', /not valid YAML/, 2],
    ['a tab as indentation', 'a:\n\tb: x\n', /Tabs/, 2],
    ['a colon in a plain text', 'a: x\nb: Note: y\n', /not valid YAML/, 2],
    ['an unknown alias', 'a: x\nb: *c\n', /no anchor/, 2],
    ['an alias inside its anchor', 'a: &a\n  b: *a\n', /own anchor/, 2],
    ['a placeholder read as a map', 'a: x\nb: {{name}}\n', /quote it/, 2],
    ['a merge conflict', 'a: x\n<<<<<<< ours\nb: y\n=======\nb: z\n>>>>>>> theirs\n', /merge conflict/, 2],
    ['two documents', 'a: x\n---\nb: y\n', /second/, 2],
    ['a list at the top', '\n- a\n', /a list/, 2],
    ['deep brackets', `a: ${'['.repeat(1e6)}`, /100 levels/, 1],
    ['deep dashes', `a:\n${'- '.repeat(1e5)}x`, /100 levels/, 2],
    ['an alias bomb', bomb((alias) => `[${alias}, ${alias}]`), /aliases expand/, expect.any(Number)],
    ['a merge bomb', bomb((alias) => `{<<: [${alias}, ${alias}]}`), /aliases expand/, expect.any(Number)],
    ['aliases of a huge text', `a: &a ${'x'.repeat(1e6)}\nb: [${'*a,'.repeat(200)}]`, /aliases expand/, 2],
  ])('refuses %s with its line', (_, text, reason, line) => {
    expect(() => open(yaml, text)).toThrow(InputError);
    expect(() => open(yaml, text)).toThrow(expect.objectContaining({ reason: expect.stringMatching(reason), line }));
  });
});
