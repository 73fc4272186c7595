import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { TextInput } from '../../src/documents/input.js';
import { paragraphs } from '../../src/documents/paragraphs.js';
import { scratch } from '../support/scratch.js';

async function read(content, { charset, join: joined = false } = {}) {
  const source = new TextInput(join(scratch({ 'in.txt': content }), 'in.txt'), charset).lines(
    new AbortController().signal,
  );
  const lines = [];
  for await (const { text, end } of joined ? paragraphs(source) : source) lines.push(text + end);
  return lines;
}

describe('text input', () => {
  const lines = ['café 😀\r\n', '\n', '\tb\r', 'c'];

  it.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])(
    'is read from %s with a byte-order mark',
    async (charset) => {
      expect(await read(iconv.encode(lines.join(''), charset, { addBOM: true }))).toEqual(lines);
    },
  );

  it.each(['utf-8', 'utf-16le', 'utf-16be'])('is read from %s with none', async (charset) => {
    expect(await read(iconv.encode(lines.join(''), charset))).toEqual(lines);
  });

  it('is read in the charset that is named', async () => {
    expect(await read(iconv.encode('空が青い。\n', 'shift_jis'), { charset: 'Shift_JIS' })).toEqual(['空が青い。\n']);
  });

  it.each(['\r\n', 'é\n'])('keeps %j whole across the edge of a chunk', async (tail) => {
    const line = 'a'.repeat(65_535) + tail;
    expect(await read(`${line}b`)).toEqual([line, 'b']);
  });

  it.each([
    ['', []],
    ['\uFEFF', []],
    ['a', ['a']],
    ['a\r', ['a\r']],
  ])('reads the short input %j', async (text, expected) => {
    expect(await read(text)).toEqual(expected);
  });

  it.each([
    [Buffer.from('ok\ncafé\n', 'latin1'), /in\.txt:2: not valid UTF-8.*--encoding/],
    [Buffer.from('ok\n\né').subarray(0, -1), 'in.txt:3: not valid UTF-8'],
    ['PK..\n\0\0', 'in.txt:2: a zero byte'],
  ])('refuses what is not text, by line', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  it('joins wrapped prose, but not headings, list items or Chinese with spaces', async () => {
    const text = '# Title\n  one \n  two\r\n\n- a\n  b\n- c\n\n天空\n很蓝';
    expect(await read(text, { join: true })).toEqual([
      '# Title\n',
      '  one two\r\n',
      '\n',
      '- a b\n',
      '- c\n',
      '\n',
      '天空很蓝',
    ]);
  });
});
