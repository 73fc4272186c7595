import { COMMANDS, makeCurrent, unsavedEdits } from './commands.js';
import { drawFrame, setUpFrame } from './frame.js';
import { ALL_COMMANDS, actionFor } from './keys.js';
import { drawPanel } from './panel.js';
import { applyFilter, complain, loadPage, onChange, say, store } from './store.js';
import { drawTable, focusCurrent } from './table.js';

const commands = new Map<string | null | undefined, () => unknown>(Object.entries(ALL_COMMANDS));
const finished = new AbortController();
const { signal } = finished;

async function run(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    complain(error);
  }
}

function enterRow({ target }: Event): void {
  const id = target instanceof Element ? target.closest('[data-id]')?.getAttribute('data-id') : undefined;
  if (id) makeCurrent(Number(id));
}

function onClick(event: MouseEvent): void {
  const { target } = event;
  if (!(target instanceof Element)) return;
  enterRow(event);
  const command = commands.get(target.closest('[data-command]')?.getAttribute('data-command'));
  if (command) run(command);
  else if (target.matches('td.select input')) run(COMMANDS.select);
  // A drag that selects words to copy them is no wish to edit.
  else if (target.closest('tr:not(.editing) .target .text') && getSelection()?.isCollapsed) run(COMMANDS.edit);
}

function onKey(event: KeyboardEvent): void {
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  run(action);
}

/** Under a pointer, rows wait for the click: closing an editor above would move the button that is being pressed. */
let isPointerDown = false;
for (const type of ['pointerdown', 'pointerup', 'pointercancel']) {
  addEventListener(type, () => {
    isPointerDown = type === 'pointerdown';
  });
}

setUpFrame();
for (const draw of [drawFrame, drawTable, drawPanel]) onChange(() => signal.aborted || draw());
addEventListener('finished', () => finished.abort());
addEventListener('click', onClick, { signal });
addEventListener('keydown', onKey, { signal });
addEventListener('focusin', (event) => isPointerDown || enterRow(event), { signal });
// The files may have been edited in another window.
addEventListener('focus', () => store.list && run(loadPage), { signal });
addEventListener('beforeunload', (event) => store.saving.size + unsavedEdits() > 0 && event.preventDefault(), {
  signal,
});

run(async () => {
  await applyFilter({});
  say('Press A to accept, E to edit, R to reject, and ? for all keys.');
  if (document.activeElement === document.body) focusCurrent();
});
