import type { Format } from '../../format.js';

/** TOML, as go-i18n and Hugo keep their messages. */
export const TOML: Format = {
  name: 'TOML',
  extensions: ['toml'],
  generalPurpose: true,
  marksInFile: true,
  utf8Only: true,
  load: async () => (await import('./codec.js')).toml,
};
