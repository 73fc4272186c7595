/** C's escapes, which gettext, Python and Apple share: the character after the backslash, and what the two stand for. */
export const C_ESCAPES: ReadonlyMap<string, string> = new Map(
  Object.entries({ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\\': '\\' }),
);

/** The escapes that every format with backslashes reads, by the character that they stand for. */
export const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

/** A character's code point in at least four upper-case digits. */
export function hexOf(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
}

export function fromHex(digits: string): string {
  return String.fromCharCode(Number.parseInt(digits, 16));
}
