import { describe, expect, it } from 'vitest';
import { properties } from '../../../src/catalogs/formats/properties/codec.js';
import { scratch } from '../../support/scratch.js';
import { needing } from '../../support/tools.js';
import {
  awkwardText,
  clear,
  expectCleanInsertions,
  filesOf,
  fuzz,
  output,
  sampleOf,
  unmark,
  write,
} from './platform-files.js';

const { open, entries, texts, edit } = filesOf(properties);
const MARK_LINE = '# tranz-fill: review (Test)';

const SYNTAX = String.raw`# Heading

! For the toolbar
equals = Open
colon:Close  
space	 Save as
twice = = sign
a\ b\=c = \u00e9\t\\\q
long = one, \
       # two, \
  \u00\
  e9
bare
__proto__ = first
__proto__ = last
`;

describe('reading .properties', () => {
  it('knows every separator, escape and continuation, and takes the last duplicate', () => {
    expect(Object.entries(texts(SYNTAX))).toEqual([
      ['equals', 'Open'],
      ['colon', 'Close  '],
      ['space', 'Save as'],
      ['twice', '= sign'],
      ['a b=c', 'é\t\\q'],
      ['long', 'one, # two, é'],
      ['bare', ''],
      ['__proto__', 'last'],
    ]);
  });

  it('gives an entry its line and the comment directly above it', () => {
    expect(entries(SYNTAX)[0]).toMatchObject({ line: 4, comment: 'For the toolbar' });
  });

  it('reads Latin-1 where the bytes are not UTF-8', () => {
    expect(texts(Buffer.from('a=Größe', 'latin1'))).toEqual({ a: 'Größe' });
    expect(texts('a=Größe')).toEqual({ a: 'Größe' });
  });

  it('does not give a stray mark to an entry further down', () => {
    expect(entries(`${MARK_LINE}\n\na=Mine\n`)[0].marks).toBeUndefined();
  });

  it('reports a malformed Unicode escape with its line', () => {
    expect(() => open('a=1\npath=C:\\users\n')).toThrow(/file:2: "\\u" needs four hex digits/);
  });

  it('survives damage', () => fuzz(properties, SYNTAX, ['\\', '\\u', '\n', '\r', '=', '#', '\\\n']));
});

describe('editing .properties', () => {
  it.each([
    ['ASCII', 'a=x\n', 'b=\\u00e9\\u8a9e'],
    ['Latin-1', Buffer.from('a=é\n', 'latin1'), 'b=\\u00e9\\u8a9e'],
    ['UTF-8 only in a comment', '# Zoë\na=x\n', 'b=\\u00e9\\u8a9e'],
    ['UTF-8', 'a=é\n', 'b=é語'],
  ])('spells characters as a file in %s needs them', (_, target, line) => {
    const { bytes } = edit('a=A\nb=B\n', target, write('b', 'é語'));
    expect(bytes).toEqual(Buffer.concat([Buffer.from(target), Buffer.from(`${MARK_LINE}\n${line}\n`)]));
  });

  it("makes a new file ASCII, with the source's separator", () => {
    expect(edit('a : é\n', undefined, write('a', 'ü')).text).toBe(`${MARK_LINE}\na : \\u00fc\n`);
  });

  it.each(['b', 'b ', 'b =', 'b = ', 'b = \\\n  '])('fills the empty value of %j in place', (row) => {
    expect(edit('b=B', `a = x\n${row}\n`, write('b', 'y')).text).toBe(`a = x\n${MARK_LINE}\nb = y\n`);
  });

  it('keeps a heading on top, and a comment with its entry', () => {
    expect(edit('a=A\nb=B', '# Licence\nb=x\n', write('a', 'y')).text).toBe(`# Licence\n${MARK_LINE}\na=y\nb=x\n`);
    expect(edit('a=A\nb=B', '\n# On b\nb=x\n', write('a', 'y')).text).toBe(`\n${MARK_LINE}\na=y\n# On b\nb=x\n`);
  });

  it('writes below a file that is only a comment', () => {
    expect(edit('a=A', '# Empty', write('a', 'y')).text).toBe(`# Empty\n\n${MARK_LINE}\na=y\n`);
  });

  it('takes a mark off on approval or on an edit, and replaces it on a refill', () => {
    const marked = `a=x\n  # Note\n  # tranz-fill: review (Old)\n  b=y\n`;
    expect(entries(marked)[1].marks).toEqual({ '': 'Old' });
    expect(edit('', marked, unmark('b')).text).toBe('a=x\n  # Note\n  b=y\n');
    expect(edit('', marked, { ...write('b', 'z'), mark: undefined }).text).toBe('a=x\n  # Note\n  b=z\n');
    expect(edit('', marked, write('b', 'z')).text).toBe(`a=x\n  # Note\n  ${MARK_LINE}\n  b=z\n`);
    expect(edit('', marked, clear('b')).text).toBe('a=x\n  # Note\n');
  });

  it('inserts in order and leaves no trace', () => {
    expectCleanInsertions(properties, (ids, text) => `# Heading\n\n${ids.map((id) => `${id} = ${text}\n`).join('')}`);
  });
});

const DUMP = `import java.io.*; import java.text.*; import java.util.*;
public class Dump {
  static String hex(String text) { var all = new StringBuilder(); text.chars().forEach(c -> all.append(c).append(' ')); return all.toString(); }
  public static void main(String[] names) throws Exception {
    for (String name : names) {
      var bundle = new PropertyResourceBundle(new FileInputStream(name));
      var old = new Properties();
      old.load(new FileInputStream(name));
      for (String key : bundle.keySet()) {
        String text = name.startsWith("utf") ? bundle.getString(key) : old.getProperty(key);
        System.out.println(name + "," + hex(key) + "," + hex(key.equals("format") ? MessageFormat.format(text, "X") : text));
      }
    }
  }
}`;

needing(
  'default-jdk-headless',
  'javac',
  '-version',
)('Java reads what we read and what we wrote', () => {
  const awkward = awkwardText('\f', '\0', '\x7f');
  const values = new Map(sampleOf(awkward, 300).map((text, index) => [`${text}${index}`, text]));
  const changes = [...values].map(([key, text]) => write(key, text));
  const starts = {
    ascii: SYNTAX,
    utf: 'a=é\r\n',
    latin: Buffer.from('a=é', 'latin1'),
    slash: 'a=x\\',
    open: 'a=x\\\n',
  };
  const files = Object.entries(starts).map(([name, start]) => [
    name,
    edit('', start, ...changes, write('format', "l''{0} 語")),
  ]);
  const folder = scratch({ 'Dump.java': DUMP, ...Object.fromEntries(files.map(([name, { bytes }]) => [name, bytes])) });
  const hex = (text) => text.replace(/./gs, (unit) => `${unit.charCodeAt(0)} `);
  const expected = Object.entries(starts).flatMap(([name, start]) =>
    [...Object.entries(texts(start)), ...values, ['format', "l'X 語"]].map(
      ([key, text]) => `${name},${hex(key)},${hex(text)}`,
    ),
  );
  expect(
    output('java', ['Dump.java', ...Object.keys(starts)], folder)
      .split('\n')
      .slice(0, -1)
      .sort(),
  ).toEqual(expected.sort());
});
