import { basename } from 'node:path';
import {
  ANY_CASE_LOCALE,
  commonLayouts,
  DOMAIN,
  ending,
  type Layout,
  LOCALE,
  SLOT,
} from '../catalogs/discovery/layout.js';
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
  layouts: [
    { ...PO, pattern: ending(`/${ANY_CASE_LOCALE}/LC_MESSAGES/${DOMAIN}`) },
    ...commonLayouts(PO),
    { ...PO, pattern: ending(`/${LOCALE}\\.${DOMAIN}`), common: true },
  ],
  // GTK's, and that of KDE and wxWidgets.
  mnemonics: ['&', '_'],
  // Django's and Flask's domains. A desktop app's markup may go to Pango, which refuses any fault.
  forgivesMarkup: (path) => /^(?:django|djangojs|messages)\.pot?$/.test(basename(path)),
  placeTemplate: (folder, domain, isAlone) =>
    basename(folder) === 'po' && isAlone ? `${folder}/${SLOT}` : `${folder}/${SLOT}/LC_MESSAGES/${domain}`,
  localeLists: [
    { file: /^LINGUAS$/, isBeside: true },
    { name: 'ALL_LINGUAS', file: /^configure\.(?:ac|in)$/, list: /^ALL_LINGUAS="([^"]*)"/m },
    // Django, and by custom Flask.
    {
      name: 'LANGUAGES',
      file: /^(?:\w*settings\w*|base|common|config|defaults?|__init__)\.py$/,
      list: /^[ \t]*LANGUAGES\b[^=\n]*= *[[({]([\s\S]*?)(?:[\]}]|^[ \t]*\)$|\)\)$)/m,
    },
  ],
};
