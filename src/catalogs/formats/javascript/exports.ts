import { createRequire } from 'node:module';
import type * as Babel from '@babel/parser';
import type { File, Identifier, Node, ObjectExpression, Program } from '@babel/types';
import { InputError } from '../../../errors.js';
import { tooDeep } from '../tree/nodes.js';
import { isLocal } from './names.js';

/** The object that a module exports. */
export interface Exported {
  readonly object: ObjectExpression;
  /** The constant that holds it, if one does. */
  readonly name: string | undefined;
}

/** Functions that give their argument back, only typed or frozen. */
const WRAPPER = /^(?:freeze|define\w*)$/;

/** Loaded on first use, since discovery imports this file for the few projects whose settings are a module. */
const babel = (): typeof Babel => createRequire(import.meta.url)('@babel/parser');

/** TypeScript's grammar takes in JavaScript's, so the extension need not be known. */
export function parseFile(text: string, tokens = false): File {
  try {
    return babel().parse(text, {
      sourceType: 'module',
      plugins: ['typescript', 'deprecatedImportAssert'],
      attachComment: false,
      createParenthesizedExpressions: true,
      strictMode: false,
      tokens,
    });
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep(1);
    if (!(error instanceof SyntaxError)) throw error;
    const [, cause = error.message, line = 1] = /^(.*?)\.? \((\d+):\d+\)$/s.exec(error.message) ?? [];
    throw new InputError(`is not valid JavaScript or TypeScript: ${cause}`, Number(line));
  }
}

/** Without the parentheses, types and wrappers around it. */
export function unwrapped(node: Node): Node {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
      return unwrapped(node.expression);
    case 'CallExpression': {
      const callee = node.callee.type === 'MemberExpression' ? node.callee.property : node.callee;
      const [argument, ...others] = node.arguments;
      const isWrapper = callee.type === 'Identifier' && WRAPPER.test(callee.name) && others.length === 0;
      return isWrapper && argument ? unwrapped(argument) : node;
    }
    default:
      return node;
  }
}

/** The default export, or else the one object among the named exports. */
export function exportedObject(program: Program): Exported {
  const constants = constantsOf(program);
  const resolve = (node: Node): Exported[] => {
    const inner = unwrapped(node);
    const name = inner.type === 'Identifier' ? inner.name : undefined;
    const value = name === undefined ? inner : constants.get(name);
    const object = value && unwrapped(value);
    return object?.type === 'ObjectExpression' ? [{ object: spreadConstant(object, program) ?? object, name }] : [];
  };
  const main = program.body.flatMap(defaultExport).at(-1);
  const found = main ? resolve(main) : program.body.flatMap(namedExports).flatMap(resolve);
  const [first] = found;
  const second = found.find(({ object }) => object !== first?.object);
  if (first && !second) return first;
  if (second) throw new InputError('exports several objects; make one of them the default', lineOf(second.object));
  throw new InputError('exports no plain object, and its code is not run; write `export default {...}`', lineOf(main));
}

/**
 * `own` in `{ ...library, ...own }`, where the object only merges one of the file's constants with the messages of
 * packages. With a spread of another of the project's files, a key added to `own` could hide a translation.
 */
function spreadConstant({ properties }: ObjectExpression, program: Program): ObjectExpression | undefined {
  const constants = constantsOf(program);
  const fromPackages = program.body.flatMap((node) =>
    node.type === 'ImportDeclaration' && !isLocal(node.source.value)
      ? node.specifiers.map(({ local }) => local.name)
      : [],
  );
  const own: ObjectExpression[] = [];
  for (const property of properties) {
    if (property.type !== 'SpreadElement' || property.argument.type !== 'Identifier') return undefined;
    if (fromPackages.includes(property.argument.name)) continue;
    const value = constants.get(property.argument.name);
    const object = value && unwrapped(value);
    if (object?.type !== 'ObjectExpression') return undefined;
    own.push(object);
  }
  // An empty `let extra = {}` gets its value from code.
  const candidates = own.length > 1 ? own.filter((object) => !isVariable(object, program)) : own;
  return candidates.length === 1 ? candidates[0] : undefined;
}

const isVariable = (object: ObjectExpression, { body }: Program): boolean =>
  body.some(
    (node) =>
      node.type === 'VariableDeclaration' &&
      node.kind !== 'const' &&
      object.properties.length === 0 &&
      node.declarations.some(({ init }) => init && unwrapped(init) === object),
  );

const lineOf = (node: Node | undefined): number => node?.loc?.start.line ?? 1;

/** The top-level variables, with their first values. */
export function constantsOf({ body }: Program): Map<string, Node | undefined> {
  return new Map(body.flatMap(declaredIn).map(([{ name }, value]) => [name, value]));
}

function declaredIn(statement: Node): [Identifier, Node | undefined][] {
  const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  if (node?.type === 'FunctionDeclaration' || node?.type === 'TSEnumDeclaration')
    return node.id ? [[node.id, node]] : [];
  if (node?.type !== 'VariableDeclaration') return [];
  return node.declarations.flatMap(({ id, init }): [Identifier, Node | undefined][] => {
    const ids =
      id.type === 'ObjectPattern' ? id.properties.map((it) => ('value' in it ? it.value : it.argument)) : [id];
    return ids.flatMap((it) => (it.type === 'Identifier' ? [[it, init ?? undefined]] : []));
  });
}

function defaultExport(statement: Node): Node[] {
  if (statement.type === 'ExportDefaultDeclaration') return [statement.declaration];
  if (statement.type === 'TSExportAssignment') return [statement.expression];
  if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression') return [];
  const { left, right } = statement.expression;
  const path = left.type === 'MemberExpression' ? [left.object, left.property] : [];
  const names = path.map((part) => (part.type === 'Identifier' ? part.name : '')).join('.');
  return names === 'module.exports' || names === 'exports.default' ? [right] : [];
}

function namedExports(statement: Node): Node[] {
  if (statement.type !== 'ExportNamedDeclaration' || statement.source) return [];
  const listed = statement.specifiers.flatMap((it) => (it.type === 'ExportSpecifier' ? [it.local] : []));
  return [...listed, ...declaredIn(statement).map(([id]) => id)];
}
