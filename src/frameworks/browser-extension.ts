import { ending, LOCALE } from '../catalogs/discovery/layout.js';
import type { Framework } from './framework.js';
import { WEB_JSON } from './generic.js';

export const browserExtension: Framework = {
  name: 'browser extension',
  layouts: [{ ...WEB_JSON, pattern: ending(`/_locales/${LOCALE}/(?<domain>messages)`), spelling: 'underscore' }],
};
