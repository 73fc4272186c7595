import { spawn } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inject, onTestFinished, vi } from 'vitest';

/** A file of the package that this run built, such as `dist/runtime.js`. */
export const built = (path) => join(inject('packageFolder'), path);

/** `translate-cli` and `tranz-fill` are the built commands; any other is looked up on PATH. */
export function commandLine(command, args = []) {
  const isOurs = command === 'translate-cli' || command === 'tranz-fill';
  return isOurs ? [process.execPath, built(`bin/${command}.js`), ...args] : [command, ...args];
}

/**
 * Starts a command, with its input left open unless `input` is given. `env` adds to the test's environment, and
 * `undefined` there removes a variable. `done` gives `{ status, signal, stdout, stderr }`.
 */
export function start(command, args = [], { cwd = tmpdir(), input, env } = {}) {
  const [file, ...rest] = commandLine(command, args);
  const child = spawn(file, rest, { cwd, env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  // A command may end without reading its input.
  child.stdin.on('error', () => {});
  if (input !== undefined) child.stdin.end(input);
  const done = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => resolve({ status, signal, ...output }));
  });
  const waitFor = (text, stream = 'stdout') =>
    until(
      () => output[stream].includes(text),
      () => `"${text}" did not come:\n${output.stdout}\n${output.stderr}`,
    );
  return { child, output, done, waitFor };
}

/** Runs a command to its end. It is asynchronous, so that servers in the test's own process can answer. */
export async function run(command, args = [], options = {}) {
  const { status, stdout, stderr } = await start(command, args, { ...options, input: options.input ?? '' }).done;
  return { status, stdout, stderr };
}

export function until(condition, complaint = () => 'the condition never held') {
  const check = () => {
    if (!condition()) throw new Error(complaint());
  };
  return vi.waitFor(check, { timeout: 40_000, interval: 15 });
}

/** Runs tranz-fill, and kills it as soon as it has replaced this many files. */
export function killedAfter(replacements, args, options) {
  const die = `import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module';
    const rename = fs.renameSync; let count = 0;
    fs.renameSync = (from, to) => { rename(from, to); if (from.endsWith('tranz-tmp') && ++count === ${replacements}) process.kill(process.pid, 'SIGKILL'); };
    syncBuiltinESMExports();`;
  const [node, ...rest] = commandLine('tranz-fill', args);
  return run(node, ['--import', `data:text/javascript,${encodeURIComponent(die)}`, ...rest], options);
}
