import type { Conventions } from '../catalogs/discovery/catalog-set.js';

/** A locale's file, which may not exist yet. */
export interface PlannedFile {
  readonly path: string;
  /** Canonical. */
  readonly locale: string;
  readonly spelling: string;
}

/** All that is true of one framework. `Conventions` is the part that discovery uses. */
export interface Framework extends Conventions {
  /** Its usual paths, for the message that says what was looked for. */
  readonly examples?: readonly string[];
  /** The signs with which its toolkits mark a keyboard mnemonic. Where there are several, a catalog's texts tell. */
  readonly mnemonics?: readonly string[];
  /** The value of a key that asks for a fact about the locale, and not for a translation of its text. */
  localeFact?(key: string, text: string, locale: string): string | undefined;
  /** Placeholders that the message is always given, so that each language may use or omit them. */
  passedArguments?(key: string): readonly string[];
  /** Why the framework could never load this new file. */
  whyUnloadable?(file: PlannedFile): string | undefined;
  /** What the app needs besides this file. `willExist` also counts the other files that the run makes. */
  alsoNeeds?(file: PlannedFile, template: string, willExist: (path: string) => boolean): string | undefined;
}
