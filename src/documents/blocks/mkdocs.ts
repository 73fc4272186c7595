// MkDocs puts the body of an admonition (`!!! note "Title"`) or a tab (`=== "Title"`) under that line, indented by four
// spaces. CommonMark would read it as code. It reads the body of a list item just as MkDocs does these.

const SIGN = String.raw`(?:!!!|\?\?\?\+?)`;
const MARKER = String.raw`(?:${SIGN} [\w-]{1,40}(?: [\w-]{1,40}){0,3}|===[!+]{0,2}(?= "))`;
const OPENING = String.raw`${MARKER}(?: ".{0,300}")?[ \t]{0,99}$`;
const OPENING_LINE = new RegExp(String.raw`^([ \t]{0,99})(?=${OPENING})(\S+ )`, 'gm');
const LIST_MARKER = '-   ';

/** A line that MkDocs reads by itself: it opens an admonition or a tab, defines an abbreviation, or includes a snippet. */
export const MKDOCS_LINE = String.raw`${SIGN} .*|===[!+]* ".*|\*\[.*\]:.*|--8<-- .*`;

/** What is no prose in those lines. */
export const MKDOCS_SYNTAX: readonly string[] = [
  // All of an opening line but its title. The quotes are syntax.
  `^(?=${OPENING})${MARKER}(?: ")?|"$(?<=^${MARKER} ".{0,300}")`,
  // The marker before a title that has no quotes.
  String.raw`^${SIGN} [\w-]{1,40}`,
  // The start of an abbreviation's definition, and a line that includes a snippet.
  String.raw`^\*\[[^[\]]{1,99}\]:|^--8<-- .*`,
];

export interface AsListItems {
  /** As long as the source, so that offsets hold for both. */
  readonly text: string;
  /** From where an item's text starts to where its opening line does. */
  readonly starts: ReadonlyMap<number, number>;
}

export function admonitionsAsListItems(source: string): AsListItems {
  const starts = new Map<number, number>();
  const text = source.replace(OPENING_LINE, (_, indent: string, marker: string, at: number) => {
    starts.set(at + indent.length + LIST_MARKER.length, at + indent.length);
    return indent + LIST_MARKER.padEnd(marker.length, 'x');
  });
  return { text, starts };
}
