import type { CST, Document, Lexer, ParsedNode, YAMLMap, YAMLSeq } from 'yaml';
import { InputError } from '../../../errors.js';
import { beforeBlanks, endOfLine, lineFinder } from '../../../text/lines.js';
import { MAX_DEPTH } from '../../files/limits.js';
import {
  type BranchNode,
  type Member,
  type Node,
  newMember,
  newScalar,
  type Scalar,
  type Tree,
  tooDeep,
} from '../tree/nodes.js';
import { lenientLexer, yamlPackage } from './package.js';
import { blockScalarText, plainScalar, quoteYaml } from './scalars.js';

const TEXT_TAGS = ['!', 'tag:yaml.org,2002:str'];

/** Any YAML, through the `yaml` package. The text has no lone carriage return. */
export function composeYaml(text: string): Pick<Tree, 'top' | 'hasAliases'> {
  const { Composer, Lexer, isAlias, isMap, isScalar } = yamlPackage();
  const lineAt = (offset: number): number => lineFinder(text)(Math.min(offset, text.length - 1));
  const fail = (reason: string, offset: number): never => {
    throw new InputError(reason, lineAt(offset));
  };
  const compose = (lexer: Lexer): Document.Parsed[] => {
    const composer = new Composer({
      schema: 'failsafe',
      resolveKnownTags: false,
      uniqueKeys: false,
      keepSourceTokens: true,
    });
    return [...composer.compose(tokensOf(lexer.lex(text), lineAt), true, text.length)];
  };
  const isValid = (all: readonly Document[]): boolean => all.every(({ errors }) => errors.length === 0);
  // Where both fail, the strict errors are reported: they name the line of an unclosed quote or bracket.
  const strict = compose(new Lexer());
  const documents = isValid(strict) ? strict : ([compose(lenientLexer())].find(isValid) ?? strict);
  for (const [index, { errors, contents, range }] of documents.entries()) {
    const [error] = errors;
    const conflict = error ? text.search(/^<{7} /m) : -1;
    if (conflict >= 0) fail('is not valid YAML: it has a merge conflict; resolve it', conflict);
    if (error) fail(`is not valid YAML: ${error.message.slice(0, 200)}`, error.pos[0]);
    if (index > 0 && contents && contents.range[1] > contents.range[0]) {
      fail('holds a second YAML document, where a catalog has one', range[0]);
    }
  }

  const anchors = new Map<string, Member>();
  const open = new Set<Member>();
  let hasAliases = false;

  const memberOf = (key: string, start: number, keyEnd: number, flow: boolean, node: ParsedNode | null): Member => {
    const member = newMember(key, start, keyEnd, flow, newScalar('null', '', keyEnd, keyEnd));
    if (!node) return member;
    if (node.anchor) anchors.set(node.anchor, member);
    open.add(member);
    member.value = nodeOf(node);
    open.delete(member);
    return member;
  };

  const nodeOf = (node: ParsedNode): Node => {
    const [start, end] = node.range;
    if (isScalar(node)) return scalarOf(text, node);
    if (!isAlias(node)) return branchOf(node);
    const target = anchors.get(node.source);
    if (!target) return fail(`is not valid YAML: the alias *${node.source} has no anchor before it`, start);
    if (open.has(target)) return fail(`the alias *${node.source} stands inside its own anchor`, start);
    hasAliases = true;
    return { kind: 'alias', target, start, end };
  };

  const pairsOf = (map: YAMLMap.Parsed, flow: boolean): Member[] =>
    map.items.map(({ key, value, srcToken }) => {
      const name = nodeOf(key);
      const scalar = name.kind === 'alias' ? name.target.value : name;
      if (scalar.kind !== 'scalar') return fail('has a map or list as a key; quote it if it is text', key.range[0]);
      if (key.anchor) anchors.set(key.anchor, newMember('', name.start, name.start, true, scalar));
      const lead = srcToken?.start.find(
        ({ type }) => type === 'explicit-key-ind' || type === 'anchor' || type === 'tag',
      );
      const spelling = isScalar(key) ? String(key.source) : scalar.value;
      return memberOf(spelling, lead?.offset ?? name.start, name.end, flow, value);
    });

  const branchOf = (node: YAMLMap.Parsed | YAMLSeq.Parsed): BranchNode => {
    const token = node.srcToken;
    const items: readonly CST.CollectionItem[] = token && 'items' in token ? token.items : [];
    const offsetsOf = (wanted: string): number[] =>
      items.flatMap(({ start }) => start.filter(({ type }) => type === wanted).map(({ offset }) => offset));
    const flow = node.flow === true;
    // `[a: b]` holds a map with no brackets of its own, which could not be edited.
    if (flow && token?.type !== 'flow-collection')
      fail('has a key and value directly in a [list]; add { }', node.range[0]);
    const dashes = offsetsOf('seq-item-ind');
    const members = isMap(node)
      ? pairsOf(node, flow)
      : node.items.map((item, index) => {
          const lead = items[index]?.start.find(({ type }) => type === 'anchor' || type === 'tag');
          const start = dashes[index] ?? lead?.offset ?? item.range[0];
          return memberOf(String(index), start, flow ? start : start + 1, flow, item);
        });
    offsetsOf('comma').forEach((offset, index) => {
      const member = members[index];
      if (member) member.comma = offset;
    });
    const start = (flow ? undefined : members[0]?.start) ?? node.range[0];
    const end = (flow ? undefined : members.at(-1)?.value.end) ?? node.range[1];
    return { kind: isMap(node) ? 'map' : 'list', flow, members, start, end };
  };

  const top = memberOf('', 0, 0, false, documents[0]?.contents ?? null);
  return { top, hasAliases };
}

