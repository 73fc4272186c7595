import { type ParserPlugin, parse } from '@babel/parser';
import type { CallExpression, File, Node, OptionalCallExpression } from '@babel/types';
import { InputError } from '../../errors.js';
import { lineFinder } from '../../text/lines.js';
import { importedKeyword, type Keyword } from '../keywords.js';
import type { MessageUsage, ScanOptions } from '../scanner.js';
import { type ArgumentValue, concatenate, literal, mappingOf, NOTHING, UNKNOWN, usageOfCall } from './call.js';
import { commentsByLine } from './comments.js';

/** Their `_` wraps a value; it translates nothing. */
const UTILITY_BELTS = /^(lodash|underscore)\b/;

export function scanJavaScript(text: string, options: ScanOptions): MessageUsage[] {
  const file = parseFile(text, options.path);
  const calls: (CallExpression | OptionalCallExpression)[] = [];
  const aliases = new Map<string, Keyword | undefined>();
  for (const node of nodesOf(file.program)) {
    if (node.type === 'CallExpression' || node.type === 'OptionalCallExpression') calls.push(node);
    else for (const [alias, keyword] of aliasesOf(node, options)) aliases.set(alias, keyword);
  }
  const comments = (file.comments ?? []).map(({ start = 0, end = 0, value }) => ({
    start,
    end,
    text: value.replace(/^[ \t]*[*/]+/gm, ''),
  }));
  const notes = commentsByLine(text, comments, options.commentTags, lineFinder(text));

  return calls
    .sort((a, b) => (a.start ?? 0) - (b.start ?? 0))
    .flatMap((call) => {
      const name = lastName(call.callee) ?? '';
      const keyword =
        call.callee.type === 'Identifier' && aliases.has(name) ? aliases.get(name) : options.keywords.get(name);
      if (!keyword) return [];
      const spreadAt = call.arguments.findIndex(({ type }) => type === 'SpreadElement');
      const positional = call.arguments.slice(0, spreadAt < 0 ? undefined : spreadAt).map(evaluate);
      const given = { positional, named: new Map(), spread: spreadAt >= 0 };
      const usage = usageOfCall(keyword, given, lineOf(call), (line) => notes.get(line));
      // Where Underscore is a global, `_(list)` is far more often that than a message.
      return usage && !(name === '_' && keyword.family === 'either' && usage.id === '') ? usage : [];
    });
}

function parseFile(text: string, path: string): File {
  const dialects: ParserPlugin[][] = /\.[cm]?ts$/i.test(path)
    ? [['typescript']]
    : /\.tsx$/i.test(path)
      ? [['typescript', 'jsx']]
      : [['jsx'], ['jsx', 'flow']];
  let failure: unknown;
  for (const dialect of dialects) {
    for (const decorators of ['decorators', 'decorators-legacy'] as const) {
      try {
        // Recovery lets through what is wrong only in context, such as a name declared twice.
        const file = parse(text, {
          sourceType: 'unambiguous',
          errorRecovery: true,
          attachComment: false,
          allowReturnOutsideFunction: true,
          allowAwaitOutsideFunction: true,
          plugins: [...dialect, decorators, 'decoratorAutoAccessors', 'exportDefaultFrom', 'deprecatedImportAssert'],
        });
        const fault = file.errors?.find(({ reasonCode }) =>
          /^(MissingSemicolon|UnexpectedToken|Unterminated)/.test(reasonCode),
        );
        if (fault) throw fault;
        return file;
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        failure ??= error;
      }
    }
  }
  const [, cause, line] = /^(?:SyntaxError: )?(.*?)\.? \((\d+):\d+\)$/s.exec(String(failure)) ?? [];
  const language = /\.[cm]?tsx?$/i.test(path) ? 'TypeScript' : 'JavaScript';
  throw new InputError(
    `not valid ${language} (${cause ?? failure}); correct the syntax, or ignore the file`,
    Number(line ?? 1),
  );
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'type' in value;
}

function* nodesOf(root: Node): Generator<Node> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (const field of Object.values(node)) {
      if (isNode(field)) pending.push(field);
      else if (Array.isArray(field)) for (const item of field) if (isNode(item)) pending.push(item);
    }
  }
}

function lineOf(node: Node): number {
  return node.loc?.start.line ?? 1;
}

/** `c`, of `c` or `a.b.c`. */
function lastName(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'TSNonNullExpression') return lastName(node.expression);
  if (node.type !== 'MemberExpression' && node.type !== 'OptionalMemberExpression') return undefined;
  return node.computed ? literal(evaluate(node.property)) : lastName(node.property);
}

function keyOf(property: Node): string | undefined {
  if (property.type !== 'ObjectProperty' && property.type !== 'ObjectMethod') return undefined;
  const { key, computed } = property;
  if (key.type === 'NumericLiteral') return String(key.value);
  return key.type === 'Identifier' && !computed ? key.name : literal(evaluate(key));
}

/** The names that an import or a declaration gives to keywords, or takes from them. */
function aliasesOf(node: Node, { keywords }: ScanOptions): [string, Keyword | undefined][] {
  const alias = (name: string, keyword: Keyword | undefined): [string, Keyword][] => (keyword ? [[name, keyword]] : []);
  if (node.type === 'ImportDeclaration') {
    return node.specifiers.flatMap((specifier): [string, Keyword | undefined][] => {
      if (UTILITY_BELTS.test(node.source.value)) return [[specifier.local.name, undefined]];
      const name = specifier.type === 'ImportSpecifier' ? lastName(specifier.imported) : undefined;
      return alias(specifier.local.name, importedKeyword(keywords, node.source.value, name ?? ''));
    });
  }
  if (node.type !== 'VariableDeclarator' || !node.init) return [];
  const { id, init } = node;
  if (id.type === 'ObjectPattern') {
    return id.properties.flatMap((property) =>
      property.type === 'ObjectProperty' && property.value.type === 'Identifier'
        ? alias(property.value.name, keywords.get(keyOf(property) ?? ''))
        : [],
    );
  }
  if (id.type !== 'Identifier') return [];
  const required = init.type === 'CallExpression' && lastName(init.callee) === 'require' && init.arguments[0];
  if (required && UTILITY_BELTS.test(literal(evaluate(required)) ?? '')) return [[id.name, undefined]];
  // Minified code assigns `_` to all sorts of names.
  return lastName(init) === '_' ? [] : alias(id.name, keywords.get(lastName(init) ?? ''));
}

function evaluate(node: Node): ArgumentValue {
  switch (node.type) {
    case 'StringLiteral':
      return { kind: 'text', text: node.value, whole: true, line: lineOf(node) };
    case 'TemplateLiteral':
      return {
        kind: 'text',
        text: node.quasis[0]?.value.cooked ?? '',
        whole: node.expressions.length === 0,
        line: lineOf(node),
      };
    case 'BinaryExpression':
      return node.operator === '+' ? concatenate(evaluate(node.left), evaluate(node.right)) : UNKNOWN;
    case 'ObjectExpression':
      return mappingOf(node.properties.map(keyOf));
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
    case 'TSNonNullExpression':
      return evaluate(node.expression);
    case 'NullLiteral':
      return NOTHING;
    default:
      return node.type === 'Identifier' && node.name === 'undefined' ? NOTHING : UNKNOWN;
  }
}
