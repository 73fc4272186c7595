import { type Forms, SINGLE } from '../../../messages/message.js';
import type { Syntax } from '../../../messages/syntax.js';
import { icuSyntax } from '../../../messages/syntaxes/icu.js';
import { javaSyntax } from '../../../messages/syntaxes/java.js';
import { plainSyntax } from '../../../messages/syntaxes/plain.js';
import { printfSyntax } from '../../../messages/syntaxes/printf.js';
import { pythonSyntax } from '../../../messages/syntaxes/python.js';
import { pythonBraceSyntax } from '../../../messages/syntaxes/python-brace.js';
import { memoizeBounded } from '../../../text/memoize.js';
import { type Entry, singleForm } from '../../format.js';
import { markedBy, singleMark } from '../../mark.js';
import type { PoRecord } from './scanner.js';

/** An entry with what a new entry in another PO file inherits from it. */
export interface PoEntry extends Entry {
  readonly references?: readonly string[] | undefined;
  readonly flags?: readonly string[] | undefined;
}

/** Between msgctxt and msgid, as in gettext's own keys. */
const CONTEXT_END = '\u0004';

/** In order of precedence, since Babel adds `python-format` beside other flags and xgettext may give two. */
const SYNTAX_BY_FLAG: readonly (readonly [RegExp, Syntax])[] = [
  [/^icu(-message)?(-?format)?$/, icuSyntax],
  [/^(possible-)?python-format$/, pythonSyntax],
  [
    /^(possible-)?(c|objc|php|perl|awk|tcl|go|ruby|elisp|librep|javascript|java-printf|lua|boost|gcc-internal)-format$/,
    printfSyntax,
  ],
  [/^(possible-)?python-brace-format$/, pythonBraceSyntax],
  [/^(possible-)?java-format$/, javaSyntax],
  [/-format$/, plainSyntax],
];

export function idOf({ context, msgid }: { readonly context?: string | undefined; readonly msgid: string }): string {
  return context === undefined ? msgid : context + CONTEXT_END + msgid;
}

export function splitId(id: string): Pick<PoRecord, 'context' | 'msgid'> {
  const end = id.indexOf(CONTEXT_END);
  return { context: end < 0 ? undefined : id.slice(0, end), msgid: id.slice(end + 1) };
}

export function formName(plural: string | undefined, slot: number): string {
  return plural === undefined ? SINGLE : String(slot);
}

/** What the comments above an entry say. */
interface PoComments extends Pick<PoEntry, 'comment' | 'references' | 'flags'> {
  /** The one that the review mark names. */
  readonly provider?: string | undefined;
}

/** An entry of a PO or MO file. `texts` are its msgstr values. */
export function gettextEntry(
  message: Pick<PoRecord, 'context' | 'msgid' | 'plural' | 'line'>,
  texts: readonly string[],
  { comment, references, flags, provider }: PoComments = {},
): PoEntry {
  const { context, msgid, plural, line } = message;
  const isSingle = plural === undefined;
  const forms = isSingle ? singleForm(texts[0] ?? '') : Object.fromEntries(texts.entries());
  const flagged = flags?.includes('fuzzy') || undefined;
  const marksBy = (name: string): Forms =>
    isSingle ? singleMark(name) : Object.fromEntries(texts.flatMap((text, slot) => (text ? [[slot, name]] : [])));
  return {
    id: idOf(message),
    key: msgid,
    line,
    forms,
    plural: isSingle ? undefined : 'indexed',
    original: isSingle ? singleForm(msgid) : { one: msgid, other: plural },
    context,
    comment,
    references,
    flags,
    syntax: flags && syntaxOf(flags),
    flagged,
    fuzzy: provider === undefined ? flagged : undefined,
    marks: provider !== undefined && texts.some(Boolean) ? marksBy(provider) : undefined,
  };
}

export function entryOf(record: PoRecord, text: string): PoEntry {
  let comment: string | undefined;
  let provider: string | undefined;
  let references: string[] | undefined;
  let flagLines: string | undefined;
  for (const { start, end } of record.comments) {
    const kind = text[start + 1];
    const body = text.slice(start + 2, end);
    if (kind === ':') {
      if (references) references.push(body.trim());
      else references = [body.trim()];
    } else if (kind === ',') flagLines = flagLines === undefined ? body : `${flagLines},${body}`;
    else if (kind === '.') comment = (comment === undefined ? '' : `${comment}\n`) + body.replace(/^ /, '');
    else provider ??= markedBy(text.slice(start + 1, end));
  }
  const flags = flagLines === undefined ? undefined : cachedFlags(flagLines);
  const texts = record.slots.map((slot) => slot.text);
  return gettextEntry(record, texts, { comment, references, flags, provider });
}

// A file repeats a few lines of flags thousands of times.
const cachedFlags = memoizeBounded(flagsIn);
const syntaxOf = memoizeBounded(
  (flags: readonly string[]) => SYNTAX_BY_FLAG.find(([pattern]) => flags.some((flag) => pattern.test(flag)))?.[1],
);

/** gettext takes a space between flags as well as a comma. */
export function flagsIn(list: string): string[] {
  return list.match(/(?:range: *)?[^\s,]+/g) ?? [];
}