/** Stops at the depth limit, before the package recurses. */
function* tokensOf(lexemes: Iterable<string>, lineAt: (offset: number) => number): Generator<CST.Token> {
  const parser = new (yamlPackage().Parser)();
  for (const lexeme of lexemes) {
    yield* parser.next(lexeme);
    if (parser.stack.length > MAX_DEPTH + 2) throw tooDeep(lineAt(parser.offset));
  }
  yield* parser.end();
}

function scalarOf(text: string, node: ParsedNode & { source?: string; type?: string }): Scalar {
  let value = node.source ?? '';
  let [start, end] = node.range;
  if (start === end) start = end = beforeBlanks(text, start);
  if (node.type?.startsWith('BLOCK')) {
    end = endOfBlockScalar(text, start, end, value);
    value = blockScalarText(value, end, text);
  }
  if (node.tag && !TEXT_TAGS.includes(node.tag)) {
    const tag = node.tag.replace('tag:yaml.org,2002:', '!!');
    if (tag === '!!null') return newScalar('null', '', start, end);
    const spelling = node.type === 'PLAIN' && !/[\n,[\]{}]/.test(value) ? value : quoteYaml(value, [], 'utf-8');
    return newScalar('literal', `${tag.startsWith('!') ? tag : `!<${tag}>`} ${spelling}`, start, end);
  }
  return node.type === 'PLAIN' && !node.tag ? plainScalar(value, start, end) : newScalar('text', value, start, end);
}

/** The end of the last line that counts towards the value. */
function endOfBlockScalar(text: string, start: number, limit: number, value: string): number {
  const keepsBlankLines = /^.\d?\+/.test(text.slice(start, start + 3)) || /(?:^|\n)[ \t]+\n?$/.test(value.slice(-200));
  if (!keepsBlankLines)
    return endOfLine(text, start + text.slice(start, limit).replace(/[^ \r\n][ \r\n]*$/, '').length);
  if (text[limit - 1] !== '\n') return limit;
  return limit - (text[limit - 2] === '\r' ? 2 : 1);
}
