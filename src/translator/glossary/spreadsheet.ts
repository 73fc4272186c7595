import { InputError } from '../../errors.js';
import { lineFinder } from '../../text/lines.js';

export interface Row {
  readonly line: number;
  /** Trimmed, without the empty cells at the end. */
  readonly cells: readonly string[];
}

const DELIMITERS = ['\t', ';', ','];
/** How many lines of title and remarks may stand above the header. */
const MOST_PREAMBLE = 10;

/**
 * Reads CSV or TSV from its header on, or else from its first row. That row tells the delimiter, unless a `sep=` line
 * does. Rows with nothing in them are left out.
 */
export function readRows(text: string, isHeader: (cells: readonly string[]) => boolean): Row[] {
  const declared = /^"?sep=(.)"?[,;\t]*(?:\r\n|\n|\r|$)/i.exec(text);
  const lines = [...text.slice(0, 10_000).matchAll(/^.+/gm)].filter(([line]) => line.trim()).slice(0, MOST_PREAMBLE);
  const header = lines.find(([line]) => isHeader(line.split(/[\t;,]/).map((cell) => cell.replaceAll('"', '').trim())));
  const firstRow = (header ?? lines[0])?.[0].replace(/"[^"]*"/g, '') ?? '';
  const delimiter = declared?.[1] ?? DELIMITERS.find((candidate) => firstRow.includes(candidate)) ?? '\t';
  const lineAt = lineFinder(text);
  const endsCell = (at: number): boolean => at >= text.length || `${delimiter}\r\n`.includes(text.charAt(at));
  let at = header?.index ?? declared?.[0].length ?? 0;

  const readCell = (): string => {
    while (text[at] === ' ') at++;
    const start = at;
    if (text[at] !== '"') {
      while (!endsCell(at)) at++;
      return text.slice(start, at);
    }
    do {
      at = text.indexOf('"', at + 1) + 1;
      if (at === 0) throw new InputError('a quote is never closed; add the closing "', lineAt(start));
    } while (text[at] === '"');
    const cell = text.slice(start + 1, at - 1).replaceAll('""', '"');
    while (text[at] === ' ') at++;
    if (!endsCell(at))
      throw new InputError('text follows a closing quote; write a quote inside a cell as ""', lineAt(at));
    return cell;
  };

  const rows: Row[] = [];
  while (at < text.length) {
    const line = lineAt(at);
    const cells: string[] = [];
    do cells.push(readCell().trim());
    while (text[at++] === delimiter);
    while (cells.at(-1) === '') cells.pop();
    if (cells.length > 0) rows.push({ line, cells });
  }
  return rows;
}
