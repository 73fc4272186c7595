import { SLOT } from '../catalogs/discovery/layout.js';
import type { Framework } from './framework.js';
import { gettext } from './gettext.js';

/** Elixir's Gettext, as in Phoenix, compiles the PO files itself. */
export const elixir: Framework = {
  name: 'Elixir',
  loadsOneFile: true,
  layouts: gettext.layouts,
  recognises: ({ source }) => source.path.includes('/priv/gettext/'),
  placeTemplate: (folder, domain) =>
    folder.endsWith('/priv/gettext') ? `${folder}/${SLOT}/LC_MESSAGES/${domain}` : undefined,
  shipsFuzzy: true,
  localeLists: [
    { name: 'allowed_locales', file: /^(?:config\.exs|gettext\.ex)$/, list: /allowed_locales: *(?:~w)?[[(]([^\])]*)/ },
  ],
};
