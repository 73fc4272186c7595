import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { commandLine, start, until } from './run.js';
import { needing, PYTHON } from './tools.js';

export const KEYS = {
  enter: '\r',
  up: '\x1b[A',
  down: '\x1b[B',
  backspace: '\x7f',
  ctrlC: '\x03',
  ctrlD: '\x04',
  ctrlU: '\x15',
};

/** The `it` for tests that use `startInTerminal`. */
export const itInTerminal = needing('python3', PYTHON, '-c', 'import termios');

/** Starts a command in a real pseudo-terminal. `done` gives `{ status, text, raw }`. */
export function startInTerminal(command, args = [], { cwd, env } = {}) {
  const relay = fileURLToPath(new URL('pty.py', import.meta.url));
  const options = { cwd, env: { TERM: 'xterm-256color', NO_COLOR: undefined, CI: undefined, ...env } };
  const { child, output, done } = start(PYTHON, ['-I', relay, ...commandLine(command, args)], options);
  const text = () => stripVTControlCharacters(output.stdout).replaceAll('\r', '');
  let seen = 0;
  return {
    /** All that was shown so far, without escape sequences. */
    text,
    send: (keys) => void child.stdin.write(keys),
    /** Waits for text that comes after what the last wait found. */
    async waitFor(wanted) {
      await until(
        () => text().includes(wanted, seen),
        () => `"${wanted}" did not show:\n${text()}${output.stderr}`,
      );
      seen = text().indexOf(wanted, seen) + wanted.length;
    },
    done: done.then(({ status }) => ({ status, text: text(), raw: output.stdout })),
  };
}
