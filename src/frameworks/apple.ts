import { DOMAIN, ending } from '../catalogs/discovery/layout.js';
import { appleSyntax } from '../messages/syntaxes/apple.js';
import type { Framework } from './framework.js';

const SHARED = { syntaxes: [appleSyntax], spelling: 'hyphen' } as const;
/** Old projects have `English.lproj`. */
const aliases = new Map(
  Object.entries({ English: 'en', French: 'fr', German: 'de', Japanese: 'ja', Spanish: 'es', Italian: 'it' }),
);

export const apple: Framework = {
  name: 'Apple',
  examples: ['*.lproj/*.strings', '*.xcstrings'],
  layouts: [
    { ...SHARED, pattern: ending(`/(?<locale>[^/]+)\\.lproj/${DOMAIN}`), extensions: ['strings'], aliases },
    { ...SHARED, pattern: ending(`/${DOMAIN}`), extensions: ['xcstrings'] },
  ],
};
