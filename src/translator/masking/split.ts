import { type Cut, divide } from './parts.js';
import { countHoles, type Segment } from './segment.js';

const SENTENCE_END =
  /(?<!\b(?:Mrs?|Ms|Dr|St|vs|e\.g|i\.e|[A-Z]))[.!?…؟।։።]["'”’»)\]\0]{0,3}(?=\s+[^\s\p{Ll}])|[。！？][」』）”]?(?![。！？」』）”])/gu;

/** Where a piece may end, the best kind of place first: a sentence, a clause, a word, a character. */
const ENDS: readonly RegExp[] = [
  SENTENCE_END,
  /[.!?,;:،؛—](?=\s)|[、，；：]/gu,
  /\S(?=\s)/gu,
  /[^\u200d](?!\p{M}|\u200d|\p{Emoji_Modifier})/gu,
];

export function bySentences(segment: Segment): Segment[] {
  const ends = Array.from(segment.text.matchAll(SENTENCE_END), ({ 0: end, index }) => index + end.length);
  return divide(
    segment,
    ends.map((end): Cut => [end, end]),
  );
}

/** Divides a segment into as few pieces as will each fit, at the best places that there are. */
export function splitToFit(segment: Segment, fits: (piece: Segment) => boolean): Segment[] {
  const { text, shape } = segment;
  const cuts: Cut[] = [];
  let start = 0;
  let hole = 0;
  const fitsUpTo = (end: number): boolean => {
    const piece = text.slice(start, end);
    return fits({ text: piece, shape: shape.slice(hole, hole + countHoles(piece)) });
  };
  for (;;) {
    const reach = furthest(start, text.length, fitsUpTo);
    if (reach === text.length) return divide(segment, cuts);
    const end = bestEnd(text, start, reach);
    cuts.push([end, end]);
    hole += countHoles(text.slice(start, end));
    start = end;
    while (text[start] === ' ') start++;
  }
}

/** The last offset that fits, by exponential search, so that a huge text is not measured whole for each piece. */
function furthest(start: number, limit: number, fitsUpTo: (end: number) => boolean): number {
  let good = start;
  let bad = limit + 1;
  for (let step = 256; bad - good > 1; step *= 2) {
    const end = bad > limit ? Math.min(good + step, limit) : (good + bad) >>> 1;
    if (fitsUpTo(end)) good = end;
    else bad = end;
  }
  return good;
}

function bestEnd(text: string, start: number, reach: number): number {
  // A little more than fits, since what follows a full stop tells whether it ends a sentence.
  const window = text.slice(start, reach + 8);
  for (const pattern of ENDS) {
    let best = 0;
    for (const { 0: match, index } of window.matchAll(pattern)) {
      if (start + index + match.length <= reach) best = index + match.length;
    }
    if (best > 0) return start + best;
  }
  return start + String.fromCodePoint(text.codePointAt(start) ?? 0).length;
}
