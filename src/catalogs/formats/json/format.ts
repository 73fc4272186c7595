import type { Format } from '../../format.js';

/** JSON catalogs, flat or nested: i18next, FormatJS, vue-i18n, browser extensions, Symfony and django_translate. */
export const JSON_FORMAT: Format = {
  name: 'JSON',
  extensions: ['json'],
  generalPurpose: true,
  load: async () => (await import('./codec.js')).json,
};
