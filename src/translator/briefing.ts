import { joinSentence, type Sentence } from '../messages/sentence.js';
import type { Provider, TextNote, TextPair } from '../providers/provider.js';
import type { SentenceRequest } from './engine-contract.js';
import { type FindTerms, fitsAsItIs, type TermMatch } from './glossary/terms.js';
import { byLines } from './masking/line-breaks.js';
import { hasLetters, type Segment } from './masking/segment.js';
import { toSegment } from './masking/sentences.js';

/** A sentence as one provider gets it. */
export interface Briefing {
  /** The lines to translate. */
  readonly parts: readonly Segment[];
  /** What their holes replace. */
  readonly contents: readonly Sentence[];
  /** It is part of the cache key, so it holds only what this provider can use. */
  readonly note: TextNote | undefined;
}

const PLACEHOLDER_LENGTH = 60;
const MOST_COUNTS = 3;

const only = (findTerms: FindTerms | undefined, test: (match: TermMatch) => boolean): FindTerms | undefined =>
  findTerms && ((text) => findTerms(text).filter(test));

/**
 * Decides what a provider is told. A language model gets everything as notes. A provider that `seesTerms` gets the
 * translated terms, and has names masked. For the rest all terms are masked, except plurals that no term fits.
 */
export function brief(
  sentence: Sentence,
  { to, key, comment, counts }: SentenceRequest,
  { takesNotes, takesContext }: Provider,
  findTerms: FindTerms | undefined,
  seesTerms: boolean,
): Briefing {
  const fitting = takesNotes ? undefined : only(findTerms, (match) => fitsAsItIs(match, to));
  let [segment, contents] = toSegment(sentence, fitting);
  let terms: TextPair[] | undefined;
  // A text that is nothing but terms needs no engine.
  if (findTerms && (takesNotes || (seesTerms && hasLetters(segment.text)))) {
    if (!takesNotes) [segment, contents] = toSegment(sentence, only(findTerms, isName));
    terms = pairsOf(findTerms(segment.text), to);
  }
  const parts = byLines(segment, true);
  if (!takesNotes) return { parts, contents, note: noteOf({ comment: takesContext ? comment : undefined, terms }) };
  const placeholders = contents.map((content) => joinSentence(content).slice(0, PLACEHOLDER_LENGTH));
  const note = noteOf({
    key,
    comment,
    terms,
    placeholders: placeholders.length > 0 ? placeholders : undefined,
    counts: counts?.length ? counts.slice(0, MOST_COUNTS) : undefined,
  });
  return { parts, contents, note };
}

/** The ways in which the first release sent a sentence, under which its caches have it. They must not change. */
export function formerBriefings(
  sentence: Sentence,
  { key, comment }: SentenceRequest,
  { takesNotes }: Provider,
  findTerms: FindTerms | undefined,
): Briefing[] {
  const findExact = only(findTerms, ({ singular }) => !singular);
  const [masked, contents] = toSegment(sentence, findExact);
  const allMasked = { parts: byLines(masked, true), contents, note: takesNotes ? noteOf({ key, comment }) : undefined };
  if (!takesNotes || !findExact) return [allMasked];
  const [segment, own] = toSegment(sentence);
  const note = noteOf({ key, comment, terms: pairsOf(findExact(segment.text), '') });
  return [{ parts: byLines(segment, true), contents: own, note }, allMasked];
}

const isName = ({ source, target }: TermMatch): boolean => source === target;

/** A plural is listed by its singular, which the text does not hold, so a reply that misses it is not refused. */
function pairsOf(matches: readonly TermMatch[], to: string): TextPair[] | undefined {
  const pairOf = (match: TermMatch): TextPair => [
    fitsAsItIs(match, to) ? match.source : (match.singular ?? ''),
    match.target,
  ];
  return matches.length > 0 ? [...new Map(matches.map(pairOf))] : undefined;
}

function noteOf(note: TextNote): TextNote | undefined {
  return note.key || note.comment || note.terms || note.placeholders || note.counts ? note : undefined;
}

/** Gives the caller for each part of a segment, since masks are numbered anew in each. */
export function forParts<Caller extends Pick<Briefing, 'note'>>(
  parts: readonly Segment[],
  caller: Caller,
): (part: Segment) => Caller {
  const { note } = caller;
  const all = note?.placeholders;
  if (!all) return () => caller;
  const rest = [...all];
  // Where more has been masked since, the numbers no longer match.
  const isAligned = parts.reduce((holes, { shape }) => holes + shape.length, 0) === all.length;
  const own = new Map(parts.map((part) => [part, rest.splice(0, part.shape.length)]));
  return (part) => ({
    ...caller,
    note: noteOf({ ...note, placeholders: isAligned && part.shape ? own.get(part) : undefined }),
  });
}
