import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import i18next from 'i18next';
import { IntlMessageFormat } from 'intl-messageformat';
import { describe, expect, it } from 'vitest';
import { RefusedTextError } from '../../src/errors.js';
import { defaultPluralForms, gettextScheme } from '../../src/messages/plurals/gettext.js';
import { scratch } from '../support/scratch.js';
import { needing, PYTHON } from '../support/tools.js';
import { identity, inflecting, reversing, rewriting, translated } from './engines.js';

const LOCALES = ['fr', 'ru', 'pl', 'ar', 'ja'];
const COUNTS = Array.from({ length: 112 }, (_, count) => count);
const category = (locale, count, type = 'cardinal') => new Intl.PluralRules(locale, { type }).select(count);

/** Texts full of what some syntax reads. */
const NOISE = fc.sample(
  fc.array(fc.constantFrom(...`'{}#%|: \\"é`, "''", '{0}', 'ü'), { maxLength: 7 }).map((signs) => signs.join('')),
  { seed: 7, numRuns: 300 },
);
const adding = (noise) => rewriting((text) => text.replace('~', () => noise));
const judged = (command, args, input) => JSON.parse(execFileSync(command, args, { input: JSON.stringify(input) }));

describe('intl-messageformat', () => {
  const formatter = (text, locale) =>
    new IntlMessageFormat(text, `${locale}-u-nu-latn`, undefined, { ignoreTag: true });

  it.each(LOCALES)('shows the right form of nested choices in %s', async (to) => {
    const source = '{g, select, f {She} other {They}} put {n, plural, =0 {nothing} one {a file} other {# files}} away';
    const message = formatter(await translated(source, 'icu', inflecting(to), { to }), to);
    for (const n of COUNTS.slice(2))
      expect(message.format({ g: 'f', n })).toBe(`She put ${n} file/${category(to, n)} away`);
    expect(message.format({ g: 'x', n: 0 })).toBe('They put nothing away');
  });

  it.each(LOCALES)('shows the right form after an offset, and of two plurals, in %s', async (to) => {
    const guests = '{n, plural, offset:1 =0 {No one} =1 {Ann} one {Ann and # guest} other {Ann and # guests}} came';
    const pets = '{n, plural, one {# cat} other {# cats}}, {m, plural, one {# dog} other {# dogs}}';
    const [first, second] = await Promise.all(
      [guests, pets].map(async (source) => formatter(await translated(source, 'icu', inflecting(to), { to }), to)),
    );
    for (const n of COUNTS.slice(3)) {
      expect(first.format({ n })).toBe(`Ann and ${n - 1} guest/${category(to, n - 1)} came`);
      expect(second.format({ n, m: 5 })).toBe(`${n} cat/${category(to, n)}, 5 dog/${category(to, 5)}`);
    }
  });

  it('shows the right ordinal', async () => {
    const source = 'Your {n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}} win';
    const message = formatter(await translated(source, 'icu', inflecting('it', 'ordinal'), { to: 'it' }), 'it');
    for (const n of COUNTS) expect(message.format({ n })).toBe(`Your ${n} win/${category('it', n, 'ordinal')}`);
  });

  it('shows what an engine adds as it was written', async () => {
    for (const noise of NOISE) {
      const source = "a~{x}~'{'~{n, plural, other {~{y}~}}";
      const engine = rewriting((text) => text.replaceAll('~', () => noise));
      const text = await translated(source, 'icu', engine, { to: 'ja' });
      expect(formatter(text, 'ja').format({ x: 'X', y: 'Y', n: 3 }), text).toBe(
        'a~X~{~~Y~'.replaceAll('~', () => noise),
      );
    }
  });

  it('reads any nest of choices the same before and after its text is moved into the branches', async () => {
    const { message } = fc.letrec((tie) => ({
      message: fc.array(tie('node'), { maxLength: 3 }).map((nodes) => nodes.join('')),
      node: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom('a', 'b,', '#', "it's", "''", "'{'x", '{x}', '<b>c</b>', '{n, number}', 'www.a.org/#b,'),
        fc
          .tuple(
            fc.constantFrom('n, plural, =0', 'm, plural, =2', 'n, plural, offset:1 =1', 'g, select, f'),
            tie('message'),
            tie('message'),
          )
          .map(([head, first, other]) => `{${head} {${first}} other {${other}}}`),
      ),
    }));
    const property = fc.asyncProperty(message, async (source) => {
      const text = await translated(source, 'icu', identity, { to: 'ja' });
      const [before, after] = [formatter(source, 'ja'), formatter(text, 'ja')];
      for (const values of [0, 1, 2, 7].map((n) => ({ n, m: n + 1, g: n ? 'f' : 'x', x: 'X' }))) {
        expect(after.format(values), text).toBe(before.format(values));
      }
    });
    await fc.assert(property, { seed: 3, numRuns: Number(process.env.RUNS ?? 300) });
  });
});

it.each(LOCALES)('i18next shows the right form in %s', async (to) => {
  const source = { one: '{{count}} file of {{user}}', other: '{{count}} files of {{user}}' };
  const forms = await translated(source, 'i18next', inflecting(to), { to });
  const translation = Object.fromEntries(Object.entries(forms).map(([form, text]) => [`key_${form}`, text]));
  const t = await i18next
    .createInstance()
    .init({ lng: to, resources: { [to]: { translation } }, showSupportNotice: false });
  for (const count of COUNTS)
    expect(t('key', { count, user: 'Ann' })).toBe(`${count} file/${category(to, count)} of Ann`);
});

