import type { ShownRow } from '../protocol.js';
import { type DomChild, entries, figure, h } from './dom.js';
import { messageElement } from './texts.js';

/** Whether the reviewer chose `yes`. Escape means no. */
export function ask(title: string, content: readonly DomChild[], yes: string, no?: string): Promise<boolean> {
  const buttons = h(
    'div',
    { class: 'buttons' },
    no !== undefined && h('button', { value: 'no' }, no),
    h('button', { value: 'yes', class: 'primary', autofocus: true }, yes),
  );
  const form = h('form', { method: 'dialog' }, h('h2', { id: 'question' }, title), ...content, buttons);
  const dialog = h('dialog', { 'aria-labelledby': 'question' }, form);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(dialog.returnValue === 'yes');
    });
  });
}

export function choice(isChecked: boolean, ...content: DomChild[]): [HTMLInputElement, HTMLElement] {
  const box = h('input', { type: 'checkbox', checked: isChecked });
  return [box, h('label', { class: 'choice' }, box, h('div', {}, ...content))];
}

/** The ones to accept. Those that are stale or have doubts are left out unless the reviewer adds them. */
export async function askAcceptAll(ids: readonly number[], flagged: ReadonlySet<number>): Promise<readonly number[]> {
  const plain = ids.filter((id) => !flagged.has(id));
  const rest = ids.length - plain.length;
  const isMixed = rest > 0 && plain.length > 0;
  const [box, label] = choice(false, `Also accept the ${entries(rest)} with doubts or a changed source`);
  const content = [
    h('p', {}, 'This marks what the search and filters match as reviewed, on every page of the list. You can undo it.'),
    isMixed ? label : rest > 0 && h('p', {}, 'All of them have doubts or a changed source.'),
  ];
  if (!(await ask(`Accept ${entries(isMixed ? plain.length : ids.length)}?`, content, 'Accept', 'Cancel'))) return [];
  return isMixed && !box.checked ? plain : ids;
}

/** The rows that are to get the same correction. */
export async function askSameSource(corrected: ShownRow, rows: readonly ShownRow[]): Promise<ShownRow[]> {
  const choices = rows.map((row) =>
    choice(
      true,
      messageElement(row.fields, row.to),
      h('div', { class: 'key' }, row.keyIsText ? row.place : `${row.key} · ${row.place}`),
      ...row.comments.map((comment) => h('p', { class: 'comment faint' }, comment)),
    ),
  );
  const others = rows.length === 1 ? 'Another entry has' : `${figure(rows.length)} other entries have`;
  const content = [
    h('div', { class: 'aside-note' }, messageElement(corrected.fields, corrected.to)),
    h('p', {}, `${others} the same source text:`),
    h('div', { class: 'choices' }, ...choices.map(([, label]) => label)),
  ];
  const isWanted = await ask('Use your correction elsewhere too?', content, 'Use it', 'No');
  return rows.filter((_, index) => isWanted && choices[index]?.[0].checked);
}
