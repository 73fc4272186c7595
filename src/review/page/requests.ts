import { type RowAction, type RowDecision, type RowFilter, type RowRef, type TypedEdit, VIEWS } from './protocol.js';

/** A request that is not answered, with the HTTP status to say so. */
export class RefusedRequest extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

function malformed(name: string): never {
  throw new RefusedRequest(400, `The request has no usable "${name}". Reload the page.`);
}

export function memberOf(data: unknown, name: string): unknown {
  return typeof data === 'object' && data !== null ? Reflect.get(data, name) : undefined;
}

export const asId = (value: unknown): number =>
  typeof value === 'number' && Number.isInteger(value) ? value : malformed('id');

/** Half of a surrogate pair could not be written to a file. */
const asText = (value: unknown): string =>
  typeof value === 'string' && !/\p{Surrogate}/u.test(value) ? value : malformed('text');

export function listIn<T>(data: unknown, name: string, read: (item: unknown) => T): T[] {
  const list = memberOf(data, name);
  return Array.isArray(list) ? list.map(read) : malformed(name);
}

export function asFilter(data: unknown): RowFilter {
  const text = (name: string): string => asText(memberOf(data, name));
  const view = VIEWS.find((known) => known === memberOf(data, 'view')) ?? malformed('view');
  return { search: text('search'), locale: text('locale'), file: text('file'), view };
}

export function asRef(data: unknown): RowRef {
  return { id: asId(memberOf(data, 'id')), revision: asId(memberOf(data, 'revision')) };
}

export function asEdit(data: unknown): TypedEdit {
  return { values: listIn(data, 'values', asText), isWhole: memberOf(data, 'isWhole') === true };
}

export function asDecision(data: unknown): RowDecision {
  return { ...asRef(data), action: asAction(memberOf(data, 'action')) };
}

function asAction(data: unknown): RowAction {
  const kind = memberOf(data, 'kind');
  if (kind === 'edit') return { kind, edit: asEdit(memberOf(data, 'edit')) };
  if (kind === 'copy') return { kind, from: asRef(memberOf(data, 'from')) };
  return kind === 'accept' || kind === 'reject' ? { kind } : malformed('action');
}
