import { commonLayouts } from '../catalogs/discovery/layout.js';
import { goSyntax } from '../messages/syntaxes/go.js';
import type { Framework } from './framework.js';
import { isOutside, OUTSIDE } from './source-code.js';

/** Gogs, Gitea, Forgejo and other Go programs with INI catalogs. PHP and others quote INI values by other rules. */
export const gogs: Framework = {
  name: 'Gogs',
  loadsOneFile: true,
  examples: ['locale_{locale}.ini'],
  layouts: commonLayouts({ extensions: ['ini'], syntaxes: [goSyntax], spelling: 'hyphen' }),
  recognises: ({ source, nearest }) => /\/locale_[^/]+$/.test(source.path) || nearest('go.mod') !== undefined,
  whyPassedOver: (set) => (isOutside(set) ? OUTSIDE : undefined),
  localeLists: [{ name: 'LANGS (with its name in NAMES)', file: /^app\.ini$/, list: /^LANGS\s*=(.*)/m }],
};
