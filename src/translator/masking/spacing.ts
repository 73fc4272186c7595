import { languageOf } from '../../locales/locales.js';
import { HOLE, isClose, isOpen, type Segment, type SegmentTranslation } from './segment.js';

/** Scripts that put no spaces between words. */
export const UNSPACED = /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmr}\p{sc=Mymr}\p{sc=Tibt}]/u;

const WITHOUT_SPACES = /^(?:zh|yue|ja)$/;
/** Languages that write endings onto a name or a number: Hungarian `{name}nak`, Basque `{name}rentzat`. */
const WITH_SUFFIXES = /^(?:hu|fi|et|eu|tr|az|kk|ky|uz|tk|tt|ug|mn|ka|hy|ta|te|kn|ml|si|mr|ne|bn|as|gu|or|am|ti|qu)$/;
/** Languages that write prepositions onto the next word: Zulu `ku{name}`, Amharic `ለ{name}`. */
const WITH_PREFIXES = /^(?:zu|xh|ss|nr|nd|sn|am|ti)$/;
/** A genitive, an ordinal or a unit, as in `{name}s Konto`, `{n}er`, `{n}й` and `{n}MB`. */
const ENDING = /^(?:s|st|nd|rd|th|e|er|re|ème|º|ª|й|го|[hm]|ms|min|px|[KMGT]i?[Bo])(?![\p{L}\d'’])/u;

/** The text between two holes, with the plain spaces at its ends set apart. Where it is only spaces, they are `lead`. */
interface Gap {
  lead: string;
  readonly core: string;
  trail: string;
}

/**
 * Restores the spaces that an engine lost beside masks, and removes those that it added. The source says whether
 * each side of a mask had a space; the characters now beside it say whether the target's script wants one.
 *
 *     source                  reply                       mended
 *     Click <b>here</b> now   Cliquez<b> ici </b>vite     Cliquez <b>ici</b> vite
 *     Hello {name}, welcome   Bonjour{name} , bienvenue   Bonjour {name}, bienvenue
 *     Message for {name}      Üzenet {name}nak            Üzenet {name}nak
 *     Width: {n}px            Largeur : {n} px            Largeur : {n}px
 */
export function mendSpacing({ text, shape }: Segment, translation: SegmentTranslation, to: string): string {
  const { order } = translation;
  const sources = text.split(HOLE).map(toGap);
  const gaps = translation.text.split(HOLE).map(toGap);
  const language = languageOf(to);
  const sides = (hole: number): [Gap, Gap] => [sources[hole] ?? toGap(''), sources[hole + 1] ?? toGap('')];

  // First, move a space that is just inside a tag to its outside.
  for (const [position, hole] of order.entries()) {
    const [left, right] = [gaps[position], gaps[position + 1]];
    const [sourceLeft, sourceRight] = sides(hole);
    if (!left || !right) continue;
    if (isOpen(shape[hole]) && right.lead && !sourceRight.lead) {
      right.lead = '';
      if (trailOf(sourceLeft) && !UNSPACED.test(last(left))) setTrail(left, ' ');
    } else if (isClose(shape[hole]) && trailOf(left) && !trailOf(sourceLeft)) {
      setTrail(left, '');
      if (sourceRight.lead && !UNSPACED.test(first(right))) right.lead = ' ';
    }
  }

  // Then decide the space before each mask, and the space after it.
  for (const [position, hole] of order.entries()) {
    const [left, right] = [gaps[position], gaps[position + 1]];
    const [sourceLeft, sourceRight] = sides(hole);
    if (!left || !right) continue;
    const role = shape[hole];
    const inWord =
      !trailOf(sourceLeft) && !sourceRight.lead && isSpaced(last(sourceLeft)) && isSpaced(first(sourceRight));
    if (left.core) {
      const startedText = hole === 0 && !sourceLeft.core && !isClose(role);
      const joinsUnspaced = isOpen(role) && UNSPACED.test(first(right));
      if (trailOf(sourceLeft) || startedText) {
        left.trail =
          left.trail || (wantsSpaceAfter(left.core, language) && !joinsUnspaced) ? trailOf(sourceLeft) || ' ' : '';
      } else if (inWord || clingsBefore(left.core, sourceLeft.core)) left.trail = '';
      else left.trail = left.trail.slice(0, 1);
    }
    const next = order[position + 1];
    if (right.core) {
      const endedText = hole === shape.length - 1 && !sourceRight.core && !isOpen(role);
      if (
        /^[.,](?![.\p{L}\d])|^[)。、，]/u.test(right.core) &&
        !(sourceRight.lead && first(sourceRight) === first(right))
      )
        right.lead = '';
      else if (sourceRight.lead || endedText) {
        const keptSymbol =
          sourceRight.lead !== '' && first(right) === first(sourceRight) && /[-–—(|/&+=·•]/.test(first(right));
        right.lead = right.lead || wantsSpaceBefore(right.core, language) || keptSymbol ? sourceRight.lead || ' ' : '';
      } else if (inWord || clingsAfter(right.core, sourceRight.core, language)) right.lead = '';
      else right.lead = right.lead.slice(0, 1);
    } else if (next === hole + 1 && !sourceRight.core) right.lead = sourceRight.lead;
    else if (next !== undefined) {
      const wereApart = sourceRight.lead !== '' || trailOf(sides(next)[0]) !== '';
      const bothWords = !isOpen(role) && !isClose(shape[next]) && !WITHOUT_SPACES.test(language);
      right.lead = right.lead || (wereApart && bothWords) ? ' ' : '';
    }
  }
  return gaps
    .map(({ lead, core, trail }) => lead + core + trail)
    .join(HOLE)
    .trim();
}

function toGap(text: string): Gap {
  let start = 0;
  let end = text.length;
  while (text[start] === ' ') start++;
  while (end > start && text[end - 1] === ' ') end--;
  return { lead: text.slice(0, start), core: text.slice(start, end), trail: text.slice(end) };
}

const trailOf = (gap: Gap): string => (gap.core ? gap.trail : gap.lead);
const first = (gap: Gap): string => gap.core.charAt(0);
const last = (gap: Gap): string => gap.core.slice(-1);

function setTrail(gap: Gap, spaces: string): void {
  if (gap.core) gap.trail = spaces;
  else gap.lead = spaces;
}

/** Korean has spaces, but writes its particles onto the word before, which may be a placeholder. */
function isSpaced(character: string): boolean {
  return /[\p{L}\p{M}\d]/u.test(character) && !UNSPACED.test(character) && !/\p{sc=Hang}/u.test(character);
}

function wantsSpaceBefore(text: string, language: string): boolean {
  if (!isSpaced(text.charAt(0))) return false;
  return WITH_SUFFIXES.test(language) ? /^[\p{Lu}\d]/u.test(text) : !ENDING.test(text);
}

function wantsSpaceAfter(text: string, language: string): boolean {
  if (WITHOUT_SPACES.test(language) && !isSpaced(text.slice(-1))) return false;
  if (WITH_PREFIXES.test(language) && /(?:^|\s)\p{L}{1,4}$/u.test(text.slice(-6))) return false;
  // Korean "제{n}장" is "chapter {n}".
  if (/(?:^|\s)제$/.test(text.slice(-2))) return false;
  // Arabic and Hebrew write one-letter prepositions onto the next word.
  if (/^(ar|he)$/.test(language) && /(?:^|\s)(?:[وبلكفובלכמהש]|ال)ـ?$/.test(text.slice(-4))) return false;
  return isSpaced(text.slice(-1)) || /[.,;:!?)\p{sc=Hang}]$|\s[-–—|/&+=·•]$|^[-–—|/&+=·•]$/u.test(text.slice(-2));
}

const firstWord = (text: string): string => /^[\p{L}\d]*/u.exec(text)?.[0] ?? '';
const lastWord = (text: string): string => /[\p{L}\d]*$/u.exec(text.slice(-24))?.[0] ?? '';

/** Whether what touched the mask in the source is still beside it: the same sign, or a suffix such as `px`. */
function clings(sign: string, sourceSign: string, word: string, sourceWord: string): boolean {
  return sourceWord ? isSpaced(sourceSign) && word.toLowerCase() === sourceWord.toLowerCase() : sign === sourceSign;
}

function clingsBefore(text: string, source: string): boolean {
  return clings(text.slice(-1), source.slice(-1), lastWord(text), lastWord(source));
}

function clingsAfter(text: string, source: string, language: string): boolean {
  if (language === 'fr' && /^[:;!?%»]/.test(text)) return false;
  const word = firstWord(text);
  // A dot that the source lacks makes the unit an abbreviated word, which stands apart: `{n}min` to `{n} Min.`
  if (word && text[word.length] === '.' && !source.includes('.')) return false;
  return clings(text.charAt(0), source.charAt(0), word, firstWord(source));
}
