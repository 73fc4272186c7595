import { ending, LOCALE } from '../catalogs/discovery/layout.js';
import type { Entry } from '../catalogs/format.js';
import type { Framework } from './framework.js';
import { WEB_JSON } from './generic.js';

const MESSAGES = {
  ...WEB_JSON,
  pattern: ending(`/_locales/${LOCALE}/(?<domain>messages)`),
  spelling: 'underscore',
} as const;

/** A browser shows only `message`, and refuses one without its `placeholders`. The rest is for translators. */
function untranslatable({ id }: Entry): Entry['untranslatable'] {
  const [, field = 'message'] = id.split('.');
  if (field === 'placeholders') return 'copy';
  return field === 'message' || id.endsWith('.message') ? undefined : 'omit';
}

export const browserExtension: Framework = {
  name: 'browser extension',
  // Some keep the same objects in YAML, and build the JSON from that.
  layouts: [MESSAGES, { ...MESSAGES, extensions: ['yml', 'yaml'], dialect: { untranslatable } }],
};
