import type { Mask } from './sentence.js';

/** How a runtime reads the text of a message. Independent of the file format that holds it. */
const SYNTAX_NAMES = [
  'plain', // no known runtime: every common placeholder is protected, and no pipe is a plural
  'symfony', // %name%, pipe plurals
  'tranz', // django_translate and python_translate: str.format braces, pipe plurals
  'icu',
  'angular', // text with ICU plurals and selects inside it; apostrophes do not quote
  'flutter', // ICU as gen-l10n reads it, where apostrophes quote only if the project asks for that
  'i18next',
  'vue',
  'rails',
  'printf', // gettext's c-format and its kin, where arguments can be numbered
  'python', // python-format
  'python-brace',
  'android',
  'apple',
  'java', // MessageFormat where the message has arguments
  'messageformat', // Java's, for every message
] as const;

export type SyntaxName = (typeof SYNTAX_NAMES)[number];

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
  /** An error breaks the message or shows wrong text at run time. A note is only worth a look. */
  readonly severity: 'error' | 'note';
  readonly message: string;
  /** The placeholder that the translation adds or loses. `id` is its usual spelling, such as `%{model}`. */
  readonly placeholder?: { readonly id: string; readonly name: string | undefined; readonly change: 'added' | 'lost' };
}
