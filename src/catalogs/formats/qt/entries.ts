import { type Forms, type PluralScheme, SINGLE } from '../../../messages/message.js';
import type { Entry, Messages } from '../../format.js';
import { markedBy } from '../../mark.js';
import { childrenOf, type XmlDocument, type XmlElement } from '../xml/parser.js';
import { withShortcuts } from './shortcuts.js';
import { readText } from './text.js';

export interface QtEntry extends Entry {
  readonly element?: XmlElement | undefined;
  /** The name of its `<context>`, which is usually a class. */
  readonly className?: string | undefined;
}

export interface QtMessages extends Messages {
  readonly entries: readonly QtEntry[];
  readonly document?: XmlDocument | undefined;
}

const SEPARATOR = '\u0004';
const COUNTED = /%L?n \p{L}/u;
const PLURAL_ENDING = /(?<=[a-z])\((e?s)\)/g;

export const childOf = (parent: XmlElement, name: string): XmlElement | undefined => childrenOf(parent, name)[0];

/** Of duplicates `lrelease` keeps the first. */
export function entriesOf(document: XmlDocument, root: XmlElement, scheme: PluralScheme, source?: Messages): QtEntry[] {
  const entries = new Map<string, QtEntry>();
  const vanished: QtEntry[] = [];
  for (const context of childrenOf(root, 'context')) {
    const className = readText(childOf(context, 'name'));
    const messages = childrenOf(context, 'message').map((it) =>
      entryOf(it, className, scheme, document.lineAt(it.start)),
    );
    for (const entry of withShortcuts(messages)) {
      if (entry.fuzzy) vanished.push(entry);
      else if (!entries.has(entry.id)) entries.set(entry.id, entry);
    }
  }
  // A vanished message counts only if the source has it again. Its text is then a person's, and out of use.
  const wanted = new Set(vanished.length > 0 ? source?.entries.map(({ id }) => id) : []);
  for (const entry of vanished) if (wanted.has(entry.id) && !entries.has(entry.id)) entries.set(entry.id, entry);
  return [...entries.values()];
}

/** Some tools drop every `numerus`. `lupdate` gives it to each message that shows a count, and so does this. */
export function withNumerus(entries: readonly QtEntry[], scheme: PluralScheme): readonly QtEntry[] {
  if (entries.some(({ plural }) => plural)) return entries;
  return entries.map((entry) => {
    const { element, className = '', key, line } = entry;
    if (!element || !COUNTED.test(key)) return entry;
    const attributes = new Map([...element.attributes, ['numerus', 'yes']]);
    return entryOf({ ...element, attributes }, className, scheme, line);
  });
}

function entryOf(element: XmlElement, className: string, scheme: PluralScheme, line: number): QtEntry {
  const textIn = (name: string): string => readText(childOf(element, name));
  const [text, context, textId] = [textIn('source'), textIn('comment'), element.attributes.get('id')];
  const translation = childOf(element, 'translation');
  const type = translation?.attributes.get('type');
  const isPlural = element.attributes.get('numerus') === 'yes';
  const slots = translation ? childrenOf(translation, 'numerusform') : [];
  const forms: Forms = isPlural
    ? Object.fromEntries(scheme.forms.map((form, index) => [form, readText(slots[index])]))
    : { [SINGLE]: readText(translation) };
  const provider = textIn('translatorcomment')
    .split('\n')
    .map(markedBy)
    .findLast((name) => name !== undefined);
  const filled = Object.keys(forms).filter((form) => forms[form] !== '');
  const isMarked = provider !== undefined && filled.length > 0;
  return {
    id: textId ?? [className, text, ...(context ? [context] : [])].join(SEPARATOR),
    key: text || (textId ?? ''),
    line,
    forms,
    plural: isPlural ? 'indexed' : undefined,
    // Qt's sources have one text for all counts, so `%n file(s)` is how they write both forms.
    original: isPlural
      ? { one: text.replace(PLURAL_ENDING, ''), other: text.replace(PLURAL_ENDING, '$1') }
      : { [SINGLE]: text },
    marks: isMarked ? Object.fromEntries(filled.map((form) => [form, provider])) : undefined,
    // Without the mark, unfinished text is a person's draft, which `lrelease` ships.
    flagged: isMarked && type === 'unfinished',
    fuzzy: type === 'vanished' || type === 'obsolete',
    context: context || undefined,
    comment: textIn('extracomment') || undefined,
    element,
    className,
  };
}
