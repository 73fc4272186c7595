import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inInterval, intervalSamples, selectPipeForm, splitPipes } from '../../src/messages/pipes/parser.js';
import { SYMFONY_PIPES } from '../../src/messages/syntaxes/symfony.js';
import { TRANZ_PIPES } from '../../src/messages/syntaxes/tranz.js';
import { askSymfony, itWithSymfony, symfonyLocales } from '../support/judges-gettext.js';

const PIECES = [
  '|',
  '|',
  '||',
  ' ',
  '\n',
  '\u00a0',
  'a',
  'é',
  'one:',
  'é:',
  ':',
  '{0}',
  '{1, 2}',
  '{ 5 }',
  '{1.5}',
  '{x}',
].concat([']1,Inf]', '[2,5[', '[-Inf,0[', '] 0 , +Inf [', '[1,', '{-1}', '{0,}']);
const messages = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 9 }).map((pieces) => pieces.join(''));

const DIALECTS = { symfony: SYMFONY_PIPES, tranz: TRANZ_PIPES };

const symfonyChooses = (cases) =>
  askSymfony(
    `$translator = new Symfony\\Component\\Translation\\IdentityTranslator();
    foreach ($data as [$text, $count, $locale]) {
      try { $result[] = $translator->trans($text, ['%count%' => $count], null, $locale); }
      catch (InvalidArgumentException $error) { $result[] = null; }
    }`,
    cases,
  );

function disagreements(cases) {
  const expected = symfonyChooses(cases);
  return cases.filter(
    ([text, n, locale], at) => (selectPipeForm(text, n, locale, SYMFONY_PIPES) ?? null) !== expected[at],
  );
}

describe('pipe messages', () => {
  it('keeps intervals, tags and spacing apart from the text', () => {
    const parts = splitPipes('{0} None | one: A file|]1,Inf] A || B ', SYMFONY_PIPES);
    expect(parts.map(({ prefix, text, suffix }) => [prefix, text, suffix])).toEqual([
      ['{0} ', 'None', ' '],
      [' one: ', 'A file', ''],
      [']1,Inf] ', 'A | B', ' '],
    ]);
  });

  it('gives any message back from its parts', () => {
    const whole = (text, syntax) => splitPipes(text, syntax).map(({ prefix, raw, suffix }) => prefix + raw + suffix);
    const holds = (text, syntax) => whole(text, syntax).join('|') === text;
    fc.assert(fc.property(messages, fc.constantFrom(SYMFONY_PIPES, TRANZ_PIPES), holds), { seed: 1, numRuns: 1000 });
  });

  it.each([
    ['{0}', 0],
    ['{0,3}', 3],
    [']1,Inf]', 2],
    ['[20,Inf[', 20],
    ['[-Inf,0[', -1],
    [']0,1[', 0.5],
  ])('samples %s with %d first, and only from inside it', (prefix, first) => {
    const [{ interval }] = splitPipes(`${prefix} x`, SYMFONY_PIPES);
    expect(intervalSamples(interval)[0]).toBe(first);
    expect(intervalSamples(interval).filter((count) => !inInterval(interval, count))).toEqual([]);
  });

  it('reads long runs of digits, spaces and pipes', () => {
    for (const run of ['1', ' ', '1,', 'a']) {
      expect(splitPipes(`{${run.repeat(300_000)}|[${run.repeat(300_000)}x`, SYMFONY_PIPES)).toHaveLength(2);
    }
  });

  itWithSymfony('chooses as Symfony does in each of its locales', () => {
    const locales = [...symfonyLocales(), 'ja', 'tr', 'az', 'fr_CA', 'pt_PT', 'sr_Latn', 'sr_Latn_RS'];
    const counts = [...Array(125).keys(), 1001, 1_000_000, -1, -22, 0.5, 1.5, 2.5, 4.5, 11.5, 21.5];
    expect(locales.length).toBeGreaterThan(80);
    expect(disagreements(locales.flatMap((locale) => counts.map((n) => ['0|1|2|3|4|5', n, locale])))).toEqual([]);
  });

  itWithSymfony('reads odd messages as Symfony does', () => {
    const worded = messages.filter((text) => /[^|\n]/.test(text));
    const cases = fc.tuple(worded, fc.constantFrom(0, 1, 2, 5, 1.5, -1), fc.constantFrom('en', 'ru', 'ja'));
    expect(disagreements(fc.sample(cases, { seed: 2, numRuns: 10_000 }))).toEqual([]);
  });
});

describe('pipe schemes', () => {
  it.each(['symfony', 'tranz'])('has the forms that %s indexes', (syntax) => {
    const counts = ['fr', 'ru', 'pl', 'ar', 'ja', 'pt-BR'].map(
      (locale) => DIALECTS[syntax].scheme(locale).forms.length,
    );
    expect(counts).toEqual([2, 3, 3, 6, 1, 2]);
  });

  it.each([
    ['az', 2, '0', '1'],
    ['hy', 2, '1', '0'],
    ['lt', 20, '2', '1'],
    ['lv', 1, '1', '2'],
    ['fr', 1.5, '0', '1'],
    ['en', -1, '0', '1'],
    ['ru', -9, '2', '0'],
    ['sr-Latn-RS', 2, '0', '1'],
  ])('follows each runtime where they differ: %s, %d', (locale, count, symfony, tranz) => {
    expect(['symfony', 'tranz'].map((syntax) => DIALECTS[syntax].scheme(locale).select(count))).toEqual([
      symfony,
      tranz,
    ]);
  });
});
