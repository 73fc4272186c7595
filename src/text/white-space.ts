/**
 * A text that was edited in another program, with the white space at its ends put right. People cannot see it there,
 * and programs trim it. So an end that the source has white space at keeps the draft's, and stray blanks are dropped.
 */
export function withEdgesOf(draft: string, source: string, edited: string): string {
  const [before, original, after] = [split(draft), split(source), split(edited)];
  if (after.core === '') return '';
  if (withoutLineEndBlanks(after.core) === withoutLineEndBlanks(before.core)) return draft;
  const edge = (side: 'start' | 'end'): string =>
    original[side] ? after[side] || before[side] : before[side] && after[side];
  return edge('start') + after.core + edge('end');
}

const withoutLineEndBlanks = (text: string): string => text.replace(/(?<![ \t\r])[ \t\r]+(?=\n)/g, '');

/** A no-break space is typed on purpose, so it belongs to the core. */
function split(text: string): { start: string; core: string; end: string } {
  const start = /^[ \t\r\n]*/.exec(text)?.[0] ?? '';
  let end = text.length;
  while (end > start.length && ' \t\r\n'.includes(text.charAt(end - 1))) end--;
  return { start, core: text.slice(start.length, end), end: text.slice(end) };
}

/** An edited text with the kind of line break that the draft has. */
export function withBreaksOf(draft: string, edited: string): string {
  // In XML a carriage return is a reference, so blanks at the line's end come between it and the line feed.
  const plain = (text: string): string => text.replace(/\r(?:[ \t]*\n)?/g, '\n');
  return plain(edited) === plain(draft)
    ? draft
    : plain(edited).replaceAll('\n', draft.includes('\r\n') ? '\r\n' : '\n');
}
