import { RefusedTextError } from '../../errors.js';
import { joinSentence } from '../../messages/sentence.js';
import type { Prose, SourceMask } from '../blocks/block.js';

const UNSPACED = /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmr}\p{sc=Mymr}]/u;
/** How many characters a line may grow or shrink in order to end at a comma. */
const DETOUR = 6;
const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });

/**
 * Divides a translation over lines, in proportion to the lengths that they had. If words are too few, lines stay
 * empty, but only those that `mayJoin` the line before them.
 *
 * "Nunca dije que la puerta roja estaba abierta." over lengths 21 and 18 gives "Nunca dije que la puerta" and the rest.
 */
export function layOut(translation: Prose, lengths: readonly number[], mayJoin: readonly boolean[]): Prose[] {
  if (lengths.length === 1) return [translation];
  const words = wordsOf(translation);
  const shares = [...lengths];
  for (let index = shares.length - 1, excess = shares.length - words.length; excess > 0; index--) {
    if (index === 0) throw new RefusedTextError('the translation has too few words for its cues');
    if (!mayJoin[index - 1]) continue;
    shares.splice(index - 1, 2, (shares[index - 1] ?? 0) + (shares[index] ?? 0), 0);
    excess--;
  }
  let written = 0;
  const ends = words.map((word) => (written += joinSentence(word).length));
  const scale = written / shares.reduce((sum, share) => sum + share, 0);
  let linesLeft = shares.filter(Boolean).length;
  let ideal = 0;
  let next = 0;
  return shares.map((share) => {
    if (share === 0) return [];
    ideal += share * scale;
    const cost = (at: number): number =>
      Math.abs((ends[at] ?? 0) - ideal) - (/[,;:.、，。] ?$/.test(joinSentence(words[at] ?? [])) ? DETOUR : 0);
    let last = words.length - linesLeft--;
    if (linesLeft > 0) for (let at = last; at >= next; at--) if (cost(at) < cost(last)) last = at;
    const line = words.slice(next, last + 1).flat();
    next = last + 1;
    return trimmed(line);
  });
}

/** The stretches between the places where a line may end. What a pair of tags encloses is one word. */
function wordsOf(translation: Prose): (string | SourceMask)[][] {
  const words: (string | SourceMask)[][] = [];
  let depth = 0;
  let mayBreak = false;
  const add = (part: string | SourceMask, startsWord: boolean): void => {
    if (words.length === 0 || (startsWord && depth === 0)) words.push([part]);
    else words.at(-1)?.push(part);
  };
  for (const part of translation) {
    if (typeof part !== 'string') {
      add(part, mayBreak);
      depth += part.role === 'open' ? 1 : part.role === 'close' ? -1 : 0;
      mayBreak = false;
      continue;
    }
    for (const { segment, isWordLike } of segmenter.segment(part)) {
      const opens = isWordLike || /^[¿¡«“„("[]/.test(segment);
      add(segment, opens && (mayBreak || (words.length > 0 && UNSPACED.test(segment) && isWordLike === true)));
      mayBreak = segment === ' ' && !joinSentence(words.at(-1) ?? []).endsWith('« ');
    }
  }
  return words;
}

function trimmed(line: Prose): Prose {
  const parts: (string | SourceMask)[] = [];
  for (const part of line.at(-1) === ' ' ? line.slice(0, -1) : line)
    parts.push(typeof part === 'string' && typeof parts.at(-1) === 'string' ? `${parts.pop()}${part}` : part);
  return parts;
}
