import { existsSync } from 'node:fs';
import { DOMAIN, ending, type Layout, LOCALE } from '../catalogs/discovery/layout.js';
import type { Syntax } from '../messages/syntax.js';
import { i18nextSyntax } from '../messages/syntaxes/i18next.js';
import { icuSyntax } from '../messages/syntaxes/icu.js';
import { symfonySyntax } from '../messages/syntaxes/symfony.js';
import { ANGULAR_FILE } from './angular.js';
import type { Framework } from './framework.js';

/** Files named `{domain}.{locale}.{format}`, in any of several formats. */
export const DOMAIN_FILES = {
  extensions: ['yml', 'yaml', 'json', 'po', 'mo', 'xlf', 'xliff'],
  dialect: { dottedKeys: true },
  spelling: 'underscore',
  merges: 'domain',
  domainSuffix: '+intl-icu',
  unless: ANGULAR_FILE,
} as const;

export const TRANSLATIONS_FOLDER: Layout = {
  ...DOMAIN_FILES,
  pattern: ending(`/translations/(?:[^/]+/)*${DOMAIN}(?<!\\+intl-icu)\\.${LOCALE}`),
  syntaxes: [symfonySyntax, i18nextSyntax],
};

/** PHP's formatter knows no tags, so to it `'<b>Save</b>'` is markup between apostrophes. */
const PHP_ICU: Syntax = { ...icuSyntax, icu: { quotes: 'syntax' }, keepsChoices: true };

export const symfony: Framework = {
  name: 'Symfony',
  forgivesMarkup: () => true,
  examples: ['{domain}.{locale}.yml'],
  layouts: [
    { ...DOMAIN_FILES, pattern: ending(`/(?<domain>[^/]+\\+intl-icu)\\.${LOCALE}`), syntaxes: [PHP_ICU] },
    TRANSLATIONS_FOLDER,
  ],
  // Beside `app.xlf`, which Symfony cannot load, `app.fr.xlf` is the translation of that.
  recognises: ({ source: { path, locale } }) =>
    locale === 'en' || !/\.(?:xlf|xliff)$/.test(path) || !existsSync(path.replace(/\.[^.]+(?=\.\w+$)/, '')),
  // Constraints give every message the value that they refuse.
  passedArguments: (_key, _source, domain) => (domain === 'validators' ? ['{{ value }}'] : []),
};
