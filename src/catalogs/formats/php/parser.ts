import phpParser from 'php-parser';
import { InputError } from '../../../errors.js';
import type { Span } from '../../../text/edits.js';
import { lineFinder } from '../../../text/lines.js';
import { MAX_DEPTH } from '../../files/limits.js';
import { afterTrivia, ended, type Module, SPREAD } from '../code/module.js';
import { type BranchNode, type Member, type Node, newMember, newScalar, tooDeep } from '../tree/nodes.js';
import { annotate } from '../tree/notes.js';

/** The fields of php-parser's nodes that are read here. Its own types do not tell nodes apart by `kind`. */
interface PhpNode {
  readonly kind: string;
  readonly loc: { readonly start: { readonly offset: number }; readonly end: { readonly offset: number } };
  readonly value?: string | PhpNode | readonly PhpNode[];
  readonly name?: string | PhpNode;
  readonly type?: string;
  readonly raw?: string;
  readonly unpack?: boolean;
  readonly children?: readonly PhpNode[];
  readonly items?: readonly PhpNode[];
  readonly key?: PhpNode | null;
  readonly alias?: PhpNode | null;
  readonly expr?: PhpNode | null;
  readonly expression?: PhpNode;
  readonly left?: PhpNode;
  readonly right?: PhpNode;
}

/** PHP takes `'404'` and `404` for one key. */
export const INTEGER_KEY = /^(?:0|-?[1-9]\d{0,14})$/;
const LITERAL = /^(?:-?\d[\w.]*|true|false)$/i;
/** Escapes for single bytes of a character, which php-parser takes for whole characters. */
const BYTE_ESCAPE = /\\(?:x[89a-f][\da-f]|[23][0-7]{2})/i;

export function parsePhp(text: string): Module {
  const lineAt = (offset: number): number => lineFinder(text)(offset);
  const statements = parseProgram(text).flatMap((node) => (node.kind === 'namespace' ? (node.children ?? []) : node));
  const returned = statements.find(({ kind }) => kind === 'return');
  const array = returned?.expr?.kind === 'variable' ? assigned(returned.expr, statements, text) : returned?.expr;
  if (array?.kind !== 'array') {
    const line = returned ? lineAt(returned.loc.start.offset) : 1;
    throw new InputError('does not return a plain array, and its code is not run; write `return [...];`', line);
  }

  const nodeOf = (node: PhpNode, depth: number): Node => {
    const { start, end } = spanOf(node);
    if (node.kind === 'array') return branchOf(node, depth + 1);
    if (node.kind === 'nullkeyword') return newScalar('null', '', start, end);
    const value = textOf(node);
    if (value !== undefined) return newScalar('text', value, start, end);
    const spelling = text.slice(start, end);
    return newScalar(LITERAL.test(spelling) ? 'literal' : 'code', spelling, start, end);
  };

  const branchOf = (node: PhpNode, depth: number): BranchNode => {
    const { start, end } = spanOf(node);
    if (depth > MAX_DEPTH) throw tooDeep(lineAt(start));
    const items = (node.items ?? []).filter(({ kind }) => kind === 'entry');
    const isList = items.length > 0 && items.every(({ key, unpack }) => !key && !unpack);
    let next = 0;
    const members = items.map((item): Member => {
      const whole = spanOf(item);
      const code = (): Node => newScalar('code', text.slice(whole.start, whole.end), whole.start, whole.end);
      const value = item.unpack || !isNode(item.value) ? code() : nodeOf(item.value, depth);
      const key = item.unpack
        ? SPREAD + text.slice(whole.start + SPREAD.length, whole.end)
        : item.key
          ? keyOf(item.key, text)
          : String(next);
      if (INTEGER_KEY.test(key)) next = Math.max(next, Number(key) + 1);
      const keyEnd = item.key ? spanOf(item.key).end : whole.start;
      return ended(newMember(key, whole.start, keyEnd, true, value), text, afterParentheses(text, whole.end, end - 1));
    });
    const open = text[start] === '[' ? start : afterTrivia(text, start + 'array'.length);
    return { kind: isList ? 'list' : 'map', flow: true, members, start: open, end };
  };

  const root = branchOf(array, 1);
  const module: Module = {
    syntax: 'php',
    text,
    top: newMember('', root.start, root.start, false, root),
    hasAliases: false,
    names: new Set(statements.flatMap(namesOf)),
    references: new Set(),
    emptied: () => text.slice(0, root.start + 1) + text.slice(root.end - 1),
  };
  annotate(module);
  return module;
}

