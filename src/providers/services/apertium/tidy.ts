export interface ApertiumToken {
  readonly kind: 'words' | 'atom' | 'open' | 'close' | 'fragile';
  readonly text: string;
  /** In a translation: the opening tags that the source of these words stood directly inside. */
  readonly within?: readonly ApertiumToken[];
}

/** Languages with capitals in mid-sentence that the source need not have: "Monday", "Datei". */
const OWN_CAPITALS = ['en', 'de', 'nl', 'af'];

/** Mends what Apertium's rules leave behind: tags around the wrong words, spaces of dropped words, stray capitals. */
export function tidy(
  translation: readonly ApertiumToken[],
  source: readonly ApertiumToken[],
  language: string,
): ApertiumToken[] {
  const original = outline(source);
  return mendCapitals(mendSpaces(followWords(translation), original), original, language);
}

/** Apertium reorders words but not tags: `<g>red</g> house` comes back as `<g>casa</g> roja`. This moves the tags too. */
function followWords(translation: readonly ApertiumToken[]): ApertiumToken[] {
  const tokens = [...translation];
  const tags = tokens.flatMap(({ kind }, index) => (kind === 'open' || kind === 'close' ? index : []));
  for (const [order, start] of tags.entries()) {
    const end = tags[order + 1] ?? start;
    const [open, close] = [translation[start], translation[end]];
    if (open?.kind !== 'open' || close?.kind !== 'close') continue;
    // A pair moves only between its neighbouring tags, which keeps the nesting.
    let [from, to] = [start, end + 1];
    while (from > 0 && !isTag(tokens[from - 1])) from--;
    while (to < tokens.length && !isTag(tokens[to])) to++;
    const stretch = tokens.slice(from, to).filter((token) => !isTag(token));
    const inside = (token: ApertiumToken): boolean => token.within?.includes(open) === true;
    const [first, last] = [stretch.findIndex(inside), stretch.findLastIndex(inside)];
    const wrapped = stretch.slice(first, last + 1);
    // A token that was sent as a blank has no `within`. The move is skipped if one would enter or leave the pair.
    const blanks = (list: readonly ApertiumToken[]): number => list.filter((token) => !token.within).length;
    if (first < 0 || blanks(wrapped) !== blanks(translation.slice(start + 1, end))) continue;
    tokens.splice(from, to - from, ...stretch.slice(0, first), open, ...wrapped, close, ...stretch.slice(last + 1));
  }
  return tokens;
}

function isTag(token: ApertiumToken | undefined): boolean {
  return token?.kind === 'open' || token?.kind === 'close';
}

/** A dropped word leaves its space behind. The source's own runs of spaces are fragile tokens, and stay. */
function mendSpaces(tokens: readonly ApertiumToken[], original: string): ApertiumToken[] {
  let afterSpace = true;
  const mended = tokens.map((token) => {
    if (isTag(token)) return token;
    let { text } = token;
    if (token.kind === 'words') {
      text = text
        .replace(afterSpace ? /^ +| (?= )/g : / (?= )/g, '')
        .replace(/[(“] | [.,)”]/g, (pair) => (original.includes(pair) ? pair : pair.trim()));
    }
    if (text !== '') afterSpace = token.kind !== 'atom' && /\s/.test(text.slice(-1));
    return { ...token, text };
  });
  const last = mended.findLastIndex((token) => !isTag(token) && token.text !== '');
  return mended.map((token, index) =>
    index === last && token.kind === 'words' ? { ...token, text: token.text.replace(/ $/, '') } : token,
  );
}

/** Apertium capitalises the first word that it knows in a sentence, wherever that stands and whatever the source had. */
function mendCapitals(tokens: readonly ApertiumToken[], original: string, language: string): ApertiumToken[] {
  const opening = /[\p{L}\p{N}]/u.exec(original)?.[0] ?? '';
  const startsLower = /\p{Ll}/u.test(opening);
  const allCapitals = !/\p{Ll}/u.test(original) && /\p{Lu} \p{Lu}/u.test(original);
  const hasInnerCapital = /[\p{L}\p{N}][^.!?\n\p{L}\p{N}]+(?!I\b)\p{Lu}/u.test(original);
  const lowerInner = !hasInnerCapital && !OWN_CAPITALS.includes(language);

  let position: 'text' | 'sentence' | 'inner' = 'text';
  const recase = (word: string): string => {
    const place = position;
    if (/^[.!?\n]/.test(word)) {
      if (place === 'inner') position = 'sentence';
      return word;
    }
    position = 'inner';
    if (allCapitals) return word.toUpperCase();
    if (place === 'text' && !startsLower) return word.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
    const stray = place === 'text' ? word !== 'I' : place === 'inner' && lowerInner;
    return stray && /^\p{Lu}\p{Ll}*$/u.test(word) && !original.includes(word) ? word.toLowerCase() : word;
  };
  return tokens.map((token) => {
    if (token.kind === 'atom') position = 'inner';
    if (token.kind !== 'words' && token.kind !== 'fragile') return token;
    return { ...token, text: token.text.replace(/[\p{L}\p{N}\p{M}]+|[.!?\n]/gu, recase) };
  });
}

/** The text without its tags, and with a digit for each value. */
function outline(tokens: readonly ApertiumToken[]): string {
  return tokens.map((token) => (isTag(token) ? '' : token.kind === 'atom' ? '0' : token.text)).join('');
}
