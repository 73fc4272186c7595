import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { cldrScheme } from '../../src/messages/plurals/cldr.js';
import { parsePluralExpression } from '../../src/messages/plurals/expression.js';
import { defaultPluralForms, gettextScheme } from '../../src/messages/plurals/gettext.js';
import { askPython, itWithPython } from '../support/judges-gettext.js';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const LANGUAGES = Intl.PluralRules.supportedLocalesOf([
  ...LETTERS.flatMap((first) => LETTERS.map((second) => first + second)),
  ...['fil', 'hsb', 'ksh', 'shi', 'tzm', 'ast', 'ckb'],
]);
const COUNTS = [...Array(230).keys(), 1001, 1011, 1234];
const firstSamples = (scheme) => scheme.forms.map((form) => scheme.samples(form)[0]);

describe('CLDR schemes', () => {
  it('samples each category with its most natural count', () => {
    expect(firstSamples(cldrScheme('ru'))).toEqual([1, 2, 5, 1.5]);
    expect(firstSamples(cldrScheme('ar'))).toEqual([0, 1, 2, 3, 11, 100]);
    expect(firstSamples(cldrScheme('fr'))).toEqual([1, 1_000_000, 2]);
    expect(firstSamples(cldrScheme('ja'))).toEqual([2]);
    expect(firstSamples(cldrScheme('en', 'ordinal'))).toEqual([1, 2, 3, 4]);
  });

  it('has a sample for every category of every language', () => {
    const lacking = LANGUAGES.filter((language) => firstSamples(cldrScheme(language)).includes(undefined));
    expect(lacking).toEqual([]);
  });

  it('takes any spelling, and gives an unknown language the categories of English', () => {
    expect(cldrScheme('sr@latin').forms).toEqual(['one', 'few', 'other']);
    expect(cldrScheme('zzz').forms).toEqual(['one', 'other']);
  });
});

describe('Plural-Forms', () => {
  it('gives a new catalog a rule that divides whole numbers as CLDR does', () => {
    const differing = LANGUAGES.filter((language) => {
      const [ours, cldr] = [gettextScheme(defaultPluralForms(language)), cldrScheme(language)];
      const pairs = new Set(COUNTS.map((n) => `${ours.select(n)} ${cldr.select(n)}`));
      return pairs.size !== ours.forms.length || pairs.size !== new Set(COUNTS.map(cldr.select)).size;
    });
    // These follow gettext's custom instead.
    expect([...new Set(differing)]).toEqual(['he', 'lv', 'pt']);
  });

  it('has no sample for a form that no count reaches', () => {
    expect(firstSamples(gettextScheme('nplurals=3; plural=n==1 ? 0 : n%1==0 ? 1 : 2'))).toEqual([1, 2, undefined]);
  });

  it('survives a division by zero and an index past the last form', () => {
    expect([0, 1, 7].map(gettextScheme('nplurals=2; plural=n + 1/0;').select)).toEqual(['0', '1', '0']);
  });

  it.each([
    'plural=0',
    'nplurals=0; plural=0',
    'nplurals=9999999; plural=0',
    'nplurals=2',
    'nplurals=2; plural=(n != 1',
    'nplurals=2; plural=process.exit(1)',
    `nplurals=2; plural=${'('.repeat(400)}n${')'.repeat(400)}`,
    `nplurals=2; plural=${'n+'.repeat(50_000)}n`,
  ])('refuses a malformed rule (%#)', (rule) => {
    expect(() => gettextScheme(rule)).toThrow(InputError);
  });

  itWithPython('evaluates rules as Python’s gettext does', () => {
    // Python has no unsigned wrap-around, raises on a zero divisor, and binds `!` loosely, so those are left out.
    const operator = fc.constantFrom('||', '&&', '==', '!=', '<', '<=', '>', '>=', '+', '*');
    const { rule } = fc.letrec((tie) => ({
      rule: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('n', 'n%10', 'n % 100', 'n/10', '0', '1', '2', '11'),
        fc.tuple(tie('rule'), operator, tie('rule')).map((parts) => parts.join(' ')),
        fc.tuple(tie('rule'), tie('rule'), tie('rule')).map(([a, b, c]) => `${a} ? ${b} : ${c}`),
        tie('rule').map((inner) => `(${inner})`),
        tie('rule').map((inner) => `(!(${inner}))`),
      ),
    }));
    // Its `or` and `and` also give an operand where C gives 1, so they are judged by the real rules alone.
    const random = fc.sample(rule, { seed: 3, numRuns: 1500 }).filter((text) => !/[|&]/.test(text));
    const real = new Set(LANGUAGES.map((language) => /plural=(.*);/.exec(defaultPluralForms(language))[1]));
    const rules = [...real, ...random];
    const code = 'import gettext\nresult = [list(map(gettext.c2py(rule), data[1])) for rule in data[0]]';
    const expected = askPython(code, [rules, COUNTS]);
    const values = (text) => COUNTS.map(BigInt).map(parsePluralExpression(text)).join();
    expect(rules.filter((text, at) => values(text) !== expected[at].join())).toEqual([]);
  });
});
