import type { DocumentOptions } from '../blocks/block.js';
import type { MaskDetails } from '../blocks/prose.js';
import {
  attributeOf,
  BLOCK_ELEMENTS,
  type HtmlElement,
  holdsCode,
  translateMode,
  VOID_ELEMENTS,
} from '../html/elements.js';
import { HtmlReader } from '../html/reader.js';
import type { OwnLinks } from './own-links.js';
import type { MarkdownNode } from './tree.js';

const keepsContent = (element: HtmlElement): boolean => holdsCode(element) || translateMode(element) === false;

/** The HTML in a Markdown document, which comes in pieces: whole blocks, and single tags inside a line. */
export class EmbeddedHtml {
  readonly reader: HtmlReader;
  /** An element whose content is not translated, and which an earlier piece left open. */
  #kept: { readonly name: string; depth: number } | undefined;
  #elements: HtmlElement[] = [];

  constructor(
    readonly source: string,
    options: DocumentOptions,
    links: OwnLinks,
  ) {
    this.reader = new HtmlReader(source, options, (element, _, offset) => {
      this.#elements.push(element);
      links.addTarget(attributeOf(element, 'href') ?? '');
      const start = element.sourceCodeLocation?.startTag?.endOffset ?? 0;
      if (/^h[1-6]$/.test(element.tagName)) links.addHeading(offset + start, textOf(element));
    });
  }

  /** Whether the Markdown at this point lies inside `<div translate="no">` or the like. */
  get isKeeping(): boolean {
    return this.#kept !== undefined;
  }

  readBlock(node: MarkdownNode): void {
    let html = this.#htmlOf(node);
    if (this.#kept) {
      const end = this.#endOfKept(html, this.#kept);
      if (end === undefined) return;
      this.#kept = undefined;
      html = ' '.repeat(end) + html.slice(end);
    }
    // Some blocks are HTML only because their first line holds a single tag, so it must stay that way.
    const firstLine = /^[ \t]*<[^<>]*>(?=[ \t]*[\r\n])/.exec(html)?.[0];
    this.#read(html, node.start, firstLine?.length);
    const open = this.#elements.find(
      (it) => keepsContent(it) && !it.sourceCodeLocation?.endTag && !VOID_ELEMENTS.has(it.tagName),
    );
    if (!open) return;
    const kept = { name: open.tagName, depth: 0 };
    const isClosedLater = this.#endOfKept(this.source.slice(node.start + (open.sourceCodeLocation?.startOffset ?? 0)), {
      ...kept,
    });
    if (isClosedLater && this.#endOfKept(html.slice(open.sourceCodeLocation?.startOffset), kept) === undefined)
      this.#kept = kept;
  }

  /** The mask for the tag at `index`. It runs on to the node at `last` if the element's content is not translated. */
  readTag(nodes: readonly MarkdownNode[], index: number): { mask: MaskDetails; last: number; isEdge: boolean } {
    const node = nodes[index];
    const html = node ? this.#htmlOf(node) : '';
    const [, slash, spelt] = /^<(\/?)([a-z][a-z\d-]*)/i.exec(html) ?? [];
    if (!node || !spelt) return { mask: { ordered: true }, last: index, isEdge: false };
    const name = spelt.toLowerCase();
    const isEdge = BLOCK_ELEMENTS.has(name);
    if (slash) return { mask: { role: 'close', pair: name }, last: index, isEdge };
    this.#read(html, node.start);
    if (VOID_ELEMENTS.has(name) || html.endsWith('/>')) return { mask: { ordered: isEdge }, last: index, isEdge };
    if (this.#elements.some(keepsContent)) {
      const kept = { name, depth: 1 };
      for (let last = index + 1; last < nodes.length; last++) {
        const next = nodes[last];
        if (next?.type === 'htmlText' && this.#endOfKept(this.#htmlOf(next), kept)) return { mask: {}, last, isEdge };
      }
    }
    return { mask: { role: 'open', pair: name }, last: index, isEdge };
  }

  #read(html: string, offset: number, edge?: number): void {
    this.#elements = [];
    this.reader.read(html, offset, true, edge);
  }

  /** Counts the element's tags, and gives the offset after the one that closes it. */
  #endOfKept(html: string, kept: { readonly name: string; depth: number }): number | undefined {
    for (const { 0: tag, 1: slash, 2: name, index } of html.matchAll(/<(\/?)([a-z][a-z\d-]*)[^<>]*>/gi)) {
      if (name?.toLowerCase() === kept.name) kept.depth += slash ? -1 : 1;
      if (kept.depth === 0) return index + tag.length;
    }
    return undefined;
  }

  /** The node's text, with spaces in place of the `>` of a quote around it. */
  #htmlOf({ start, end, children }: MarkdownNode): string {
    let html = '';
    for (const prefix of children) {
      if (prefix.type !== 'blockQuotePrefix') continue;
      html += this.source.slice(start + html.length, prefix.start) + ' '.repeat(prefix.end - prefix.start);
    }
    return html + this.source.slice(start + html.length, end);
  }
}

function textOf({ childNodes }: HtmlElement): string {
  return childNodes.map((node) => ('tagName' in node ? textOf(node) : 'value' in node ? node.value : '')).join('');
}
