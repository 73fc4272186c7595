import type { Format } from '../../format.js';

/** Xcode's string catalogs, which hold every locale in one file. */
export const XCSTRINGS: Format = {
  name: 'xcstrings',
  extensions: ['xcstrings'],
  multilingual: true,
  marksInFile: true,
  reviewStates: true,
  load: async () => (await import('./codec.js')).xcstrings,
};
