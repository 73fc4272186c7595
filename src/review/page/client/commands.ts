import { ROWS_PER_PAGE, type ShownRow } from '../protocol.js';
import { call } from './api.js';
import { ask, askAcceptAll, askSameSource } from './dialogs.js';
import { entries, fill, h } from './dom.js';
import { RowEditor } from './editor.js';
import { search } from './frame.js';
import { drawPanel } from './panel.js';
import { allSaved, decide, refTo, undo } from './saving.js';
import { changed, currentRow, isUndecided, loadPage, pageCount, say, shownRows, store } from './store.js';
import { revealCurrent } from './table.js';
import { hasError } from './texts.js';

/** What keys and buttons do. Those about one row act on the current one. */
export const COMMANDS = {
  next: () => move(1),
  previous: () => move(-1),
  nextPage: () => turnPage(1),
  previousPage: () => turnPage(-1),
  accept: () => judge('accept'),
  reject: () => judge('reject'),
  edit,
  save,
  cancel,
  select,
  acceptMany,
  undo: async () => goTo(await undo()),
  undoRow: () => undo(store.current),
  search: () => search.select(),
  finish,
} satisfies Record<string, () => unknown>;

/** An editor that is left stays open only if something was typed in it. */
export function makeCurrent(id: number): void {
  if (id === store.current) return;
  for (const [other, editor] of store.editors) if (other !== id && !editor.isChanged) store.editors.delete(other);
  store.current = id;
  changed();
}

async function goTo(id: number | undefined): Promise<void> {
  const index = store.list?.ids.indexOf(id ?? -1) ?? -1;
  if (id === undefined || index < 0) return;
  const page = Math.floor(index / ROWS_PER_PAGE);
  if (page !== store.page) await loadPage(page);
  if (page !== store.page) return;
  makeCurrent(id);
  revealCurrent();
}

function move(step: number): Promise<void> {
  const ids = store.list?.ids ?? [];
  return goTo(ids[ids.indexOf(store.current ?? -1) + step]);
}

async function turnPage(step: number): Promise<void> {
  const page = store.page + step;
  if (page >= 0 && page < pageCount()) await goTo(store.list?.ids[page * ROWS_PER_PAGE]);
}

function moveOn(): Promise<void> {
  const ids = store.list?.ids ?? [];
  return goTo(ids.slice(ids.indexOf(store.current ?? -1) + 1).find(isUndecided) ?? store.current);
}

async function judge(kind: 'accept' | 'reject'): Promise<void> {
  const row = currentRow();
  if (!row || !isUndecided(row.id)) return;
  if (kind === 'reject' && !row.mayReject) return say('This text cannot be rejected. Correct it instead.', true);
  if (kind === 'accept' && hasError(row.problems)) {
    say('This text has an error. Correct it first.', true);
    return edit();
  }
  store.editors.delete(row.id);
  await Promise.all([decide([{ ...refTo(row.id), action: { kind } }]), moveOn()]);
}

function edit(): void {
  const row = currentRow();
  if (!row || store.saving.has(row.id) || row.state === 'rejected' || row.state === 'elsewhere') return;
  if (!store.editors.has(row.id)) store.editors.set(row.id, new RowEditor(row, drawPanel));
  changed();
  revealCurrent();
}

function cancel(): void {
  store.editors.delete(store.current ?? -1);
  store.refusals.delete(store.current ?? -1);
  changed();
  revealCurrent();
}

/** The editor stays open until the text is in the file, so that nothing typed is lost. */
async function save(): Promise<void> {
  const row = currentRow();
  const editor = row && store.editors.get(row.id);
  if (!row || !editor || store.saving.has(row.id)) return;
  if (!editor.isChanged && row.state !== 'open') return cancel();
  if (!(await editor.check())) {
    editor.focus();
    return say('Not saved. See the error under the text.', true);
  }
  if (store.saving.has(row.id) || !store.editors.has(row.id)) return;
  // After a refusal, the reviewer has seen what the file now has.
  const { id, revision } = store.refusals.has(row.id) ? row : editor.row;
  const action = editor.isChanged ? ({ kind: 'edit', edit: editor.edit } as const) : ({ kind: 'accept' } as const);
  editor.isLocked = true;
  const [outcome] = await decide([{ id, revision, action }]);
  editor.isLocked = false;
  if (!outcome || outcome.refusal) return;
  store.editors.delete(id);
  changed();
  await offerCorrection(id, outcome.sameSource ?? []);
  if (store.current === id) await moveOn();
}

async function offerCorrection(id: number, rows: readonly ShownRow[]): Promise<void> {
  const corrected = shownRows().find((row) => row.id === id);
  const open = rows.filter((row) => isUndecided(row.id));
  if (!corrected || open.length === 0) return;
  const action = { kind: 'copy', from: refTo(id) } as const;
  void decide((await askSameSource(corrected, open)).map((row) => ({ id: row.id, revision: row.revision, action })));
}

function select(): void {
  const { current, selected } = store;
  if (current !== undefined && !selected.delete(current) && isUndecided(current)) selected.add(current);
  changed();
}

async function acceptMany(): Promise<void> {
  const { selected, list } = store;
  const open = (selected.size > 0 ? [...selected] : (list?.ids ?? [])).filter(isUndecided);
  if (open.length === 0) return;
  const refs = new Map(open.map((id) => [id, refTo(id)]));
  const chosen = selected.size > 0 ? open : await askAcceptAll(open, new Set(list?.flagged));
  for (const id of chosen) store.editors.delete(id);
  const saved = decide(chosen.map((id) => ({ ...(refs.get(id) ?? refTo(id)), action: { kind: 'accept' } })));
  revealCurrent();
  await saved;
}

export const unsavedEdits = (): number => [...store.editors.values()].filter(({ isChanged }) => isChanged).length;

async function finish(): Promise<void> {
  await allSaved();
  const content = [
    h('p', {}, 'This stops tranz-fill. Your decisions are in the files, and what is left can be reviewed later.'),
    unsavedEdits() > 0 && h('p', {}, h('b', {}, `What you typed in ${entries(unsavedEdits())} is not saved yet.`)),
  ];
  if (!(await ask('Finish the review?', content, 'Finish', 'Go on reviewing'))) return;
  await call('finish', {});
  store.editors.clear();
  dispatchEvent(new Event('finished'));
  const title = h('h1', { tabindex: '-1' }, 'Thank you');
  fill(
    document.body,
    h('main', { class: 'farewell' }, title, h('p', {}, 'Your decisions are saved. You can close this tab.')),
  );
  title.focus();
}
