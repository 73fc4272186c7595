import type { Doubt } from '../../fill/doubts/doubts.js';
import { staleForms, type TranslationUnit } from '../../fill/project/unit.js';
import { NOBODY } from '../../fill/state/authorship.js';
import type { SavedVerdict } from '../verdicts.js';
import { type RowFilter, type RowState, type RowView, VIEWS, type ViewCounts } from './protocol.js';

/** An entry that awaited review at some time while the page was served. */
export interface ReviewItem {
  readonly id: number;
  /** When it last changed, by the session's count of changes. */
  revision: number;
  unit: TranslationUnit;
  state: RowState;
  doubts: readonly Doubt[];
  /** The verdicts that can be undone, the latest last. */
  history: SavedVerdict[];
  /** What a search looks through, once there has been one. */
  words?: string | undefined;
}

/**
 * A copy of what the page and an undo need, with the source of `known`. An entry leads to its file's syntax tree, and
 * V8 keeps a whole text for any slice of it, so the history would otherwise hold the catalog twice for each decision.
 */
export function detached(unit: TranslationUnit, known: TranslationUnit): TranslationUnit {
  const { target, entry, texts, authors, missing } = unit;
  const own = entry && { line: entry.line, marks: entry.marks, comment: entry.comment, inline: entry.inline };
  const copy = structuredClone({ texts, authors, missing, own });
  const { id, key, plural } = known.source.entry;
  return {
    ...known,
    target,
    texts: copy.texts,
    missing: copy.missing,
    authors: authors === NOBODY ? NOBODY : copy.authors,
    entry: copy.own && { ...copy.own, id, key, plural, forms: copy.texts, syntax: entry?.syntax },
  };
}

const IN_VIEW: Readonly<Record<RowView, (item: ReviewItem) => boolean>> = {
  open: ({ state }) => state === 'open',
  doubts: ({ state, doubts }) => state === 'open' && doubts.length > 0,
  stale: ({ state, unit }) => state === 'open' && staleForms(unit).length > 0,
  decided: ({ state }) => state !== 'open',
  all: () => true,
};

export const isFlagged = (item: ReviewItem): boolean => IN_VIEW.doubts(item) || IN_VIEW.stale(item);

function inPlace(items: readonly ReviewItem[], { locale, file }: RowFilter): ReviewItem[] {
  return items.filter(
    ({ unit: { target } }) => (!locale || target.locale === locale) && (!file || target.name === file),
  );
}

export function countViews(items: readonly ReviewItem[], filter: RowFilter): ViewCounts {
  const counts = { open: 0, doubts: 0, stale: 0, decided: 0, all: 0 };
  for (const item of inPlace(items, filter)) for (const view of VIEWS) if (IN_VIEW[view](item)) counts[view]++;
  return counts;
}

/** A search finds the entries that hold all of its words. */
export function matching(items: readonly ReviewItem[], filter: RowFilter): ReviewItem[] {
  const wanted = folded(filter.search).split(/\s+/).filter(Boolean);
  return inPlace(items, filter).filter(
    (item) => IN_VIEW[filter.view](item) && wanted.every((word) => wordsIn(item).includes(word)),
  );
}

function wordsIn(item: ReviewItem): string {
  const { texts, source } = item.unit;
  const { key, context, comment } = source.entry;
  item.words ??= folded(
    [key, context, comment, ...Object.values(source.message?.forms ?? {}), ...Object.values(texts)].join('\n'),
  );
  return item.words;
}

/** Without case, accents, and the vowel signs of Hebrew and Arabic. */
function folded(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f\u05b0-\u05bc\u064b-\u0652]/g, '')
    .normalize();
}
