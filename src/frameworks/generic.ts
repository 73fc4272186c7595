import { commonLayouts, DOMAIN, ending, type Layout, LOCALE, SLOT } from '../catalogs/discovery/layout.js';
import { goSyntax } from '../messages/syntaxes/go.js';
import { i18nextSyntax } from '../messages/syntaxes/i18next.js';
import { icuSyntax } from '../messages/syntaxes/icu.js';
import { plainSyntax } from '../messages/syntaxes/plain.js';
import { polyglotSyntax } from '../messages/syntaxes/polyglot.js';
import { railsSyntax } from '../messages/syntaxes/rails.js';
import { vueSyntax } from '../messages/syntaxes/vue.js';
import { whyExported } from './apple.js';
import type { Framework } from './framework.js';

export const YAML_LAYOUTS = commonLayouts({
  extensions: ['yml', 'yaml'],
  syntaxes: [railsSyntax, goSyntax, i18nextSyntax, icuSyntax, vueSyntax],
  dialect: { rootKey: true, plurals: 'subkeys' },
  merges: 'folder',
  bare: true,
});

export const WEB_JSON = {
  extensions: ['json'],
  syntaxes: [plainSyntax, goSyntax, i18nextSyntax, icuSyntax, vueSyntax, polyglotSyntax],
  dialect: { rootKey: true, plurals: 'suffix' },
} as const;
export const JSON_LAYOUTS = commonLayouts({ ...WEB_JSON, bare: true });

export const XLIFF = { extensions: ['xlf', 'xliff'], syntaxes: [plainSyntax, icuSyntax], doubtful: false } as const;
export const XLIFF_LAYOUTS: readonly Layout[] = [
  { ...XLIFF, pattern: ending(`/${DOMAIN}(?:\\.${LOCALE})?`), addSlot: (stem) => `${stem}.${SLOT}`, common: true },
  ...commonLayouts(XLIFF),
];

const NO_MESSAGES = [
  // vue-i18n keeps `{ "month": "long" }` for each locale, and Intl throws on a translation of it.
  [/\/(?:date[-_]?time|number)[-_]?formats?(?:[/.]\0)?$/i, 'it holds options for formatting dates or numbers'],
  [/\/_(?:missing|unused)_translations_\0$/, 'it is a report of slang analyze'],
] as const;

/** Catalogs that no other framework claims. i18next, FormatJS and vue-i18n differ only in their messages' syntax. */
export const generic: Framework = {
  name: 'generic',
  examples: ['{locale}.yml', '{locale}.json', '{locale}/{namespace}.json', '*.xlf'],
  layouts: [...YAML_LAYOUTS, ...JSON_LAYOUTS, ...XLIFF_LAYOUTS],
  whyPassedOver: (set) => NO_MESSAGES.find(([pattern]) => pattern.test(set.template))?.[1] ?? whyExported(set),
};
