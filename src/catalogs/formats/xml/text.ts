import type { Mask } from '../../../messages/sentence.js';
import { canEncode } from '../../../text/encoding.js';
import { hexOf } from '../../../text/escapes.js';
import { groupBy } from '../../../text/group.js';
import type { XmlDocument, XmlElement } from './parser.js';

/** The content of an element: text with XML's escapes undone, and inline elements as written. */
export type Content = readonly (string | Mask)[];

/** How text is to stand in one file. */
export interface XmlStyle {
  readonly charset: string;
  readonly lineEnd: string;
}

const NAMED: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const FORBIDDEN = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
/** A parser would turn these into line feeds, or editors would hide them. */
const FRAGILE = /[\r\x7F-\x9F\u2028]/g;
const TAG_OR_REFERENCE = /<[^<>]*>|&[^\s&;<]*;/g;

/** A stretch of the file with its line ends made alike, so that it is the same in every locale's file. */
export function asWritten({ text }: XmlDocument, start: number, end: number): string {
  return text.slice(start, end).replace(/\r\n?/g, '\n');
}

/** The element's content. `isWhole` picks the inline elements whose own content is not for translation. */
export function contentOf(
  document: XmlDocument,
  parent: XmlElement,
  isWhole: (element: XmlElement) => boolean,
): Content {
  const content: (string | Mask)[] = [];
  const visit = ({ children }: XmlElement): void => {
    for (const node of children) {
      if (node.kind !== 'element') content.push(node.kind === 'entity' ? { role: 'atom', raw: node.text } : node.text);
      else if (node.children.length === 0 || isWhole(node)) {
        content.push({ role: 'atom', raw: asWritten(document, node.start, node.end) });
      } else {
        content.push({ role: 'open', raw: asWritten(document, node.start, node.contentStart) });
        visit(node);
        content.push({ role: 'close', raw: asWritten(document, node.contentEnd, node.end) });
      }
    }
  };
  visit(parent);
  return joinTexts(content);
}

export function masksIn(contents: readonly Content[]): Mask[] | undefined {
  const masks = contents.flat().filter((part) => typeof part !== 'string');
  return masks.length === 0 ? undefined : masks;
}

export function usesCdata(element: XmlElement | undefined): boolean {
  return element?.children.some(({ kind }) => kind === 'cdata') ?? false;
}

/**
 * Finds the known inline elements in a text. A tag without its partner stays text, so the result is well-formed.
 * Where `model` has the same tag both as text and as an element, they are taken in its order.
 */
export function splitInline(text: string, known: readonly Mask[], model: Content): Content {
  if (known.length === 0) return [text];
  const distinct = new Map(known.map((mask) => [mask.raw, mask]));
  const longestFirst = [...distinct.values()].sort((a, b) => b.raw.length - a.raw.length);
  const byFirstTag = groupBy(longestFirst, ({ raw }) => raw.match(TAG_OR_REFERENCE)?.[0]);
  const content: (string | Mask)[] = [];
  const unclosed: { name: string; index: number; mask: Mask }[] = [];
  const turns = groupBy(model.flatMap(tagsIn).reverse(), (tag) => (typeof tag === 'string' ? tag : tag.raw));
  let done = 0;
  for (const { 0: tag, index } of text.matchAll(TAG_OR_REFERENCE)) {
    const mask = index < done ? undefined : byFirstTag.get(tag)?.find(({ raw }) => text.startsWith(raw, index));
    if (!mask || typeof turns.get(mask.raw)?.pop() === 'string') continue;
    content.push(text.slice(done, index));
    done = index + mask.raw.length;
    const name = /^<\/?([^\s/>]*)/.exec(mask.raw)?.[1] ?? '';
    const opening = unclosed.at(-1);
    // The role may come from a pair of empty elements, which need no partner to be well-formed.
    const isStartTag = mask.role === 'open' && !mask.raw.endsWith('/>') && !mask.raw.includes('</');
    if (isStartTag) unclosed.push({ name, index: content.push(mask.raw) - 1, mask });
    else if (!mask.raw.startsWith('</')) content.push(mask);
    else if (opening?.name !== name) content.push(mask.raw);
    else {
      content[opening.index] = opening.mask;
      content.push(mask);
      unclosed.pop();
    }
  }
  content.push(text.slice(done));
  return joinTexts(content);
}

/** Throws RangeError on a character that XML has no way to write. */
export function printContent(content: Content, asCdata: boolean, { charset, lineEnd }: XmlStyle): string {
  const printed = joinTexts(content).map((part) => {
    if (typeof part !== 'string') return fitted(part.raw, charset, reference);
    refuseForbidden(part);
    if (!asCdata) return fitted(part.replace(/[&<>]/g, named).replace(FRAGILE, reference), charset, reference);
    const outside = (character: string): string => `]]>${reference(character)}<![CDATA[`;
    const data = part.replaceAll(']]>', ']]]]><![CDATA[>').replace(FRAGILE, outside);
    return `<![CDATA[${fitted(data, charset, outside)}]]>`;
  });
  return printed.join('').replaceAll('\n', lineEnd);
}

/** With a space before each. */
export function printAttributes(attributes: Iterable<readonly [string, string]>, charset: string): string {
  let printed = '';
  for (const [name, value] of attributes) {
    refuseForbidden(value);
    const escaped = value.replace(/[&<>"]/g, named).replace(/[\t\n]/g, reference);
    printed += ` ${name}="${fitted(escaped.replace(FRAGILE, reference), charset, reference)}"`;
  }
  return printed;
}

function tagsIn(part: string | Mask): Content {
  return typeof part === 'string' ? (part.match(TAG_OR_REFERENCE) ?? []) : [part];
}

function joinTexts(content: Content): Content {
  const joined: (string | Mask)[] = [];
  for (const part of content) {
    const last = joined.at(-1);
    if (typeof part === 'string' && typeof last === 'string') joined[joined.length - 1] = last + part;
    else if (part !== '') joined.push(part);
  }
  return joined;
}

/** Whether XML has a way to write each character. */
export function isWritable(text: string): boolean {
  return !FORBIDDEN.test(text);
}

function refuseForbidden(text: string): void {
  const [character] = FORBIDDEN.exec(text) ?? [];
  if (character !== undefined) throw new RangeError(`XML cannot hold the character U+${hexOf(character)}`);
}

function named(character: string): string {
  return NAMED[character] ?? character;
}

function reference(character: string): string {
  return `&#x${hexOf(character)};`;
}

function fitted(text: string, charset: string, replace: (character: string) => string): string {
  if (charset.startsWith('utf-') || canEncode(text, charset)) return text;
  return text.replace(/\P{ASCII}/gu, (character) => (canEncode(character, charset) ? character : replace(character)));
}
