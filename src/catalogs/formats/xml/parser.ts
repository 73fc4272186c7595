import { SaxesParser } from 'saxes';
import { InputError } from '../../../errors.js';
import type { Comment, Span } from '../../../text/edits.js';
import { lineEndOf, lineFinder } from '../../../text/lines.js';
import { MAX_DEPTH } from '../../files/limits.js';
import { type Block, claimComments, type FileText } from '../pairs/layout.js';

export interface XmlElement extends Block {
  readonly kind: 'element';
  /** With its prefix. */
  readonly name: string;
  readonly local: string;
  readonly uri: string;
  /** By name with prefix. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly parent: XmlElement | undefined;
  readonly children: readonly XmlNode[];
  /** The end of the start tag and the start of the end tag. Both are `end` in `<a/>`. */
  readonly contentStart: number;
  readonly contentEnd: number;
}

/** The text of an entity is the reference itself, `&name;`: none is ever expanded. */
export type XmlNode = XmlElement | { readonly kind: 'text' | 'cdata' | 'entity'; readonly text: string };

export interface XmlDocument extends FileText {
  /** Undefined in a file that is empty, or has only comments. */
  readonly root: XmlElement | undefined;
  readonly doctype: Span | undefined;
  /** The declarations of internal entities, as written, by name. */
  readonly entities: ReadonlyMap<string, string>;
  /** Every prefix that the file declares anywhere. */
  readonly namespaces: ReadonlyMap<string, string>;
  lineAt(offset: number): number;
}

type OpenElement = { -readonly [Field in keyof XmlElement]: XmlElement[Field] } & { children: XmlNode[] };

/** Brackets an entity's name in the parser's output. No XML document can hold it. */
const FENCE = '\uFFFF';
const ENTITY = /<!--[\s\S]*?(?:-->|$)|<!ENTITY\s+([^\s%<>"']+)\s+(?:("[^"]*"|'[^']*')\s*>|SYSTEM|PUBLIC)/g;

/** The encoding that the XML declaration names. */
export function declaredEncoding(bytes: Buffer): string | undefined {
  return /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"']+)["']/.exec(bytes.toString('latin1', 0, 256))?.[1];
}

/** Parses a well-formed document into elements that know their place. It reads no DTD and no other file. */
export function parseXml(text: string): XmlDocument {
  const parser = new SaxesParser({ xmlns: true, position: false });
  const lineAt = lineFinder(text);
  const entities = new Map<string, string>();
  const namespaces = new Map<string, string>();
  const open: OpenElement[] = [];
  let root: XmlElement | undefined;
  let doctype: Span | undefined;
  let sibling: OpenElement | undefined;
  let comments: Comment[] = [];
  let cursor = 0;

  /** The place of the markup just read. */
  const markup = (): Span => {
    const start = nextMarkup(text, cursor);
    cursor = text.indexOf('>', parser.position - 1) + 1;
    return { start, end: cursor };
  };
  const takeComments = (start: number): Comment[] => {
    const own = comments.length === 0 ? [] : claimComments(text, sibling, comments, start);
    comments = [];
    return own;
  };

  // A seventh handler would make V8 turn the parser into a dictionary, and parse several times slower.
  parser.on('doctype', (declarations) => {
    doctype = markup();
    for (const [declaration, name, value] of declarations.matchAll(ENTITY)) {
      if (name === undefined || value === undefined || name in parser.ENTITIES) continue;
      entities.set(name, declaration);
      parser.ENTITIES[name] = FENCE + name + FENCE;
    }
  });
  parser.on('comment', (words) => comments.push({ ...markup(), text: words }));
  parser.on('cdata', (data) => {
    markup();
    open.at(-1)?.children.push({ kind: 'cdata', text: data });
  });
  parser.on('text', (data) => {
    for (const [index, piece] of data.split(FENCE).entries()) {
      if (piece === '') continue;
      open.at(-1)?.children.push(index % 2 ? { kind: 'entity', text: `&${piece};` } : { kind: 'text', text: piece });
    }
  });
  parser.on('opentag', (tag) => {
    const { start, end } = markup();
    if (open.length >= MAX_DEPTH) throw new InputError(`nested more than ${MAX_DEPTH} levels deep`, lineAt(start));
    const attributes = new Map<string, string>();
    for (const { name, prefix, local, value } of Object.values(tag.attributes)) {
      attributes.set(name, entities.size === 0 ? value : value.replace(/\uFFFF(.*?)\uFFFF/g, '&$1;'));
      if (prefix === 'xmlns' && !namespaces.has(local)) namespaces.set(local, value);
    }
    const parent = open.at(-1);
    const element: OpenElement = {
      kind: 'element',
      name: tag.name,
      local: tag.local,
      uri: tag.uri,
      attributes,
      parent,
      children: [],
      comments: takeComments(start),
      start,
      contentStart: end,
      contentEnd: end,
      end,
      tail: end,
    };
    parent?.children.push(element);
    root ??= element;
    open.push(element);
    sibling = undefined;
  });
  parser.on('closetag', (tag) => {
    takeComments(parser.position);
    sibling = open.pop();
    if (!sibling || tag.isSelfClosing) return;
    const { start, end } = markup();
    sibling.contentEnd = start;
    sibling.end = end;
    sibling.tail = end;
  });

  try {
    parser.write(text);
    if (root || nextMarkup(text, cursor) >= 0) parser.close();
  } catch (error) {
    if (error instanceof InputError || !(error instanceof Error)) throw error;
    const { reason, offset } = explain(error.message, text, { start: cursor, end: parser.position }, open.at(-1));
    throw new InputError(reason, lineAt(offset));
  }
  return { text, lineEnd: lineEndOf(text), root, doctype, entities, namespaces, lineAt };
}

/** The child elements in the parent's own namespace, with one of these names if any is given. */
export function childrenOf(parent: XmlElement, ...names: string[]): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement =>
      child.kind === 'element' && child.uri === parent.uri && (names.length === 0 || names.includes(child.local)),
  );
}

