import { DOMAIN, ending, LOCALE } from '../catalogs/discovery/layout.js';
import { tapSyntax } from '../messages/syntaxes/tap-i18n.js';
import type { Framework } from './framework.js';
import { WEB_JSON } from './generic.js';

/** `fr.i18n.json`, as tap:i18n and universe:i18n name their files, and the apps that have moved on from those. */
export const meteor: Framework = {
  name: 'Meteor',
  layouts: [`/${LOCALE}\\.i18n`, `/${DOMAIN}\\.${LOCALE}\\.i18n`].map((source) => ({
    pattern: ending(source),
    extensions: ['json', 'yml', 'yaml'],
    syntaxes: [...WEB_JSON.syntaxes, tapSyntax],
    dialect: {
      plurals: 'suffix',
      // The file's name gives the locale.
      untranslatable: ({ id }) => (id === '_namespace' ? 'copy' : id === '_locale' ? 'omit' : undefined),
    },
  })),
};
