import { piecesOf } from '../icu/tree.js';
import type { Mnemonics, Reading } from '../syntax.js';
import { wordsOf } from '../tokens/pieces.js';

/** A label without its mnemonic, and the letter that had it. */
export interface PlainLabel {
  readonly text: string;
  readonly marker: string;
  readonly letter: string;
}

/** `_Open` and `Win_dow`, which names in code seldom look like. The group holds the surer kind. */
const CLEAR: Readonly<Record<string, RegExp>> = {
  _: /(?<!\S)(?:(_\p{Lu}\p{Ll}+)|(?:\p{Lu}\p{Ll}*)?_\p{Ll}+)(?![\p{L}\p{N}(]|\.\w|.*_)/u,
  '&': /(?<!\S)(?:(&\p{Lu}\p{L}+)|\p{L}*&\p{Ll}+)(?![\p{L}\p{N};=_])/u,
};
/** The end of Markdown's `_emphasis_`. */
const CLOSING_UNDERSCORE = /[\p{L}.!?]_(?![\p{L}\p{N}])/u;
const ABBREVIATION = /^(?:Q&As?|R&[BD]|AT&T|P&L|M&A|B&W|T&Cs?|D&D)$/;
const NAME_IN_CODE = /^(?:\p{Ll}{3,}_\p{Ll}{2,}|\p{Lu}{2,}_\p{Lu}{2,})$/u;
const MOST_CHARACTERS = 200;

/** Of the markers that a toolkit may use, those that these texts do use. */
export function detectMnemonics(texts: readonly string[], candidates: readonly string[]): Mnemonics | undefined {
  const markers = candidates.filter((marker) => {
    if (candidates.length === 1) return true;
    const marked = texts.filter((text) => text.length <= MOST_CHARACTERS && text.includes(marker));
    const matches = marked.map((text) => CLEAR[marker]?.exec(text));
    const weight = matches.reduce((sum, match) => sum + (match ? (match[1] ? 2 : 1) : 0), 0);
    // One `User_id` proves nothing, and nor do a few among thousands of messages.
    return weight >= Math.max(2, texts.length / 200);
  });
  if (markers.length === 0) return undefined;
  let words: Set<string> | undefined;
  const prose = (text: string): string[] => text.split(/\s+/).flatMap((it) => (it.includes('_') ? [] : wordsOf(it)));
  const isWord = (word: string): boolean => {
    words ??= new Set(texts.flatMap(prose));
    return words.has(word.toLowerCase());
  };
  return { markers, isWord };
}

/** The text with each piece of its prose changed. Placeholders, tags and addresses stay. */
export function inProse(text: string, reading: Reading, change: (prose: string) => string): string {
  const pieces = piecesOf(text, { ...reading, protect: [] });
  // Masking takes `num_bers` for a name in code.
  const isProse = (raw: string): boolean => /^\p{L}+_\p{L}+$/u.test(raw);
  return pieces.map((it) => (typeof it === 'string' ? change(it) : isProse(it.raw) ? change(it.raw) : it.raw)).join('');
}

/** Undefined unless the text has exactly one marker before a letter or digit. */
export function takeMnemonic(text: string, { markers, isWord }: Mnemonics, reading: Reading): PlainLabel | undefined {
  for (const marker of text.length > MOST_CHARACTERS ? [] : markers) {
    if (!text.includes(marker) || (marker === '_' && CLOSING_UNDERSCORE.test(text))) continue;
    const letters: string[] = [];
    // The first alternative is the suffix of Chinese and Japanese labels: `(&P)`.
    const pattern = new RegExp(
      String.raw` ?\(${marker}(\w)\)|(?<![\p{L}\p{N}${marker}])([\p{L}\p{N}]*)${marker}([\p{L}\p{N}]+)(?![\p{L}\p{N}=${marker}])`,
      'gu',
    );
    const unmark = (word: string, suffix: string | undefined, before = '', after = ''): string => {
      const isName = NAME_IN_CODE.test(word) && !isWord(before + after) && (isWord(before) || isWord(after));
      if (isName || ABBREVIATION.test(word)) return word;
      letters.push(suffix ?? [...after][0] ?? '');
      return before + after;
    };
    const plain = inProse(text, reading, (prose) => prose.replace(pattern, unmark));
    const [letter] = letters;
    if (letter && letters.length === 1) return { text: plain, marker, letter };
  }
  return undefined;
}
