const TAG = /<[^<>]*>/g;
const WIDE_STOP = /[。！？][」』）”)]*$/;
/** Full stops that seldom end a sentence: after an initial, "e.g", a title, or a number that opens a list item. */
const ABBREVIATION =
  /(?:(?<![\p{L}\d])(?:\p{Lu}|\p{L}\.\p{L}|Mrs?|Ms|Dr|Prof|St|No|vs|cf|[Aa]pprox|[Mm]ax|[Mm]in|incl)|^\)*\d+)\.\s+$/u;

let segmenter: Intl.Segmenter | undefined;

/**
 * The sentences of a text in HTML, each balanced by itself: the models are trained on single sentences, and the
 * engine aborts on a stray tag. `<b>One. Two</b>.` gives `<b>One.</b>` and `<b>Two</b>.`
 */
export function splitSentences(html: string): string[] {
  const open: string[] = [];
  const sentences: string[] = [];
  let start = 0;
  for (const end of sentenceEnds(html)) {
    const sentence = html.slice(start, end).trim();
    const reopened = open.join('');
    for (const [tag] of sentence.matchAll(TAG)) {
      if (tag.startsWith('</')) open.pop();
      else open.push(tag);
    }
    sentences.push(reopened + sentence + '</b>'.repeat(open.length));
    start = end;
  }
  return sentences;
}

/** Chinese and Japanese put no space between sentences. */
export function joinSentences(sentences: readonly string[]): string {
  const isLast = (index: number): boolean => index === sentences.length - 1;
  return sentences.map((text, index) => (isLast(index) || WIDE_STOP.test(wordsIn(text)) ? text : `${text} `)).join('');
}

export function wordsIn(html: string): string {
  return html.replace(TAG, '');
}

function sentenceEnds(html: string): number[] {
  // Unicode's rules keep a bracket with the sentence that it touches, which is right for a tag too.
  const outline = html.replace(TAG, (tag) => ')'.repeat(tag.length));
  segmenter ??= new Intl.Segmenter('en', { granularity: 'sentence' });
  const ends = [...segmenter.segment(outline)]
    .filter(({ segment }) => WIDE_STOP.test(segment) || (/\s$/.test(segment) && !ABBREVIATION.test(segment)))
    // With no space after the stop, the next sentence's opening tags have been counted to this one.
    .map(({ index, segment }) => html.slice(0, index + segment.length).replace(/(?:<b [^<>]*>)+$/, '').length);
  return [...ends.filter((end) => end < html.trimEnd().length), html.length];
}
