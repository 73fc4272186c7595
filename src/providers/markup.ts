export function escapeMarkup(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** Undoes escapeMarkup. */
export function unescapeMarkup(text: string): string {
  return text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');
}

/** Changes what lies between the matches of a pattern with one group, and leaves the matches alone. */
export function mapBetween(text: string, kept: RegExp, change: (between: string) => string): string {
  return text
    .split(kept)
    .map((part, index) => (index % 2 === 0 ? change(part) : part))
    .join('');
}

/** Unicode characters, of which a string's length counts some twice. */
export function countCharacters(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff]/g)?.length ?? 0);
}
