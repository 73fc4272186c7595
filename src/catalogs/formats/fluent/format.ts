import type { Format } from '../../format.js';

/** Project Fluent's resources. */
export const FLUENT: Format = {
  name: 'Fluent',
  extensions: ['ftl'],
  marksInFile: true,
  utf8Only: true,
  // Messages refer to the terms of other files.
  isImported: true,
  load: async () => (await import('./codec.js')).fluent,
};
