import { insertion, type Span, type TextEdit } from '../../../text/edits.js';
import { beforeBlanks, startsLine } from '../../../text/lines.js';
import type { ReviewMark } from '../../format.js';
import { markComment, markedBy } from '../../mark.js';
import { flagsIn } from './entry.js';
import type { PoRecord } from './scanner.js';

export function hasOurComment(text: string, record: PoRecord): boolean {
  return record.comments.some((comment) => isOurs(text, comment));
}

/** The edits that leave an entry with this mark, or with neither our comment nor `fuzzy`. */
export function markEdits(text: string, record: PoRecord, mark: ReviewMark | undefined, lineEnd: string): TextEdit[] {
  const edits: TextEdit[] = [];
  const kindOf = (comment: Span): string => text.charAt(comment.start + 1);
  const insertAbove = (kinds: RegExp, line: string): void => {
    const offset = record.comments.find((comment) => kinds.test(kindOf(comment)))?.start ?? record.start;
    edits.push(
      startsLine(text, offset)
        ? insertion(beforeBlanks(text, offset), line + lineEnd)
        : insertion(offset, lineEnd + line + lineEnd),
    );
  };

  const ours = record.comments.filter((comment) => isOurs(text, comment));
  if (mark) {
    const line = `# ${markComment(mark.provider)}`;
    const old = ours.shift();
    if (!old) insertAbove(/[.:,|]/, line);
    else if (text.slice(old.start, old.end) !== line) edits.push({ ...old, text: line });
  }
  for (const comment of ours) edits.push(deleteLine(text, comment));

  const flagLines = record.comments.filter((comment) => kindOf(comment) === ',');
  const flagsOf = (comment: Span): string[] => flagsIn(text.slice(comment.start + 2, comment.end));
  if (mark?.fuzzy) {
    // GNU gettext reads only an entry's last line of flags, so a second line would hide one or the other.
    const last = flagLines.at(-1);
    if (!last) insertAbove(/\|/, '#, fuzzy');
    else if (!flagsOf(last).includes('fuzzy')) edits.push(insertion(last.start + 2, ' fuzzy,'));
    return edits;
  }
  for (const line of flagLines.filter((comment) => flagsOf(comment).includes('fuzzy'))) {
    const items = text.slice(line.start + 2, line.end).split(',');
    const kept = items.map((item) => item.replace(/(?:^|\s)fuzzy(?!\S)/g, '')).filter((item) => item.trim() !== '');
    edits.push(kept.length === 0 ? deleteLine(text, line) : { ...line, text: `#,${kept.join(',')}` });
  }
  return edits;
}

function isOurs(text: string, comment: Span): boolean {
  return markedBy(text.slice(comment.start + 1, comment.end)) !== undefined;
}

function deleteLine(text: string, { start, end }: Span): TextEdit {
  return { start: beforeBlanks(text, start), end: end + (text.startsWith('\r\n', end) ? 2 : 1), text: '' };
}
