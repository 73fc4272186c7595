import type { Format } from '../../format.js';

/** Apple's .strings files, as Core Foundation reads them. */
export const STRINGS: Format = {
  name: 'strings',
  extensions: ['strings'],
  marksInFile: true,
  load: async () => (await import('./codec.js')).strings,
};
