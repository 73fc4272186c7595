import type { CST } from 'yaml';
import { afterBlanks, beforeBlanks, endOfLine, matchEnd, startOfNextLine } from '../../../text/lines.js';
import { newScalar, type Scalar } from '../tree/nodes.js';
import { yamlPackage } from './package.js';
import { blockScalarText, plainScalar } from './scalars.js';

/** Thrown at whatever the scanner does not know, malformed or not. */
export class Unsupported extends Error {}

// Repetition is bounded so that no line can exhaust the stack. A scalar that is cut short is Unsupported.
const PLAIN = /(?:[^\r\n:#]+|:(?=[^ \t\r\n])|(?<![ \t])#){0,999}/y;
const PLAIN_START = /[^-?:,[\]{}#&*!|>'"%@`\ufeff \t\r\n]|[-?:][^ \t\r\n]/y;
const PLAIN_IN_FLOW = /:?[^-?:,[\]{}#&*!|>'"%@` \t\r\n][^\r\n:#,[\]{}]*/y;
const SIMPLY_QUOTED = /"[^"\\\r\n]*"|'[^'\r\n]*'(?!')/y;
const QUOTED = /"[^"\\]*(?:\\[\s\S][^"\\]*){0,9999}"|'[^']*(?:''[^']*){0,9999}'(?!')/y;
const BLOCK_HEADER = /[|>](?:[1-9][-+]?|[-+]?[1-9]?)/y;
const LINE_TAIL = /(?:[ \t]+#[^\n]*|[ \t]*\r?)(?:\n|$)/y;
const INDENT = / */y;

/** Moves through a file's lines and reads its scalars. */
export class Cursor {
  at = 0;
  /** The column at which the current line's content starts; -1 at the end of the file. */
  column = -1;

  constructor(readonly text: string) {}

  /** Where a sticky pattern ends if it matches at `from`; otherwise -1. */
  endOf(pattern: RegExp, from: number = this.at): number {
    return matchEnd(pattern, this.text, from) ?? -1;
  }

  /** Leaves a line on which nothing but a comment remains. */
  finishLine(): void {
    const next = this.text[this.at] === '\n' ? this.at + 1 : this.endOf(LINE_TAIL);
    if (next < 0) throw new Unsupported();
    this.seekContent(next);
  }

  /** From the start of a line, to the next content that is not a comment. */
  seekContent(from: number): void {
    const { text } = this;
    for (let start = from; start < text.length; ) {
      const at = this.endOf(INDENT, start);
      const first = text[at];
      if (first !== '#' && first !== '\n' && first !== '\r' && first !== undefined) {
        if (first === '\t') throw new Unsupported();
        this.at = at;
        this.column = at - start;
        return;
      }
      start = text.indexOf('\n', at) + 1 || text.length;
    }
    this.at = text.length;
    this.column = -1;
  }

  /** The end of an unquoted scalar's text on this line, or -1 if none starts here. */
  endOfPlain(): number {
    return this.endOf(PLAIN_START) < 0 ? -1 : beforeBlanks(this.text, this.endOf(PLAIN));
  }

  /** Reads a value and leaves its last line. Further lines of it stand to the right of `parent`. */
  scalar(parent: number): Scalar {
    const first = this.text[this.at];
    if (first === '|' || first === '>') return this.blockScalar(parent);
    if (first !== '"' && first !== "'") return this.plain(parent);
    const scalar = this.quoted();
    this.finishLine();
    return scalar;
  }

  inFlow(): Scalar {
    const start = this.at;
    const end = this.endOf(PLAIN_IN_FLOW);
    if (end < 0) return this.quoted();
    this.at = beforeBlanks(this.text, end);
    return plainScalar(this.text.slice(start, this.at), start, this.at);
  }

  /** Like libyaml, and unlike the standard, it lets further lines start at any column. */
  quoted(): Scalar {
    const { text, at: start } = this;
    this.at = this.endOf(SIMPLY_QUOTED);
    if (this.at > 0) return newScalar('text', text.slice(start + 1, this.at - 1), start, this.at);
    this.at = this.endOf(QUOTED, start);
    const source = text.slice(start, this.at);
    if (this.at < 0 || /\n(?:---|\.\.\.)/.test(source)) throw new Unsupported();
    return newScalar('text', unquoted(source), start, this.at);
  }

  private plain(parent: number): Scalar {
    const { text, at: start } = this;
    let end = this.endOfPlain();
    const firstEnd = end;
    for (;;) {
      if (end < 0) throw new Unsupported();
      this.at = end;
      this.finishLine();
      if (this.column <= parent) break;
      if (text.slice(end, this.at).includes('#')) throw new Unsupported();
      end = beforeBlanks(text, this.endOf(PLAIN));
      if (end <= this.at) throw new Unsupported();
    }
    const source = text.slice(start, end);
    return plainScalar(
      end === firstEnd ? source : decode({ type: 'scalar', offset: 0, indent: 0, source }),
      start,
      end,
    );
  }

  private blockScalar(parent: number): Scalar {
    const { text, at: start } = this;
    this.at = this.endOf(BLOCK_HEADER);
    const header = text.slice(start, this.at);
    const bodyStart = this.endOf(LINE_TAIL);
    if (bodyStart < 0) throw new Unsupported();
    const given = /\d/.exec(header);
    let indent = given ? parent + Number(given[0]) : undefined;
    let end = endOfLine(text, start);
    let next = bodyStart;
    for (; next < text.length; next = startOfNextLine(text, next)) {
      const content = this.endOf(INDENT, next);
      const lineEnd = endOfLine(text, content);
      const isBlank = content === lineEnd;
      if (!isBlank) indent ??= Math.max(parent + 1, content - next);
      if (!isBlank && content - next < (indent ?? 0)) break;
      // Readers differ on lines of white space that reach past the indentation.
      if (afterBlanks(text, content) === lineEnd && lineEnd - next > (indent ?? 0)) throw new Unsupported();
      if (!isBlank || header.includes('+')) end = lineEnd;
    }
    const props = [{ type: 'block-scalar-header', offset: 0, indent: parent, source: header } as const];
    const value = decode({
      type: 'block-scalar',
      offset: 0,
      indent: parent,
      props,
      source: text.slice(bodyStart, next),
    });
    this.seekContent(next);
    return newScalar('text', blockScalarText(value, end, text), start, end);
  }
}

function unquoted(source: string): string {
  const isSingle = source.startsWith("'");
  if (isSingle && !source.includes('\n')) return source.slice(1, -1).replaceAll("''", "'");
  try {
    if (!isSingle) return JSON.parse(source);
  } catch {
    // It has a line break, or an escape that JSON lacks.
  }
  return decode({ type: isSingle ? 'single-quoted-scalar' : 'double-quoted-scalar', offset: 0, indent: 0, source });
}

function decode(token: CST.FlowScalar | CST.BlockScalar): string {
  return yamlPackage().CST.resolveAsScalar(token, true, () => {
    throw new Unsupported();
  }).value;
}
