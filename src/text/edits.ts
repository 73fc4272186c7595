/** From `start` up to `end`, as string offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Replaces the span with `text`. */
export interface TextEdit extends Span {
  readonly text: string;
}

/** A comment in a file. Its `text` has no delimiters. */
export interface Comment extends Span {
  readonly text: string;
}

export function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

/** Insertions at one offset keep the order given, and come before a replacement that starts there. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const pieces: string[] = [];
  let position = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < position) throw new RangeError(`edits overlap at offset ${edit.start}`);
    pieces.push(text.slice(position, edit.start), edit.text);
    position = edit.end;
  }
  pieces.push(text.slice(position));
  return pieces.join('');
}
