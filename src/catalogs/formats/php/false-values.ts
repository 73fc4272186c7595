import { type Catalog, type FileContext, type Messages, singleForm } from '../../format.js';
import type { TreeEntry } from '../tree/source.js';

// Some apps write `'Sign in' => false` for "show the key". In the source that is the text, and elsewhere it is missing.

interface KeyedMessages extends Messages {
  readonly showsKeys?: boolean;
}

const isFalse = ({ place }: TreeEntry): boolean =>
  place?.node.kind === 'scalar' && place.node.type === 'literal' && /^false$/i.test(place.node.value);

/** Settings are false too, but their keys have no spaces. */
function showsKeys(entries: readonly TreeEntry[]): boolean {
  const own = entries.filter(isFalse);
  return own.length * 2 > entries.length && own.some(({ key }) => key.includes(' '));
}

export function withKeysAsText(catalog: Catalog, context: FileContext): Catalog & KeyedMessages {
  const source: KeyedMessages | undefined = context.source;
  if (!(source ? source.showsKeys : showsKeys(catalog.entries))) return catalog;
  const entries = catalog.entries.map((entry: TreeEntry) =>
    isFalse(entry)
      ? { ...entry, forms: singleForm(source ? '' : (entry.place?.member.key ?? '')), untranslatable: undefined }
      : entry,
  );
  return { ...catalog, entries, showsKeys: true };
}
