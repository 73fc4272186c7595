import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { SLOT } from '../catalogs/discovery/layout.js';
import { isInCatalogFolder } from '../catalogs/discovery/likelihood.js';
import { readHead } from '../catalogs/files/safe-write.js';
import type { Framework } from './framework.js';
import { gettext } from './gettext.js';

const MAPPING_FILE = 'babel.cfg';

/** Python's Babel, and Flask-Babel, which keeps the template at the top and the catalogs in the app's `translations`. */
export const babel: Framework = {
  ...gettext,
  name: 'Babel',
  loadsOneFile: true,
  examples: [],
  recognises: ({ nearest }) => nearest(MAPPING_FILE) !== undefined,
  config: {
    files: ['setup.cfg'],
    read(text) {
      const setting = (sections: string, key: string): string | undefined =>
        new RegExp(String.raw`^\[(?:${sections})\][^[]*?^${key} *[=:] *(\S+)\s*$`, 'im').exec(text)?.[1];
      const commands = 'update_catalog|init_catalog|compile_catalog';
      const folder = setting(commands, '(?:output[-_]dir|directory)');
      const source = setting(commands, 'input[-_]file');
      if (folder === undefined || source === undefined) return [];
      const path = `${folder}/{locale}/LC_MESSAGES/${setting(commands, 'domain') ?? 'messages'}.po`;
      return [{ path, source, layout: { extensions: ['po', 'mo', 'pot'] } }];
    },
  },
  placeTemplate(folder, domain) {
    const mapping = `${folder}/${MAPPING_FILE}`;
    if (!existsSync(mapping) || isInCatalogFolder(`${posix.basename(folder)}/${SLOT}`)) return undefined;
    // `[python: app/**.py]` names the app's package.
    const [, app = '.'] = /^\[(?:python|jinja2): *([\w-]+)\/(?<!templates\/)/m.exec(readHead(mapping)) ?? [];
    const homes = [app, '.', '..'].map((place) => posix.join(folder, place, 'translations'));
    const home =
      homes.find((place) => existsSync(place)) ??
      posix.join(folder, existsSync(`${folder}/${app}`) ? app : '.', 'translations');
    return `${home}/${SLOT}/LC_MESSAGES/${domain}`;
  },
};
