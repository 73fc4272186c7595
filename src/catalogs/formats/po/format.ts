import type { Format } from '../../format.js';

/** gettext's catalogs. */
export const PO: Format = {
  name: 'PO',
  extensions: ['po'],
  bilingual: true,
  idIsText: true,
  fuzzy: true,
  fuzzyNotice: 'The new PO entries are fuzzy, so they do not ship until they are approved; see --no-fuzzy.',
  ownPluralRule: true,
  marksInFile: true,
  utf8Only: true,
  load: async () => (await import('./codec.js')).po,
};

/** gettext's templates: PO files with no translations. */
export const POT: Format = { ...PO, name: 'POT', extensions: ['pot'], template: true, editedAs: PO };
