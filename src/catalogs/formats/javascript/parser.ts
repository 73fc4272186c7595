import type { ArrayExpression, Node as CodeNode, ObjectExpression } from '@babel/types';
import type { Span } from '../../../text/edits.js';
import { MAX_DEPTH } from '../../files/limits.js';
import type { FileContext } from '../../format.js';
import { ended, type Module, SPREAD } from '../code/module.js';
import { type BranchNode, type Member, type Node, newMember, newScalar, tooDeep } from '../tree/nodes.js';
import { annotate } from '../tree/notes.js';
import { constantsOf, exportedObject, parseFile, unwrapped } from './exports.js';
import { importsOf, pathOf, respeltModule } from './imports.js';
import { isLocal, respeltPath } from './names.js';

const LITERAL = /^(?:-?\d[\w.]*|true|false)$/;
/** Stands for the file's own locale in the key of a spread, so that the key is the same in every locale. */
const OWN_LOCALE = '{locale}';

export function parseJavaScript(text: string, { spelling }: FileContext): Module {
  const { program } = parseFile(text);
  const { object, name } = exportedObject(program);
  const imports = importsOf(program);
  const references = new Set<Member>();
  const sourceOf = (node: CodeNode): string => text.slice(spanOf(node).start, spanOf(node).end);
  const codeOf = (node: CodeNode): Node => newScalar('code', sourceOf(node), spanOf(node).start, spanOf(node).end);

  const nodeOf = (outer: CodeNode, depth: number): Node => {
    const node = unwrapped(outer);
    const { start, end } = spanOf(node);
    if (node.type === 'ObjectExpression') return branchOf(node, depth + 1);
    if (node.type === 'ArrayExpression' && node.elements.every((it) => it && it.type !== 'SpreadElement'))
      return branchOf(node, depth + 1);
    if (node.type === 'NullLiteral') return newScalar('null', '', start, end);
    const value = textOf(node);
    if (value !== undefined) return newScalar('text', value, start, end);
    return LITERAL.test(sourceOf(node)) ? newScalar('literal', sourceOf(node), start, end) : codeOf(outer);
  };

  const keyOf = (key: CodeNode, isComputed: boolean): string => {
    if (key.type === 'Identifier' && !isComputed) return key.name;
    return key.type === 'NumericLiteral' ? String(key.value) : (textOf(key) ?? `[${sourceOf(key)}]`);
  };

  const memberOf = (node: CodeNode, index: number, depth: number): Member => {
    const { start } = spanOf(node);
    if (node.type === 'SpreadElement') {
      const path = pathOf(node.argument, imports);
      const origin = path === undefined ? sourceOf(node.argument) : respeltPath(path, spelling, OWN_LOCALE);
      const part = node.argument.type === 'MemberExpression' ? `.${sourceOf(node.argument.property)}` : '';
      return newMember(SPREAD + origin.replace(/\.[cm]?[jt]s$/, '') + part, start, start, true, codeOf(node));
    }
    if (node.type === 'ObjectMethod' || (node.type === 'ObjectProperty' && node.shorthand))
      return newMember(keyOf(node.key, node.computed), start, start, true, codeOf(node));
    if (node.type !== 'ObjectProperty') return newMember(String(index), start, start, true, nodeOf(node, depth));
    const keyEnd = node.computed ? text.indexOf(']', spanOf(node.key).end) + 1 : spanOf(node.key).end;
    return newMember(keyOf(node.key, node.computed), start, keyEnd, true, nodeOf(node.value, depth));
  };

  const branchOf = (node: ObjectExpression | ArrayExpression, depth: number): BranchNode => {
    if (depth > MAX_DEPTH) throw tooDeep(node.loc?.start.line ?? 1);
    const children = node.type === 'ObjectExpression' ? node.properties : node.elements.flatMap((it) => it ?? []);
    const members = children.map((child, index) => {
      const member = ended(memberOf(child, index, depth), text, spanOf(child).end);
      const value =
        child.type === 'SpreadElement' ? child.argument : child.type === 'ObjectProperty' ? child.value : child;
      if (isLocal(pathOf(value, imports) ?? '')) references.add(member);
      return member;
    });
    return { kind: node.type === 'ObjectExpression' ? 'map' : 'list', flow: true, members, ...spanOf(node) };
  };

  const root = branchOf(object, 1);
  const module: Module = {
    syntax: 'javascript',
    text,
    top: newMember('', root.start, root.start, false, root),
    hasAliases: false,
    names: new Set([...imports.keys(), ...constantsOf(program).keys()]),
    references,
    emptied: (to) => respeltModule(text.slice(0, root.start + 1) + text.slice(root.end - 1), name, spelling, to),
    respelt: (code, to) =>
      code.replace(/(?<=\b(?:require|import)\(\s*['"])[^'"]+/g, (path) => respeltPath(path, spelling, to)),
  };
  annotate(module);
  return module;
}

/** Of a string, a template with no substitutions, or several of these joined with `+`. */
function textOf(node: CodeNode): string | undefined {
  if (node.type === 'StringLiteral') return node.value;
  const parts: string[] = [];
  for (const pending: CodeNode[] = [node]; pending.length > 0; ) {
    const part = unwrapped(pending.pop() ?? node);
    if (part.type === 'BinaryExpression' && part.operator === '+') pending.push(part.right, part.left);
    else if (part.type === 'StringLiteral') parts.push(part.value);
    else if (part.type === 'TemplateLiteral' && part.expressions.length === 0)
      parts.push(part.quasis[0]?.value.cooked ?? '');
    else return undefined;
  }
  return parts.join('');
}

const spanOf = ({ start, end }: CodeNode): Span => ({ start: start ?? 0, end: end ?? 0 });
