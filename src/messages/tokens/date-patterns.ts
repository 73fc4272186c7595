import type { TokenSpan } from './pieces.js';

const SIGN = /yy|YY|MM|dd|DD|HH|hh|:mm|EEE|LLL|eee|\b(?:Y|jS?|LTS?|PP+p*|Pp+)\b|\b[HgGh]:i\b|['\]] p$/;
const FIELD = /^(?:y+|Y+|M+|L+|[Dd]o|d+|D+|E+|[cei]{3,}|H+|h+|k+|K+|m+|s+|S+|[aATZzxX]+|P*p*|LTS?)$/;
/** What a pattern shows as it stands: `'at'` in CLDR, `[at]` in Moment and `\a\t` in PHP. */
const QUOTED = /'(?:[^']|'')*'|\[[^\]]*\]|(?:\\.)+/g;

/** Patterns of CLDR, date-fns, Moment and PHP, such as `EEE, MMM d`, `PPp`, `YYYY-MM-DD` and `F j, Y`. */
export function isDatePattern(text: string): boolean {
  if (text.length > 60 || !SIGN.test(text)) return false;
  const words = text.replace(QUOTED, ' ').match(/\p{L}+/gu) ?? [];
  if (words.length > 1 && words.every((word) => /^(jS|[dDjlNSFmMnYyaAgGhHisPT])$/.test(word))) return true;
  const fieldsOf = (word: string): string[] => word.match(/Do|(.)\1*/gu) ?? [];
  // "Add" and "Hmm" are made of fields too, so fields that run together must include an unmistakable one.
  const isField = (word: string): boolean =>
    FIELD.test(word) ||
    (/yy|YY|MM|DD|HH|EEE/.test(word) && !/^[AS]/.test(word) && fieldsOf(word).every((it) => FIELD.test(it)));
  return words.every(isField) && (words.length > 1 || text.length > 2);
}

const WORDS = /\p{L}(?:.*[\p{L}\p{M}])?/su;

/** By the sign that opens a quotation, how to write a text so that none of its letters is read as a field. */
const QUOTERS: Readonly<Record<string, (text: string) => string>> = {
  "'": (text) => text.replaceAll("'", '’').replace(WORDS, "'$&'"),
  '[': (text) => text.replaceAll('[', '(').replaceAll(']', ')').replace(WORDS, '[$&]'),
  '\\': (text) => text.replace(/[A-Za-z\\]/g, '\\$&'),
};

const unquoted = (raw: string): string =>
  raw.startsWith('\\') ? raw.replace(/\\(.)/g, '$1') : raw.slice(1, -1).replaceAll("''", "'");

/**
 * Makes a sentence of a date pattern that has words: `MMM d 'at' p` is the word "at" between two masks.
 * Undefined for any other text. The `'T'` and `'UTC'` of a timestamp are no words.
 */
export function datePatternSpans(text: string): TokenSpan[] | undefined {
  if (!/['[\\]/.test(text) || !isDatePattern(text) || !/[a-z]/i.test(text.replace(QUOTED, ''))) return undefined;
  const words = [...text.matchAll(QUOTED)].filter(([raw]) => /\p{Ll}{2}/u.test(unquoted(raw)));
  const quote = QUOTERS[words[0]?.[0].charAt(0) ?? ''];
  // Only bare words can be moved out of their quotation.
  if (!quote || words.some(([raw]) => /[<&{%$@|]/.test(raw))) return undefined;
  const spans: TokenSpan[] = [];
  const addFields = (end: number): void => {
    const from = spans.at(-1)?.end ?? 0;
    const fields = /[^\s,](?:.*[^\s,])?/s.exec(text.slice(from, end));
    if (!fields) return;
    const start = from + fields.index;
    spans.push({ start, end: start + fields[0].length, token: { kind: 'literal', role: 'atom', id: '', quote } });
  };
  for (const { 0: raw, index } of words) {
    addFields(index);
    const token = { kind: 'escape', role: 'atom', id: '', text: unquoted(raw) } as const;
    spans.push({ start: index, end: index + raw.length, token });
  }
  addFields(text.length);
  return spans;
}
