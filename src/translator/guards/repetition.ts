import { languageOf } from '../../locales/locales.js';
import { spelledLength } from '../../text/spelled-length.js';
import { UNSPACED } from '../masking/spacing.js';

/** Languages in which a word said twice is a word of its own: Vietnamese "song song" is "parallel". */
const REDUPLICATING = /^(?:vi|tr|az|hi|ur|bn|mr|ne|pa|gu|ta|te|kn|ml|fa|sw|yo|ig|ha)$/;
const DOUBLED = /^(.{1,150}?[\p{L}\p{M}\d])([.,!?;:…。、，！？・،؟।]* ?(?:[-–/] )?)\1([.!?:…。！？؟।]*)$/iu;
const STARTS_TWICE = /^([\p{L}\p{M} ]{2,40})[.,!?。、，！？،؟।] ?\1[.,!?。、，！？،؟।]/iu;

/** Of `Rara vez, rara vez.`, it leaves `Rara vez.` */
export function undoubled(text: string, source: string, to: string): string {
  if (text.length > 310 || !repeatsItsStart(text)) return text;
  const [, once = '', between = '', end = ''] = DOUBLED.exec(text) ?? [];
  if (!/\p{L}/u.test(once) || once.includes('\0') || mayBeTwice(source)) return text;
  // "bonbon" and "いろいろ" are words.
  if (between === '' && (!UNSPACED.test(once) || /^[\p{scx=Hira}\p{scx=Kana}]{2,3}$/u.test(once))) return text;
  return isReduplication(text, to) ? text : once + end;
}

function isReduplication(text: string, to: string): boolean {
  const [first = '', second, third] = text.replace(/[.!?:…]+$/, '').split(' ', 3);
  return REDUPLICATING.test(languageOf(to)) && second === first.toLowerCase() && third === undefined;
}

/** A quick filter: the second character, which has no capital, comes again just past the middle. */
function repeatsItsStart(text: string): boolean {
  const again = text.indexOf(text.charAt(1), (text.length >> 1) - 1);
  return again > 0 && again < (text.length >> 1) + 5;
}

/** A source that says something twice, or lists two things that may have one translation: "Log in / Sign in". */
function mayBeTwice(source: string): boolean {
  const words = source.toLowerCase().match(/[\p{L}\p{M}\d]+/gu) ?? [];
  const isPair = /\S(?:[,;/.!?] | (?:[-–/&]|and|or) |\/)\S/.test(source);
  return isPair || new Set(words).size <= words.length / 2 || DOUBLED.test(source);
}

interface Repetition {
  /** The most times that one stretch follows itself, among loops long enough to be no accident. */
  readonly turns: number;
  /** The characters that repeat an earlier stretch of some length. */
  readonly repeated: number;
}

const NONE: Repetition = { turns: 0, repeated: 0 };
/** Shorter loops happen by chance, as in "Musen des Designers". */
const SHORTEST_LOOP = 12;
const SHORTEST_ECHO = 10;
const FURTHEST_ECHO = 250;
/** Where each hash of three characters was last seen. Offsets run on from text to text, so that it needs no clearing. */
const lastSeen = new Float64Array(4096);
let base = 1;

/**
 * One pass in the manner of LZ77: at each place, it compares the text with what followed the last time that the same
 * three characters stood. In `no no no no`, the match at 3 starts 3 back and runs for 8, which makes 4 turns of `no `.
 */
function repetitionIn(original: string): Repetition {
  const text = `${original.toLowerCase()} `;
  const start = base;
  base += text.length;
  const shortestEcho = Math.max(5, Math.min(SHORTEST_ECHO, spelledLength(text) / 4));
  let [turns, repeated, matchedUpTo] = [0, 0, 0];
  for (let at = 0; at < text.length - 2; at++) {
    const hash = (text.charCodeAt(at) * 961 + text.charCodeAt(at + 1) * 31 + text.charCodeAt(at + 2)) & 4095;
    const earlier = (lastSeen[hash] ?? 0) - start;
    lastSeen[hash] = start + at;
    const period = at - earlier;
    if (earlier < 0 || at < matchedUpTo || period > FURTHEST_ECHO) continue;
    let length = 0;
    while (text.charCodeAt(at + length) === text.charCodeAt(earlier + length)) length++;
    if (length < 3) continue;
    const stretch = text.slice(at, at + length);
    const spelled = spelledLength(stretch);
    // The last turn may lack the comma that divides the others, and that of a long loop may break off halfway.
    const rest = length % period;
    const isNearlyWhole =
      period >= SHORTEST_ECHO ? rest > 0.45 * period : !/[\p{L}\d]/u.test(text.slice(earlier + rest, at));
    const loops = Math.floor(length / period) + (rest > 0 && isNearlyWhole ? 2 : 1);
    const isLoop =
      loops > 2 &&
      (spelled * (length + period)) / length >= Math.min(SHORTEST_LOOP, text.length - 1) &&
      (/\p{L}/u.test(stretch) || length > 20);
    if (isLoop) turns = Math.max(turns, loops);
    if (!isLoop && spelled < shortestEcho) continue;
    repeated += length;
    matchedUpTo = at + length;
  }
  return repeated === 0 ? NONE : { turns, repeated };
}

/** Whether the reply goes round in a loop, or is mostly echoes of itself, and its source gives no cause. */
export function isRunaway(text: string, source: string, to: string): boolean {
  if (STARTS_TWICE.test(text) && !mayBeTwice(source)) return true;
  const reply = repetitionIn(text);
  if (reply === NONE || isReduplication(text, to)) return false;
  const original = repetitionIn(source);
  if (reply.turns > 2 * original.turns && (reply.turns > 5 || !repeatsWords(source))) return true;
  const excess = reply.repeated / text.length - original.repeated / source.length;
  const growth = spelledLength(text) / spelledLength(source);
  if (excess > 0.5) return true;
  return reply.repeated > 30 ? excess > 0.28 && growth > 1.25 : excess > 0.33 && growth > 1.5 && !mayBeTwice(source);
}

/** "No, no, no" is too short to count as a loop, and its translation may not be. */
const repeatsWords = (source: string): boolean => /(?<!\p{L})(\p{L}{1,20})(?:\P{L}{1,3}\1){2}/iu.test(source);
