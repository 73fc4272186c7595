import type { Interval, PipeDialect } from '../pipes/parser.js';
import { pipePlurals } from '../pipes/plurals.js';
import { type PluralFamily, pluralTable } from '../pipes/table.js';
import type { Syntax } from '../syntax.js';
import { lookalikes } from '../tokens/escaping.js';
import { argument } from '../tokens/pieces.js';
import { COMMON, kept, PIPES, rule } from '../tokens/placeholders.js';
import { SYMFONY_FAMILIES } from './symfony.js';

/** `:name`, `:Name` and `:NAME` are one argument, shown as given, capitalised or in capitals. */
const COLON_NAME = rule(':', /(?<![A-Za-z]):([A-Za-z_]\w{0,99})/, ([raw, word = '']) => {
  const name = word === word.toUpperCase() ? word.toLowerCase() : word.charAt(0).toLowerCase() + word.slice(1);
  return argument(raw, `:${name}`, { name });
});
/** After a letter it may be a placeholder (`v:version`) or prose (`Nutzer:innen`), so it is kept but not checked. */
const AFTER_LETTER = kept(':', /(?<!mailto):[A-Za-z_]\w{0,99}/);

/** Laravel's table is an early copy of Symfony's. */
const FAMILIES: readonly PluralFamily[] = [
  { languages: 'oc sh', tests: [] },
  { languages: 'pt-BR', tests: [(n) => n === 1] },
  ...SYMFONY_FAMILIES,
];

/** `{0}`, `[2,19]` or `[20,*]`. Either kind of bracket will do, and both ends are included. */
function readInterval(form: string): { interval: Interval; length: number } | undefined {
  const [whole, low, high = low] = /^[{[] ?(-?[\d.]+|\*) ?(?:, ?(-?[\d.]+|\*) ?)?[}\]]/.exec(form) ?? [];
  if (whole === undefined) return undefined;
  const ends = { low: low === '*' ? -Infinity : Number(low), high: high === '*' ? Infinity : Number(high) };
  return { interval: { kind: 'range', ...ends, includesLow: true, includesHigh: true }, length: whole.length };
}

export const LARAVEL_PIPES: PipeDialect = {
  // It lists languages with their countries, and none with a script.
  scheme: pluralTable(FAMILIES, (locale) => locale.replace(/-[A-Z]{2}$/, '')),
  count: /:count\b/i,
  space: /[ \t\n\r\v\0]/,
  readInterval,
  indexesIntervals: true,
  pluralSign: ':count',
};

export const laravelSyntax: Syntax = {
  name: 'laravel',
  placeholders: [COLON_NAME, AFTER_LETTER, PIPES, ...COMMON],
  plurals: pipePlurals(LARAVEL_PIPES),
  implicitCounts: [':count'],
  // There is no escape, so a space keeps a colon from starting a placeholder.
  escape: (text) => lookalikes(text, /[{}|]/g).replace(/:(?=[A-Za-z_])/g, ': '),
};
