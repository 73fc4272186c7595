import type { RowState, ShownRow, ShownText } from '../protocol.js';
import { call } from './api.js';
import { byId, type DomChild, h } from './dom.js';
import { changed, shownRows, store } from './store.js';
import { breakable, messageElement, remarksElement, textElement } from './texts.js';

const STATE_NAMES: Readonly<Record<RowState, string>> = {
  open: 'To review',
  accepted: 'Accepted',
  edited: 'Corrected',
  rejected: 'Rejected',
  elsewhere: 'Changed in the file',
};

const HINTS: Readonly<Record<string, string>> = {
  accept: 'Mark it as reviewed (A)',
  edit: 'Correct it (E)',
  reject: 'Remove this text, so that the translation is missing again (R)',
  save: 'Save it as reviewed (Enter)',
  cancel: 'Drop what you typed (Esc)',
};

const body = byId('rows', HTMLTableSectionElement);
/** A row is drawn again only when its `look` changes, so that focus and selection survive. */
let drawn = new Map<number, { readonly look: string; readonly element: HTMLElement }>();
const sourceChanges = new Map<string, readonly ShownText[] | null>();

export function drawTable(): void {
  const hadFocus = body.contains(document.activeElement);
  const before = drawn;
  drawn = new Map(
    shownRows().map((row) => {
      const { id } = row;
      const { saving, refusals, editors, list } = store;
      const look = JSON.stringify([
        row,
        saving.get(id),
        refusals.get(id),
        editors.has(id),
        changesOf(row),
        list?.revision,
      ]);
      const known = before.get(id);
      return [id, known?.look === look ? known : { look, element: rowElement(row) }];
    }),
  );
  for (const [id, { element }] of before) if (drawn.get(id)?.element !== element) element.remove();
  for (const [index, [id, { element }]] of [...drawn].entries()) {
    if (body.children[index] !== element) body.insertBefore(element, body.children[index] ?? null);
    const isCurrent = id === store.current;
    element.setAttribute('aria-current', String(isCurrent));
    // Tab goes through one row, and the arrow keys go between rows.
    for (const stop of [element, ...element.querySelectorAll('input, button')]) {
      if (stop instanceof HTMLElement) stop.tabIndex = isCurrent ? 0 : -1;
      if (stop instanceof HTMLInputElement) stop.checked = store.selected.has(id);
    }
  }
  if (hadFocus && !body.contains(document.activeElement)) focusCurrent();
}

export function focusCurrent(): void {
  const id = store.current ?? -1;
  const element = drawn.get(id)?.element;
  const editor = store.editors.get(id);
  if (editor) editor.focus();
  else element?.focus({ preventScroll: true });
}

export function revealCurrent(): void {
  drawn.get(store.current ?? -1)?.element.scrollIntoView({ block: 'nearest' });
  focusCurrent();
}

/** Git may be slow to tell, so the row is shown without them first. */
function changesOf({ id, revision, isStale }: ShownRow): readonly ShownText[] | null | undefined {
  const key = `${id} ${revision}`;
  if (isStale && !sourceChanges.has(key)) {
    sourceChanges.set(key, null);
    call('changes', { id }).then(
      (changes) => {
        sourceChanges.set(key, changes);
        changed();
      },
      () => {},
    );
  }
  return sourceChanges.get(key);
}

function rowElement(row: ShownRow): HTMLElement {
  const { id } = row;
  const state = store.saving.get(id) ?? row.state;
  const isEditing = store.editors.has(id);
  return h(
    'tr',
    { 'data-id': String(id), class: isEditing ? 'editing' : state },
    h(
      'td',
      { class: 'select' },
      state === 'open' && h('input', { type: 'checkbox', 'aria-label': `Select ${row.key}` }),
    ),
    h('td', { class: 'source' }, ...sourceCell(row)),
    h('td', { class: 'target' }, ...targetCell(row, state)),
    h('td', { class: 'decision' }, h('div', { class: 'buttons' }, ...decisionCell(row, state))),
  );
}

function sourceCell(row: ShownRow): DomChild[] {
  const changes = changesOf(row);
  return [
    messageElement(row.source, row.from),
    !row.keyIsText && h('div', { class: 'key' }, ...breakable(row.key)),
    ...row.comments.map((comment) => h('p', { class: 'comment faint', dir: 'auto' }, comment)),
    !!changes && note('What changed', textElement(changes, row.from)),
  ];
}

function targetCell(row: ShownRow, state: RowState): DomChild[] {
  const editor = store.editors.get(row.id);
  const refusal = store.refusals.get(row.id);
  const text = messageElement(row.fields, row.to);
  const warnings = [...(row.isStale ? ['Translated before the source changed.'] : []), ...row.doubts];
  // An editor has its own list of problems.
  const remarks = [...(editor ? [] : row.problems), ...warnings.map((message) => ({ isError: false, message }))];
  const hasSeveralLocales = !store.filter.locale && (store.list?.locales.length ?? 0) > 1;
  return [
    editor && editor.row.revision !== row.revision && note('The file now has', text),
    editor?.element ?? text,
    remarksElement(state === 'open' ? remarks : [], hasSeveralLocales ? row.to.name : undefined),
    refusal !== undefined &&
      h('ul', { class: 'remarks' }, h('li', { class: 'error' }, h('b', {}, 'Not saved: '), refusal)),
  ];
}

const note = (title: string, content: HTMLElement): HTMLElement =>
  h('div', { class: 'aside-note' }, h('div', { class: 'faint' }, title), content);

function decisionCell(row: ShownRow, state: RowState): DomChild[] {
  const button = (command: string, label: string, isPrimary = false): HTMLElement =>
    h(
      'button',
      { type: 'button', 'data-command': command, title: HINTS[command], class: isPrimary && 'primary' },
      label,
    );
  const badge = h('span', { class: `badge ${state}` }, STATE_NAMES[state]);
  if (store.editors.has(row.id)) return [button('save', 'Save', true), button('cancel', 'Cancel')];
  if (store.saving.has(row.id)) return [badge];
  if (state !== 'open') return [badge, row.mayUndo && button('undoRow', 'Undo')];
  const reject = button('reject', 'Reject');
  reject.toggleAttribute('disabled', !row.mayReject);
  return [button('accept', 'Accept'), button('edit', 'Edit'), reject];
}
