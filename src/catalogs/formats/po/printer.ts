import { C_ESCAPES } from '../../../text/escapes.js';

/** An entry to print. With no `msgstr` it is untranslated, as in a template. */
export interface PoDraft {
  readonly context?: string | undefined;
  readonly msgid: string;
  readonly plural?: string | undefined;
  readonly msgstr?: readonly string[] | undefined;
  /** The translator's own comments, after `#`. */
  readonly notes?: readonly string[] | undefined;
  /** What developers wrote for translators, after `#.`. */
  readonly comments?: readonly string[] | undefined;
  /** Each is one `#:` line, such as `app/views.py:12`. */
  readonly references?: readonly string[] | undefined;
  readonly flags?: readonly string[] | undefined;
}

export interface PoStyle {
  readonly lineEnd: string;
  /** Whether long strings are broken at spaces, as gettext's tools do unless told not to. */
  readonly wrap: boolean;
}

const WIDTH = 79;
const ESCAPES = new Map([...C_ESCAPES, ['"', '"'], ['000', '\0']].map(([code, character]) => [character, `\\${code}`]));

/** The lines of an entry, with no line end after the last. */
export function printPoEntry(draft: PoDraft, style: PoStyle = { lineEnd: '\n', wrap: true }): string {
  const lines: string[] = [];
  const comment = (marker: string, texts: readonly string[] = []): void => {
    for (const line of texts.flatMap((text) => text.split(/\r\n|\n|\r/))) {
      // gettext joins the next line to one that ends in a backslash, even in a comment.
      lines.push(line ? `${marker} ${line}${line.endsWith('\\') ? ' ' : ''}` : marker);
    }
  };
  const field = (keyword: string, value: string): void => {
    lines.push(`${keyword} "${betweenQuotes(keyword, value, style)}"`);
  };
  comment('#', draft.notes);
  comment('#.', draft.comments);
  comment('#:', draft.references);
  if (draft.flags?.length) comment('#,', [draft.flags.join(', ')]);
  if (draft.context !== undefined) field('msgctxt', draft.context);
  field('msgid', draft.msgid);
  if (draft.plural === undefined) field('msgstr', draft.msgstr?.[0] ?? '');
  else {
    field('msgid_plural', draft.plural);
    for (const [index, text] of (draft.msgstr ?? ['', '']).entries()) field(`msgstr[${index}]`, text);
  }
  return lines.join(style.lineEnd);
}

/** What stands between a value's first and last quote, so that filling `""` is an insertion even over many lines. */
export function betweenQuotes(keyword: string, value: string, { lineEnd, wrap }: PoStyle): string {
  const lines = value.includes('\n') ? value.split(/(?<=\n)/).map(escaped) : [escaped(value)];
  const only = lines.length === 1 ? lines[0] : undefined;
  if (only !== undefined && (!wrap || keyword.length + only.length + 3 <= WIDTH)) return only;
  return ['', ...(wrap ? lines.flatMap(wrapped) : lines)].join(`"${lineEnd}"`);
}

function escaped(text: string): string {
  return text.replace(/[\p{Cc}"\\]/gu, (character) => ESCAPES.get(character) ?? character);
}

function wrapped(line: string): string[] {
  const lines: string[] = [];
  let current = '';
  for (const word of line.split(/(?<= )(?! )/)) {
    if (current !== '' && current.length + word.length + 2 > WIDTH) {
      lines.push(current);
      current = '';
    }
    current += word;
  }
  return [...lines, current];
}
