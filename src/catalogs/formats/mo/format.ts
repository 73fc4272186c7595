import type { Format } from '../../format.js';
import { PO } from '../po/format.js';

/** gettext's compiled catalogs. */
export const MO: Format = {
  ...PO,
  name: 'MO',
  extensions: ['mo'],
  compiled: true,
  editedAs: PO,
  marksInFile: false,
  load: async () => (await import('./codec.js')).mo,
};
