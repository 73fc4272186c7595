import { decodeHTMLStrict } from 'entities/decode';
import type { DocumentOptions, ProseBlock } from '../blocks/block.js';
import { ProseBuilder } from '../blocks/prose.js';
import type { EmbeddedHtml } from './embedded-html.js';
import { type MarkdownPlace, markdownBlock } from './print.js';
import { BETWEEN_LINES, childAt, type MarkdownNode } from './tree.js';

const EMPHASIS = /^(?:emphasis|strong|strikethrough)$/;

/** Finds the prose among the inline nodes of paragraphs, headings and table cells. */
export class InlineReader {
  readonly blocks: ProseBlock[] = [];

  constructor(
    readonly source: string,
    readonly options: DocumentOptions,
    readonly html: EmbeddedHtml,
  ) {}

  /** A line break that the reader sees, and that is not inside other markup, divides blocks. */
  read(nodes: readonly MarkdownNode[], place: MarkdownPlace): void {
    this.#readInto(place, (builder, endBlock) => this.#add(nodes, builder, endBlock));
  }

  #readInto(place: MarkdownPlace, fill: (builder: ProseBuilder, endBlock: () => void) => void): void {
    const builder = new ProseBuilder(this.source, this.options.protect);
    const endBlock = (): void => {
      for (const placed of builder.take()) this.blocks.push(markdownBlock(this.source, placed, place, this.options));
    };
    fill(builder, endBlock);
    endBlock();
  }

  #add(nodes: readonly MarkdownNode[], builder: ProseBuilder, endBlock?: () => void): void {
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      if (!node) continue;
      const { type, start, end, children } = node;
      const raw = this.source.slice(start, end);
      if (type === 'data') builder.text(start, end);
      else if (BETWEEN_LINES.has(type)) builder.space(start, end);
      else if (type === 'characterEscape') builder.escape(start, end, raw.slice(1));
      else if (type === 'characterReference') builder.escape(start, end, decodeHTMLStrict(raw));
      else if (type === 'literalAutolink') builder.mask(start, end, { kind: 'address' });
      else if (type === 'link') this.#addLink(node, builder);
      else if (type === 'image') {
        builder.mask(start, end);
        this.#readInto('inline', (inner) => this.#addLink(node, inner));
      } else if (EMPHASIS.test(type)) {
        const text = childAt(node, `${type}Text`) ?? node;
        builder.mask(start, text.start, { role: 'open', pair: node, kind: 'emphasis' });
        this.#add(text === node ? children : text.children, builder);
        builder.mask(text.end, end, { role: 'close', pair: node, kind: 'emphasis' });
      } else if (type.startsWith('hardBreak')) {
        while (BETWEEN_LINES.has(nodes[index + 1]?.type ?? '')) index++;
        if (endBlock) endBlock();
        else builder.mask(start, nodes[index]?.end ?? end, { ordered: true });
      } else if (type === 'htmlText') {
        const tag = this.html.readTag(nodes, index);
        index = tag.last;
        if (tag.isEdge && endBlock) endBlock();
        else builder.mask(start, nodes[index]?.end ?? end, tag.mask);
      } else builder.mask(start, end);
    }
  }

  #addLink(node: MarkdownNode, builder: ProseBuilder): void {
    const text = childAt(node, 'label', 'labelText');
    this.readTitle(childAt(node, 'resource', 'resourceTitle', 'resourceTitleString'));
    const label = text && this.source.slice(text.start, text.end);
    // Text that repeats the target is an address too.
    const target = childAt(node, 'resource', 'resourceDestination');
    if (!text || (target && label === this.source.slice(target.start, target.end))) {
      builder.mask(node.start, node.end);
      return;
    }
    // In `[guide]` and `[guide][]` the text is also the label, so a translation is written `[guía][guide]`.
    const isOwnLabel = !childAt(node, 'resource') && !childAt(node, 'reference', 'referenceString');
    builder.mask(node.start, text.start, { role: 'open', pair: node });
    this.#add(text.children, builder);
    builder.mask(text.end, node.end, { role: 'close', pair: node, rewritten: isOwnLabel ? `][${label}]` : undefined });
  }

  readTitle(title: MarkdownNode | undefined): void {
    if (title) this.read(title.children, { titleOpener: this.source.charAt(title.start - 1) });
  }
}
