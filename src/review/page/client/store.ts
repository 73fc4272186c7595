import {
  ROWS_PER_PAGE,
  type RowFilter,
  type RowList,
  type RowState,
  type RowsReply,
  type ShownRow,
  VIEWS,
} from '../protocol.js';
import { call, messageOf } from './api.js';
import type { RowEditor } from './editor.js';

/** All that the page shows. Change it, then call `changed`. */
interface PageStore {
  filter: RowFilter;
  /** It stays as it is while entries are decided, so that rows do not move under the reviewer's hands. */
  list: RowList | undefined;
  page: number;
  shown: RowsReply | undefined;
  current: number | undefined;
  notice: { readonly text: string; readonly isBad: boolean };
  /** The rest is by id. */
  readonly selected: Set<number>;
  readonly decided: Set<number>;
  /** The state that each row will have once it is saved. */
  readonly saving: Map<number, RowState>;
  readonly refusals: Map<number, string>;
  readonly editors: Map<number, RowEditor>;
}

const query = new URLSearchParams(location.search);

export const store: PageStore = {
  filter: {
    search: query.get('search') ?? '',
    locale: query.get('locale') ?? '',
    file: query.get('file') ?? '',
    view: VIEWS.find((view) => view === query.get('view')) ?? 'open',
  },
  list: undefined,
  page: 0,
  shown: undefined,
  current: undefined,
  notice: { text: '', isBad: false },
  selected: new Set(),
  decided: new Set(),
  saving: new Map(),
  refusals: new Map(),
  editors: new Map(),
};

const listeners: (() => void)[] = [];

export const onChange = (listener: () => void): unknown => listeners.push(listener);

export function changed(): void {
  for (const listener of listeners) listener();
}

export function say(text: string, isBad = false): void {
  store.notice = { text, isBad };
  changed();
}

export const complain = (error: unknown): void => say(messageOf(error), true);

export const shownRows = (): readonly ShownRow[] => store.shown?.rows ?? [];

export const currentRow = (): ShownRow | undefined => shownRows().find(({ id }) => id === store.current);

export const pageCount = (): number => Math.ceil((store.list?.ids.length ?? 0) / ROWS_PER_PAGE);

/** Whether it can be decided on without being looked at again. */
export const isUndecided = (id: number): boolean =>
  !store.decided.has(id) && !store.saving.has(id) && !store.editors.get(id)?.isChanged;

/** Answers can come out of order, and only the last request of each kind counts. */
const latest = { list: 0, page: 0 };

export async function applyFilter(change: Partial<RowFilter>): Promise<void> {
  const filter = { ...store.filter, ...change };
  store.filter = filter;
  history.replaceState(null, '', `?${new URLSearchParams(Object.entries(filter).filter(([, value]) => value))}`);
  const request = ++latest.list;
  const list = await call('list', filter);
  if (request !== latest.list) return;
  store.list = list;
  store.selected.clear();
  store.decided.clear();
  for (const id of list.decided) store.decided.add(id);
  show(list, 0);
}

/** Also reads the page that is shown again. */
export async function loadPage(page = store.page): Promise<void> {
  const { list, filter } = store;
  const ids = list?.ids.slice(page * ROWS_PER_PAGE, (page + 1) * ROWS_PER_PAGE) ?? [];
  const isRefresh = page === store.page;
  const request = isRefresh ? latest.page : ++latest.page;
  const reply = await call('rows', { ids, filter });
  if (list === store.list && (isRefresh ? page === store.page : request === latest.page)) show(reply, page);
}

function show(reply: RowsReply, page: number): void {
  store.shown = reply;
  store.page = page;
  for (const { id, state } of reply.rows) store.decided[state === 'open' ? 'delete' : 'add'](id);
  if (!currentRow()) store.current = reply.rows[0]?.id;
  changed();
}
