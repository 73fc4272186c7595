import type { StatedLayouts } from '../../catalogs/discovery/declaration.js';
import type { LoadedFormat } from '../../catalogs/format.js';
import type { Syntax } from '../../messages/syntax.js';
import type { Source } from './source/source.js';

/** What a command is asked to work on. */
export interface Scope {
  /** Absolute. */
  readonly paths: readonly string[];
  /** Canonical. */
  readonly sourceLocale: string;
  /** The user gave it, so it holds whatever the project declares. */
  readonly isSourceGiven?: boolean;
  /** As the user spelt them. None means every one found. */
  readonly locales: readonly string[];
  /** A locale is made as it is spelt, even where its twin exists: `fr` beside `fr-FR`. */
  readonly isLocaleExact?: boolean;
  readonly stated?: StatedLayouts;
  readonly domains: readonly string[];
  readonly isExcluded: (path: string) => boolean;
  /** The patterns of `--key` and `--exclude-key`. */
  readonly keys?: readonly string[];
  readonly excludedKeys?: readonly string[];
  readonly syntax: Syntax | undefined;
  readonly protect: readonly RegExp[];
}

/** One locale's catalog in one set. Its file may not exist yet. */
export interface Target {
  readonly scope: Scope;
  readonly source: Source;
  readonly root: string;
  readonly path: string;
  /** The path from the root, as the state has it. */
  readonly name: string;
  readonly locale: string;
  readonly spelling: string;
  readonly format: LoadedFormat;
  /** All of the locale's targets, this one among them. */
  siblings(): readonly Target[];
  /** The set's file that the app may fall back to: that of `es` for `es-419`. */
  readonly parent?: Target | undefined;
  /** Set where this file may leave entries to its parent. `isFilled`: the parent is a target too. */
  readonly fallback?: { readonly isFilled: boolean } | undefined;
  /** The file was not there when the project was read. */
  readonly isNew: boolean;
  /** The locale's other files, whose messages the runtime merges with this one's. */
  readonly peers: readonly { readonly path: string; readonly format: LoadedFormat }[];
}
