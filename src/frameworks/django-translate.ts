import { DOMAIN, ending, LOCALE } from '../catalogs/discovery/layout.js';
import { tranzSyntax } from '../messages/syntaxes/tranz.js';
import type { Framework } from './framework.js';
import { DOMAIN_FILES } from './symfony.js';

/** django_translate and python_translate, which name their files as Symfony does. */
export const djangoTranslate: Framework = {
  name: 'django_translate',
  layouts: [
    { ...DOMAIN_FILES, pattern: ending(`/tranz/${DOMAIN}(?<!\\+intl-icu)\\.${LOCALE}`), syntaxes: [tranzSyntax] },
  ],
};
