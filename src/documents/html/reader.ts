import { type DefaultTreeAdapterTypes, defaultTreeAdapter, parse, parseFragment } from 'parse5';
import { type DocumentOptions, type Landmark, MAX_NESTING, type ProseBlock, tooDeep } from '../blocks/block.js';
import { type MaskDetails, ProseBuilder } from '../blocks/prose.js';
import { withInertTemplates } from '../blocks/templates.js';
import {
  attributeOf,
  BLOCK_ELEMENTS,
  EMBEDDED_ELEMENTS,
  type HtmlElement,
  holdsCode,
  isReadByPeople,
  translateMode,
} from './elements.js';
import { addHtmlText, attributeBlocks, textBlock } from './text.js';

type HtmlParent = DefaultTreeAdapterTypes.ParentNode;

/** Text, a mask, or the edge of a block, at offsets of the HTML that was parsed. */
interface HtmlToken {
  readonly start: number;
  readonly end: number;
  readonly is: 'text' | 'edge' | MaskDetails;
}

/** Markup that the parser passed over, such as an end tag with no start, and so left inside a text node. */
const IGNORED_MARKUP = /<!--.*?-->|<\/?([a-z][^\s/>]*)(?:"[^"]*"|'[^']*'|[^>])*>?|<[!?/][^>]*>/gis;

/** The start of a `lang`, unless that is a template. */
const LANGUAGE = /^[a-z]{2,3}\b/i;

/** Finds the prose of a page, or of the pieces of HTML in a Markdown document. */
export class HtmlReader {
  readonly blocks: ProseBlock[] = [];
  readonly landmarks: Landmark[] = [];
  #html = '';
  #offset = 0;
  /** The locale of the page's own text, where it is known. */
  #locale: string | undefined;

  constructor(
    readonly source: string,
    readonly options: DocumentOptions,
    /** Told of each element, and of whether it is translated. Offsets in it count from `offset`. */
    readonly onElement: (element: HtmlElement, isTranslated: boolean, offset: number) => void,
  ) {}

