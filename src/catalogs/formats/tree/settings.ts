import type { Place } from './outline.js';
import { CATEGORIES, GO_FIELDS } from './plurals.js';
import type { TreeEntry } from './source.js';

/** Rails reads these as symbols, even where they are written as text. */
const RAILS_SETTING = /^date\.order\.\d$|^number\.[\w.]+\.round_mode$/;

/** Marks the values that look like text, and are settings of the framework. */
export function withSettings(entries: TreeEntry[], root: Place, hasRootKey: boolean): TreeEntry[] {
  if (hasRootKey) {
    return entries.map((entry) => {
      if (entry.id.startsWith('i18n.plural.')) return { ...entry, untranslatable: 'omit' };
      return RAILS_SETTING.test(entry.id) ? { ...entry, untranslatable: 'copy' } : entry;
    });
  }
  if (!isGoI18n(root)) {
    return entries.map((entry) => (isMetadata(entry, root) ? { ...entry, untranslatable: 'omit' } : entry));
  }
  return entries.map((entry) => {
    const field = entry.plural || !entry.place?.parent?.parent ? '' : entry.place.member.key;
    if (!GO_FIELDS.test(field)) return entry;
    return { ...entry, untranslatable: /description|hash/.test(field) ? 'omit' : 'copy' };
  });
}

/** MediaWiki's `@metadata`, and a note on `key` under `@key`, as in ARB. */
function isMetadata({ id }: TreeEntry, { outline: { leaves, branches } }: Place): boolean {
  const [, parent = '', key] = (id.includes('@') && /^(.*\.)?@([^.]+)/.exec(id)) || [];
  return (
    key !== undefined && (/^(@|metadata$|info$)/.test(key) || leaves.has(parent + key) || branches.has(parent + key))
  );
}

/** In go-i18n and Hugo, a message is a map with `other`. */
function isGoI18n({ node }: Place): boolean {
  const members = node.kind === 'map' ? node.members : [];
  const messages = members.filter(
    ({ value }) =>
      value.kind === 'map' &&
      value.members.every(({ key }) => GO_FIELDS.test(key) || CATEGORIES.includes(key)) &&
      value.members.some(({ key }) => key === 'other'),
  );
  return messages.length * 2 > members.length;
}
