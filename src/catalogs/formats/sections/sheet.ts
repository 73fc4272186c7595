import { SINGLE } from '../../../messages/message.js';
import type { Span } from '../../../text/edits.js';
import type { Entry, Messages } from '../../format.js';
import { type Block, providerOf, remarksOf } from '../pairs/layout.js';

/** A header such as `[menu]`. The pairs above the first header are in a section with no path and no length. */
export interface SheetSection extends Block {
  readonly path: readonly string[];
  readonly pairs: Pair[];
}

/** A key with its value. */
export interface Pair extends Block {
  readonly section: SheetSection;
  /** The keys that lead to it from the top, its section's first. */
  readonly path: readonly string[];
  readonly keyEnd: number;
  readonly value: Span;
  /** Undefined for what is not text. */
  readonly text: string | undefined;
  /** It stands between braces with others, and its block is theirs too. */
  readonly isInline?: boolean;
}

/** A file of sections that hold keys and values: TOML or INI. */
export interface Sheet {
  readonly text: string;
  /** In file order, starting with the one that has no header. */
  readonly sections: readonly SheetSection[];
}

/** How a format writes. */
export interface Notation {
  comment(words: string): string;
  /** The keys from a section down to a value. */
  key(path: readonly string[]): string;
  header(path: readonly string[]): string;
  value(text: string): string;
}

export interface SheetEntry extends Entry {
  /** By form. */
  readonly pairs?: Readonly<Record<string, Pair>>;
  /** Set where the message is a table of its forms: the table's path. */
  readonly table?: readonly string[] | undefined;
  /** The pairs that go when it does: duplicates of its key, and its other fields. */
  readonly others?: readonly Pair[];
  /** Those of its other fields that a translation needs too. */
  readonly needed?: readonly Pair[];
}

export interface SheetMessages extends Messages {
  readonly entries: readonly SheetEntry[];
  readonly sheet?: Sheet;
}

/** Runtimes join sections and keys with dots, so `[a] b` and `a.b` are one key. */
export const idOf = (path: readonly string[]): string => path.join('.');

/** The entry of a pair that is a whole message. */
export function entryOf(pair: Pair, line: number): SheetEntry {
  const id = idOf(pair.path);
  const provider = pair.text ? providerOf(pair) : undefined;
  return {
    id,
    key: id,
    line,
    forms: { [SINGLE]: pair.text ?? '' },
    marks: provider === undefined ? undefined : { [SINGLE]: provider },
    comment: remarksOf(pair),
    pairs: { [SINGLE]: pair },
  };
}
