import { basename } from 'node:path';
import { DOMAIN, ending, LOCALE, SLOT } from '../catalogs/discovery/layout.js';
import { languageOf } from '../locales/locales.js';
import { flutterSyntax } from '../messages/syntaxes/flutter.js';
import type { Framework } from './framework.js';

export const flutter: Framework = {
  name: 'Flutter',
  examples: ['*_{locale}.arb'],
  layouts: [
    {
      pattern: ending(`/(?:${DOMAIN}_)?${LOCALE}`),
      extensions: ['arb'],
      syntaxes: [flutterSyntax],
      spelling: 'underscore',
    },
  ],
  alsoNeeds({ path, locale }, template, willExist) {
    const language = languageOf(locale);
    const base = `${template.replaceAll(SLOT, language)}.arb`;
    if (willExist(base)) return undefined;
    return `Flutter needs ${basename(base)} beside ${basename(path)}; fill it with --locale ${language} --exact-locale.`;
  },
};
