import { ROWS_PER_PAGE, type RowFilter, type RowList, type RowView, VIEWS, type ViewCounts } from '../protocol.js';
import { byId, figure, fill, h, setText } from './dom.js';
import { mayUndo } from './saving.js';
import { applyFilter, changed, complain, isUndecided, pageCount, shownRows, store } from './store.js';

const VIEW_NAMES: Readonly<Record<RowView, readonly [name: string, meaning: string]>> = {
  open: ['To review', 'All that awaits review, with doubts first'],
  doubts: ['Doubts', 'Machine text that may well be wrong'],
  stale: ['Stale', 'The source has changed since these were translated'],
  decided: ['Done', 'Decided since the review was started'],
  all: ['All', 'To review and done'],
};
const SEARCH_PAUSE_MS = 80;

export const search = byId('search', HTMLInputElement);
const locales = byId('locale', HTMLSelectElement);
const files = byId('file', HTMLSelectElement);
const selectPage = byId('select-page', HTMLInputElement);
const views = VIEWS.map((view) => {
  const [name, title] = VIEW_NAMES[view];
  const input = h('input', { type: 'radio', name: 'view', value: view });
  const count = h('span', { class: 'count' });
  return { view, input, count, label: h('label', { title }, input, name, count) };
});
let drawnList: RowList | undefined;

const selectable = (): number[] => shownRows().flatMap(({ id }) => (isUndecided(id) ? id : []));

/** Everything around the rows: filters, progress and pages. */
export function setUpFrame(): void {
  const narrow = (change: Partial<RowFilter>): unknown => applyFilter(change).catch(complain);
  let pause: number | undefined;
  search.value = store.filter.search;
  search.addEventListener('input', () => {
    clearTimeout(pause);
    pause = setTimeout(() => narrow({ search: search.value }), SEARCH_PAUSE_MS);
  });
  locales.addEventListener('change', () => narrow({ locale: locales.value, file: '' }));
  files.addEventListener('change', () => narrow({ file: files.value }));
  fill(byId('views', HTMLElement), ...views.map(({ label }) => label));
  // A click on the view that is chosen already clears its decided rows away.
  for (const { view, input } of views) input.addEventListener('click', () => narrow({ view }));
  selectPage.addEventListener('change', () => {
    for (const id of selectable()) store.selected[selectPage.checked ? 'add' : 'delete'](id);
    changed();
  });
  byId('about', HTMLDetailsElement).open = matchMedia('(min-width: 68.01rem)').matches;
}

export function drawFrame(): void {
  const { list, shown, notice } = store;
  setText('notice', notice.text);
  byId('notice', HTMLElement).classList.toggle('bad', notice.isBad);
  if (!list || !shown) return;
  if (list !== drawnList) drawList(list);
  drawProgress(shown.counts);
  drawFoot(list);
  const errors = shown.errors.map((error) => h('p', {}, `Cannot be read: ${error}`));
  const alert = byId('errors', HTMLElement);
  if (alert.textContent !== h('div', {}, ...errors).textContent) fill(alert, ...errors);
  const chosen = selectable().map((id) => store.selected.has(id));
  selectPage.checked = chosen.length > 0 && !chosen.includes(false);
  selectPage.indeterminate = chosen.includes(true) && chosen.includes(false);
}

function drawList(list: RowList): void {
  drawnList = list;
  const { filter } = store;
  document.title = `Review ${list.project}`;
  setText('project', list.project);
  const languages = list.locales.toSorted((a, b) => a.name.localeCompare(b.name));
  fill(locales, new Option('All languages', ''), ...languages.map(({ code, name }) => new Option(name, code)));
  fill(files, new Option('All files', ''), ...list.files.map((name) => new Option(name, name)));
  locales.value = filter.locale;
  files.value = filter.file;
  locales.hidden = languages.length < 2 && !filter.locale;
  files.hidden = list.files.length < 2 && !filter.file;
  const [only, second] = list.locales.filter(({ code }) => !filter.locale || code === filter.locale);
  setText('target-head', only && !second ? only.name : 'Translation');
  byId('target-head', HTMLElement).dir = only && !second ? only.direction : 'ltr';
  const [from, other] = new Set(list.rows.map((row) => row.from.name));
  setText('source-head', from && !other ? from : 'Source');

  const empty = byId('empty', HTMLElement);
  const [title, advice] =
    list.counts.open === 0 && filter.view === 'open'
      ? ['All reviewed', 'Nothing here awaits review. Every decision is saved.']
      : ['No entries match', 'Try other words or another filter.'];
  fill(empty, h('h2', {}, title), h('p', { class: 'faint' }, advice));
  empty.hidden = list.ids.length > 0;
  byId('table', HTMLElement).hidden = list.ids.length === 0;
  byId('scroller', HTMLElement).scrollTop = 0;
}

function drawProgress(counts: ViewCounts): void {
  Object.assign(byId('progress', HTMLProgressElement), { max: counts.all || 1, value: counts.decided });
  setText(
    'tally',
    counts.open === 0 ? `All ${figure(counts.all)} done` : `${figure(counts.decided)} of ${figure(counts.all)} done`,
  );
  const unsaved = store.refusals.size > 0 ? `${figure(store.refusals.size)} not saved` : '';
  setText('saving', store.saving.size > 0 ? 'Saving…' : unsaved || (counts.decided > 0 ? 'Saved' : ''));
  byId('undo', HTMLButtonElement).disabled = !mayUndo();
  for (const { view, input, count, label } of views) {
    input.checked = view === store.filter.view;
    label.classList.toggle('chosen', input.checked);
    count.textContent = figure(counts[view]);
  }
}

function drawFoot({ ids }: RowList): void {
  const { page, selected } = store;
  const first = page * ROWS_PER_PAGE;
  const last = first + shownRows().length;
  setText('range', ids.length === 0 ? '' : `${figure(first + 1)}–${figure(last)} of ${figure(ids.length)}`);
  byId('previous-page', HTMLButtonElement).disabled = page === 0;
  byId('next-page', HTMLButtonElement).disabled = page + 1 >= pageCount();
  const open = ids.filter(isUndecided).length;
  const accept = byId('accept-many', HTMLButtonElement);
  accept.textContent = selected.size > 0 ? `Accept ${figure(selected.size)} selected` : `Accept all (${figure(open)})`;
  accept.classList.toggle('primary', selected.size > 0);
  accept.hidden = open === 0;
}
