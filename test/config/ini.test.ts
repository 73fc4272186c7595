import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { interpolated, parseIni, readIniFile } from '../../src/config/ini.js';
import { changeIni } from '../../src/config/ini-edit.js';
import { scratch } from '../support/scratch.js';
import { needing, PYTHON } from '../support/tools.js';

const withPython = needing('python3', PYTHON, '-V');

const JUDGE = `
import configparser, json, sys
def read(text):
    parser = configparser.ConfigParser()
    try:
        parser.read_string(text)
        return {name: dict(section) for name, section in parser.items()}
    except configparser.InterpolationError:
        return 'interpolation'
    except (configparser.Error, AttributeError):
        return None
json.dump([read(text) for text in json.load(sys.stdin)], sys.stdout)`;

const byPython = (texts) =>
  JSON.parse(execFileSync(PYTHON, ['-c', JUDGE], { input: JSON.stringify(texts), encoding: 'utf8' }));

function byUs(text) {
  let ini;
  try {
    ini = parseIni(text);
  } catch {
    return null;
  }
  const entries = (name) =>
    [...(ini.get('DEFAULT')?.keys() ?? []), ...(ini.get(name)?.keys() ?? [])].map((key) => [
      key,
      interpolated(ini, name, key),
    ]);
  return Object.fromEntries(['DEFAULT', ...ini.keys()].map((name) => [name, Object.fromEntries(entries(name))]));
}

const line = fc
  .tuple(
    fc.constantFrom('', '', '', ' ', '\t', '   '),
    fc.oneof(
      {
        weight: 1,
        arbitrary: fc.constantFrom(
          '',
          '# a = b',
          '; c',
          '[a]',
          '[A]',
          '[DEFAULT]',
          '[b:*.[ch]] x',
          '[ c ]',
          '[]',
          'bare',
          '= v',
        ),
      },
      {
        weight: 2,
        arbitrary: fc
          .tuple(
            fc.constantFrom('k', 'K', 'Two Words', 'x', 'y', 'z', 'é', 'constructor', 'n1', 'n2'),
            fc.constantFrom('=', ' = ', ':', '\t: '),
            fc.constantFrom('', 'v', 'a#b ; c', '"q"', 'k:fx', 'a=b ', '50%%', '%(x)s/y', '[s]', '007'),
          )
          .map((parts) => parts.join('')),
      },
    ),
  )
  .map((parts) => parts.join(''));
const file = fc.array(line, { maxLength: 8 }).map((lines) => ['[DEFAULT]', ...lines].join('\n'));

describe('the INI reader', () => {
  withPython('accepts, refuses and reads what configparser does', () => {
    const texts = fc.sample(file, { seed: 1, numRuns: 3000 });
    const judged = byPython(texts)
      .map((result, index) => [texts[index], result])
      .filter(([, result]) => result !== 'interpolation');
    expect(judged.filter(([, result]) => result !== null).length).toBeGreaterThan(1000);
    for (const [text, result] of judged) expect(byUs(text), text).toEqual(result);
  });

  it('takes what configparser would crash on: no header, and a lone %', () => {
    expect(byUs('key = 5%a %(nothing)s')).toEqual({ DEFAULT: { key: '5%a %(nothing)s' } });
  });

  it('stops expanding values that refer to themselves', () => {
    expect(byUs(`a = ${'%(a)s'.repeat(50)}`).DEFAULT.a.length).toBeLessThan(100_000);
  });

  it('names the line at fault without quoting it', () => {
    expect(() => parseIni('[DEFAULT]\nhunter2\n', 'c.ini')).toThrow(
      /^c\.ini:2: expected "name = value" or "\[section\]"; mend this line$/,
    );
  });

  const clean = '# café\n[DEFAULT]\nto_lang = de\n';
  it.each([
    ['a byte-order mark', `\uFEFF${clean}`],
    ['UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le')],
    ['unmarked big-endian UTF-16', Buffer.from(clean, 'utf16le').swap16()],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['a Latin-1 comment', Buffer.from(clean, 'latin1')],
  ])('reads a file with %s', (_name, content) => {
    const { sections } = readIniFile(join(scratch({ 'c.ini': content }), 'c.ini'));
    expect(sections.get('DEFAULT').get('to_lang').value).toBe('de');
  });

  it('does not guess the code page of a value', () => {
    const folder = scratch({ 'c.ini': Buffer.from('[DEFAULT]\nglossary = café.csv\n', 'latin1') });
    expect(() => readIniFile(join(folder, 'c.ini'))).toThrow('c.ini:2: not valid UTF-8');
  });
});

describe('changing an INI file', () => {
  withPython('sets one value that configparser reads back exactly, and no other', () => {
    const value = fc
      .string({ unit: fc.constantFrom(...'a%#;=:"\'[] \\(é)s'), minLength: 1 })
      .map((text) => text.trim());
    const cases = fc
      .sample(fc.tuple(file, fc.constantFrom('DEFAULT', 'b:*.[ch]', 'new'), fc.constantFrom('k', 'fresh'), value), {
        seed: 2,
        numRuns: 1500,
      })
      .filter(([text]) => byUs(text) && !text.includes('%('));
    const results = byPython(cases.map(([text, section, key, value]) => changeIni(text, { section, key, value })));
    for (const [index, [text, section, key, value]] of cases.entries()) {
      const before = byUs(text);
      expect(results[index]?.[section], text).toEqual({ ...before.DEFAULT, ...before[section], [key]: value });
      expect(Object.keys(results[index]).sort(), text).toEqual([...new Set([...Object.keys(before), section])].sort());
    }
  });

  it('keeps comments, order and line ends', () => {
    const text = '# mine\r\n[DEFAULT]\r\nTo_Lang: fr\r\n; note\r\n\r\n[DeepL]\r\nx = 1\r\n';
    const changes = [
      { section: 'DEFAULT', key: 'to_lang', value: 'de' },
      { section: 'deepl', key: 'pro', value: 'yes' },
    ];
    expect(changes.reduce(changeIni, text)).toBe(
      '# mine\r\n[DEFAULT]\r\nto_lang = de\r\n; note\r\n\r\n[DeepL]\r\nx = 1\r\npro = yes\r\n',
    );
  });
});
