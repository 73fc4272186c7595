import type { Format } from '../../format.js';

/** The resources of .NET, and of Windows apps, which use the same schema. */
export const RESX: Format = {
  name: 'resx',
  extensions: ['resx', 'resw'],
  marksInFile: true,
  load: async () => (await import('./codec.js')).resx,
};
