import { once } from 'node:events';
import type { Ora } from 'ora';
import { InputError, systemCode } from '../errors.js';
import { jsonLine, printable, printableStyled, styled, type TextStyle } from '../text/terminal.js';

/** Reasons for which the shell's signal aborts. */
export class Interruption extends Error {}
export class ClosedPipe extends Error {}

/** Work that ends sooner shows no spinner, and does not pay for loading one. */
const SPINNER_DELAY_MS = 250;
const REDRAW_MS = 100;
/** A reader that has stopped reading must not hold an interrupted command. */
const LAST_WORDS_MS = 300;
/** Shorter "keys" are stand-ins for servers that ignore them; hiding those would garble messages. */
const SHORTEST_SECRET = 6;

/** The process as a command sees it: results on standard output, everything else on standard error. */
export class Shell {
  verbose = false;
  /** Set by a command that runs until it is stopped, for which Ctrl-C is no failure. */
  endsByInterruption = false;
  readonly #name: string;
  readonly #stop = new AbortController();
  readonly #secrets = new Set<string>();
  readonly #said = new Set<string>();
  readonly #used = new Set<NodeJS.WriteStream>();
  #spinner: { timer: NodeJS.Timeout; ora?: Ora } | undefined;
  #overlay: { text: string; ownsSpinner: boolean } | undefined;

  constructor(name: string) {
    this.#name = name;
    let interrupted = false;
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
      process.on(signal, () => {
        if (interrupted) {
          this.stopSpinner();
          process.exit(130);
        }
        interrupted = true;
        this.#stop.abort(new Interruption('Interrupted.'));
      });
    }
  }

  /** Aborts on Ctrl-C, SIGTERM or a closed output. The command may then save its work; a second Ctrl-C ends it. */
  get signal(): AbortSignal {
    return this.#stop.signal;
  }

  /** Whether there is a person to ask. */
  get interactive(): boolean {
    return process.stdin.isTTY === true && process.stderr.isTTY === true;
  }

  /** Whether results go to a terminal. */
  get terminal(): boolean {
    return process.stdout.isTTY === true;
  }

  /** The width of that terminal. */
  get columns(): number {
    return process.stdout.columns || 80;
  }

  get showsSpinner(): boolean {
    return process.stderr.isTTY === true && process.env.TERM !== 'dumb';
  }

  /** Styles part of a result, where standard output shows colour. */
  paint(style: TextStyle, text: string): string {
    return showsColour(process.stdout) ? styled(style, printableStyled(text)) : text;
  }

  /** A line of the result. */
  print(text = ''): void {
    this.#send(process.stdout, `${showsColour(process.stdout) ? printableStyled(text) : printable(text)}\n`);
  }

  printJson(value: unknown, indent?: number): void {
    this.#send(process.stdout, jsonLine(value, indent));
  }

  /** Writes text that is already safe, as it is, and waits for a slow reader. */
  async write(text: string | Uint8Array): Promise<void> {
    // A failed write aborts the signal too, with the reason to report.
    if (!this.#send(process.stdout, text)) await once(process.stdout, 'drain', { signal: this.signal }).catch(() => {});
    this.signal.throwIfAborted();
  }

  /** Said once, however often it is asked for. */
  notice(message: string): void {
    if (this.#said.has(message)) return;
    this.#said.add(message);
    this.#say(`${this.#name}:`, 'dim', message);
  }

  warn(message: string): void {
    this.#say(`${this.#name}: warning:`, 'yellow', message);
  }

  error(message: string): void {
    this.#say(`${this.#name}: error:`, 'red', message);
  }

  /** Shown with --verbose only. */
  trace(message: string): void {
    if (this.verbose) this.#say(`${this.#name}:`, 'dim', message);
  }

  conceal(secrets: readonly string[]): void {
    for (const secret of secrets) {
      if (secret.length >= SHORTEST_SECRET) this.#secrets.add(secret).add(encodeURIComponent(secret));
    }
  }

  concealed(message: string): string {
    return [...this.#secrets].reduce((text, secret) => text.replaceAll(secret, '[key]'), message);
  }

  /** Shows a spinner on a terminal until `stopSpinner`, and asks `text` anew as it turns. One spins at a time. */
  spin(text: () => string): void {
    this.stopSpinner();
    if (!this.showsSpinner) return;
    const line = (): string => printable(this.#overlay?.text ?? text());
    const show = async (): Promise<void> => {
      const { default: ora } = await import('ora');
      if (this.#spinner?.timer !== delay) return;
      const color = showsColour(process.stderr) && 'cyan';
      // With the cursor and the input left alone, ora has no need to handle Ctrl-C itself.
      const spinner = ora({ color, isEnabled: true, discardStdin: false, hideCursor: false }).start(line());
      const timer = setInterval(() => (spinner.text = line()), REDRAW_MS).unref();
      this.#spinner = { timer, ora: spinner };
    };
    const delay = setTimeout(show, SPINNER_DELAY_MS).unref();
    this.#spinner = { timer: delay };
  }

  /** Shows `text` in place of the spinner's own, or in a spinner of its own, until it is called without one. */
  overlaySpinner(text: string | undefined): void {
    const ownsSpinner = this.#overlay?.ownsSpinner || !this.#spinner;
    this.#overlay = text === undefined ? undefined : { text, ownsSpinner };
    if (text === undefined && ownsSpinner) this.stopSpinner();
    else if (!this.#spinner) this.spin(() => '');
  }

  stopSpinner(): void {
    clearTimeout(this.#spinner?.timer);
    this.#spinner?.ora?.stop();
    this.#spinner = undefined;
  }

  /** Waits until all that was written has left the process; after Ctrl-C, only for a moment. */
  async flush(): Promise<void> {
    this.stopSpinner();
    const written = [...this.#used].map((stream) => new Promise((resolve) => stream.write('', resolve)));
    await new Promise((resolve) => {
      const giveUp = (): unknown => setTimeout(resolve, LAST_WORDS_MS);
      if (this.signal.aborted) giveUp();
      else this.signal.addEventListener('abort', giveUp);
      Promise.all(written).then(resolve);
    });
  }

  #say(label: string, style: TextStyle, message: string): void {
    const text = this.concealed(printable(message));
    this.#send(process.stderr, `${showsColour(process.stderr) ? styled(style, label) : label} ${text}\n`);
  }

  #send(stream: NodeJS.WriteStream, text: string | Uint8Array): boolean {
    if (!this.#used.has(stream)) {
      this.#used.add(stream);
      // A broken standard error leaves nowhere to complain, and is no reason to stop.
      stream.on('error', (error) => stream === process.stdout && this.#outputFailed(error));
    }
    this.#spinner?.ora?.clear();
    return stream.write(text);
  }

  #outputFailed(error: Error): void {
    const code = systemCode(error);
    const closed = code === 'EPIPE' || code === 'ECONNRESET';
    this.#stop.abort(closed ? new ClosedPipe() : new InputError(`Cannot write the output: ${error.message}.`));
  }
}

function showsColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}
