import { SLOT } from '../catalogs/discovery/layout.js';
import type { Framework } from './framework.js';
import { gettext } from './gettext.js';

/** Plugins keep `languages/{domain}-{locale}.po`. */
export const wordpress: Framework = {
  ...gettext,
  name: 'WordPress',
  recognises: ({ source }) => /\/languages\/[^/]+$/.test(source.path),
  placeTemplate: (folder, domain) => (folder.endsWith('/languages') ? `${folder}/${domain}-${SLOT}` : undefined),
};
