import { existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { commonLayouts } from '../catalogs/discovery/layout.js';
import { readHead } from '../catalogs/files/safe-write.js';
import { goSyntax } from '../messages/syntaxes/go.js';
import type { Framework } from './framework.js';
import { isOutside, OUTSIDE } from './source-code.js';

/** Gogs, Gitea, Forgejo and other Go programs with INI catalogs. PHP and others quote INI values by other rules. */
export const gogs: Framework = {
  name: 'Gogs',
  examples: ['locale_{locale}.ini'],
  layouts: commonLayouts({ extensions: ['ini'], syntaxes: [goSyntax], spelling: 'hyphen' }),
  recognises: ({ source, nearest }) => /\/locale_[^/]+$/.test(source.path) || nearest('go.mod') !== undefined,
  whyPassedOver: (set) => (isOutside(set) ? OUTSIDE : undefined),
  alsoNeeds({ path, spelling }) {
    if (existsSync(path)) return undefined;
    const settings = join(dirname(dirname(path)), 'app.ini');
    const listed = /^LANGS\s*=(.*)/m.exec(readHead(settings, 1 << 20))?.[1];
    if (listed === undefined || listed.split(/[\s,]+/).includes(spelling)) return undefined;
    return `Add ${spelling} to LANGS, and its name to NAMES, in ${relative('.', settings)}, or the app will not offer it.`;
  },
};
