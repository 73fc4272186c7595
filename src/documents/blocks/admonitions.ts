// MkDocs puts the body of an admonition (`!!! note "Title"`) or a tab (`=== "Title"`) under that line, indented by four
// spaces. CommonMark would read it as code. It reads the body of a list item just as MkDocs does these.

const MARKER = String.raw`(?:(?:!!!|\?\?\?\+?) [\w-]{1,40}(?: [\w-]{1,40}){0,3}|===[!+]{0,2}(?= "))`;
const OPENING = String.raw`${MARKER}(?: ".{0,300}")?[ \t]{0,99}$`;
const OPENING_LINE = new RegExp(String.raw`^([ \t]{0,99})(?=${OPENING})(\S+ )`, 'gm');
const LIST_MARKER = '-   ';

/** What an opening line holds besides its title. The quotes are syntax. */
export const ADMONITION_SYNTAX = `^(?=${OPENING})${MARKER}(?: ")?|"$(?<=^${MARKER} ".{0,300}")`;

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
