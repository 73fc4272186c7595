import { parse, postprocess, preprocess } from 'micromark';
import { gfm } from 'micromark-extension-gfm';
import { normalizeIdentifier } from 'micromark-util-normalize-identifier';
import { lineStart } from '../../text/lines.js';
import { MAX_NESTING, tooDeep } from '../blocks/block.js';

/** One of micromark's tokens, which between them cover every character of the source. */
export interface MarkdownNode {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly children: MarkdownNode[];
}

const EXTENSIONS = [gfm()];
/** micromark's time grows with the square of the number of lists and quotes, so it gets about this much at once. */
const WINDOW = 8000;
const LIKELY_DEFINITION = /^[ \t>]*\[([^[\]]{1,999})\]:/gm;

/**
 * Parses CommonMark with GitHub's extensions, from `offset` on. Whether `[a]` is a link depends on definitions
 * further down, so their labels are guessed first, and the text is parsed again if a guess that mattered was wrong.
 */
export function parseTree(source: string, offset: number): MarkdownNode[] {
  const guessed = new Set(Array.from(source.matchAll(LIKELY_DEFINITION), ([, label = '']) => normalLabel(label)));
  const asked = new Set<string>();
  const nodes = parseWindows(source, offset, (label) => asked.add(label) && guessed.has(label));
  const defined = new Set(nodes.flatMap((node) => labelsIn(source, node)));
  const wasRight = [...asked].every((label) => guessed.has(label) === defined.has(label));
  return wasRight ? nodes : parseWindows(source, offset, (label) => defined.has(label));
}

const normalLabel = (label: string): string => normalizeIdentifier(label.replace(/[\r\n][\s>]*/g, ' '));

function labelsIn(source: string, { type, start, end, children }: MarkdownNode): string[] {
  if (type === 'definitionLabelString') return [normalLabel(source.slice(start, end))];
  if (type === 'gfmFootnoteDefinitionLabelString') return [`^${normalLabel(source.slice(start, end))}`];
  return type === 'paragraph' ? [] : children.flatMap((child) => labelsIn(source, child));
}

/** The last block of each window may go on beyond it, so the next window starts with that block. */
function parseWindows(source: string, offset: number, isDefined: (label: string) => boolean): MarkdownNode[] {
  const windows: MarkdownNode[][] = [];
  const lineEnd = /\r\n|\r|\n|$/g;
  for (let start = offset, size = WINDOW; start < source.length; ) {
    lineEnd.lastIndex = Math.min(start + size, source.length);
    lineEnd.test(source);
    const end = lineEnd.lastIndex;
    const nodes = parseWindow(source, start, end, isDefined);
    const next = end === source.length ? end : dropLastBlock(source, nodes);
    if (next > start) windows.push(nodes);
    [start, size] = next > start ? [next, WINDOW] : [start, size * 4];
  }
  return windows.flat();
}

/** Takes off the last block, or the last item of a list, and gives the offset of its line; -1 if there is none. */
function dropLastBlock(source: string, nodes: MarkdownNode[]): number {
  const index = nodes.findLastIndex(({ type }) => !BETWEEN_LINES.has(type));
  const [last] = nodes.splice(index);
  if (!last) return -1;
  const item = last.children.findLastIndex(({ type }, at) => type === 'listItemPrefix' && at > 0);
  const [first = last] = item > 0 ? last.children.splice(item) : [];
  if (item > 0) nodes.push(last);
  // A heading's underline may follow a definition, and the two then overlap.
  return (nodes[index - 1]?.end ?? 0) > last.start ? -1 : lineStart(source, first.start);
}

function parseWindow(source: string, from: number, to: number, isDefined: (label: string) => boolean): MarkdownNode[] {
  // micromark passes over a byte-order mark without counting it.
  const offset = source[from] === '\uFEFF' ? from + 1 : from;
  const labels = (prefix: string): string[] =>
    Object.assign([], { includes: (label: string) => isDefined(prefix + label) });
  const parser = Object.assign(parse({ extensions: EXTENSIONS }), { defined: labels(''), gfmFootnotes: labels('^') });
  const events = postprocess(parser.document().write(preprocess()(source.slice(offset, to), undefined, true)));
  const nodes: MarkdownNode[] = [];
  const opened: MarkdownNode[] = [];
  for (const [event, { type, start, end }] of events) {
    if (event === 'exit') opened.pop();
    else {
      const node = { type, start: offset + start.offset, end: offset + end.offset, children: [] };
      (opened.at(-1)?.children ?? nodes).push(node);
      if (opened.push(node) > MAX_NESTING) throw tooDeep(source, node.start);
    }
  }
  return nodes;
}

export function childAt(node: MarkdownNode | undefined, ...path: string[]): MarkdownNode | undefined {
  return path.reduce((parent, type) => parent?.children.find((child) => child.type === type), node);
}

/** What stands between the text of two lines: the line end, and the indentation and `>` of the blocks around them. */
export const BETWEEN_LINES: ReadonlySet<string> = new Set([
  'lineEnding',
  'lineEndingBlank',
  'linePrefix',
  'lineSuffix',
  'listItemIndent',
  'blockQuotePrefix',
  'gfmFootnoteDefinitionIndent',
]);
