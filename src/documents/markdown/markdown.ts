import { decodeHTMLStrict } from 'entities/decode';
import type { DocumentOptions, Landmark, ParsedDocument } from '../blocks/block.js';
import { readFrontMatter } from '../blocks/front-matter.js';
import { admonitionsAsListItems, MKDOCS_LINE } from '../blocks/mkdocs.js';
import { outsideTemplateCode } from '../blocks/templates.js';
import { EmbeddedHtml } from './embedded-html.js';
import { InlineReader } from './inline.js';
import { OwnLinks } from './own-links.js';
import { BETWEEN_LINES, childAt, type MarkdownNode, parseTree } from './tree.js';

/** Their text must stay as it is too. */
const VERBATIM = /^(?:codeText|codeFenced|codeIndented|autolink|literalAutolink|gfmFootnoteCall|\w+DestinationString)$/;
const STRUCTURE = new RegExp(
  '^(?:paragraph|atxHeading|setextHeading|thematicBreak|blockQuote|listItemPrefix|' +
    'gfmFootnoteDefinition|definition|table|tableRow|tableContent|taskListCheck|htmlFlow|htmlText|' +
    'emphasis|strong|strikethrough|link|image|resource|resourceTitle|hardBreakEscape|hardBreakTrailing)$',
);
/** A line that GitHub or a site generator reads by itself: `[!NOTE]`, `:::tip`, `{% if x %}`, `{: .wide}`. */
const MARKER_LINE = new RegExp(String.raw`^(?:\[![\w-]+\][+-]?|:::.*|${MKDOCS_LINE}|\{%.*%\}|\{\{[<%].*\}\}|\{:.*\})$`);

export async function parseMarkdown(source: string, options: DocumentOptions): Promise<ParsedDocument> {
  const frontMatter = await readFrontMatter(source, options);
  const links = new OwnLinks();
  const html = new EmbeddedHtml(source, options, links);
  const inline = new InlineReader(source, options, html);
  const landmarks: Landmark[] = [];

  const { text, starts } = admonitionsAsListItems(source);

  const visit = (node: MarkdownNode, parent: string): void => {
    const { type, start, end, children } = node;
    const isStructure = STRUCTURE.test(type);
    if (isStructure) landmarks.push({ offset: start, name: `${parent} ${type}` });
    else if (VERBATIM.test(type)) landmarks.push({ offset: start, name: `${parent} ${source.slice(start, end)}` });
    if (type.endsWith('DestinationString')) links.addTarget(source.slice(start, end));
    if (type.endsWith('HeadingText')) links.addHeading(start, textOf(source, node));
    if (type === 'htmlFlow') html.readBlock(node);
    else if (!html.isKeeping) {
      if (type === 'paragraph' || type === 'setextHeadingText') {
        // An admonition's marker was parsed as a list's, so its first node is stretched back over it.
        const [first] = children;
        const opening = starts.get(start);
        const whole = first && opening !== undefined ? children.with(0, { ...first, start: opening }) : children;
        for (const lines of withoutMarkers(source, whole)) inline.read(lines, 'paragraph');
      } else if (type === 'atxHeadingText') inline.read(children, 'heading');
      else if (type === 'tableContent') inline.read(children, 'inline');
      else if (type === 'definitionTitleString') inline.readTitle(node);
    }
    if (type === 'tableDelimiterRow') return;
    for (const child of children) visit(child, isStructure || /^list(?:Un)?ordered$/i.test(type) ? type : parent);
  };
  for (const node of parseTree(text, frontMatter.end)) visit(node, '');

  const blocks = [...frontMatter.blocks, ...inline.blocks, ...html.reader.blocks].sort((a, b) => a.start - b.start);
  return {
    blocks: outsideTemplateCode(source, blocks),
    landmarks: [...landmarks, ...html.reader.landmarks],
    headings: links.headings,
    relink: (translated) => links.anchorsFor(translated),
  };
}

/**
 * Divides a paragraph so that each marker, and each `:` of a definition list, starts its line.
 * The title after a marker is still prose.
 */
function withoutMarkers(source: string, nodes: readonly MarkdownNode[]): MarkdownNode[][] {
  const lines: MarkdownNode[][] = [[]];
  for (const node of nodes) {
    if (node.type !== 'taskListCheck') lines.at(-1)?.push(node);
    if (node.type === 'lineEnding') lines.push([]);
  }
  const groups: MarkdownNode[][] = [[]];
  for (const line of lines) {
    const content = line.filter(({ type }) => !BETWEEN_LINES.has(type));
    const text = source.slice(content[0]?.start ?? 0, content.at(-1)?.end ?? 0);
    if (MARKER_LINE.test(text) || /^\[![\w-]+\][+-]? /.test(text)) groups.push(line, []);
    else if (text.startsWith(': ')) groups.push(line);
    else for (const node of line) groups.at(-1)?.push(node);
  }
  return groups;
}

/** The text that a reader sees. */
function textOf(source: string, node: MarkdownNode | undefined): string {
  if (!node || node.type === 'image') return '';
  const raw = source.slice(node.start, node.end);
  if (node.type === 'link') return textOf(source, childAt(node, 'label', 'labelText'));
  if (node.type === 'characterReference') return decodeHTMLStrict(raw);
  if (/^(?:data|codeTextData|characterEscapeValue|literalAutolink|autolink)$/.test(node.type)) return raw;
  return node.children.map((child) => textOf(source, child)).join('');
}
