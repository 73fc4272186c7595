import { SINGLE } from '../../../messages/message.js';
import type { Span, TextEdit } from '../../../text/edits.js';
import type { Change } from '../../format.js';
import { markComment } from '../../mark.js';
import { besideNeighbours, markEdits, removals, withMarks } from '../pairs/layout.js';
import {
  append,
  attributeEdits,
  contentEdits,
  indentUnit,
  insertBeside,
  type Lines,
  namespacesFor,
} from '../xml/edits.js';
import type { XmlDocument, XmlElement } from '../xml/parser.js';
import { printAttributes, printContent, type XmlStyle } from '../xml/text.js';
import { collapsed, keepsSpaces, type XamlEntry, type XamlMessages } from './entries.js';

interface XamlFile extends XmlDocument, XmlStyle {
  readonly root: XmlElement;
  readonly entries: readonly XamlEntry[];
}

const asComment = (words: string): string => `<!-- ${words} -->`;

export function editXaml(file: XamlFile, changes: readonly Change[], source: XamlMessages): TextEdit[] {
  const own = new Map(file.entries.map(({ id, element }) => [id, element]));
  const models = new Map(source.entries.map((entry) => [entry.id, entry]));
  const added = new Map<string, Lines>();
  const removed = new Map<string, Span[]>();
  const edits: TextEdit[] = [];
  for (const change of changes) {
    const { id } = change;
    const element = own.get(id);
    if (change.kind === 'write' || change.kind === 'copy') {
      const text = (change.kind === 'write' ? change.forms : models.get(id)?.forms)?.[SINGLE] ?? '';
      const mark = change.kind === 'write' ? change.mark : undefined;
      const content = printContent([text], false, { charset: file.charset, lineEnd: '&#10;' });
      const needsSpace = text !== collapsed(text) && !keepsSpaces(element ?? file.root);
      if (element) {
        edits.push(...markEdits(file, element, mark, asComment));
        if (needsSpace) edits.push(...attributeEdits(file, element, 'xml:space', 'preserve'));
        edits.push(...contentEdits(file, element, content));
      } else {
        const name = (file.entries[0] ?? models.get(id))?.element?.name ?? 'x:String';
        const attributes =
          printAttributes([['x:Key', id]], file.charset) +
          (needsSpace ? ' xml:space="preserve"' : '') +
          namespacesFor(`<${name} x:Key`, source.document, file.root);
        const above = mark ? [asComment(markComment(mark.provider))] : [];
        added.set(id, [...above, `<${name}${attributes}>${content}</${name}>`]);
      }
    } else if (element && change.kind === 'unmark') edits.push(...markEdits(file, element, undefined, asComment));
    // An empty string would be shown as it is; only an absent one falls back to another dictionary.
    else if (element) removed.set(id, withMarks(element));
  }
  const { insertions, rest } = besideNeighbours(
    new Set([...models.keys(), ...added.keys()]),
    (id) => added.get(id),
    (id) => (removed.has(id) ? undefined : own.get(id)),
  );
  return [
    ...insertions.map((insertion) => insertBeside(file, insertion)),
    ...append(file, file.root, rest.flat(), indentUnit(file) ?? indentUnit(source.document) ?? '    '),
    ...edits,
    ...removals(file.text, [...removed.values()].flat()),
  ];
}
