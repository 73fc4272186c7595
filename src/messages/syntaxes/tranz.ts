import { type PipeDialect, readIsoInterval } from '../pipes/parser.js';
import { pipePlurals } from '../pipes/plurals.js';
import { type PluralFamily, pluralTable } from '../pipes/table.js';
import type { Syntax } from '../syntax.js';
import { lookalikes } from '../tokens/escaping.js';
import { BRACES_SIGN, PIPES } from '../tokens/placeholders.js';
import { doubleBraces, pythonBraceSyntax } from './python-brace.js';
import { endsInOne, SYMFONY_FAMILIES, SYMFONY_PIPES } from './symfony.js';
import { hasPipePlural } from './vue.js';

/** Where python_translate departs from Symfony. Its Lithuanian and Latvian are faulty, but they are what users get. */
const FAMILIES: readonly PluralFamily[] = [
  { languages: 'hy oc sh', tests: [] },
  { languages: 'az', tests: [(n) => n === 1] },
  { languages: 'am bh fil fr gun hi ln mg nso pt-BR ti wa', tests: [(n) => n === 0 || n === 1] },
  { languages: 'lt', tests: [endsInOne, (_, units, hundred) => (units >= 2 && hundred < 10) || hundred >= 20] },
  { languages: 'lv', tests: [(n) => n === 0, (_, units) => units !== 1] },
  ...SYMFONY_FAMILIES,
];

export const TRANZ_PIPES: PipeDialect = {
  // Python's remainder keeps the fraction, and is never negative.
  scheme: pluralTable(
    FAMILIES,
    (locale) => locale.replace(/-.*/, ''),
    (n) => [n, n - 100 * Math.floor(n / 100)],
  ),
  count: SYMFONY_PIPES.count,
  space: /\s/,
  readInterval: readIsoInterval,
  tag: /^[\p{L}\p{N}_]+:/u,
};

/** django_translate and python_translate: Python's str.format, with Symfony's pipes. */
export const tranzSyntax: Syntax = {
  ...pythonBraceSyntax,
  name: 'tranz',
  placeholders: [...pythonBraceSyntax.placeholders, PIPES],
  plurals: pipePlurals(TRANZ_PIPES),
  recognizes: (text) => BRACES_SIGN.test(text) && hasPipePlural(text),
  escape: (text) => lookalikes(doubleBraces(text), /\|/g),
};
