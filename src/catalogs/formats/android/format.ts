import type { Format } from '../../format.js';

/** Android's value resources: strings, plurals and string arrays. */
export const ANDROID: Format = {
  name: 'Android',
  extensions: ['xml'],
  sourceLanguage: /<resources\b[^>]*\stools:locale=["']([\w-]+)/,
  marksInFile: true,
  generalPurpose: true,
  load: async () => (await import('./codec.js')).android,
};
