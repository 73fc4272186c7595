/** What the page and its server say to each other. The browser's code imports this file, so it imports nothing. */
export interface PageCalls {
  list(filter: RowFilter): RowList;
  rows(request: { readonly ids: readonly number[]; readonly filter: RowFilter }): RowsReply;
  preview(request: { readonly id: number; readonly edit: TypedEdit }): EditPreview;
  decide(request: { readonly decisions: readonly RowDecision[] }): DecisionsReply;
  undo(request: { readonly rows: readonly RowRef[] }): DecisionsReply;
  others(request: { readonly id: number }): readonly OtherLocale[];
  /** For a stale entry. Null where git cannot tell. */
  changes(request: { readonly id: number }): readonly ShownText[] | null;
  finish(request: object): null;
}

export const ROWS_PER_PAGE = 40;

export const VIEWS = ['open', 'doubts', 'stale', 'decided', 'all'] as const;
export type RowView = (typeof VIEWS)[number];

/** An empty text narrows nothing. */
export interface RowFilter {
  readonly search: string;
  readonly locale: string;
  readonly file: string;
  readonly view: RowView;
}

/** An entry as it was seen. A decision on it is refused if the entry has changed since that revision. */
export interface RowRef {
  readonly id: number;
  readonly revision: number;
}

/** `elsewhere`: it stopped awaiting review through a change on disk. */
export type RowState = 'open' | 'accepted' | 'edited' | 'rejected' | 'elsewhere';

export interface ShownLocale {
  readonly code: string;
  readonly name: string;
  readonly direction: 'ltr' | 'rtl';
}

/** A stretch of text, with its meaning where that is more than words. */
export interface ShownText {
  readonly text: string;
  readonly kind?: 'placeholder' | 'tag' | 'added' | 'removed' | undefined;
}

/** One form of a message, or the whole of one that has no forms. */
export interface FormField {
  readonly label: string;
  /** Counts that choose it, such as `2, 3, 4…` */
  readonly counts: string;
  readonly texts: readonly ShownText[];
}

export interface ShownProblem {
  /** It prevents saving. */
  readonly isError: boolean;
  readonly message: string;
}

export interface ShownRow extends RowRef {
  readonly state: RowState;
  readonly key: string;
  /** The key is the source text, so showing it says nothing more. */
  readonly keyIsText: boolean;
  readonly place: string;
  readonly author: string;
  readonly comments: readonly string[];
  readonly from: ShownLocale;
  readonly to: ShownLocale;
  readonly source: readonly FormField[];
  readonly fields: readonly FormField[];
  /** The fields are parts of one text, which can also be edited whole. */
  readonly isDivided: boolean;
  readonly samples: readonly string[];
  readonly doubts: readonly string[];
  readonly problems: readonly ShownProblem[];
  readonly isStale: boolean;
  readonly mayReject: boolean;
  readonly mayUndo: boolean;
}

/** How many entries each view has, in the chosen locale and file. */
export type ViewCounts = Readonly<Record<RowView, number>>;

export interface RowList extends RowsReply {
  readonly project: string;
  readonly revision: number;
  /** All that match, in review order. `rows` has the first page of them. */
  readonly ids: readonly number[];
  /** Those that are stale or have doubts. */
  readonly flagged: readonly number[];
  /** Those that no longer await review. */
  readonly decided: readonly number[];
  readonly locales: readonly ShownLocale[];
  readonly files: readonly string[];
}

export interface RowsReply {
  readonly rows: readonly ShownRow[];
  readonly counts: ViewCounts;
  /** Files that cannot be read. */
  readonly errors: readonly string[];
}

/** One value for each field of the row, or for each of its undivided texts. */
export interface TypedEdit {
  readonly values: readonly string[];
  readonly isWhole: boolean;
}

export interface EditPreview {
  readonly fields: readonly FormField[];
  /** The same edit, undivided. */
  readonly whole: readonly FormField[];
  readonly samples: readonly string[];
  readonly problems: readonly ShownProblem[];
}

export type RowAction =
  | { readonly kind: 'accept' | 'reject' }
  | { readonly kind: 'edit'; readonly edit: TypedEdit }
  /** Takes the text that the reviewer gave another row. */
  | { readonly kind: 'copy'; readonly from: RowRef };

export interface RowDecision extends RowRef {
  readonly action: RowAction;
}

export interface RowOutcome extends RowRef {
  /** Why nothing was saved. */
  readonly refusal?: string | undefined;
  /** After an edit: the unreviewed rows with the same source. */
  readonly sameSource?: readonly ShownRow[] | undefined;
}

export interface DecisionsReply {
  /** In the order of the request. */
  readonly outcomes: readonly RowOutcome[];
}

export interface OtherLocale {
  readonly locale: ShownLocale;
  readonly fields: readonly FormField[];
  /** Why it is no model, if it is not. */
  readonly caveat: 'not reviewed' | 'stale' | undefined;
}
