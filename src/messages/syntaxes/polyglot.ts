import type { PipeDialect } from '../pipes/parser.js';
import { pipePlurals } from '../pipes/plurals.js';
import { type PluralFamily, pluralTable } from '../pipes/table.js';
import type { Syntax } from '../syntax.js';
import { lookalikes } from '../tokens/escaping.js';
import { COMMON, RUBY_NAMED } from '../tokens/placeholders.js';
import { endsInFew, endsInOne, is, SYMFONY_FAMILIES, within } from './symfony.js';

const SEPARATOR = '||||';

/** Bosnian, Serbian and Slovene have their own rules only under these very names. */
const FAMILIES: readonly PluralFamily[] = [
  { languages: 'en', tests: [is(1)] },
  { languages: 'id ja ko lo ms th zh', tests: [] },
  // It knows the last only as `pt-br`. A first form that suits 0 is right with either spelling.
  { languages: 'fr tl fil pt-BR', tests: [(n) => n < 2] },
  { languages: 'is mk', tests: [endsInOne] },
  { languages: 'bs-Latn-BA bs-Cyrl-BA sr-RS hr ru uk', tests: [endsInOne, endsInFew] },
  { languages: 'ro', tests: [is(1), (n, _, hundred) => n === 0 || within(hundred, 2, 19)] },
  ...likeSymfony({ ar: 'ar', cs: 'cs sk', lt: 'lt', pl: 'pl', sl: 'sl-SL' }),
];

function likeSymfony(names: Readonly<Record<string, string>>): PluralFamily[] {
  return Object.entries(names).flatMap(([model, languages]) =>
    SYMFONY_FAMILIES.filter((it) => it.languages.split(' ').includes(model)).map(({ tests }) => ({ languages, tests })),
  );
}

/** A language that is not listed gets the rule of English. */
function listedLanguage(locale: string): string {
  const language = locale.replace(/-.*/, '');
  return FAMILIES.some(({ languages }) => languages.split(' ').includes(language)) ? language : 'en';
}

const POLYGLOT_PIPES: PipeDialect = {
  scheme: pluralTable(FAMILIES, listedLanguage),
  count: /%\{smart_count\}/,
  space: /\s/,
  separator: SEPARATOR,
  fallsBackToFirst: true,
};

/** node-polyglot, which react-admin uses: `One file |||| %{smart_count} files`. */
export const polyglotSyntax: Syntax = {
  name: 'polyglot',
  placeholders: [RUBY_NAMED, ...COMMON],
  plurals: pipePlurals(POLYGLOT_PIPES),
  implicitCounts: ['%{smart_count}'],
  recognizes: (text) => /[\p{L}\p{N}}][^|]{0,9}\|{4}[^|]{0,9}[\p{L}\p{N}%{]/u.test(text),
  isUnmistakable: true,
  escape: (text) => lookalikes(text, /[{}]|\|(?=\|{3})/g),
};
