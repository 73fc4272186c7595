import type { Format } from '../../format.js';

/** Flutter's Application Resource Bundles: flat JSON of ICU messages, in which keys that start with `@` are metadata. */
export const ARB: Format = {
  name: 'ARB',
  extensions: ['arb'],
  sourceLanguage: /"@@locale"\s*:\s*"([\w-]+)/,
  load: async () => (await import('./codec.js')).arb,
};
