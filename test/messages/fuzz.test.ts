import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RefusedTextError } from '../../src/errors.js';
import { checkMessage } from '../../src/messages/check/check.js';
import { detectSyntax } from '../../src/messages/detect.js';
import { parameterNames } from '../../src/messages/parameters.js';
import { renderSamples } from '../../src/messages/samples.js';
import { SYNTAX_NAMES, SYNTAXES } from '../../src/messages/syntaxes/registry.js';
import { isTranslatable } from '../../src/messages/translatable.js';
import { completePlurals } from '../../src/messages/translate/complete.js';
import { identity, messageOf, rewriting, rulesFor, translated } from './engines.js';

const SIGNS = [
  ...`{}%'#|<>@$&\`\\[]():,. \n1a`,
  ...[
    '{n}',
    '{0}',
    '{{n}}',
    '%s',
    '%1$d',
    '%(n)s',
    '%count%',
    '%{n}',
    '%%',
    '<b>',
    '</b>',
    '$t(',
    '@:',
    "{'",
    'http://a',
  ],
  ...['{n, plural, one {', '} other {', '}}', '{0,choice,0#', '{1} ', ']1,Inf[', 'word ', 'Tag: ', '__proto__', '😀'],
];
const texts = fc.array(fc.constantFrom(...SIGNS), { maxLength: 12 }).map((signs) => signs.join(''));
const syntaxes = fc.constantFrom(...SYNTAX_NAMES);
const options = { seed: 11, numRuns: Number(process.env.RUNS ?? 1500) };

function unlessRefused(error) {
  if (!(error instanceof RefusedTextError)) throw error;
}

async function exercise(syntax, first, second) {
  const rules = rulesFor(syntax, 'ru');
  const [source, other] = [messageOf(first), messageOf(second)];
  detectSyntax([first, second], SYNTAXES);
  isTranslatable(source, rules);
  parameterNames(first, rules.syntax);
  renderSamples(source, 'ru', rules.syntax);
  checkMessage(source, other, rules);
  await completePlurals(source, other, rules, identity).catch(unlessRefused);
  await translated({ one: first, other: second }, syntax, identity, { to: 'ru' }).catch(unlessRefused);
  const text = await translated(
    first,
    syntax,
    rewriting((part) => part + second.slice(0, 99)),
    { to: 'ru' },
  ).catch(unlessRefused);
  const problems = text === undefined ? [] : checkMessage(source, messageOf(text), rules);
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
}

it('gives a sound message or a refusal for any text, and never another error', async () => {
  await fc.assert(fc.asyncProperty(syntaxes, texts, texts, exercise), options);
});

it('gives a text back as it was when the engine changes nothing', async () => {
  // The other syntaxes respell their apostrophes, indentation or escapes, and a plural gets the target's forms.
  const exact = syntaxes.filter(
    (syntax) => !['icu', 'flutter', 'java', 'messageformat', 'fluent', 'rst'].includes(syntax),
  );
  const singular = texts.filter((text) => !/\||plural|choice|Inf/.test(text));
  const property = fc.asyncProperty(exact, singular, async (syntax, text) => {
    expect(await translated(text, syntax)).toBe(text);
  });
  await fc.assert(property, options);
});

it('gets through long runs of every sign', async () => {
  for (const [index, sign] of [...SIGNS, '<a b ', '<a b="', '[a](', '{n, plural, other {a}}'].entries()) {
    const text = `a${sign.repeat(Math.ceil(10_000 / sign.length))}`;
    await exercise(SYNTAX_NAMES[index % SYNTAX_NAMES.length], text, text);
  }
});
