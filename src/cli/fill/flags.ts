import { USUAL_LOCALES } from '../../locales/locales.js';
import { SYNTAX_NAMES } from '../../messages/syntaxes/registry.js';
import { ENGINE_FLAGS } from '../engine-flags.js';
import { type FlagTable, type FlagValues, inGroup } from '../flags.js';

export const KEY_FLAG = {
  type: 'repeated',
  group: 'common',
  value: 'GLOB',
  help: 'Only keys that match; * stands for any text',
} as const;

/** Say which catalogs a command works on, and how their messages are read. */
export const SCOPE_FLAGS = inGroup('scope', {
  locale: {
    type: 'list',
    group: 'common',
    short: 'l',
    hints: USUAL_LOCALES,
    value: 'LOCALE[,LOCALE]',
    help: 'The targets (default: every one found)',
  },
  exactLocale: { type: 'switch', help: 'Make fr even beside fr-FR, and fill es-MX without es' },
  sourceLocale: {
    type: 'text',
    value: 'LOCALE',
    hints: USUAL_LOCALES,
    help: 'The locale that people write in (default: as the project says, or en)',
  },
  domain: { type: 'list', value: 'NAME', help: 'Only these domains or namespaces' },
  exclude: { type: 'repeated', value: 'PATTERN', help: 'Skip files that match, as in .gitignore' },
  key: KEY_FLAG,
  excludeKey: { type: 'repeated', value: 'GLOB', help: 'Skip keys that match' },
  syntax: { type: 'text', value: 'NAME', choices: SYNTAX_NAMES, help: 'Read messages in this syntax' },
  protect: { type: 'repeated', value: 'REGEX', help: 'Treat what matches as a placeholder' },
});

export const JSON_FLAG = { type: 'switch', help: 'Print the result as JSON' } as const;

export const FILL_FLAGS = {
  ...SCOPE_FLAGS,
  dryRun: { type: 'switch', help: 'Show what would be filled and what it would cost; send and write nothing' },
  maxChars: { type: 'count', value: 'N', help: 'Refuse a job that would send more characters' },
  ...inGroup('replacing', {
    redo: { type: 'switch', help: 'Also translate unreviewed machine text again' },
    refreshStale: { type: 'switch', help: "Also replace people's text whose source has changed" },
    refillFuzzy: { type: 'switch', help: 'Also replace PO entries that another tool or a person made fuzzy' },
    refillCopies: { type: 'switch', help: "Also replace translations that only repeat the source's text" },
    completePlurals: { type: 'switch', help: "Also add the plural forms that people's ICU and pipe messages lack" },
    noFuzzy: { type: 'switch', help: 'Mark PO entries with the comment alone, so that they ship before review' },
  }),
  json: JSON_FLAG,
  ...ENGINE_FLAGS,
} as const satisfies FlagTable;

export type ScopeFlags = FlagValues<typeof SCOPE_FLAGS>;
export type FillFlags = FlagValues<typeof FILL_FLAGS>;
