import type { Format } from '../../format.js';

/** PHP files that return an array, as Laravel keeps its messages. */
export const PHP: Format = {
  name: 'PHP',
  extensions: ['php'],
  generalPurpose: true,
  isCode: true,
  marksInFile: true,
  // PHP would send a byte-order mark to the browser.
  utf8Only: true,
  load: async () => (await import('./codec.js')).php,
};
