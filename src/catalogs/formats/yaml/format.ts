import type { Format } from '../../format.js';

/** YAML catalogs: Rails, Symfony and django_translate. */
export const YAML: Format = {
  name: 'YAML',
  extensions: ['yml', 'yaml'],
  marksInFile: true,
  generalPurpose: true,
  load: async () => (await import('./codec.js')).yaml,
};
