import { COMMANDS } from './commands.js';
import { ask, choice } from './dialogs.js';
import { h } from './dom.js';
import { search } from './frame.js';
import { store } from './store.js';
import { revealCurrent } from './table.js';

export const ALL_COMMANDS = { ...COMMANDS, help };

interface Shortcut {
  readonly keys: readonly string[];
  readonly meaning: string;
  readonly command: keyof typeof COMMANDS | 'help';
  /** Holding the key down goes on. */
  readonly repeats?: true;
}

const SHORTCUTS: readonly Shortcut[] = [
  { keys: ['J', '↓'], meaning: 'Next entry', command: 'next', repeats: true },
  { keys: ['K', '↑'], meaning: 'Previous entry', command: 'previous', repeats: true },
  { keys: ['A'], meaning: 'Accept', command: 'accept' },
  { keys: ['E', 'Enter'], meaning: 'Edit', command: 'edit' },
  { keys: ['R'], meaning: 'Reject, which makes the translation missing again', command: 'reject' },
  { keys: ['U', 'Ctrl+Z'], meaning: 'Undo', command: 'undo' },
  { keys: ['X', 'Space'], meaning: 'Select', command: 'select' },
  { keys: ['Shift+A'], meaning: 'Accept the selected entries, or all', command: 'acceptMany' },
  { keys: ['N'], meaning: 'Next page', command: 'nextPage' },
  { keys: ['P'], meaning: 'Previous page', command: 'previousPage' },
  { keys: ['/'], meaning: 'Search', command: 'search' },
  { keys: ['?'], meaning: 'This list', command: 'help' },
];
const WHILE_EDITING = [
  { keys: ['Enter'], meaning: 'Go to the next form; in the last, save' },
  { keys: ['Ctrl+Enter'], meaning: 'Save' },
  { keys: ['Shift+Enter'], meaning: 'Start a new line' },
  { keys: ['Esc'], meaning: 'Cancel' },
];
const NAMES: Readonly<Record<string, string>> = { ArrowDown: '↓', ArrowUp: '↑', ' ': 'Space' };

/** Speech input can type letters by accident, so they can be turned off. */
let takesLetters = true;

/** What the key does where it was pressed, if anything. */
export function actionFor(event: KeyboardEvent): (() => unknown) | undefined {
  const { target, key } = event;
  // Safari ends a composition before it reports the Enter that did so, with this code.
  const isComposing = event.isComposing || event.keyCode === 229;
  if (!(target instanceof Element) || isComposing || event.altKey || target.closest('dialog')) return undefined;
  if (target.closest('.editing') && key === 'Escape') return COMMANDS.cancel;
  if (target instanceof HTMLTextAreaElement) {
    if (key !== 'Enter' || event.shiftKey) return undefined;
    const saves = event.ctrlKey || event.metaKey;
    return () => event.repeat || (!saves && store.editors.get(store.current ?? -1)?.advance()) || COMMANDS.save();
  }
  if (target === search) return key === 'Enter' || key === 'ArrowDown' ? revealCurrent : undefined;
  if (target instanceof HTMLSelectElement) return undefined;
  const name = nameOf(event);
  const isLetter = /^(Shift\+)?[!-~]$/.test(name);
  // Buttons, boxes and the panel have their own use for Enter, Space and the arrows.
  const isOwn =
    !isLetter && name !== 'Ctrl+Z' && !target.matches(key.startsWith('Arrow') ? 'body, tbody *' : 'body, tr');
  const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(name));
  if (!shortcut || isOwn || (isLetter && !takesLetters)) return undefined;
  return event.repeat && !shortcut.repeats ? () => {} : ALL_COMMANDS[shortcut.command];
}

/** On a keyboard for another script, such as Arabic, a key is named for the Latin letter in its place. */
function nameOf({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const letter = /^[a-z]$/i.test(key)
    ? key.toUpperCase()
    : /^[ -~]+$/.test(key)
      ? undefined
      : /^Key(.)$/.exec(code)?.[1];
  return `${ctrlKey || metaKey ? 'Ctrl+' : ''}${letter && shiftKey ? 'Shift+' : ''}${letter ?? NAMES[key] ?? key}`;
}

async function help(): Promise<void> {
  const listed = (shortcuts: readonly Pick<Shortcut, 'keys' | 'meaning'>[]): HTMLElement => {
    const rows = shortcuts.flatMap(({ keys, meaning }) => [
      h('dt', {}, ...keys.flatMap((name) => [h('kbd', {}, name), ' '])),
      h('dd', {}, meaning),
    ]);
    return h('dl', { class: 'facts' }, ...rows);
  };
  const [box, label] = choice(takesLetters, 'Use letters as shortcuts');
  await ask('Keys', [listed(SHORTCUTS), h('h2', {}, 'While editing'), listed(WHILE_EDITING), label], 'Close');
  takesLetters = box.checked;
}
