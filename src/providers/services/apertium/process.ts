import { spawn } from 'node:child_process';
import {
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { NetworkError, RefusedTextError, systemCode } from '../../../errors.js';
import { quotable } from '../../http/credentials.js';

/** The names of the installed modes. Asking `apertium -l` starts a process for each, so their folder is tried first. */
export async function listModes(signal: AbortSignal): Promise<string[]> {
  const { PATH = '', APERTIUM_DATADIR } = process.env;
  const bin = PATH.split(delimiter).find((folder) => existsSync(join(folder, 'apertium')));
  try {
    const data = APERTIUM_DATADIR || (bin && join(realpathSync(join(bin, 'apertium')), '../../share/apertium'));
    if (data) return readdirSync(join(data, 'modes')).map((file) => basename(file, '.mode'));
  } catch {
    // Installed in another layout.
  }
  return (await runApertium(['-l'], '', signal)).split(/\s+/);
}

/** Runs `apertium` on the input and gives its output. Texts travel as data only, never as arguments. */
export async function runApertium(args: readonly string[], input: string, signal: AbortSignal): Promise<string> {
  signal.throwIfAborted();
  const stdin = unnamedFile(input);
  // A group of its own, so that one signal ends every stage of its pipeline.
  const child = spawn('apertium', args, { stdio: [stdin, 'pipe', 'pipe'], detached: true });
  closeSync(stdin);
  const stop = (): void => {
    try {
      if (child.pid !== undefined) process.kill(-child.pid);
    } catch {
      // It has just ended by itself.
    }
  };
  const [output, complaints]: [Buffer[], Buffer[]] = [[], []];
  child.stdout?.on('data', (chunk: Buffer) => output.push(chunk));
  child.stderr?.on('data', (chunk: Buffer) => complaints.push(chunk));
  signal.addEventListener('abort', stop);
  const status = await new Promise<number | null>((resolve, reject) => {
    child.on('error', (error) => reject(notStarted(error))).on('close', resolve);
  }).finally(() => signal.removeEventListener('abort', stop));
  signal.throwIfAborted();

  const text = Buffer.concat(output).toString();
  const complaint = quotable(Buffer.concat(complaints).toString());
  // Its script reports only the last stage's status, so a stage that cannot start shows as silence.
  if (status === 0 && (input === '' || /[^\0]/.test(text))) return text;
  const reason = complaint || `exit status ${status}`;
  if (/[^\0]/.test(text)) throw new RefusedTextError(`Apertium failed on the text (${reason}).`);
  throw new NetworkError(
    `Apertium failed (${reason}). Check that it and its language pairs are installed whole.`,
    false,
  );
}

/** Apertium opens /dev/stdin, which fails on the sockets that Node.js uses for pipes. */
function unnamedFile(content: string): number {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'translate-cli-'));
    writeFileSync(join(folder, 'input'), content);
    return openSync(join(folder, 'input'), 'r');
  } catch (error) {
    const cause = `Apertium's input cannot be written in ${tmpdir()} (${systemCode(error)})`;
    throw new NetworkError(`${cause}. Set TMPDIR to a folder with free space.`, false);
  } finally {
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
  }
}

/** An outage rather than a wrong setting, so that a chain moves on to its next provider. */
function notStarted(error: Error): NetworkError {
  const code = systemCode(error);
  const cause = code === 'ENOENT' ? 'is not installed' : `could not be started (${code})`;
  return new NetworkError(`Apertium ${cause}. On Debian or Ubuntu: apt-get install apertium apertium-eng-spa`, false);
}
