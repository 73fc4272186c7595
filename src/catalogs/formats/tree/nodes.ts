import { InputError } from '../../../errors.js';
import type { Span } from '../../../text/edits.js';
import { MAX_DEPTH } from '../../files/limits.js';

/** A value's span leaves out its anchor, its tag and the line end after it. */
export interface Scalar extends Span {
  readonly kind: 'scalar';
  /** A literal is a number, boolean, symbol or tagged value, and code is an expression. The `value` of both is their spelling. */
  readonly type: 'text' | 'null' | 'literal' | 'code';
  readonly value: string;
}

export interface BranchNode extends Span {
  readonly kind: 'map' | 'list';
  /** Written between brackets. */
  readonly flow: boolean;
  readonly members: readonly Member[];
}

export interface Alias extends Span {
  readonly kind: 'alias';
  /** The member whose value has the anchor. */
  readonly target: Member;
}

export type Node = Scalar | BranchNode | Alias;

/** The comments that belong to a member. */
export interface Notes {
  /** Where the comment lines directly above it start. */
  readonly start: number;
  readonly comment: string | undefined;
  /** Each span runs from the start of the mark's line to the start of the next. */
  readonly marks: readonly (Span & { readonly provider: string })[];
}

/** A key with its value, or an item of a list, whose key is its index. The mutable fields are set while parsing. */
export interface Member {
  readonly key: string;
  readonly start: number;
  readonly keyEnd: number;
  /** Stands between brackets. */
  readonly flow: boolean;
  value: Node;
  /** Where it ends, if that is past its value, as with `{ ... } as const`. */
  end?: number;
  /** The offset of the comma after it, or -1. */
  comma: number;
  line: number;
  notes: Notes | undefined;
}

/** A file of nested keys and values. */
export interface Tree {
  readonly syntax: 'yaml' | 'json' | 'php' | 'javascript';
  readonly text: string;
  /** A member with no key, which holds the whole document. */
  readonly top: Member;
  readonly hasAliases: boolean;
}

export function newMember(key: string, start: number, keyEnd: number, flow: boolean, value: Node): Member {
  return { key, start, keyEnd, flow, value, comma: -1, line: 1, notes: undefined };
}

export function newScalar(type: Scalar['type'], value: string, start: number, end: number): Scalar {
  return { kind: 'scalar', type, value, start, end };
}

/** The member that holds the value: for an alias, the one with the anchor. */
export function ownerOf(member: Member): Member {
  return member.value.kind === 'alias' ? member.value.target : member;
}

export function resolved(member: Member): Scalar | BranchNode {
  return member.value.kind === 'alias' ? resolved(member.value.target) : member.value;
}

/** A null, an empty text, `{}` or `[]`. */
export function isEmptyNode(node: Scalar | BranchNode): boolean {
  return node.kind === 'scalar' ? node.value === '' : node.members.length === 0;
}

export function isMergeKey(member: Member, { syntax }: Tree): boolean {
  return member.key === '<<' && syntax === 'yaml' && member.keyEnd - member.start === 2;
}

/** Of duplicate keys, the last. */
export function memberAt(node: Node | undefined, key: string): Member | undefined {
  return node?.kind === 'map' ? node.members.findLast((member) => member.key === key) : undefined;
}

export function textAt(node: Node | undefined, key: string): string | undefined {
  const value = memberAt(node, key)?.value;
  return value?.kind === 'scalar' && value.type === 'text' ? value.value : undefined;
}

export function tooDeep(line: number): InputError {
  return new InputError(`is nested more than ${MAX_DEPTH} levels deep, which is the limit`, line);
}
