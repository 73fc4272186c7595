import type { Node as CodeNode } from '@babel/types';
import { MAX_DEPTH } from '../catalogs/files/limits.js';
import { constantsOf, exportedObject, parseFile, unwrapped } from '../catalogs/formats/javascript/exports.js';
import { parseJson } from '../catalogs/formats/json/parser.js';
import { type Member, resolved } from '../catalogs/formats/tree/nodes.js';
import { yamlPackage } from '../catalogs/formats/yaml/package.js';
import { InputError } from '../errors.js';

// Reads a framework's settings as plain data, of which nothing is known until it is looked at.

/** The value at a path of keys. */
export function field(data: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => new Map(fieldsOf(value)).get(key), data);
}

export function textField(data: unknown, ...keys: string[]): string | undefined {
  const value = field(data, ...keys);
  return typeof value === 'string' ? value : undefined;
}

export function fieldsOf(data: unknown): [string, unknown][] {
  return typeof data === 'object' && data !== null ? Object.entries(data) : [];
}

/** Comments and trailing commas are allowed. Numbers and booleans come as their spelling. */
export function jsonData(text: string): unknown {
  const dataOf = (member: Member): unknown => {
    const node = resolved(member);
    if (node.kind === 'scalar') return node.value;
    return node.kind === 'list'
      ? node.members.map(dataOf)
      : Object.fromEntries(node.members.map((child) => [child.key, dataOf(child)]));
  };
  return dataOf(parseJson(text).top);
}

export function yamlData(text: string): unknown {
  try {
    return yamlPackage().parse(text, { logLevel: 'error', uniqueKeys: false });
  } catch (error) {
    throw new InputError(error instanceof Error ? error.message.replace(/:?\n.*/s, '') : 'it is not YAML');
  }
}

/** Enough for any settings, and a bound on constants that refer to each other. */
const MOST_VALUES = 100_000;

/**
 * What a JavaScript or TypeScript module exports, as far as that is written out. Constants of the same file are looked
 * up. A call comes as its first argument, so `formatter({ style: 'minimal' })` shows its options. All else is undefined.
 */
export function moduleData(text: string): unknown {
  const { program } = parseFile(text);
  const constants = constantsOf(program);
  let count = 0;
  const dataOf = (outer: CodeNode | null | undefined, depth: number): unknown => {
    if (!outer || depth > MAX_DEPTH || ++count > MOST_VALUES) return undefined;
    const inner = (child: CodeNode | null | undefined): unknown => dataOf(child, depth + 1);
    const joined = (parts: unknown[]): unknown =>
      parts.every((part) => typeof part === 'string' && part.length < 1000) ? parts.join('') : undefined;
    const node = unwrapped(outer);
    switch (node.type) {
      case 'StringLiteral':
        return node.value;
      case 'TemplateLiteral':
        return joined(
          node.quasis.flatMap(({ value, tail }, at) => [value.cooked, tail ? '' : inner(node.expressions[at])]),
        );
      case 'BinaryExpression':
        return node.operator === '+' ? joined([inner(node.left), inner(node.right)]) : undefined;
      case 'Identifier':
        return inner(constants.get(node.name));
      case 'MemberExpression':
        return !node.computed && node.property.type === 'Identifier'
          ? field(inner(node.object), node.property.name)
          : undefined;
      case 'CallExpression':
        return node.arguments[0]?.type === 'ObjectExpression' ? inner(node.arguments[0]) : undefined;
      case 'ArrayExpression':
        return node.elements.flatMap((item) => (item?.type === 'SpreadElement' ? inner(item.argument) : [inner(item)]));
      case 'ObjectExpression':
        return Object.fromEntries(
          node.properties.flatMap((property) => {
            if (property.type === 'SpreadElement') return fieldsOf(inner(property.argument));
            if (property.type !== 'ObjectProperty' || property.computed) return [];
            return [
              [property.key.type === 'Identifier' ? property.key.name : inner(property.key), inner(property.value)],
            ];
          }),
        );
      default:
        return undefined;
    }
  };
  return dataOf(exportedObject(program).object, 0);
}
