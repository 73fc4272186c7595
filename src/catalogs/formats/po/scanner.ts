import { InputError } from '../../../errors.js';
import type { Span } from '../../../text/edits.js';
import { decodeText } from '../../../text/encoding.js';
import { C_ESCAPES } from '../../../text/escapes.js';
import { endOfLine, matchEnd } from '../../../text/lines.js';

/** A value, from the opening quote of its first string to just past the closing quote of its last. */
export interface PoValue extends Span {
  readonly text: string;
}

/** One entry as it stands in the file. `start` is its keyword; the comments lie before that. */
export interface PoRecord extends Span {
  readonly line: number;
  /** Every comment since the entry before, each from its `#` to the end of its line. */
  readonly comments: readonly Span[];
  readonly context: string | undefined;
  readonly msgid: string;
  readonly plural: string | undefined;
  /** `msgstr`, or `msgstr[0]` and those after it. */
  readonly slots: readonly PoValue[];
}

export interface PoFile<Item = PoRecord> {
  readonly text: string;
  readonly records: readonly Item[];
  /** Runs of `#~` lines. */
  readonly obsolete: readonly Span[];
  /** Whether some msgid is broken over lines for its length alone. */
  readonly wrapped: boolean;
}

const [TAB, LF, CR, SPACE, QUOTE, HASH, BACKSLASH, TILDE] = [9, 10, 13, 32, 34, 35, 92, 126];
const PLAIN_TEXT = /[^"\\\r\n]*/y;
const SLOT_INDEX = /[ \t]*\[[ \t]*(\d+)[ \t]*\]/y;
const BYTE_ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+))/y;

/**
 * `charset` is that of the bytes which octal and hex escapes stand for. Each record goes through `convert` as soon as
 * it is read, so a caller that needs no positions does not keep them in memory.
 */
export function scanPo<Item>(text: string, charset: string, convert: (record: PoRecord) => Item): PoFile<Item> {
  return new PoScanner(text, charset).file(convert);
}

class PoScanner {
  private at = 0;
  private line = 1;
  /** The line on which the last string ended. */
  private stringLine = 0;
  private wrapped = false;
  private readonly obsolete: { start: number; end: number }[] = [];

  constructor(
    private readonly text: string,
    private readonly charset: string,
  ) {}

  file<Item>(convert: (record: PoRecord) => Item): PoFile<Item> {
    const records: Item[] = [];
    for (let comments = this.comments(); this.at < this.text.length; comments = this.comments()) {
      records.push(convert(this.record(comments)));
    }
    return { text: this.text, records, obsolete: this.obsolete, wrapped: this.wrapped };
  }

  private comments(): Span[] {
    let comments: Span[] = [];
    let obsoleteLine = -1;
    for (this.skipSpace(); this.text.charCodeAt(this.at) === HASH; this.skipSpace()) {
      const span = { start: this.at, end: endOfLine(this.text, this.at) };
      this.at = span.end;
      if (this.text.charCodeAt(span.start + 1) === TILDE) {
        const run = obsoleteLine === this.line - 1 ? this.obsolete.at(-1) : undefined;
        if (run) run.end = span.end;
        else this.obsolete.push(span);
        obsoleteLine = this.line;
        comments = [];
      } else if (this.line !== this.stringLine) comments.push(span);
    }
    return comments;
  }

  private record(comments: Span[]): PoRecord {
    const start = this.at;
    const context = this.keyword('msgctxt') ? this.value(false).text : undefined;
    const line = this.line;
    if (!this.keyword('msgid')) throw this.expected('msgid');
    const msgid = this.value(true).text;
    const plural = this.keyword('msgid_plural') ? this.value(true).text : undefined;
    const slots: PoValue[] = [];
    let end = start;
    do {
      if (!this.keyword('msgstr')) throw new InputError('this msgid has no msgstr; add one', line);
      this.slotIndex(plural === undefined ? undefined : slots.length);
      const slot = this.value(false);
      slots.push(slot);
      end = slot.end;
    } while (plural !== undefined && this.text.startsWith('msgstr', this.at));
    return { start, end, line, comments, context, msgid, plural, slots };
  }

