import type { Format } from '../../format.js';

/** Apple's property lists of plural, width and device variants. */
export const STRINGSDICT: Format = {
  name: 'stringsdict',
  extensions: ['stringsdict'],
  marksInFile: true,
  load: async () => (await import('./codec.js')).stringsdict,
};
