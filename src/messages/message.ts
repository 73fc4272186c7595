import type { Mask } from './sentence.js';

/** The name of the only form of a message that its file does not split by number. */
export const SINGLE = '';

/** Texts by form: SINGLE, a CLDR category, or a gettext index such as `0`. An empty text is a missing one. */
export type Forms = Readonly<Record<string, string>>;

/** The forms that a runtime chooses between for one locale. */
export interface PluralScheme {
  readonly forms: readonly string[];
  select(count: number): string;
  /** Counts that select the form, the most natural first. Empty for a form that no count reaches. */
  samples(form: string): readonly number[];
  /** The runtime shows `other` in place of an absent form. */
  readonly fallsBack?: boolean;
  /** For a form that the language has and the runtime does not ask for. */
  whyUnused?(form: string): string | undefined;
}

export interface Message {
  readonly forms: Forms;
  /** Present where the file splits the message by number. Pipes and ICU plurals live inside a SINGLE form. */
  readonly scheme?: PluralScheme | undefined;
  /** Stretches of the text that the file format knows to be inline elements, such as `<x id="NAME"/>`. */
  readonly inline?: readonly Mask[] | undefined;
}

export interface Problem {
  readonly kind: 'placeholder' | 'markup' | 'plural' | 'syntax';
  /** No text with an error is written. A note is only worth a look. */
  readonly severity: 'error' | 'note';
  readonly message: string;
  /** Why the app still shows the right text. Every note has this, and with it an error does not fail a check. */
  readonly why?: string | undefined;
  /** It is a fault of markup that, in HTML, hides no word and loses no link. */
  readonly onlyStyles?: boolean;
  /** The placeholder that the translation adds or loses. `id` is its usual spelling, such as `%{model}`. */
  readonly placeholder?: {
    readonly id: string;
    readonly name: string | undefined;
    readonly raw: string;
    readonly change: 'added' | 'lost';
  };
}

/** What the runtime shows for a count. */
export interface Sample {
  readonly count: number;
  readonly text: string;
}
