import { type Cut, divide, trimmed } from './parts.js';
import { isOpen, type Segment, type SegmentTranslation } from './segment.js';

const BREAK = /[\t-\r\x85\u2028\u2029]/;
const BLANKS = /[ \t-\r\x85\u2028\u2029]+/g;
/** A line shorter than this was broken on purpose, not wrapped at a margin. */
const SHORTEST_WRAPPED_LINE = 40;
/** How far a line break moves to reach a space or a comma, rather than fall between two Chinese characters. */
const DETOUR = 12;

/**
 * Divides a segment at its line breaks and tabs, so that no engine gets the chance to lose them.
 * With `keepWrapped`, a break in the middle of a sentence stays inside its part, for `unwrap` and `rewrap`.
 */
export function byLines(segment: Segment, keepWrapped: boolean): Segment[] {
  if (!BREAK.test(segment.text)) return trimmed(segment);
  const { text } = segment;
  const breaks = [...text.matchAll(BLANKS)].filter(([blank]) => BREAK.test(blank));
  const cuts: Cut[] = [];
  const isMarkup = [...segment.shape].some(isOpen);
  let lineStart = 0;
  for (const { 0: blank, index } of breaks) {
    const end = index + blank.length;
    const [line, next] = [text.slice(lineStart, index), text.charAt(end)];
    const isInSentence = isWrap(line, blank, next) || (isMarkup && isIndentation(line, blank, next));
    if (!keepWrapped || !isInSentence) cuts.push([index, end]);
    lineStart = end;
  }
  return divide(segment, cuts);
}

/** Two spaces inside a line are the sign of a table, such as a command's help. */
function isWrap(line: string, blank: string, next: string): boolean {
  return (
    line.length >= SHORTEST_WRAPPED_LINE &&
    /^ *\r?\n[ \t]*$/.test(blank) &&
    /[\p{L}\d,]$/u.test(line.slice(-2)) &&
    /\p{Ll}/u.test(next) &&
    !/[^.!? ] {2}/.test(line)
  );
}

/** In indented markup a link often has a line to itself, however short. Two in a row are a list. */
function isIndentation(line: string, blank: string, next: string): boolean {
  return (
    /^ *\r?\n[ \t]+$/.test(blank) &&
    /\p{L}/u.test(line) &&
    /^(?:[\p{L}\d,][\p{Ll}\0]|\0\p{Ll})$/u.test(line.slice(-1) + next) &&
    !/[^.!? ] {2}/.test(line)
  );
}

export function unwrap(segment: Segment): Segment {
  if (segment.kept || !segment.text.includes('\n')) return segment;
  return { text: segment.text.replace(BLANKS, (blank) => (blank.includes('\n') ? ' ' : blank)), shape: segment.shape };
}

/** Breaks a translation into lines of the source's proportions; undefined if it has too few places for that. */
export function rewrap(source: Segment, translation: SegmentTranslation): SegmentTranslation | undefined {
  const { text } = translation;
  const breaks = [...source.text.matchAll(BLANKS)].filter(([blank]) => blank.includes('\n'));
  const places = [...text.matchAll(/ +|(?<=[。、，；！？])(?=\p{L})|(?<=[\p{sc=Han}\p{sc=Hira}])(?=\p{sc=Han})()/gu)];
  if (places.length < breaks.length) return undefined;
  let wrapped = '';
  let position = 0;
  let next = 0;
  const scale = text.length / unwrap(source).text.length;
  let indentation = 0;
  for (const [done, { 0: blank, index }] of breaks.entries()) {
    const ideal = (index - indentation) * scale;
    indentation += blank.length - 1;
    let best: RegExpExecArray | undefined;
    let least = Number.POSITIVE_INFINITY;
    for (let at = next; at <= places.length - breaks.length + done; at++) {
      const place = places[at];
      if (!place || place.index - ideal > least) break;
      const distance = Math.abs(place.index - ideal) + (place[1] === undefined ? 0 : DETOUR);
      if (distance < least) [best, least, next] = [place, distance, at + 1];
    }
    if (!best) return undefined;
    wrapped += text.slice(position, best.index) + blank;
    position = best.index + best[0].length;
  }
  return { ...translation, text: wrapped + text.slice(position), alternatives: undefined };
}
