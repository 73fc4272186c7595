import { describe, expect, it } from 'vitest';
import { TRANZ_FILL } from '../../src/cli/fill/main.js';
import { inGroup, parseFlags } from '../../src/cli/flags.js';
import { completions, helpText } from '../../src/cli/help.js';
import { chooseCommand } from '../../src/cli/program.js';
import { ignoredFlags } from '../../src/cli/translate/combinations.js';
import { TRANSLATE_FLAGS } from '../../src/cli/translate/flags.js';

describe('tranz-fill', () => {
  const explained = async (line) => {
    const [title, { flags }, argv] = await chooseCommand(TRANZ_FILL, line.split(' '));
    return TRANZ_FILL.explain(title, flags, argv);
  };

  it.each([
    ['fr de,pt_BR --dry-run .', 'tranz-fill --locale fr,de,pt_BR --dry-run .'],
    ['status fr', 'tranz-fill status --locale fr'],
    ['stauts fr --json', 'tranz-fill status --locale fr --json'],
    ['help check', 'tranz-fill check --help'],
    ['check help', 'tranz-fill check --help'],
    ['version', 'tranz-fill --version'],
    ['fill -l fr', 'tranz-fill --locale fr'],
    ['--to=fr -f de --key a.* --no-offline', "tranz-fill --locale fr --source-locale de --key 'a.*' --offline=false"],
    ['check -tfr', 'tranz-fill check --locale fr'],
    ['fr --secret-access-key s3cret', 'tranz-fill --locale fr --secret-access-key KEY'],
  ])('%s suggests %s', async (line, command) => {
    expect(await explained(line)).toContain(`. Did you mean "${command}"?`);
  });

  it.each(['nowhere', 'fr nowhere', '-l fr .', '-t fr --api-key s3cret', 'extract fr'])(
    '%s suggests nothing',
    async (line) => {
      expect(await explained(line)).toBeUndefined();
    },
  );
});

describe('help', () => {
  const sections = async (flags) =>
    (await helpText('name', { operands: '', summary: '', flags }, []))
      .split('\n\n')
      .filter((section) => /^ +-/m.test(section))
      .map((section) => [section.split(':')[0], section.match(/(?<=^ {2}(?:-\w, | {4})?)--[a-z-]+/gm)]);

  it('puts a new flag in the group of its table, or else first', async () => {
    const flag = { type: 'switch', help: '' };
    expect(await sections({ ...inGroup('network', { aa: flag, bb: { ...flag, group: 'files' } }), cc: flag })).toEqual([
      ['Common options', ['--cc']],
      ['Files and streams', ['--bb']],
      ['Network and cache', ['--aa']],
    ]);
  });

  it('lists every flag of every command once, with the common ones first', async () => {
    const subcommands = await Promise.all(Object.values(TRANZ_FILL.subcommands).map((load) => load()));
    const tables = [TRANSLATE_FLAGS, TRANZ_FILL.main.flags, ...subcommands.map((module) => module.default.flags)];
    const screens = await Promise.all(tables.map(sections));
    expect(screens.map((screen) => screen.flatMap(([, flags]) => flags).length)).toEqual(
      tables.map((table) => Object.keys(table).length),
    );
    expect(new Set(screens.map(([[heading]]) => heading))).toEqual(new Set(['Common options']));
    expect(screens[0][0][1]).toEqual(expect.arrayContaining(['--to', '--from', '--input', '--provider']));
    expect(screens[1][0][1]).toEqual(expect.arrayContaining(['--locale', '--dry-run', '--provider']));
    expect(Math.max(...screens.slice(0, 2).map(([[, common]]) => common.length))).toBeLessThanOrEqual(10);
  });
});

it.each([
  ['-l zh-H', ['zh-HK', 'zh-Hans', 'zh-Hant']],
  ['--locale de,de', ['de,de-AT', 'de,de-CH']],
  ['--source-locale=ja', ['--source-locale=ja']],
  ['-p deepl,my', ['deepl,mymemory']],
  ['--glossary f', []],
])('tranz-fill %s completes to %j', (line, offers) => {
  expect(completions(TRANZ_FILL.main.flags, [], ['tranz-fill', ...line.split(' ')])).toEqual(offers);
});

it.each([
  ['--stream --encoding latin1 Hi', ['--stream is ignored with TEXT.', '--encoding is ignored with TEXT.']],
  ['--json -o Hi', ['--output-only is ignored with --json.']],
  ['--list-providers --output a --json', ['--output is ignored with --list-providers.']],
  ['--usage -p deepl --pro -t fr', ['--to is ignored with --usage.']],
  ['--clear-cache --output a', ['--output is ignored with --clear-cache.']],
  ['--generate-config-file -t fr --timeout 5', ['--timeout is ignored with --generate-config-file.']],
  ['-i --encoding latin1', ['--encoding is ignored with --interactive.']],
  ['-t fr -o --input a --stream --paragraphs --encoding latin1', []],
])('translate-cli %s warns %j', (line, warnings) => {
  const { flags, words } = parseFlags(TRANSLATE_FLAGS, line.split(' '));
  expect(ignoredFlags(flags, words, true)).toEqual(warnings);
});
