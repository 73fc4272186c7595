import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { firstWordIndex, parseFlags } from '../../src/cli/flags.js';
import { jsonLine, printable, printableStyled, styled } from '../../src/text/terminal.js';

const TABLE = {
  formality: { type: 'text', help: '' },
  from: { type: 'text', help: '' },
  pro: { type: 'toggle', help: '' },
  noCache: { type: 'toggle', help: '' },
  to: { type: 'list', short: 't', help: '' },
  outputOnly: { type: 'switch', short: 'o', help: '' },
  secretAccessKey: { type: 'text', help: '' },
  protect: { type: 'repeated', help: '' },
  maxChars: { type: 'count', help: '' },
  reporter: { type: 'text', choices: ['text', 'github'], help: '' },
} as const;

const parse = (...argv) => parseFlags(TABLE, argv);

describe('the flag parser', () => {
  it('keeps words as text', () => {
    const { flags, words } = parse(
      '007',
      '1e3',
      '-o',
      'true',
      'story',
      '-t',
      'no',
      '-5',
      '- item',
      '-',
      '--',
      '-o',
      '--x',
    );
    expect(words).toEqual(['007', '1e3', 'true', 'story', '-5', '- item', '-', '-o', '--x']);
    expect(flags).toMatchObject({ outputOnly: true, to: ['no'] });
  });

  it.each([
    [['--output_only', '--secret_access_key', '-k=1', '--to', 'fr']],
    [['--output-only', '--secret-access-key=-k=1', '--to=fr']],
    [['-otfr', '--secret-access-key', 'old', '--secret_access_key', '-k=1']],
    [['-ot', 'fr', '--secret_access_key=-k=1']],
  ])('reads %j alike', (argv) => {
    expect(parse(...argv)).toMatchObject({
      flags: { outputOnly: true, secretAccessKey: '-k=1', to: ['fr'] },
      words: [],
    });
  });

  it('turns switches on and off, and leaves a setting that is not given to the files', () => {
    expect(parse('-t=fr', '--output-only=true', '--no-pro', 'x')).toMatchObject({
      flags: { to: ['fr'], outputOnly: true, pro: false, noCache: undefined },
      words: ['x'],
    });
    expect(parse('--no_cache', '-o', '-o=false', '--pro', 'false')).toMatchObject({
      flags: { outputOnly: false, pro: true, noCache: true },
      words: ['false'],
    });
  });

  it('hands every value on as it was typed', () => {
    const value = fc.string({ unit: fc.constantFrom(...'-=.\n "\'1e0at_') }).filter((text) => text !== '-t');
    fc.assert(
      fc.property(value, (text) => {
        expect(parse('--protect', text, `--protect=${text}`, '--', text)).toMatchObject({
          flags: { protect: [text, text] },
          words: [text],
        });
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('splits lists at commas, but not patterns', () => {
    const { flags } = parse(
      '-t',
      'fr, de',
      '-t',
      'es,fr',
      '--protect',
      'a{1,2}',
      '--protect',
      '-\\d',
      '--max-chars',
      '0',
    );
    expect(flags).toMatchObject({ to: ['fr', 'de', 'es'], protect: ['a{1,2}', '-\\d'], maxChars: 0 });
  });

  it.each([
    [['--ouput-only'], 'Unknown flag --ouput-only. Did you mean "--output-only"?'],
    [['--secret=hunter2'], /^Unknown flag --secret\. Did you mean "--secret-access-key"\?$/],
    [['--constructor'], 'Unknown flag --constructor.'],
    [['-x'], 'put -- before a word'],
    [['-t'], '-t needs a value'],
    [['-t', '-o', 'hi'], '-t needs a value'],
    [['--output-only=yes'], 'takes no value but true or false'],
    [['--no-to'], 'Unknown flag --no-to.'],
    [['-o5'], 'Unknown flag -5.'],
    [['--to.x=1'], 'Unknown flag --to.x.'],
    [['--form', 'en'], 'Did you mean "--from"?'],
    [['--max-chars', '1e3'], 'takes a whole number'],
    [['--reporter', 'gihub'], 'Did you mean "github"?'],
  ])('refuses %j', (argv, message) => {
    expect(() => parse(...argv)).toThrow(message);
  });

  it("takes neither a flag's value nor a word after -- for a subcommand", () => {
    expect(firstWordIndex(TABLE, ['-t', 'status', 'check'])).toBe(2);
    expect(firstWordIndex(TABLE, ['-o', '--', 'check'])).toBeUndefined();
  });
});

describe('text for a terminal', () => {
  it('loses its control characters and keeps its layout', () => {
    expect(printable('a\x1b[2J\x1b]0;t\x07\x9b\rb\t\r\nc\x00')).toBe('a]0;tb\t\r\nc');
  });

  it('keeps our own colours alone', () => {
    expect(printableStyled(`${styled('red', 'a')}\x1b[8m`)).toBe('\x1b[31ma\x1b[39m');
  });

  it('is escaped in JSON, and reads back the same', () => {
    expect(jsonLine('\x9b\x1b')).toBe('"\\u009b\\u001b"\n');
  });
});