needing(
  'python3',
  PYTHON,
  '-V',
)("Python's % and str.format show what an engine adds as it was written", async () => {
  const pairs = await Promise.all(
    NOISE.map((noise) =>
      Promise.all([
        translated('a~%(x)s 5%%', 'python', adding(noise)),
        translated('a~{x}}}', 'python-brace', adding(noise)),
      ]),
    ),
  );
  const script =
    "import json,sys; print(json.dumps([[a % {'x':'X'}, b.format(x='X')] for a,b in json.load(sys.stdin)]))";
  const withoutBraces = (noise) => noise.replaceAll('{', '(').replaceAll('}', ')');
  expect(judged(PYTHON, ['-c', script], pairs)).toEqual(
    NOISE.map((noise) => [`a${withoutBraces(noise)}X 5%`, `a${noise}X}`]),
  );
});

needing(
  'default-jdk-headless',
  'javac',
  '-version',
)('MessageFormat shows what an engine adds, and the right choice', async () => {
  const texts = await Promise.all(NOISE.map((noise) => translated("a~{0} ''b''", 'java', adding(noise))));
  const choice = 'We have {1,choice,0#no files|1#a file|1<{1,number,integer} files}~';
  texts.push(await translated(choice, 'java', adding(" d'ici | #1")));
  const folder = scratch({
    'Judge.java': `public class Judge { public static void main(String[] args) throws Exception {
      var out = new java.io.PrintStream(System.out, true, "UTF-8");
      for (var line : new String(System.in.readAllBytes(), "UTF-8").split("\\n"))
        out.println(java.text.MessageFormat.format(line, "X", 3));
    } }`,
  });
  const shown = execFileSync('java', [join(folder, 'Judge.java')], { input: texts.join('\n'), encoding: 'utf8' });
  expect(shown.trimEnd().split('\n')).toEqual([
    ...NOISE.map((noise) => `a${noise}X 'b'`),
    'We have 3 files d’ici ¦ ＃1',
  ]);
});

const SYMFONY = 'require "Symfony/Component/Translation/autoload.php";';

needing(
  'php-symfony-translation',
  'php',
  '-r',
  SYMFONY,
)('Symfony shows the right form, whatever an engine adds', async () => {
  const cases = [];
  for (const to of LOCALES) {
    const text = await translated('{0} None|%count% file|%count% files', 'symfony', inflecting(to), { to });
    for (const n of COUNTS) cases.push([to, text, n, n === 0 ? 'None' : `${n} file/${category(to, n)}`]);
  }
  for (const noise of ['|', '||', 'a|b', 'Note: ', '50% ']) {
    const text = await translated('~a %count% b|~a %count% bs', 'symfony', adding(noise));
    cases.push(['fr', text, 2, `${noise.replace(':', '\u00a0:')}a 2 bs`]);
  }
  const script = `${SYMFONY} $t = new Symfony\\Component\\Translation\\IdentityTranslator();
    echo json_encode(array_map(fn($c) => $t->trans($c[1], ['%count%' => $c[2]], null, $c[0]), json_decode(file_get_contents('php://stdin'))));`;
  expect(judged('php', ['-r', script], cases)).toEqual(cases.map((row) => row[3]));
});

needing(
  'gettext',
  'msgfmt',
  '--version',
)('msgfmt -c accepts every plural, reordered or with signs added', async () => {
  const sources = [
    ['c', 'One file', '%d files'],
    ['c', '%s has one file', '%s has %zu files'],
    ['c', 'One file in %s', '%d files in %s'],
    ['c', '%d file', '%d files in %s'],
    ['c', 'One file in %2$s', '%1$d files in %2$s'],
    ['python', 'A token is left', '%(n)s tokens are left'],
    ['python', 'Delete %(name)s', 'Delete %(count)d items'],
    ['python', 'A file', '%d files'],
    ['python', '%s has a file', '%s has %d files, 5%%'],
    ['python-brace', 'A file of {user}', '{n} files of {user}'],
  ];
  const engine = async (sentence) => [...(await reversing(sentence)), ' 5 % {x}'];
  for (const to of [...LOCALES, 'de', 'sl']) {
    const rule = defaultPluralForms(to);
    let po = `msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: ${rule}\\n"\n`;
    for (const [index, [flag, one, other]] of sources.entries()) {
      const forms = await translated({ one, other }, flag === 'c' ? 'printf' : flag, engine, {
        to,
        scheme: gettextScheme(rule),
      });
      po += `\n#, ${flag}-format\nmsgctxt "${index}"\nmsgid "${one}"\nmsgid_plural "${other}"\n`;
      for (const [form, text] of Object.entries(forms)) po += `msgstr[${form}] "${text}"\n`;
    }
    const { status, stderr } = spawnSync('msgfmt', ['-c', '-o', '-', '-'], { input: po, encoding: 'utf8' });
    expect(status, stderr + po).toBe(0);
  }
});

it('refuses a text that msgfmt would hold to a % that is only prose', async () => {
  const french = rewriting((text) => text.replace('off', 'en moins'));
  await expect(translated('50% off', 'python', french)).rejects.toThrow(RefusedTextError);
  expect(await translated('50% off', 'plain', french)).toBe('50% en moins');
  expect(await translated('Get 50% off', 'python')).toBe('Get 50% off');
});
