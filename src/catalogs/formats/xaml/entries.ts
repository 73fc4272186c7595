import { SINGLE } from '../../../messages/message.js';
import type { Entry, Messages } from '../../format.js';
import { providerOf, remarksOf } from '../pairs/layout.js';
import { textOf, type XmlDocument, type XmlElement } from '../xml/parser.js';

export interface XamlEntry extends Entry {
  readonly element: XmlElement;
}

export interface XamlMessages extends Messages {
  readonly entries: readonly (Entry & Partial<XamlEntry>)[];
  readonly document?: XmlDocument | undefined;
}

/** A text as XAML reads it without `xml:space="preserve"`. */
export const collapsed = (text: string): string => text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');

export function keepsSpaces(element: XmlElement | undefined): boolean {
  const own = element?.attributes.get('xml:space');
  return element !== undefined && (own === undefined ? keepsSpaces(element.parent) : own === 'preserve');
}

/** The dictionary's strings. Its other resources, such as fonts and sizes, are no entries. */
export function entriesOf(document: XmlDocument, root: XmlElement): XamlEntry[] {
  const entries = new Map<string, XamlEntry>();
  for (const element of root.children.filter((node) => node.kind === 'element')) {
    const id = element.attributes.get('x:Key');
    if (!id || element.local !== 'String') continue;
    const text = keepsSpaces(element) ? textOf(element) : collapsed(textOf(element));
    const provider = providerOf(element);
    entries.set(id, {
      id,
      key: id,
      line: document.lineAt(element.start),
      forms: { [SINGLE]: text },
      marks: provider === undefined || text === '' ? undefined : { [SINGLE]: provider },
      comment: remarksOf(element),
      element,
    });
  }
  return [...entries.values()];
}
