import type { SyntaxName } from './message.js';

/** How a runtime reads the text of a message, whatever file format holds it. */
export interface Syntax {
  readonly name: SyntaxName;
}

export interface MessageRules {
  readonly syntax: Syntax;
  /** Canonical locales. */
  readonly from: string;
  readonly to: string;
  /** Further patterns to treat as placeholders; each has the `g` flag. */
  readonly protect: readonly RegExp[];
}
