import { createReadStream } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { ConfigurationError, InputError, systemCode } from '../errors.js';
import { type Encoding, sniffEncoding, UTF8 } from '../text/encoding.js';
import { MAX_DOCUMENT_LENGTH } from './blocks/block.js';
import type { DocumentFormat } from './formats.js';

export interface Line {
  readonly text: string;
  /** Empty for a last line that has none. */
  readonly end: string;
  readonly number: number;
}

interface Decoder {
  /** Undefined where the bytes are not valid. No bytes mean the end of the input. */
  decode(bytes?: Buffer): string | undefined;
  /** The text of some bytes up to their first fault, which serves to find its line. */
  validStart(bytes: Buffer): string;
}

/** A file or standard input, read as it arrives. */
export class TextInput {
  /** Known once the first line is read. */
  encoding: Encoding = UTF8;
  readonly name: string;
  readonly #path: string | undefined;
  readonly #charset: string | undefined;
  readonly #declaredCharset: DocumentFormat['declaredCharset'];

  constructor(path: string | undefined, charset: string | undefined, format?: DocumentFormat) {
    this.#declaredCharset = format?.declaredCharset;
    this.#path = path === '-' ? undefined : path;
    this.#charset = charset;
    this.name = this.#path ?? 'standard input';
  }

  /** All of a document. One that is too long is not read to its end. */
  async whole(signal: AbortSignal): Promise<string> {
    let whole = '';
    for await (const { text, end } of this.lines(signal)) {
      whole += text + end;
      if (whole.length > MAX_DOCUMENT_LENGTH) break;
    }
    return whole;
  }

  /** Throws the error again, with this input's name if it is about the content. */
  blame(error: unknown): never {
    throw error instanceof InputError && !error.path ? new InputError(error.reason, error.line, this.name) : error;
  }

  async *lines(signal: AbortSignal): AsyncGenerator<Line> {
    let decoder: Decoder | undefined;
    let number = 1;
    let partial = '';
    // A CR at the end of a chunk may be half of a CRLF.
    let heldBack = '';
    let atStart = true;
    for await (const bytes of withEnd(this.#chunks(signal))) {
      decoder ??= await this.#decoder(bytes ?? Buffer.alloc(0));
      let decoded = decoder.decode(bytes);
      if (decoded === undefined || decoded.includes('\0')) {
        const before = decoded?.split('\0', 1)[0] ?? (bytes ? decoder.validStart(bytes) : '');
        throw this.#unreadable(decoded !== undefined, number + (heldBack + before).split(/\r\n|\n|\r/).length - 1);
      }
      if (atStart && this.encoding.bom) decoded = decoded.slice(1);
      atStart = false;
      const text = heldBack + decoded;
      heldBack = bytes && text.endsWith('\r') ? '\r' : '';
      const settled = text.slice(0, text.length - heldBack.length);
      let start = 0;
      for (const { 0: end, index } of settled.matchAll(/\r\n|\n|\r/g)) {
        yield { text: partial + settled.slice(start, index), end, number: number++ };
        partial = '';
        start = index + end.length;
      }
      partial += settled.slice(start);
    }
    if (partial) yield { text: partial, end: '', number };
  }

  /** The first is long enough to show its encoding. */
  async *#chunks(signal: AbortSignal): AsyncGenerator<Buffer> {
    let head: Buffer | undefined = Buffer.alloc(0);
    try {
      const source = this.#path === undefined ? process.stdin : createReadStream(this.#path);
      for await (const chunk of addAbortSignal(signal, source)) {
        const bytes: Buffer = head ? Buffer.concat([head, chunk]) : chunk;
        // A short first line must not wait for a second one.
        head = head && bytes.length < 4 && bytes.at(-1) !== 0x0a ? bytes : undefined;
        if (!head) yield bytes;
      }
    } catch (error) {
      signal.throwIfAborted();
      const code = systemCode(error);
      const known = { ENOENT: 'no such file; check the name', EISDIR: 'it is a folder; name a file' };
      const reason =
        code === 'ENOENT' || code === 'EISDIR' ? known[code] : `cannot read it (${code}); check its permissions`;
      throw new InputError(reason, undefined, this.name);
    }
    if (head?.length) yield head;
  }

  async #decoder(head: Buffer): Promise<Decoder> {
    const sniffed = sniffEncoding(head);
    const spelt = this.#charset ?? this.#declaredCharset?.(head.toString('latin1', 0, 4096));
    const given = spelt?.toLowerCase().replace(/^utf[-_]?/, 'utf-');
    const named =
      given === undefined || /^utf-(16|32|8-sig)$/.test(given) || (sniffed && !this.#charset) ? undefined : given;
    this.encoding = sniffed?.bom || named === undefined ? (sniffed ?? UTF8) : { charset: named, bom: false };
    const { charset } = this.encoding;
    return /^utf-(8|16le|16be)$/.test(charset) ? unicodeDecoder(charset) : await codePageDecoder(charset);
  }

  #unreadable(binary: boolean, line: number): InputError {
    const cause = binary ? 'a zero byte, so this is not text' : `not valid ${this.encoding.charset.toUpperCase()}`;
    const remedy = 'name its charset, as in --encoding windows-1252, or save it as UTF-8';
    return new InputError(binary ? cause : `${cause}; ${remedy}`, line, this.name);
  }
}

async function* withEnd(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer | undefined> {
  yield* chunks;
  yield undefined;
}

function unicodeDecoder(charset: string): Decoder {
  const strict = new TextDecoder(charset, { fatal: true, ignoreBOM: true });
  return {
    decode(bytes) {
      try {
        return strict.decode(bytes, { stream: bytes !== undefined });
      } catch {
        return undefined;
      }
    },
    validStart: (bytes) => beforeFault(new TextDecoder(charset).decode(bytes)),
  };
}

async function codePageDecoder(charset: string): Promise<Decoder> {
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(charset)) {
    throw new ConfigurationError(`Unknown charset "${charset}". Use a name such as windows-1252, latin1 or shift_jis.`);
  }
  const decoder = iconv.getDecoder(charset, { stripBOM: false });
  return {
    decode(bytes) {
      const text = (bytes ? decoder.write(bytes) : decoder.end()) ?? '';
      return text.includes('\uFFFD') ? undefined : text;
    },
    validStart: (bytes) => beforeFault(iconv.decode(bytes, charset)),
  };
}

function beforeFault(text: string): string {
  // A chunk may start inside a character, which is no fault.
  return text.replace(/^\uFFFD{1,3}/, '').split('\uFFFD', 1)[0] ?? '';
}
