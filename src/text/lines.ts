const REST_OF_LINE = /[^\r\n]*/y;
const BLANKS = /[ \t]*/y;

/** Where a sticky pattern ends, if it matches at the offset. */
export function matchEnd(pattern: RegExp, text: string, offset: number): number | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** The line end that the text uses first; LF where it has none. */
export function lineEndOf(text: string): string {
  return /\r\n|\n|\r/.exec(text)?.[0] ?? '\n';
}

/** The offset at which the line holding `offset` starts. */
export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

/** The offset of the line end at or after `offset`. */
export function endOfLine(text: string, offset: number): number {
  return matchEnd(REST_OF_LINE, text, offset) ?? text.length;
}

export function startOfNextLine(text: string, offset: number): number {
  const end = endOfLine(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

export function afterBlanks(text: string, offset: number): number {
  return matchEnd(BLANKS, text, offset) ?? offset;
}

export function beforeBlanks(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start;
}

export function startsLine(text: string, offset: number): boolean {
  const start = beforeBlanks(text, offset);
  return start === 0 || text[start - 1] === '\n' || text[start - 1] === '\r';
}

/** The white space that starts the line of an offset. */
export function indentAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, afterBlanks(text, start));
}

/** Maps offsets to line numbers, counted from 1. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = [0];
  const ends = /\r\n|\n|\r/g;
  while (ends.test(text)) starts.push(ends.lastIndex);
  return (offset) => {
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  };
}

/** A span that starts a line, together with the empty line above it if there is one. */
export function withBlankLineAbove<S extends { readonly start: number }>(text: string, span: S): S {
  const blank = /\n(\r?\n)$/.exec(text.slice(Math.max(0, span.start - 3), span.start))?.[1];
  return blank ? { ...span, start: span.start - blank.length } : span;
}
