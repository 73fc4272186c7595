import type { Mask } from '../../../messages/sentence.js';
import { memberAt, textAt } from './nodes.js';
import { type NodePlace, textOf } from './outline.js';
import { type TreeMessages, viewOf } from './source.js';

// FormatJS and browser extensions make each message an object, in which only one key is text.
const TEXT_KEYS = ['defaultMessage', 'message'];
const OTHER_KEYS = /^(description|placeholders|id|file|start|end|line|col|meta|context|comment|example)$/;

/** The key that holds the text, in a JSON file whose messages are objects. */
export function textKeyOf({ node, outline }: NodePlace, source: TreeMessages | undefined): string | undefined {
  if (outline.tree.syntax !== 'json' || outline.dotted) return undefined;
  const members = node.kind === 'map' ? node.members : [];
  if (!source) {
    // `error: {message, description}` among other keys is two texts, so every message must have the shape.
    const isObjectWith = (textKey: string): boolean =>
      members.every(
        ({ value }) =>
          value.kind === 'map' &&
          memberAt(value, textKey)?.value.kind === 'scalar' &&
          value.members.every(({ key }) => key === textKey || OTHER_KEYS.test(key)),
      );
    return members.length > 0 ? TEXT_KEYS.find(isObjectWith) : undefined;
  }
  for (const place of outline.branches.values()) {
    const textKey = place.parent?.parent ? undefined : TEXT_KEYS.find((key) => memberAt(place.node, key));
    if (textKey && viewOf(source).byId.has(place.id)) return textKey;
  }
  const textKey = source.entries[0]?.textKey;
  return textKey && members.some(({ value }) => value.kind === 'scalar' && value.value) ? undefined : textKey;
}

export function descriptionOf(text: NodePlace): string | undefined {
  return textAt(text.parent?.node, 'description');
}

/** A browser replaces `$NAME$` and `$1` in a `message`. */
export function substitutionsIn(text: NodePlace): Mask[] | undefined {
  if (text.member.key !== 'message') return undefined;
  const found = textOf(text)?.match(/\$[\w@]+\$|\$[1-9$]/g);
  return found?.map((raw) => ({ role: 'atom', raw }));
}

/** The values under `placeholders`, without which a browser refuses a message that names them. */
export function companionsOf({ parent, outline }: NodePlace): NodePlace[] {
  const collect = (id: string): NodePlace[] => {
    const leaf = outline.leaves.get(id);
    const node = outline.branches.get(id)?.node;
    return leaf ? [leaf] : node?.kind === 'map' ? node.members.flatMap(({ key }) => collect(`${id}.${key}`)) : [];
  };
  return parent ? collect(`${parent.id}.placeholders`) : [];
}