  /** Reads HTML that stands at `offset` in the source. No block runs across `edge`. */
  read(html: string, offset: number, isTranslated: boolean, edge?: number): HtmlParent {
    [this.#html, this.#offset] = [withInertTemplates(html), offset];
    const root = this.#parse();
    this.#readApart(root, isTranslated, 0, edge === undefined ? [] : [{ start: edge, end: edge, is: 'edge' }]);
    return root;
  }

  #parse(): HtmlParent {
    let depth = 0;
    const treeAdapter: typeof defaultTreeAdapter = {
      ...defaultTreeAdapter,
      // Text that is moved out of a table must not be joined to text from elsewhere in the source.
      insertTextBefore: (parent, text, next) =>
        defaultTreeAdapter.insertBefore(parent, defaultTreeAdapter.createTextNode(text), next),
      onItemPush: ({ sourceCodeLocation }) => {
        if (++depth > MAX_NESTING) throw tooDeep(this.source, this.#offset + (sourceCodeLocation?.startOffset ?? 0));
      },
      onItemPop: () => depth--,
    };
    const options = { sourceCodeLocationInfo: true, scriptingEnabled: false, treeAdapter };
    const isPage = /<(?:!doctype|html|head|body)[\s>]/i.test(this.#html);
    return isPage ? parse(this.#html, options) : parseFragment(this.#html, options);
  }

  /** Reads the content of an element as blocks of its own. */
  #readApart(parent: HtmlParent, isTranslated: boolean, depth: number, tokens: HtmlToken[] = []): void {
    this.#gather(parent, isTranslated, depth, tokens);
    const builder = new ProseBuilder(this.source, this.options.protect);
    const endBlock = (): void => {
      for (const placed of builder.take(true)) this.blocks.push(textBlock(this.source, placed, this.options));
    };
    let position = 0;
    // The parser moves misplaced elements, so the tree is not always in the order of the source.
    for (const { start, end, is } of tokens.sort((a, b) => a.start - b.start || a.end - b.end)) {
      if (start !== position || is === 'edge') endBlock();
      if (start < position) continue;
      position = end;
      if (is === 'text') this.#addText(builder, start, end);
      else if (is !== 'edge') builder.mask(this.#offset + start, this.#offset + end, is);
    }
    endBlock();
  }

  /** White space is taken from the HTML, in which the `>` that starts a line of a Markdown quote is blank. */
  #addText(builder: ProseBuilder, start: number, end: number): void {
    for (const { 0: run, 1: blank, index } of this.#html.slice(start, end).matchAll(/([ \t\r\n\f]+)|[^ \t\r\n\f]+/g)) {
      const from = this.#offset + start + index;
      if (blank) builder.space(from, from + run.length);
      else addHtmlText(builder, from, from + run.length);
    }
  }

  #gather(parent: HtmlParent, isTranslated: boolean, depth: number, tokens: HtmlToken[]): void {
    for (const node of ('content' in parent ? parent.content : parent).childNodes) {
      const { startOffset: start = 0, endOffset: end = 0 } = node.sourceCodeLocation ?? {};
      if ('tagName' in node) this.#gatherElement(node, isTranslated, depth, tokens);
      else if (node.nodeName === '#comment') {
        this.landmarks.push({ offset: this.#offset + start, name: this.#html.slice(start, end) });
        tokens.push({ start, end, is: { ordered: true } });
      } else if (node.nodeName === '#text' && isTranslated) {
        let position = start;
        const markup = parent.nodeName === 'title' ? [] : this.#html.slice(start, end).matchAll(IGNORED_MARKUP);
        for (const { 0: tag, 1: name = '', index } of markup) {
          tokens.push({ start: position, end: start + index, is: 'text' });
          position = start + index + tag.length;
          const is = BLOCK_ELEMENTS.has(name.toLowerCase()) ? 'edge' : { ordered: true };
          tokens.push({ start: start + index, end: position, is });
        }
        tokens.push({ start: position, end, is: 'text' });
      }
    }
  }

  #gatherElement(element: HtmlElement, inherited: boolean, depth: number, tokens: HtmlToken[]): void {
    const { tagName, sourceCodeLocation: location } = element;
    const isTranslated = translateMode(element) ?? (inherited && !this.#isForeign(element));
    const hasProse = isTranslated && !holdsCode(element);
    const { startTag, endTag } = location ?? {};
    if (!location || !startTag) {
      this.#gather(element, hasProse, depth + 1, tokens);
      return;
    }
    this.#readTag(element, isTranslated, depth);
    const isBlock = BLOCK_ELEMENTS.has(tagName);
    if (!isBlock && (!hasProse || EMBEDDED_ELEMENTS.has(tagName) || element.childNodes.length === 0)) {
      tokens.push({ start: location.startOffset, end: Math.max(location.endOffset, startTag.endOffset), is: {} });
      this.#readApart(element, hasProse, depth + 1);
      return;
    }
    for (const [tag, role] of [
      [startTag, 'open'],
      [endTag, 'close'],
    ] as const) {
      if (tag)
        tokens.push({ start: tag.startOffset, end: tag.endOffset, is: isBlock ? 'edge' : { role, pair: element } });
    }
    this.#gather(element, hasProse, depth + 1, tokens);
  }

  /** A quotation in another language, or an entry of a language menu, is meant to stay in it. */
  #isForeign(element: HtmlElement): boolean {
    const own = attributeOf(element, 'lang');
    this.#locale ??= this.options.from;
    if (element.tagName === 'html' || element.tagName === 'body') {
      this.#locale ??= own || undefined;
      return false;
    }
    const language = own?.match(LANGUAGE)?.[0].toLowerCase();
    const expected = this.#locale?.match(LANGUAGE)?.[0].toLowerCase();
    return language !== undefined && expected !== undefined && language !== expected;
  }

  /** The parser repeats a formatting element that is left open, with the place of the first. */
  readonly #tagsRead = new Set<number>();

  #readTag(element: HtmlElement, isTranslated: boolean, depth: number): void {
    const { startOffset = 0, attrs: places } = element.sourceCodeLocation ?? {};
    const offset = this.#offset + startOffset;
    if (this.#tagsRead.has(offset)) return;
    this.#tagsRead.add(offset);
    let name = `${depth} ${element.tagName}`;
    for (const attribute of element.attrs) {
      const place = places?.[attribute.name];
      const isProse = isReadByPeople(element, attribute.name);
      if (!/^(?:xml:)?lang$|^dir$/.test(attribute.name)) name += ` ${attribute.name}=${isProse ? '' : attribute.value}`;
      if (!place || !isProse || !isTranslated) continue;
      const [start, end] = [this.#offset + place.startOffset, this.#offset + place.endOffset];
      this.blocks.push(...attributeBlocks(this.source, start, end, this.options));
    }
    if (element.tagName !== 'html') this.landmarks.push({ offset, name });
    this.onElement(element, isTranslated, this.#offset);
  }
}
