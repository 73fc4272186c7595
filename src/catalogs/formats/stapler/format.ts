import type { Format } from '../../format.js';
import { PROPERTIES } from '../properties/format.js';

/** The views of Stapler, Jenkins' web framework. Each asks the bundle of its own name for its texts. */
export const JELLY_VIEW: Format = {
  name: 'Jelly',
  extensions: ['jelly'],
  keysOnly: true,
  generalPurpose: true,
  editedAs: PROPERTIES,
  load: async () => (await import('./codec.js')).jelly,
};

export const GROOVY_VIEW: Format = {
  ...JELLY_VIEW,
  name: 'Groovy',
  extensions: ['groovy'],
  load: async () => (await import('./codec.js')).groovy,
};