/** All the text inside a node, without tags. */
export function textOf(node: XmlNode): string {
  return node.kind === 'element' ? node.children.map(textOf).join('') : node.text;
}

/** The namespace that a prefix has at this element. The empty prefix asks for the default one. */
export function namespaceAt(element: XmlElement | undefined, prefix: string): string | undefined {
  return (
    element && (element.attributes.get(prefix ? `xmlns:${prefix}` : 'xmlns') ?? namespaceAt(element.parent, prefix))
  );
}

/** The next `<` that does not start a processing instruction; text has none. */
function nextMarkup(text: string, offset: number): number {
  let start = text.indexOf('<', offset);
  while (start >= 0 && text[start + 1] === '?') {
    const end = text.indexOf('?>', start);
    if (end < 0) break;
    start = text.indexOf('<', end);
  }
  return start;
}

/** `last` is what the parser read since the last whole piece of markup. */
function explain(message: string, text: string, last: Span, inside?: XmlElement): { reason: string; offset: number } {
  // The parser takes all up to the next `;` for an entity's name, and so fails on some later line.
  const [plain = ''] = text.slice(last.start, last.end).split(/<[!?]/, 1);
  const stray = plain.search(/&(?![^\s&;<"']+;)/);
  if (stray >= 0) return { reason: 'not well-formed XML: write "&" as "&amp;"', offset: last.start + stray };
  const cause = message.replace(/\.$/, '');
  const reference = text.slice(text.lastIndexOf('&', last.end - 1), last.end).slice(0, 60);
  const reason =
    cause === 'undefined entity'
      ? `${reference} is not defined in this file, and external entities are never read; write the text itself`
      : `not well-formed XML: ${cause}${inside ? ` (inside <${inside.name}>)` : ''}`;
  return { reason, offset: last.end - 1 };
}
