import { DOMAIN, ending } from '../catalogs/discovery/layout.js';
import { appleSyntax } from '../messages/syntaxes/apple.js';
import type { Framework } from './framework.js';
import { keyAsText } from './key-as-text.js';

const SHARED = { syntaxes: [appleSyntax], spelling: 'hyphen' } as const;
/** Old projects have `English.lproj`. */
const aliases = new Map(
  Object.entries({ English: 'en', French: 'fr', German: 'de', Japanese: 'ja', Spanish: 'es', Italian: 'it' }),
);

/** Xcode's comment on a storyboard's string: `Class = "NSMenuItem"; title = "Open"; ObjectID = "a1b-2c-3d4";`. */
const STORYBOARD_TEXT = /Class = "\w+"; [^=]{1,200} = "(.*)"; ObjectID = "/s;

export const apple: Framework = {
  name: 'Apple',
  examples: ['*.lproj/*.strings', '*.xcstrings'],
  layouts: [
    { ...SHARED, pattern: ending(`/(?<locale>[^/]+)\\.lproj/${DOMAIN}`), extensions: ['strings'], aliases },
    { ...SHARED, pattern: ending(`/${DOMAIN}`), extensions: ['xcstrings'] },
    { ...SHARED, pattern: ending(`/(?<locale>[^/]+)\\.lproj/${DOMAIN}`), extensions: ['stringsdict'], aliases },
  ],
  textOfKey: (entry) =>
    STORYBOARD_TEXT.exec(entry.comment ?? '')?.[1]?.replace(/\\([n"\\])/g, (_, sign) => (sign === 'n' ? '\n' : sign)) ??
    keyAsText(entry),
};
