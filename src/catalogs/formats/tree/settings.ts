import type { Dialect } from '../../format.js';
import { namesLanguages } from './language-names.js';
import type { NodePlace } from './outline.js';
import type { TreeEntry } from './source.js';

/** Marks the values that look like text and are not: the framework's settings, or else metadata. */
export function withSettings(entries: TreeEntry[], root: NodePlace, dialect: Dialect): TreeEntry[] {
  return entries.map((entry) => {
    const untranslatable = dialect.untranslatable ? dialect.untranslatable(entry) : metadata(entry, root);
    if (untranslatable) return { ...entry, untranslatable };
    const map = entry.place?.parent?.node;
    if (map?.kind !== 'map' || !namesLanguages(map)) return entry;
    // The same menu may offer `auto: Same as the browser`, whose key is a word and no code.
    return /^[a-z]{4}/i.test(entry.place?.member.key ?? '') ? entry : { ...entry, isName: true };
  });
}

/** MediaWiki's `@metadata`, and a note on `key` under `@key`, as in ARB. */
function metadata({ id }: TreeEntry, { outline: { leaves, branches } }: NodePlace): 'omit' | undefined {
  const match = id.includes('@') && /^(.*\.)?@([^.]+)/.exec(id);
  if (!match) return undefined;
  const [, parent = '', key = ''] = match;
  return /^(@|metadata$|info$)/.test(key) || leaves.has(parent + key) || branches.has(parent + key)
    ? 'omit'
    : undefined;
}
