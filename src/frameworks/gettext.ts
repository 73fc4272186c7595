import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { ANY_CASE_LOCALE, commonLayouts, DOMAIN, ending, type Layout, SLOT } from '../catalogs/discovery/layout.js';
import { icuSyntax } from '../messages/syntaxes/icu.js';
import { plainSyntax } from '../messages/syntaxes/plain.js';
import type { Framework } from './framework.js';

const PO: Omit<Layout, 'pattern'> = {
  extensions: ['po', 'mo'],
  syntaxes: [plainSyntax, icuSyntax],
  spelling: 'underscore',
  // The last word of a lone `escaped-id.po` is no locale.
  isCatalog: (files, template) => files.length > 1 || !template.endsWith(`-${SLOT}`),
};

export const gettext: Framework = {
  name: 'gettext',
  examples: ['{locale}/LC_MESSAGES/*.po', 'po/{locale}.po', '*.pot'],
  layouts: [{ ...PO, pattern: ending(`/${ANY_CASE_LOCALE}/LC_MESSAGES/${DOMAIN}`) }, ...commonLayouts(PO)],
  // GTK's, and that of KDE and wxWidgets.
  mnemonics: ['&', '_'],
  placeTemplate: (folder, domain, isAlone) =>
    basename(folder) === 'po' && isAlone ? `${folder}/${SLOT}` : `${folder}/${SLOT}/LC_MESSAGES/${domain}`,
  alsoNeeds({ path, spelling }) {
    const list = join(dirname(path), 'LINGUAS');
    if (existsSync(path) || !existsSync(list) || readFileSync(list, 'utf8').split(/\s+/).includes(spelling))
      return undefined;
    return `Add ${spelling} to ${relative('.', list)}, or the build will leave it out.`;
  },
};
