import { InputError } from '../../../errors.js';
import { insertion, type Span, type TextEdit } from '../../../text/edits.js';
import { afterBlanks, beforeBlanks, matchEnd } from '../../../text/lines.js';
import { idOf } from './entry.js';
import { type PoFile, type PoRecord, scanPo } from './scanner.js';

/** A `#~` entry. */
export interface ObsoleteEntry extends Span {
  readonly plural: string | undefined;
}

const TRAILER = /[ \t]*(?:#[^\r\n]*)?/y;
const BLANK_LINE = /(?:\r\n|\n|\r(?!\n))[ \t]*[\r\n]/y;
const NEXT_LINE_FILLED = /(?:\r\n|\n|\r)[ \t]*\S/y;

/** Past the spaces or comment that follow a value on its line. */
export function afterTrailer(text: string, offset: number): number {
  return matchEnd(TRAILER, text, offset) ?? offset;
}

/** Where an entry begins with its comments. Those above a blank line, such as a licence, are not its own. */
function blockStart(text: string, record: PoRecord): number {
  const detached = record.comments.findLastIndex(({ end }) => matchEnd(BLANK_LINE, text, end) !== undefined);
  return beforeBlanks(text, record.comments[detached + 1]?.start ?? record.start);
}

export function insertAfter(text: string, record: PoRecord, blocks: readonly string[], lineEnd: string): TextEdit {
  const start = afterTrailer(text, record.end);
  const gap = lineEnd + lineEnd;
  const crowded = matchEnd(NEXT_LINE_FILLED, text, start) !== undefined;
  return { start, end: start, text: gap + blocks.join(gap) + (crowded ? lineEnd : '') };
}

/** Inserts before `first`, or at the end of a file that has no entry. */
export function insertFirst(
  text: string,
  first: PoRecord | undefined,
  blocks: readonly string[],
  lineEnd: string,
): TextEdit {
  const gap = lineEnd + lineEnd;
  if (first) return insertion(blockStart(text, first), blocks.join(gap) + gap);
  const lead = text.trim() === '' || text.endsWith(gap) ? '' : /[\r\n]/.test(text.slice(-1)) ? lineEnd : gap;
  return { start: text.length, end: text.length, text: lead + blocks.join(gap) + lineEnd };
}

/** Deletes entries, given in file order, each with the blank lines above it; at the top of the file, those below. */
export function removals(text: string, records: readonly PoRecord[]): TextEdit[] {
  let done = 0;
  let atTop = true;
  return records.map((record) => {
    let start = blockStart(text, record);
    while (start > done && /\s/.test(text.charAt(start - 1))) start--;
    let end = afterTrailer(text, record.end);
    atTop &&= start === done;
    if (atTop) end = beforeBlanks(text, matchEnd(/\s*/y, text, end) ?? end);
    else start = Math.max(done, afterBlanks(text, start));
    done = end;
    return { start, end, text: '' };
  });
}

/**
 * Adds entries to the end of the file as obsolete ones, as msgmerge does: without their references and extracted
 * comments, and only if they have a translation.
 */
export function retirement(text: string, records: readonly PoRecord[], lineEnd: string): TextEdit[] {
  const blocks = records.flatMap((record) => {
    if (record.slots.every((slot) => slot.text === '')) return [];
    const lines = text.slice(blockStart(text, record), afterTrailer(text, record.end)).match(/\S[^\r\n]*/g) ?? [];
    const kept = lines.filter((line) => !/^#[.:]/.test(line));
    return kept.map((line) => (line.startsWith('#') ? line.replace(/^#\|/, '#~|') : `#~ ${line}`)).join(lineEnd);
  });
  const gap = lineEnd + lineEnd;
  return blocks.length === 0 ? [] : [insertion(text.trimEnd().length, gap + blocks.join(gap))];
}

export function obsoleteEntries({ text, obsolete }: PoFile, charset: string): Map<string, ObsoleteEntry> {
  const entries = new Map<string, ObsoleteEntry>();
  for (const run of obsolete) {
    // Of the same length, so that offsets carry over.
    const live = text.slice(run.start, run.end).replace(/^([ \t]*)#~(\|)?/gm, (_, indent, previous) => {
      return `${indent}${previous ? '#| ' : '  '}`;
    });
    try {
      let start = run.start;
      for (const record of scanPo(live, charset, (found) => found).records) {
        const end = run.start + record.end;
        entries.set(idOf(record), { start, end, plural: record.plural });
        start = end;
      }
    } catch (error) {
      // What does not parse cannot clash with a new entry, and is left as it is.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return entries;
}

/** Brings an obsolete entry back with its translation, as msgmerge does. */
export function revival(text: string, { start, end }: Span): TextEdit {
  const live = text.slice(start, end).replace(/^([ \t]*)#~(?:(\|)| ?)/gm, (_, indent, previous) => {
    return previous ? `${indent}#|` : indent;
  });
  return { start, end, text: live };
}
