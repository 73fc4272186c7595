import { applyEdits, insertion, type TextEdit } from '../../../text/edits.js';
import type { Catalog, Codec, FileContext } from '../../format.js';
import { type Insertion, indentBefore, linesAfter, linesBefore } from '../pairs/layout.js';
import { namespaceAt, type XmlDocument, type XmlElement } from './parser.js';
import { printAttributes } from './text.js';

/** Lines of new markup, indented only against each other. */
export type Lines = readonly string[];

const ATTRIBUTE = /(?<!\s)\s+([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;

export function declarationFor({ charset }: FileContext): string {
  return `<?xml version="1.0" encoding="${charset.replace(/(?<=utf-\d+)[lb]e$/, '')}"?>`;
}

/** One step of the file's indentation, where it shows any. */
export function indentUnit(document: XmlDocument | undefined): string | undefined {
  let parent = document?.root;
  while (document && parent) {
    const child: XmlElement | undefined = parent.children.find((node) => node.kind === 'element');
    const outer = indentBefore(document.text, parent.start) ?? '';
    const inner = child && indentBefore(document.text, child.start);
    if (inner !== undefined && inner.length > outer.length) return inner.slice(outer.length);
    parent = child;
  }
  return undefined;
}

export function wrapped(name: string, attributes: string, inner: Lines, unit: string): Lines {
  return [`<${name}${attributes}>`, ...inner.map((line) => unit + line), `</${name}>`];
}

/** Sets an attribute to a value that needs no escapes, or removes it. */
export function attributeEdits({ text }: XmlDocument, element: XmlElement, name: string, value?: string): TextEdit[] {
  if (element.attributes.get(name) === value) return [];
  let end = element.start + 1 + element.name.length;
  for (const match of text.slice(element.start, element.contentStart).matchAll(ATTRIBUTE)) {
    const [whole, found, quoted = ''] = match;
    end = element.start + match.index + whole.length;
    if (found !== name) continue;
    if (value === undefined) return [{ start: end - whole.length, end, text: '' }];
    return [{ start: end - quoted.length + 1, end: end - 1, text: value }];
  }
  return [insertion(end, ` ${name}="${value}"`)];
}

export function addAttributes(element: XmlElement, printed: string): TextEdit[] {
  return printed === '' ? [] : [insertion(element.start + 1 + element.name.length, printed)];
}

/** Comments in the element stay, before the new content. */
export function contentEdits({ text }: XmlDocument, element: XmlElement, content: string): TextEdit[] {
  const { name, contentStart, contentEnd, end } = element;
  const comments = text.slice(contentStart, contentEnd).replace(/<!\[CDATA\[.*?\]\]>|(<!--.*?-->)|[^<]+|</gs, '$1');
  if (contentStart < end) return [{ start: contentStart, end: contentEnd, text: comments + content }];
  // `<a/>` opens up around its slash.
  return [insertion(end - 2, `>${content}<`), insertion(end - 1, name)];
}

export function insertBeside(document: XmlDocument, { anchor, side, items }: Insertion<XmlElement, Lines>): TextEdit {
  if (side === 'after') return linesAfter(document, anchor, items.flat());
  return linesBefore(document, (anchor.comments[0] ?? anchor).start, items.flat());
}

/** Adds the lines as the parent's last children. */
export function append(document: XmlDocument, parent: XmlElement, lines: Lines, unit: string): TextEdit[] {
  if (lines.length === 0) return [];
  const { text, lineEnd } = document;
  const outer = indentBefore(text, parent.start) ?? '';
  const last = parent.children.findLast((node) => node.kind === 'element');
  const indent = (last && indentBefore(text, last.start)) ?? outer + unit;
  const block = lines.map((line) => indent + line + lineEnd).join('');
  if (parent.contentStart === parent.end) return contentEdits(document, parent, lineEnd + block + outer);
  const closing = indentBefore(text, parent.contentEnd);
  if (closing === undefined) return [insertion(parent.contentEnd, lineEnd + block + outer)];
  return [insertion(parent.contentEnd - closing.length, block)];
}

/** The `xmlns` attributes that markup taken from the source needs in order to stand inside `scope`. */
export function namespacesFor(markup: string, source: XmlDocument | undefined, scope: XmlElement): string {
  const needed = new Map<string, string>();
  for (const [, prefix = ''] of source?.namespaces.size ? markup.matchAll(/[<\s]([^\s<>:="']+):/g) : []) {
    const uri = source?.namespaces.get(prefix);
    if (uri !== undefined && namespaceAt(scope, prefix) === undefined) needed.set(`xmlns:${prefix}`, uri);
  }
  return printAttributes(needed, 'utf-8');
}

/** Declares the source's entities that the edits refer to and the file lacks, with those that they refer to. */
export function entityEdits(
  document: XmlDocument,
  source: XmlDocument | undefined,
  edits: readonly TextEdit[],
): TextEdit[] {
  const { text, lineEnd, root, doctype } = document;
  if (!root || !source?.entities.size) return [];
  const needed = new Map<string, string>();
  const queue = edits.map((edit) => edit.text);
  for (const markup of queue) {
    for (const [, name = ''] of markup.matchAll(/&([^\s&;]+);/g)) {
      const declaration = source.entities.get(name);
      if (declaration === undefined || document.entities.has(name) || needed.has(name)) continue;
      needed.set(name, `  ${declaration.replaceAll('\n', lineEnd)}`);
      queue.push(declaration);
    }
  }
  if (needed.size === 0) return [];
  const lines = [...needed.values()];
  if (!doctype) return [linesBefore(document, root.start, [`<!DOCTYPE ${root.name} [`, ...lines, ']>'])];
  const head = text.slice(doctype.start, doctype.end - 1).trimEnd();
  const block = lines.join(lineEnd) + lineEnd;
  if (!head.endsWith(']')) return [insertion(doctype.end - 1, ` [${lineEnd}${block}]`)];
  return [linesBefore(document, doctype.start + head.length - 1, lines)];
}

/** A file with no root element yet: its first entries bring one, below any comments. */
export function rootless({ text, lineEnd }: XmlDocument, format: Codec, context: FileContext): Catalog {
  return {
    entries: [],
    edit(changes, source) {
      const created = format.create(context, source).replaceAll('\n', lineEnd);
      const edits = format.read(created, context).edit(changes, source);
      if (edits.length === 0) return [];
      const filled = applyEdits(created, edits);
      if (text === '') return [insertion(0, filled)];
      // The declaration may only stand first.
      const body = filled.slice(declarationFor(context).length + (/[\r\n]/.test(text.slice(-1)) ? lineEnd.length : 0));
      return [insertion(text.length, body)];
    },
  };
}
