import { lineFinder } from '../../text/lines.js';
import { importedKeyword, type Keyword } from '../keywords.js';
import type { MessageUsage, ScanOptions } from '../scanner.js';
import {
  type Arguments,
  type ArgumentValue,
  braceFormatting,
  concatenate,
  type Formatting,
  formatted,
  literal,
  mappingOf,
  NOTHING,
  percentFormatting,
  UNKNOWN,
  usageOfCall,
} from './call.js';
import { commentsByLine } from './comments.js';
import { unescapePython } from './python-escapes.js';
import { parsePython, type SyntaxNode } from './python-tree.js';

interface PythonSource {
  readonly text: string;
  lineOf(offset: number): number;
}

export function scanPython(text: string, options: ScanOptions): MessageUsage[] {
  const source: PythonSource = { text, lineOf: lineFinder(text) };
  const { tree, comments } = parsePython(text, source.lineOf);
  const calls: SyntaxNode[] = [];
  const aliases = new Map<string, Keyword>();
  const cursor = tree.cursor();
  do {
    const { name } = cursor;
    if (name === 'CallExpression') calls.push(cursor.node);
    else if (name === 'ImportStatement' || name === 'AssignStatement') {
      for (const [alias, keyword] of aliasesOf(cursor.node, source, options)) aliases.set(alias, keyword);
    }
  } while (cursor.next());

  const notes = commentsByLine(text, comments, options.commentTags, source.lineOf);
  return calls.flatMap((call) => {
    const name = lastName(call.firstChild, source) ?? '';
    const keyword = (call.firstChild?.name === 'VariableName' && aliases.get(name)) || options.keywords.get(name);
    if (!keyword) return [];
    const line = source.lineOf(call.lastChild?.from ?? call.from);
    return (
      usageOfCall(keyword, argumentsOf(call, source), line, (at) => notes.get(at), formattingOf(call, source)) ?? []
    );
  });
}

function spelling(node: SyntaxNode | null | undefined, { text }: PythonSource): string {
  return node ? text.slice(node.from, node.to) : '';
}

function childrenOf(node: SyntaxNode | null): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) {
    if (child.name !== 'Comment') children.push(child);
  }
  return children;
}

/** The comma-separated items between a node's brackets. */
function itemsOf(node: SyntaxNode | null): SyntaxNode[][] {
  const items: SyntaxNode[][] = [[]];
  for (const child of childrenOf(node).slice(1, -1)) {
    if (child.name === ',') items.push([]);
    else items.at(-1)?.push(child);
  }
  return items.filter((item) => item.length > 0);
}

/** `c`, of `c` or `a.b.c`. */
function lastName(node: SyntaxNode | null | undefined, source: PythonSource): string | undefined {
  const last = node?.name === 'MemberExpression' ? node.lastChild : node;
  return last?.name === 'VariableName' || last?.name === 'PropertyName' ? spelling(last, source) : undefined;
}

/** The names that `from m import gettext as t` or `t = translator.trans` gives to keywords. */
function aliasesOf(statement: SyntaxNode, source: PythonSource, { keywords }: ScanOptions): [string, Keyword][] {
  const children = childrenOf(statement);
  if (statement.name === 'AssignStatement') {
    const keyword = keywords.get(lastName(children.at(-1), source) ?? '');
    const targets = children.filter(
      (child, at) => child.name === 'VariableName' && children[at + 1]?.name === 'AssignOp',
    );
    return keyword ? targets.map((target) => [spelling(target, source), keyword]) : [];
  }
  const words = children.map((child) => spelling(child, source));
  if (words[0] !== 'from') return [];
  const start = words.indexOf('import');
  const module = words.slice(1, start).join('');
  return words.flatMap((word, at): [string, Keyword][] => {
    const keyword = at > start && words[at - 1] !== 'as' && importedKeyword(keywords, module, word);
    return keyword ? [[(words[at + 1] === 'as' && words[at + 2]) || word, keyword]] : [];
  });
}

function argumentsOf(call: SyntaxNode, source: PythonSource): Arguments {
  const positional: ArgumentValue[] = [];
  const named = new Map<string, ArgumentValue>();
  let spread = false;
  for (const [first, second, third] of itemsOf(call.getChild('ArgList'))) {
    // A star may be in the text and not in the tree: see parsePython.
    if (
      source.text
        .slice(first?.prevSibling?.to, (first?.from ?? 0) + 1)
        .trim()
        .startsWith('*')
    )
      spread = true;
    else if (spelling(second, source) === '=') named.set(spelling(first, source), evaluate(third, source));
    else if (!spread) positional.push(second ? UNKNOWN : evaluate(first, source));
  }
  return { positional, named, spread };
}

function evaluate(node: SyntaxNode | null | undefined, source: PythonSource): ArgumentValue {
  switch (node?.name) {
    case 'None':
      return NOTHING;
    case 'String':
    case 'FormatString':
      return stringValue(node, source);
    case 'ContinuedString':
      return childrenOf(node)
        .map((child) => stringValue(child, source))
        .reduce(concatenate);
    case 'ParenthesizedExpression':
      return evaluate(childrenOf(node)[1], source);
    case 'BinaryExpression': {
      const [left, operator, right] = childrenOf(node);
      if (spelling(operator, source) === '+') return concatenate(evaluate(left, source), evaluate(right, source));
      return spelling(operator, source) === '%' ? formatted(evaluate(left, source)) : UNKNOWN;
    }
    case 'DictionaryExpression':
      return mappingOf(itemsOf(node).map(([key]) => literal(evaluate(key, source))));
    case 'CallExpression': {
      const name = lastName(node.firstChild, source);
      if (name === 'format') return formatted(evaluate(node.firstChild?.firstChild, source));
      if (name !== 'dict') return UNKNOWN;
      const { positional, named, spread } = argumentsOf(node, source);
      return spread || positional.length > 0 ? UNKNOWN : mappingOf([...named.keys()]);
    }
    default:
      return UNKNOWN;
  }
}

function stringValue(node: SyntaxNode, source: PythonSource): ArgumentValue {
  const written = spelling(node, source);
  const [opening = '', prefix = '', quote = ''] = /^(\w*)("""|'''|"|')/.exec(written) ?? [];
  const field = node.getChild('FormatReplacement');
  const line = source.lineOf(node.from);
  let body = written.slice(opening.length, field ? field.from - node.from : -quote.length);
  if (node.name === 'FormatString') body = body.replace(/([{}])\1/g, '$1');
  return { kind: 'text', text: /r/i.test(prefix) ? body : unescapePython(body, line), whole: !field, line };
}

function formattingOf(call: SyntaxNode, source: PythonSource): Formatting | undefined {
  const { parent } = call;
  if (parent?.from !== call.from) return undefined;
  if (parent.name === 'BinaryExpression') {
    const [, operator, operand] = childrenOf(parent);
    return spelling(operator, source) === '%' ? percentFormatting(evaluate(operand, source)) : undefined;
  }
  const outer = parent.parent;
  const isFormat = lastName(parent, source) === 'format' && outer?.name === 'CallExpression';
  return isFormat ? braceFormatting(argumentsOf(outer, source)) : undefined;
}
