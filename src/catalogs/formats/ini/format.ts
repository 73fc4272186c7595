import type { Format } from '../../format.js';

/** INI files, as go-ini reads the catalogs of Gogs, Gitea and Forgejo. */
export const INI: Format = {
  name: 'INI',
  extensions: ['ini'],
  generalPurpose: true,
  marksInFile: true,
  utf8Only: true,
  load: async () => (await import('./codec.js')).ini,
};
