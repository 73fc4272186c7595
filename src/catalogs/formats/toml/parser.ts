import { type AST, ParseError, parseTOML } from 'toml-eslint-parser';
import { InputError } from '../../../errors.js';
import type { Comment, Span } from '../../../text/edits.js';
import { MAX_DEPTH } from '../../files/limits.js';
import { type Block, claimComments } from '../pairs/layout.js';
import type { Sheet, SheetSection } from '../sections/sheet.js';
import { tooDeep } from '../tree/nodes.js';

const spanOf = ({ range: [start, end] }: { readonly range: readonly [number, number] }): Span => ({ start, end });
const keysOf = ({ keys }: AST.TOMLKey): string[] => keys.map((key) => (key.type === 'TOMLBare' ? key.name : key.value));

export function parseToml(text: string): Sheet {
  const { body, comments } = parse(text);
  let next = 0;
  let previous: Block | undefined;
  const blockOf = (span: Span): Block => {
    const between: Comment[] = [];
    for (let comment = comments[next]; comment && comment.range[0] < span.start; comment = comments[++next]) {
      if (comment.range[0] >= (previous?.end ?? 0)) between.push({ ...spanOf(comment), text: comment.value });
    }
    const above = claimComments(
      text,
      undefined,
      between.filter(({ start }) => start >= (previous?.tail ?? 0)),
      span.start,
    );
    BESIDE.lastIndex = span.end;
    previous = { ...span, comments: above, tail: BESIDE.test(text) ? BESIDE.lastIndex : span.end };
    return previous;
  };
  const addPair = (section: SheetSection, pair: AST.TOMLKeyValue, above: readonly string[], outer?: Block): void => {
    const block = outer ?? blockOf(spanOf(pair));
    const path = [...above, ...keysOf(pair.key)];
    if (path.length > MAX_DEPTH) throw tooDeep(pair.loc.start.line);
    const { value } = pair;
    if (value.type === 'TOMLInlineTable') {
      for (const inner of value.body) addPair(section, inner, path, block);
      return;
    }
    const own = value.type === 'TOMLValue' && value.kind === 'string' ? value.value : undefined;
    const keyEnd = pair.key.range[1];
    section.pairs.push({
      ...block,
      section,
      path,
      keyEnd,
      value: spanOf(value),
      text: own,
      isInline: outer !== undefined,
    });
  };

  const top: SheetSection = { start: 0, end: 0, tail: 0, comments: [], path: [], pairs: [] };
  const sections = [top];
  for (const node of body[0].body) {
    if (node.type === 'TOMLKeyValue') {
      addPair(top, node, []);
      continue;
    }
    if (node.resolvedKey.some((key) => typeof key === 'number')) {
      throw new InputError('holds a list of tables, where a catalog has keys with values', node.loc.start.line);
    }
    const header = { start: node.range[0], end: text.indexOf(']', node.key.range[1]) + 1 };
    const section: SheetSection = { ...blockOf(header), path: keysOf(node.key), pairs: [] };
    sections.push(section);
    for (const pair of node.body) addPair(section, pair, section.path);
  }
  return { text, sections };
}

const BESIDE = /[ \t]*#[^\r\n]*/y;

function parse(text: string): AST.TOMLProgram {
  try {
    return parseTOML(text, { tomlVersion: 'latest' });
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep(1);
    throw error instanceof ParseError ? new InputError(`is not valid TOML: ${error.message}`, error.lineNumber) : error;
  }
}
