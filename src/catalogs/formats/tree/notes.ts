import { memoizeBounded } from '../../../text/memoize.js';
import { markedBy } from '../../mark.js';
import type { Member, Notes, Tree } from './nodes.js';

const COMMENTS = {
  yaml: { opener: '#', pattern: /^[ \t]*#+(.*)$/s },
  json: { opener: '/', pattern: /^[ \t]*(?:\/\/+(.*)|\/\*(.*)\*\/[ \t]*)$/s },
  javascript: { opener: '/', pattern: /^[ \t]*(?:\/\/+(.*)|\/\*+(.*)\*\/[ \t]*)$/s },
  php: { opener: '/', pattern: /^[ \t]*(?:(?:\/\/+|#)(.*)|\/\*+(.*)\*\/[ \t]*)$/s },
} as const;

/** Keeps a file that is all on one line from being searched to its end for each value. */
const MAX_COMMENT_BESIDE = 500;

/** Lone carriage returns as line feeds, which leaves every offset as it was. */
export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
}

/** Gives each member its line and its comments. Comments are looked for only between values, never inside a string. */
export function annotate(tree: Tree): Tree {
  const text = withLineFeeds(tree.text);
  const { opener, pattern } = COMMENTS[tree.syntax];
  const find = (character: string, from: number): number => {
    const found = text.indexOf(character, from);
    return found < 0 ? text.length : found;
  };
  // A filled file repeats one mark thousands of times.
  const commentOf = memoizeBounded((line: string) => pattern.exec(line.trimEnd())?.slice(1).join('').trim());
  const commentIn = (start: number, end: number): string | undefined => commentOf(text.slice(start, end));
  let line = 1;
  let lineBegin = 0;
  let lineEnd = find('\n', 0);
  let nextOpener = find(opener, 0);
  let floor = 0;

  const notesAbove = (): Notes | undefined => {
    let comments: string | undefined;
    let marks: Notes['marks'][number][] | undefined;
    let start = lineBegin;
    while (start > floor) {
      const above = start < 2 ? 0 : text.lastIndexOf('\n', start - 2) + 1;
      const comment = above < floor ? undefined : commentIn(above, start);
      if (comment === undefined) break;
      const provider = tree.syntax === 'json' ? undefined : markedBy(comment);
      if (provider === undefined) comments = `${comment}\n${comments ?? ''}`;
      else if (marks) marks.push({ start: above, end: start, provider });
      else marks = [{ start: above, end: start, provider }];
      start = above;
    }
    return start < lineBegin ? { start, comment: comments?.trim() || undefined, marks: marks ?? [] } : undefined;
  };

  const visit = (member: Member): void => {
    while (lineEnd < member.start) {
      line++;
      lineBegin = lineEnd + 1;
      lineEnd = find('\n', lineBegin);
    }
    member.line = line;
    if (nextOpener < lineBegin && floor <= lineBegin) member.notes = notesAbove();
    const { value } = member;
    if (value.kind === 'map' || value.kind === 'list') {
      // The comments above `- key: value` are the key's as well as the item's.
      const isDash = !value.flow && text[member.start] === '-' && member.keyEnd === member.start + 1;
      if (!isDash) pass(member.keyEnd);
      for (const child of value.members) visit(child);
    }
    pass(value.end);
    if (nextOpener < lineEnd && value.kind === 'scalar' && lineEnd - value.end < MAX_COMMENT_BESIDE) {
      const beside = /^[ \t,]*$/.test(text.slice(value.end, nextOpener)) ? commentIn(nextOpener, lineEnd) : undefined;
      const { start = lineBegin, comment, marks = [] } = member.notes ?? {};
      if (beside) member.notes = { start, comment: comment ? `${comment}\n${beside}` : beside, marks };
    }
  };

  const pass = (offset: number): void => {
    floor = offset;
    if (nextOpener < offset) nextOpener = find(opener, offset);
  };

  const root = tree.top.value;
  if (root.kind === 'map' || root.kind === 'list') {
    if (root.flow) pass(root.start + 1);
    for (const member of root.members) visit(member);
  }
  return tree;
}
