import { InputError } from '../../errors.js';
import { lineFinder } from '../../text/lines.js';

export interface CueLine {
  readonly start: number;
  readonly end: number;
}

/** A piece of text, and when it is shown. */
export interface Cue {
  readonly offset: number;
  /** The line with its times and settings. */
  readonly timing: string;
  readonly fromSeconds: number;
  readonly toSeconds: number;
  readonly lines: CueLine[];
}

const TIME = String.raw`((?:\d+:)?\d+:\d+(?:[.,]\d+)?)`;
const TIMING = new RegExp(String.raw`^\s*${TIME}\s*-->\s*${TIME}`);

export interface CueSyntax {
  /** Matches the first line of a block that is no cue, such as a comment. */
  readonly otherBlock?: RegExp;
  /** Whether text after a blank line still belongs to the cue before it, as players of SRT take it. */
  readonly allowsBlankLines: boolean;
}

/** Reads the cues of SRT or WebVTT. Text that belongs to no cue is an error, so that none is passed over. */
export function readCues(source: string, { otherBlock, allowsBlankLines }: CueSyntax): Cue[] {
  const lines = [...source.matchAll(/([^\r\n]*)(?:\r\n|\r|\n|$)/g)];
  const cues: Cue[] = [];
  let inside: 'nothing' | 'cue' | 'other' = 'nothing';
  for (const [number, { 1: text = '', index }] of lines.entries()) {
    const [, from, to] = TIMING.exec(text) ?? [];
    const isBeforeTiming = TIMING.test(lines[number + 1]?.[1] ?? '');
    if (from && to) {
      cues.push({ offset: index, timing: text, fromSeconds: seconds(from), toSeconds: seconds(to), lines: [] });
      inside = 'cue';
    } else if (text.trim() === '') {
      // In WebVTT a line of spaces is part of the cue.
      if (text === '' || allowsBlankLines || isBeforeTiming) inside = 'nothing';
    } else if (inside === 'other' || (inside === 'nothing' && otherBlock?.test(text))) inside = 'other';
    else if (!isBeforeTiming || (inside === 'cue' && !/^\s*\d+\s*$/.test(text))) {
      const cue = inside === 'cue' || allowsBlankLines ? cues.at(-1) : undefined;
      if (!cue || /^\s*\d+:\d+\S*\s*-+>/.test(text)) {
        const reason = 'expected the times of a cue, as in "00:00:01.000 --> 00:00:03.500"';
        throw new InputError(reason, lineFinder(source)(index));
      }
      cue.lines.push({ start: index, end: index + text.length });
    }
  }
  return cues;
}

function seconds(time: string): number {
  return time.split(':').reduce((sum, field) => sum * 60 + Number(field.replace(',', '.')), 0);
}
