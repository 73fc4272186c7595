import type { Keyword, Role } from '../keywords.js';
import type { MessageUsage } from '../scanner.js';

/** What can be told about an argument without running the code. */
export type ArgumentValue =
  /** A string. Unless `whole`, something computed follows `text`. */
  | { readonly kind: 'text'; readonly text: string; readonly whole: boolean; readonly line: number }
  | { readonly kind: 'mapping'; readonly names: readonly string[] }
  | { readonly kind: 'nothing' }
  | { readonly kind: 'unknown' };

export const UNKNOWN: ArgumentValue = { kind: 'unknown' };
export const NOTHING: ArgumentValue = { kind: 'nothing' };

export interface Arguments {
  /** Those before any spread. */
  readonly positional: readonly ArgumentValue[];
  readonly named: ReadonlyMap<string, ArgumentValue>;
  readonly spread: boolean;
}

/** What is applied to a call's result: `% {...}`, `.format(...)`, `|f(...)`. */
export type Formatting = Pick<MessageUsage, 'formatting' | 'parameters'>;

const ARGUMENT_NAMES: Readonly<Record<Role, readonly string[]>> = {
  id: ['id', 'message', 'singular'],
  plural: ['plural'],
  context: ['context'],
  domain: ['domain'],
  number: ['number', 'n', 'num', 'count'],
  parameters: ['parameters', 'params'],
};

export function literal(value: ArgumentValue | undefined): string | undefined {
  return value?.kind === 'text' && value.whole ? value.text : undefined;
}

export function concatenate(left: ArgumentValue, right: ArgumentValue): ArgumentValue {
  if (left.kind !== 'text') return UNKNOWN;
  if (!left.whole) return left;
  return right.kind === 'text'
    ? { ...left, text: left.text + right.text, whole: right.whole }
    : { ...left, whole: false };
}

/** A string that is formatted before it is looked up: only the part before its first field is known. */
export function formatted(template: ArgumentValue): ArgumentValue {
  return template.kind === 'text'
    ? { ...template, text: template.text.split(/[%{]/, 1).join(''), whole: false }
    : UNKNOWN;
}

export function mappingOf(keys: readonly (string | undefined)[]): ArgumentValue {
  return keys.every((key) => key !== undefined) ? { kind: 'mapping', names: keys } : UNKNOWN;
}

export function braceFormatting({ positional, named, spread }: Arguments): Formatting {
  const parameters = [...positional.map((_, index) => String(index)), ...named.keys()];
  return { formatting: 'python-brace', parameters: spread ? undefined : parameters };
}

export function percentFormatting(operand: ArgumentValue): Formatting {
  return { formatting: 'python', parameters: operand.kind === 'mapping' ? operand.names : undefined };
}

/** The message that a call asks for, if its arguments fit the keyword. */
export function usageOfCall(
  keyword: Keyword,
  call: Arguments,
  line: number,
  commentsAt: (line: number) => readonly string[] | undefined,
  formatting?: Formatting,
): MessageUsage | undefined {
  const argument = (role: Role): ArgumentValue | undefined => {
    const position = keyword.roles.indexOf(role);
    if (position < 0) return undefined;
    const named = ARGUMENT_NAMES[role].map((name) => call.named.get(name)).find(Boolean);
    const value = call.positional[position] ?? named ?? (call.spread ? UNKNOWN : undefined);
    return value?.kind === 'nothing' ? undefined : value;
  };
  const id = argument('id');
  // The empty id is the header of a PO file.
  if (id === undefined || id.kind === 'mapping' || literal(id) === '') return undefined;
  const [plural, context, domain] = [argument('plural'), argument('context'), argument('domain')];
  const parameters = argument('parameters') ?? mappingOf([]);
  const idLine = id.kind === 'text' ? id.line : line;
  return {
    family: keyword.family,
    line: idLine,
    id: id.kind === 'text' ? id.text : '',
    computed: [id, plural, context].some((value) => value !== undefined && literal(value) === undefined),
    plural: literal(plural),
    context: literal(context),
    domain: literal(domain) || undefined,
    computedDomain: domain !== undefined && literal(domain) === undefined,
    number: keyword.roles.includes('number') ? (argument('number') ? 'passed' : 'missing') : undefined,
    comments: commentsAt(idLine) ?? commentsAt(line) ?? [],
    ...(keyword.family === 'tranz' || argument('parameters')
      ? { parameters: parameters.kind === 'mapping' ? parameters.names : undefined }
      : formatting),
  };
}