function parseProgram(text: string): readonly PhpNode[] {
  // The package's types leave out that it exports its class.
  const Engine = phpParser as unknown as typeof phpParser.Engine;
  try {
    return new Engine({ ast: { withPositions: true } }).parseCode(text, '').children as unknown as PhpNode[];
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep(1);
    const [, cause = 'it cannot be parsed', line] =
      /^(?:.*Error ?: )*(.*?)(?: on line (\d+))?$/s.exec(String(error)) ?? [];
    throw new InputError(`is not valid PHP: ${cause.replace(/\s+/g, ' ').slice(0, 200)}`, Number(line ?? 1));
  }
}

/** The array of `$lang = [...]; return $lang;`, where no other statement touches the variable. */
function assigned({ name }: PhpNode, statements: readonly PhpNode[], text: string): PhpNode | undefined {
  const mention = new RegExp(`\\$${typeof name === 'string' ? name : ''}\\b`);
  const [first, ...others] = statements.filter((node) =>
    mention.test(text.slice(spanOf(node).start, spanOf(node).end)),
  );
  const { kind, left, right } = first?.expression ?? {};
  return others.length === 1 && kind === 'assign' && left?.name === name ? right : undefined;
}

/** Of a string, a heredoc with no variables, or several of these joined with dots. */
function textOf(node: PhpNode): string | undefined {
  const parts: string[] = [];
  for (const pending = [node]; pending.length > 0; ) {
    const { kind, type, value, raw = '', left, right, expression } = pending.pop() ?? node;
    if (kind === 'bin' && type === '.' && left && right) pending.push(right, left);
    else if (kind === 'encapsed' && type === 'heredoc' && Array.isArray(value)) pending.push(...value.toReversed());
    else if (kind === 'encapsedpart' && expression?.kind === 'string') pending.push(expression);
    else if (typeof value !== 'string' || (kind !== 'string' && kind !== 'nowdoc')) return undefined;
    else if (kind === 'string' && !raw.startsWith("'") && BYTE_ESCAPE.test(raw.replaceAll('\\\\', '')))
      return undefined;
    else parts.push(value);
  }
  return parts.join('');
}

/** A key that is computed, such as `Role::ADMIN`, goes by its code between brackets. */
function keyOf(key: PhpNode, text: string): string {
  const spelling = text.slice(spanOf(key).start, spanOf(key).end);
  return textOf(key) ?? (INTEGER_KEY.test(spelling) ? spelling : `[${spelling}]`);
}

function namesOf({ kind, items, expression }: PhpNode): string[] {
  const nameOf = (node: PhpNode | null | undefined): string[] =>
    typeof node?.name === 'string' ? node.name.split('\\').slice(-1) : [];
  if (kind === 'usegroup') return items?.flatMap((item) => nameOf(item.alias ?? item)) ?? [];
  return expression?.kind === 'assign' ? nameOf(expression.left).map((name) => `$${name}`) : [];
}

/** Past the closing parentheses of `('text')`, which are no part of its node. */
function afterParentheses(text: string, offset: number, limit: number): number {
  let end = offset;
  for (let at = afterTrivia(text, end); at < limit && text[at] === ')'; at = afterTrivia(text, end)) end = at + 1;
  return end;
}

const spanOf = ({ loc }: PhpNode): Span => ({ start: loc.start.offset, end: loc.end.offset });
const isNode = (value: PhpNode['value']): value is PhpNode => typeof value === 'object' && 'kind' in value;
