import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { android } from '../../../src/catalogs/formats/android/codec.js';
import { scratch } from '../../support/scratch.js';
import { needing } from '../../support/tools.js';
import { filesOf, output, write } from './platform-files.js';

const { open, entries, texts, edit } = filesOf(android);
const holding = (value, prolog = '') => `${prolog}<resources>\n<string name="a">${value}</string>\n</resources>\n`;

describe('XML', () => {
  it.each([
    [holding('<b>x'), /file:2: not well-formed XML: unexpected close tag/],
    [holding('<xliff:g>x</xliff:g>'), /file:2: not well-formed XML: unbound namespace prefix/],
    [holding('\x01'), /file:2: not well-formed XML: disallowed character/],
    [holding('a&nbsp;b'), /file:2: &nbsp; is not defined/],
    [holding('Tom & Jerry'), /file:2: .*"&amp;"/],
    [`${holding('Tom & Jerry')}<!-- ; -->`, /file:2: .*"&amp;"/],
    ['<resources>\n<string name="a">', /file:2: not well-formed XML: unclosed tag/],
    ['plain words', /file:1: not well-formed XML/],
    ['<a>'.repeat(101), /file:1: nested more than 100 levels/],
    [holding('x', '<?xml version="1.0" encoding="martian"?>'), /"martian" is not known/],
  ])('reports %j with line and cause', (text, message) => expect(() => open(text)).toThrow(message));

  it('keeps its place past instructions, comments and characters outside the BMP', () => {
    const before =
      '<?xml version="1.0"?>\r\n<!DOCTYPE resources [<!-- <a> -->]><?a <b> ?><resources><!--😀>--><?c <?>\r\n';
    const { text } = edit(holding('A'), `${before}<string b="😀>" name="a" /></resources>`, write('a', 'x'));
    expect(text).toBe(
      `${before}<!-- tranz-fill: review (Test) -->\r\n<string b="😀>" name="a" >x</string></resources>`,
    );
  });

  it('never reads an external entity', () => {
    const url = pathToFileURL(join(scratch({ 'other.txt': 'outside' }), 'other.txt'));
    expect(() => open(holding('&x;', `<!DOCTYPE resources [<!ENTITY x SYSTEM "${url}">]>`))).toThrow(/never read/);
    expect(texts(holding('A', `<!DOCTYPE resources SYSTEM "${url}">`))).toEqual({ a: 'A' });
  });

  it('keeps an internal entity as a placeholder, however large it would grow', () => {
    const levels = Array.from({ length: 40 }, (_, level) => `<!ENTITY e${level + 1} "&e${level};&e${level};">`);
    const [entry] = entries(holding('Ha &e40;', `<!DOCTYPE resources [<!ENTITY e0 "ha">${levels.join('')}]>`));
    expect(entry).toMatchObject({ forms: { '': 'Ha &e40;' }, inline: [{ role: 'atom', raw: '&e40;' }] });
  });

  needing(
    'libxml2-utils',
    'xmllint',
    '--version',
  )('declares the entities that a translation uses', () => {
    const source = holding('&app;', '<!DOCTYPE resources [<!ENTITY co "Acme"><!ENTITY app "&co; Mail">]>');
    const prologs = ['', '<!DOCTYPE resources>', '<!DOCTYPE resources [\n<!ENTITY co "Acme">\n]>\n'];
    for (const target of [undefined, '', ...prologs.map((prolog) => holding('', prolog))]) {
      const folder = scratch({ 'a.xml': edit(source, target, write('a', 'O &app; &x;')).bytes });
      expect(output('xmllint', ['--noent', '--xpath', 'string(//string)', 'a.xml'], folder).trim()).toBe(
        'O Acme Mail &x;',
      );
    }
  });

  it.each(['A', '<![CDATA[A]]>'])('writes references for what the declared charset lacks, in %s', (model) => {
    const target = Buffer.from(holding('', '<?xml version="1.0" encoding="ISO-8859-1"?><!-- é -->'), 'latin1');
    const { bytes } = edit(holding(model), target, write('a', 'é😀'));
    expect(bytes.toString('latin1')).toMatch(/é(\]\]>)?&#x1F600;/);
    expect(texts(bytes)).toEqual({ a: 'é😀' });
  });

  it('declares UTF-16 in a new file whose source has it', () => {
    const { bytes } = edit(Buffer.from(`\uFEFF${holding('A')}`, 'utf16le'), undefined, write('a', 'x'));
    expect(bytes.toString('utf16le')).toMatch(/^\uFEFF<\?xml version="1.0" encoding="utf-16"\?>/);
  });

  it.each(['', '\n', '<!-- later -->', '<?xml version="1.0"?>\r\n'])('fills a file that is only %j', (target) => {
    const { text } = edit(holding('A'), target, write('a', 'x'));
    expect(text.startsWith(target)).toBe(true);
    expect(texts(text)).toEqual({ a: 'x' });
  });
});
