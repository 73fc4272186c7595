import type { Format } from '../../format.js';

/** JavaScript and TypeScript modules that export an object. */
export const JAVASCRIPT: Format = {
  name: 'JavaScript',
  extensions: ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'],
  generalPurpose: true,
  isCode: true,
  marksInFile: true,
  isImported: true,
  load: async () => (await import('./codec.js')).javascript,
};
