import { memberAt } from './nodes.js';
import type { Place } from './outline.js';
import { CATEGORIES, GO_FIELDS } from './plurals.js';
import type { TreeEntry } from './source.js';

type Kind = TreeEntry['untranslatable'];

/** Rails reads these as symbols, even where they are written as text. */
const RAILS_SETTING = /^date\.order\.\d$|^number\.[\w.]+\.round_mode$/;

/** Marks the values that look like text, and are settings of the framework. */
export function withSettings(entries: TreeEntry[], root: Place, hasRootKey: boolean): TreeEntry[] {
  const kindOf = hasRootKey ? railsSetting : isGoI18n(root) ? goField : metadata;
  return entries.map((entry) => {
    const untranslatable = kindOf(entry, root);
    return untranslatable ? { ...entry, untranslatable } : entry;
  });
}

function railsSetting({ id }: TreeEntry): Kind {
  if (id.startsWith('i18n.plural.')) return 'omit';
  return RAILS_SETTING.test(id) ? 'copy' : undefined;
}

function goField({ plural, place }: TreeEntry): Kind {
  if (plural || !place?.parent?.parent || !GO_FIELDS.test(place.member.key)) return undefined;
  return /description|hash/.test(place.member.key) ? 'omit' : 'copy';
}

/** MediaWiki's `@metadata`, and a note on `key` under `@key`, as in ARB. */
function metadata({ id }: TreeEntry, { outline: { leaves, branches } }: Place): Kind {
  const match = id.includes('@') && /^(.*\.)?@([^.]+)/.exec(id);
  if (!match) return undefined;
  const [, parent = '', key = ''] = match;
  return /^(@|metadata$|info$)/.test(key) || leaves.has(parent + key) || branches.has(parent + key)
    ? 'omit'
    : undefined;
}

/** In go-i18n and Hugo, a message is a map with `other`. */
function isGoI18n({ node }: Place): boolean {
  const members = node.kind === 'map' ? node.members : [];
  const messages = members.filter(
    ({ value }) =>
      value.kind === 'map' &&
      value.members.every(({ key }) => GO_FIELDS.test(key) || CATEGORIES.includes(key)) &&
      memberAt(value, 'other'),
  );
  return messages.length * 2 > members.length;
}
