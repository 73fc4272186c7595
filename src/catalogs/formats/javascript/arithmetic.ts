import type { CallExpression, Function as FunctionNode, Node, ObjectExpression } from '@babel/types';
import { memoize } from '../../../text/memoize.js';
import { unwrapped } from './exports.js';

// Works out what a small function of numbers returns, from its syntax tree. No code is run, and nothing can loop.

export type Value = number | string | boolean | undefined | ReadonlyMap<string, Value> | Callable;
type Callable = (...values: Value[]) => Value;
type LookUp = (name: string) => Value;

/** The code does more than arithmetic, conditions and look-ups. */
export class UnreadableCodeError extends Error {}

const MOST_STEPS = 2000;

const OPERATORS: Readonly<Record<string, (a: number, b: number) => Value>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const objectOf = (members: Readonly<Record<string, Value>>): Value => new Map(Object.entries(members));
const numeric =
  (compute: (...numbers: number[]) => Value): Callable =>
  (...values) =>
    compute(...values.map(Number));

const pluralRules = memoize((locale: Value): Value => {
  const rules = new Intl.PluralRules(typeof locale === 'string' ? locale : unreadable());
  return objectOf({ select: numeric((count) => rules.select(count)) });
});

const GLOBALS: ReadonlyMap<string, Value> = new Map([
  ['undefined', undefined],
  ['Math', objectOf({ abs: numeric(Math.abs), floor: numeric(Math.floor), min: numeric(Math.min) })],
  ['Intl', objectOf({ PluralRules: (locale, options) => (options ? unreadable() : pluralRules(locale)) })],
]);

function unreadable(): never {
  throw new UnreadableCodeError();
}

export function keyOf(node: Node): string | undefined {
  if ((node.type !== 'ObjectProperty' && node.type !== 'ObjectMethod') || node.computed) return undefined;
  const { key } = node;
  if (key.type === 'Identifier') return key.name;
  return key.type === 'StringLiteral' || key.type === 'NumericLiteral' ? String(key.value) : undefined;
}

/** What the function at this node returns. `declared` gives what the app declares by a name. */
export function resultOf(node: Node, values: Value[], declared: (name: string) => Node | undefined): Value {
  let steps = 0;
  const outer: LookUp = (name) => (GLOBALS.has(name) ? GLOBALS.get(name) : read(declared(name) ?? unreadable(), outer));

  function read(written: Node, names: LookUp): Value {
    if (++steps > MOST_STEPS) unreadable();
    const node = unwrapped(written);
    switch (node.type) {
      case 'NumericLiteral':
      case 'StringLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'Identifier':
        return names(node.name);
      case 'TSNonNullExpression':
        return read(node.expression, names);
      case 'UnaryExpression':
        return node.operator === '!' ? !read(node.argument, names) : unreadable();
      case 'BinaryExpression':
        return operate(node.operator, read(node.left, names), read(node.right, names));
      case 'LogicalExpression': {
        const left = read(node.left, names);
        const isSettled = { '&&': !left, '||': !!left, '??': left !== undefined }[node.operator];
        return isSettled ? left : read(node.right, names);
      }
      case 'ConditionalExpression':
        return read(read(node.test, names) ? node.consequent : node.alternate, names);
      case 'ObjectExpression':
        return membersOf(node, names);
      case 'ArrayExpression': {
        const items = node.elements.map((item) => read(item ?? unreadable(), names));
        return objectOf({ includes: (item) => items.includes(item), indexOf: (item) => items.indexOf(item) });
      }
      case 'MemberExpression': {
        const { property, computed } = node;
        const name = !computed && property.type === 'Identifier' ? property.name : read(property, names);
        const object = read(node.object, names);
        return typeof object === 'object' && (computed || object.has(String(name)))
          ? object.get(String(name))
          : unreadable();
      }
      case 'CallExpression':
      case 'NewExpression':
        return call(node, names);
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
      case 'ObjectMethod':
        return (...given) => apply(node, given, names);
      default:
        return unreadable();
    }
  }

  function membersOf({ properties }: ObjectExpression, names: LookUp): Value {
    return new Map(
      properties.map((it) => [keyOf(it) ?? unreadable(), read(it.type === 'ObjectProperty' ? it.value : it, names)]),
    );
  }

  function call(node: Pick<CallExpression, 'callee' | 'arguments'>, names: LookUp): Value {
    const callee = read(node.callee, names);
    return typeof callee === 'function' ? callee(...node.arguments.map((it) => read(it, names))) : unreadable();
  }

  function apply({ params, body }: FunctionNode, given: readonly Value[], around: LookUp): Value {
    const own = new Map(params.map((param, index) => [nameOf(param), given[index]]));
    const names: LookUp = (name) => (own.has(name) ? own.get(name) : around(name));
    const run = (statement: Node): { readonly returned: Value } | undefined => {
      switch (statement.type) {
        case 'BlockStatement':
          return statement.body.reduce<ReturnType<typeof run>>((done, next) => done ?? run(next), undefined);
        case 'IfStatement':
          if (read(statement.test, names)) return run(statement.consequent);
          return statement.alternate ? run(statement.alternate) : undefined;
        case 'VariableDeclaration':
          for (const { id, init } of statement.declarations) own.set(nameOf(id), read(init ?? unreadable(), names));
          return undefined;
        case 'ExpressionStatement': {
          const { expression: it } = statement;
          if (it.type !== 'AssignmentExpression' || it.operator !== '=') return unreadable();
          own.set(nameOf(it.left), read(it.right, names));
          return undefined;
        }
        case 'ReturnStatement':
          return { returned: read(statement.argument ?? unreadable(), names) };
        default:
          return unreadable();
      }
    };
    return body.type === 'BlockStatement' ? run(body)?.returned : read(body, names);
  }

  try {
    const rule = read(node, outer);
    return typeof rule === 'function' ? rule(...values) : unreadable();
  } catch (error) {
    // Intl refuses a locale in this way.
    if (error instanceof RangeError) unreadable();
    throw error;
  }
}

const nameOf = (node: Node): string => (node.type === 'Identifier' ? node.name : unreadable());

function operate(operator: string, a: Value, b: Value): Value {
  if (/^[=!]==?$/.test(operator)) return (a === b) === operator.startsWith('=');
  return typeof a === 'number' && typeof b === 'number' ? (OPERATORS[operator] ?? unreadable)(a, b) : unreadable();
}
