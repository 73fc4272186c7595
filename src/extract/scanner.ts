import type { Keywords, RuntimeFamily } from './keywords.js';

/** One place where source code asks for a message. */
export interface MessageUsage {
  readonly family: RuntimeFamily;
  readonly line: number;
  /** Where `computed` is set, only the start of the id that the source spells out, which may be empty. */
  readonly id: string;
  /** The id or its context is only known at run time. */
  readonly computed?: boolean | undefined;
  /** The known end of a computed id. */
  readonly suffix?: string | undefined;
  /** What a `tranz_context` in a template that includes or underlies this one can still set. */
  readonly inherits?: { readonly prefix: boolean; readonly domain: boolean } | undefined;
  readonly plural?: string | undefined;
  readonly context?: string | undefined;
  readonly domain?: string | undefined;
  readonly computedDomain?: boolean | undefined;
  /** Undefined where the source does not show them. Positional ones are `0`, `1` ... */
  readonly parameters?: readonly string[] | undefined;
  /** How the code fills a gettext message in. */
  readonly formatting?: 'python' | 'python-brace' | undefined;
  /** Set on calls that choose a form by number. */
  readonly number?: 'passed' | 'missing' | undefined;
  readonly comments: readonly string[];
}

/** What `{% tranz_context %}` has set. Empty where it sets nothing; undefined where it is only known at run time. */
export interface TranzContext {
  /** With the `_` that joins it to an id. */
  readonly prefix: string | undefined;
  readonly domain: string | undefined;
}

export interface ScanOptions {
  readonly keywords: Keywords;
  /** What a comment for translators starts with. */
  readonly commentTags: readonly string[];
  /** Tells JavaScript from TypeScript, and Jinja from Django. */
  readonly path: string;
  /** Jinja's `ext.i18n.trimmed` policy. */
  readonly trimmed?: boolean | undefined;
  /** Jinja's new-style gettext, under which every `%` in a `trans` block is doubled. */
  readonly newstyle?: boolean | undefined;
  readonly onContext?: ((context: TranzContext) => void) | undefined;
}

/** Takes text with LF line ends. Throws InputError, with the line, where it does not parse. */
export type Scanner = (text: string, options: ScanOptions) => MessageUsage[];
