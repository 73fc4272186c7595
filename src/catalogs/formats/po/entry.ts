import { SINGLE } from '../../../messages/message.js';
import type { Syntax } from '../../../messages/syntax.js';
import { icuSyntax } from '../../../messages/syntaxes/icu.js';
import { javaSyntax } from '../../../messages/syntaxes/java.js';
import { plainSyntax } from '../../../messages/syntaxes/plain.js';
import { printfSyntax } from '../../../messages/syntaxes/printf.js';
import { pythonSyntax } from '../../../messages/syntaxes/python.js';
import { pythonBraceSyntax } from '../../../messages/syntaxes/python-brace.js';
import type { Entry } from '../../format.js';
import { markedBy } from '../../mark.js';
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

export function idOf({ context, msgid }: Pick<PoRecord, 'context' | 'msgid'>): string {
  return context === undefined ? msgid : context + CONTEXT_END + msgid;
}

export function splitId(id: string): Pick<PoRecord, 'context' | 'msgid'> {
  const end = id.indexOf(CONTEXT_END);
  return { context: end < 0 ? undefined : id.slice(0, end), msgid: id.slice(end + 1) };
}

export function formName(plural: string | undefined, slot: number): string {
  return plural === undefined ? SINGLE : String(slot);
}

/** What PO and MO entries have in common. */
export function gettextEntry(
  message: Pick<PoRecord, 'context' | 'msgid' | 'plural' | 'line'>,
  texts: readonly string[],
): { -readonly [Field in keyof PoEntry]: PoEntry[Field] } {
  const { context, msgid, plural, line } = message;
  const single = plural === undefined;
  return {
    id: idOf(message),
    key: msgid,
    line,
    forms: single ? { [SINGLE]: texts[0] ?? '' } : Object.fromEntries(texts.entries()),
    plural: single ? undefined : 'indexed',
    original: single ? { [SINGLE]: msgid } : { one: msgid, other: plural },
    context,
  };
}

export function entryOf(record: PoRecord, text: string): PoEntry {
  const entry = gettextEntry(
    record,
    record.slots.map((slot) => slot.text),
  );
  let provider: string | undefined;
  let references: string[] | undefined;
  let flags: string[] | undefined;
  for (const { start, end } of record.comments) {
    const kind = text[start + 1];
    if (kind === ':') {
      references ??= [];
      references.push(text.slice(start + 2, end).trim());
    } else if (kind === ',') {
      flags ??= [];
      for (const flag of flagsIn(text.slice(start + 2, end))) flags.push(flag);
    } else if (kind === '.') {
      const comment = text.slice(start + (text[start + 2] === ' ' ? 3 : 2), end);
      entry.comment = entry.comment === undefined ? comment : `${entry.comment}\n${comment}`;
    } else provider ??= markedBy(text.slice(start + 1, end));
  }
  if (references) entry.references = references;
  if (flags) {
    entry.flags = flags;
    entry.syntax = SYNTAX_BY_FLAG.find(([pattern]) => flags.some((flag) => pattern.test(flag)))?.[1];
  }
  if (flags?.includes('fuzzy')) {
    entry.flagged = true;
    if (provider === undefined) entry.fuzzy = true;
  }
  if (provider !== undefined) {
    const filled = Object.keys(entry.forms).filter((form) => entry.forms[form] !== '');
    if (filled.length > 0) entry.marks = Object.fromEntries(filled.map((form) => [form, provider]));
  }
  return entry;
}

/** gettext takes a space between flags as well as a comma. */
export function flagsIn(list: string): string[] {
  return list.match(/(?:range: *)?[^\s,]+/g) ?? [];
}
