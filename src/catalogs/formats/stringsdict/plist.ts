import { InputError } from '../../../errors.js';
import { childrenOf, textOf, type XmlDocument, type XmlElement } from '../xml/parser.js';

/** A `<key>` with the element after it. It spans both, and has the key's comments. */
export interface PlistPair extends XmlElement {
  readonly value: XmlElement;
  /** Where the value is a dictionary. Of duplicate keys the runtime keeps the last. */
  readonly pairs: ReadonlyMap<string, PlistPair> | undefined;
}

/** The dictionary that holds all the messages. */
export function topOf(document: XmlDocument, root: XmlElement): PlistPair {
  const [dict] = root.name === 'plist' ? childrenOf(root) : [];
  if (dict?.name !== 'dict') throw new InputError('is not a property list of a <dict>', document.lineAt(root.start));
  return pairOf(document, dict, dict);
}

export function stringIn(dict: PlistPair | undefined, key: string): string | undefined {
  const value = dict?.pairs?.get(key)?.value;
  return value?.name === 'string' ? textOf(value) : undefined;
}

function pairOf(document: XmlDocument, key: XmlElement, value: XmlElement): PlistPair {
  const pairs = value.name === 'dict' ? new Map<string, PlistPair>() : undefined;
  const children = pairs ? childrenOf(value) : [];
  for (const [index, child] of children.entries()) {
    if (index % 2) continue;
    const next = children[index + 1];
    if (child.name !== 'key' || !next || next.name === 'key') {
      throw new InputError(
        'a <dict> needs a <key> before each value, and a value after it',
        document.lineAt(child.start),
      );
    }
    pairs?.set(textOf(child), pairOf(document, child, next));
  }
  return { ...key, end: value.end, tail: value.tail, value, pairs };
}
