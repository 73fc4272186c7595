import type { Format } from '../../format.js';

/** Java's .properties files, as java.util.Properties reads them. */
export const PROPERTIES: Format = {
  name: 'properties',
  extensions: ['properties'],
  marksInFile: true,
  utf8Only: true,
  generalPurpose: true,
  load: async () => (await import('./codec.js')).properties,
};