  private slotIndex(expected: number | undefined): void {
    SLOT_INDEX.lastIndex = this.at;
    const match = this.text.startsWith(' "', this.at) ? null : SLOT_INDEX.exec(this.text);
    if (expected === undefined) {
      if (match) throw new InputError('msgstr has an index but the entry has no msgid_plural; add one', this.line);
    } else if (match && Number(match[1]) === expected) this.at = SLOT_INDEX.lastIndex;
    else throw new InputError(`expected msgstr[${expected}]; plural forms are numbered from 0, in order`, this.line);
  }

  private keyword(word: string): boolean {
    if (!this.text.startsWith(word, this.at) || this.text[this.at + word.length] === '_') return false;
    this.at += word.length;
    return true;
  }

  private value(isSource: boolean): PoValue {
    const keywordLine = this.line;
    this.skipSpace();
    if (this.text.charCodeAt(this.at) !== QUOTE) {
      throw new InputError('expected a string in double quotes after the keyword', keywordLine);
    }
    const start = this.at;
    let text = '';
    let piece = '';
    let end: number;
    do {
      if (isSource && piece !== '' && !piece.endsWith('\n')) this.wrapped = true;
      piece = this.string();
      text += piece;
      end = this.at;
      this.skipSpace();
    } while (this.text.charCodeAt(this.at) === QUOTE);
    return { start, end, text };
  }

  private string(): string {
    let result = '';
    this.at++;
    for (;;) {
      const start = this.at;
      this.at = matchEnd(PLAIN_TEXT, this.text, start) ?? start;
      result += this.text.slice(start, this.at);
      const code = this.text.charCodeAt(this.at);
      if (code === QUOTE) break;
      if (code !== BACKSLASH) throw new InputError('the string is not closed; end it with a quote', this.line);
      result += this.escape();
    }
    this.at++;
    this.stringLine = this.line;
    return result;
  }

  private escape(): string {
    const letter = this.text.charAt(this.at + 1);
    const character = letter === '"' ? letter : C_ESCAPES.get(letter);
    if (character !== undefined) {
      this.at += 2;
      return character;
    }
    if (letter === '\n' || letter === '\r') {
      this.at += this.text.startsWith('\r\n', this.at + 1) ? 3 : 2;
      this.line++;
      return '';
    }
    return this.escapedBytes();
  }

  private escapedBytes(): string {
    const bytes: number[] = [];
    BYTE_ESCAPE.lastIndex = this.at;
    for (let match = BYTE_ESCAPE.exec(this.text); match; match = BYTE_ESCAPE.exec(this.text)) {
      bytes.push(match[2] ? Number.parseInt(match[2].slice(-2), 16) : Number.parseInt(match[1] ?? '', 8));
      this.at = BYTE_ESCAPE.lastIndex;
    }
    if (bytes.length === 0) {
      throw new InputError('unknown escape in a string; write a backslash itself as \\\\', this.line);
    }
    const decoded = decodeBytes(Buffer.from(bytes), this.charset);
    if (decoded !== undefined) return decoded;
    throw new InputError(`escaped bytes are not valid ${this.charset.toUpperCase()}; write the characters`, this.line);
  }

  private skipSpace(): void {
    for (; ; this.at++) {
      const code = this.text.charCodeAt(this.at);
      if (code === LF || (code === CR && this.text.charCodeAt(this.at + 1) !== LF)) this.line++;
      else if (code !== SPACE && !(code >= TAB && code <= CR)) return;
    }
  }

  private expected(what: string): InputError {
    const found = this.text.slice(this.at, Math.min(this.at + 30, endOfLine(this.text, this.at)));
    if (/^(<{7}|={7}|>{7})/.test(found)) return new InputError('a merge conflict is not resolved', this.line);
    const hint = this.line === this.stringLine ? '; write a quote inside a string as \\"' : '';
    return new InputError(`expected ${what} but found ${found ? JSON.stringify(found) : 'nothing'}${hint}`, this.line);
  }
}

/** Bytes from inside a catalog as text; undefined where they are not valid in the charset. */
export function decodeBytes(bytes: Buffer, charset: string | undefined): string | undefined {
  try {
    // The padding keeps the first bytes from being taken for the start of a file in another encoding.
    return decodeText(Buffer.concat([Buffer.from('  '), bytes]), charset).text.slice(2);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
