import { InputError } from '../../errors.js';

/** Counts are C's `unsigned long`, so arithmetic wraps and division drops the remainder. */
export type PluralExpression = (n: bigint) => bigint;

const MAX_DEPTH = 64;
const MAX_TOKENS = 1000;

const truth = (value: boolean): bigint => (value ? 1n : 0n);
const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);

type Operator = readonly [precedence: number, apply: (a: bigint, b: bigint) => bigint];

// Dividing by zero gives 0, so every operand can be evaluated and no count can crash a caller.
const OPERATORS = new Map<string, Operator>([
  ['||', [1, (a, b) => truth(a !== 0n || b !== 0n)]],
  ['&&', [2, (a, b) => truth(a !== 0n && b !== 0n)]],
  ['==', [3, (a, b) => truth(a === b)]],
  ['!=', [3, (a, b) => truth(a !== b)]],
  ['<', [4, (a, b) => truth(a < b)]],
  ['<=', [4, (a, b) => truth(a <= b)]],
  ['>', [4, (a, b) => truth(a > b)]],
  ['>=', [4, (a, b) => truth(a >= b)]],
  ['+', [5, (a, b) => wrap(a + b)]],
  ['-', [5, (a, b) => wrap(a - b)]],
  ['*', [6, (a, b) => wrap(a * b)]],
  ['/', [6, (a, b) => (b === 0n ? 0n : a / b)]],
  ['%', [6, (a, b) => (b === 0n ? 0n : a % b)]],
]);

/** Parses the subset of C that gettext allows after `plural=`. */
export function parsePluralExpression(source: string): PluralExpression {
  const tokens = source.match(/\d{1,20}|[<>=!]=|&&|\|\||\S/g) ?? [];
  if (tokens.length > MAX_TOKENS) throw malformedPluralForms('the rule is too long');
  let position = 0;

  function unexpected(): InputError {
    const token = tokens[position];
    return malformedPluralForms(token === undefined ? 'the rule ends too soon' : `unexpected ${JSON.stringify(token)}`);
  }

  function accept(token: string): boolean {
    if (tokens[position] !== token) return false;
    position++;
    return true;
  }

  function conditional(depth: number): PluralExpression {
    const test = binary(1, depth);
    if (!accept('?')) return test;
    const whenTrue = conditional(depth + 1);
    if (!accept(':')) throw unexpected();
    const whenFalse = conditional(depth + 1);
    return (n) => (test(n) === 0n ? whenFalse(n) : whenTrue(n));
  }

  function binary(lowest: number, depth: number): PluralExpression {
    let result = operand(depth);
    for (;;) {
      const operator = OPERATORS.get(tokens[position] ?? '');
      if (!operator || operator[0] < lowest) return result;
      position++;
      const [precedence, apply] = operator;
      const left = result;
      const right = binary(precedence + 1, depth);
      result = (n) => apply(left(n), right(n));
    }
  }

  function operand(depth: number): PluralExpression {
    if (depth > MAX_DEPTH) throw malformedPluralForms('the rule is nested too deeply');
    if (accept('n')) return (n) => n;
    if (accept('!')) {
      const negated = operand(depth + 1);
      return (n) => truth(negated(n) === 0n);
    }
    if (accept('(')) {
      const inner = conditional(depth + 1);
      if (!accept(')')) throw unexpected();
      return inner;
    }
    const digits = tokens[position] ?? '';
    if (!/^\d/.test(digits)) throw unexpected();
    position++;
    const value = wrap(BigInt(digits));
    return () => value;
  }

  const expression = conditional(0);
  if (position < tokens.length) throw unexpected();
  return expression;
}

export function malformedPluralForms(cause: string): InputError {
  return new InputError(`Plural-Forms is malformed: ${cause}; it should read like "nplurals=2; plural=(n != 1);"`);
}
