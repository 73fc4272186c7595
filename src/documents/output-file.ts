import {
  closeSync,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, systemCode } from '../errors.js';
import { canEncode, type Encoding, encodeText } from '../text/encoding.js';

const REMEDIES: ReadonlyMap<string | undefined, string> = new Map([
  ['ENOENT', 'its folder does not exist'],
  ['EISDIR', 'it is a folder; name a file'],
  ['ENOSPC', 'the disk is full'],
]);

/** A file that appears whole or not at all. It is opened at once, so that a bad path is found before anything is paid for. */
export class OutputFile {
  readonly #name: string;
  readonly #descriptor: number;
  /** Absent for a device or a pipe, which cannot be replaced. */
  readonly #move: { readonly draft: string; readonly target: string } | undefined;
  #started = false;

  constructor(path: string) {
    this.#name = path;
    try {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing && !existing.isFile()) {
        this.#descriptor = openSync(path, 'w');
        return;
      }
      // A rename would replace even a read-only file.
      if (existing) closeSync(openSync(path, 'r+'));
      const target = existing ? realpathSync(path) : path;
      const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}-${Date.now()}.tmp`);
      this.#descriptor = openSync(draft, 'wx');
      this.#move = { draft, target };
      process.once('exit', () => rmSync(draft, { force: true }));
      if (existing) fchmodSync(this.#descriptor, existing.mode);
    } catch (error) {
      throw this.#failure(error);
    }
  }

  write(text: string, { charset, bom }: Encoding): void {
    if (!charset.startsWith('utf-') && !canEncode(text, charset)) {
      throw new InputError(
        `the translation does not fit ${charset}; leave out --output to get UTF-8`,
        undefined,
        this.#name,
      );
    }
    try {
      writeFileSync(this.#descriptor, encodeText(text, { charset, bom: bom && !this.#started }));
      this.#started = true;
    } catch (error) {
      throw this.#failure(error);
    }
  }

  commit(): void {
    try {
      if (this.#move) fsyncSync(this.#descriptor);
      closeSync(this.#descriptor);
      if (this.#move) renameSync(this.#move.draft, this.#move.target);
    } catch (error) {
      throw this.#failure(error);
    }
  }

  #failure(error: unknown): InputError {
    const code = systemCode(error);
    return new InputError(
      `cannot write it (${code}); ${REMEDIES.get(code) ?? 'check its permissions'}`,
      undefined,
      this.#name,
    );
  }
}
