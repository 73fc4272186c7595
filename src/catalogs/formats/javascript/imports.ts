import type { Node, Program } from '@babel/types';
import { applyEdits, type TextEdit } from '../../../text/edits.js';
import { constantsOf, parseFile, unwrapped } from './exports.js';
import { respeltName, respeltPath } from './names.js';

/** The fields of Babel's tokens that are read here. */
interface CodeToken {
  readonly type: { readonly label?: string };
  readonly value?: string;
  readonly start: number;
  readonly end: number;
}

/** The path that each imported or required name comes from. */
export function importsOf(program: Program): Map<string, string> {
  const imported = program.body.flatMap((node) =>
    node.type === 'ImportDeclaration'
      ? node.specifiers.map(({ local }) => [local.name, node.source.value] as const)
      : [],
  );
  const imports = new Map(imported);
  for (const [name, value] of constantsOf(program)) {
    const path = value && pathOf(value, imports);
    if (path !== undefined) imports.set(name, path);
  }
  return imports;
}

/** The file that `menu`, `menu.items` or `require('./menu')` comes from. */
export function pathOf(node: Node, imports: ReadonlyMap<string, string>): string | undefined {
  const inner = unwrapped(node);
  if (inner.type === 'Identifier') return imports.get(inner.name);
  if (inner.type === 'MemberExpression') return pathOf(inner.object, imports);
  if (inner.type !== 'CallExpression' || inner.callee.type !== 'Identifier') return undefined;
  const [path] = inner.arguments;
  return inner.callee.name === 'require' && path?.type === 'StringLiteral' ? path.value : undefined;
}

/** The code of one locale's module for another: it imports that locale's files, and names its constant after it. */
export function respeltModule(text: string, name: string | undefined, from: string, to: string): string {
  const tokens: readonly CodeToken[] = parseFile(text, true).tokens ?? [];
  const renamed = name && respeltName(name, from, to);
  const isFree =
    !/^(?:do|if|in|for|let|new|try|var)$/.test(renamed ?? '') && !tokens.some(({ value }) => value === renamed);
  const edits = tokens.flatMap(({ type, value = '', start, end }, index): TextEdit[] => {
    if (type.label === 'string') {
      return [{ start: start + 1, end: end - 1, text: respeltPath(text.slice(start + 1, end - 1), from, to) }];
    }
    const isProperty = tokens[index - 1]?.type.label === '.';
    return renamed && isFree && type.label === 'name' && value === name && !isProperty
      ? [{ start, end, text: renamed }]
      : [];
  });
  return applyEdits(text, edits);
}
