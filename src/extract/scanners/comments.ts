import type { Comment } from '../../text/edits.js';

/** The lines of a comment from its tag onwards; none if it has no tag. */
export function taggedLines(comment: string, tags: readonly string[]): string[] {
  const lines = comment.split('\n').map((line) => line.trim());
  const first = lines.findIndex((line) => tags.some((tag) => line.toLowerCase().startsWith(tag.toLowerCase())));
  return first < 0 ? [] : lines.slice(first).filter(Boolean);
}

/** Comments for translators, by the line of the code that follows them. Neighbouring comments count as one. */
export function commentsByLine(
  text: string,
  comments: readonly Comment[],
  tags: readonly string[],
  lineOf: (offset: number) => number,
): Map<number, string[]> {
  const byLine = new Map<number, string[]>();
  // The brace is the one that closes a comment in JSX.
  const gap = /\}?\s*/y;
  let run: string[] = [];
  for (const [index, comment] of comments.entries()) {
    run.push(comment.text);
    gap.lastIndex = comment.end;
    gap.test(text);
    if (gap.lastIndex === comments[index + 1]?.start) continue;
    const lines = taggedLines(run.join('\n'), tags);
    if (lines.length > 0) byLine.set(lineOf(gap.lastIndex), lines);
    run = [];
  }
  return byLine;
}
