import { InputError } from '../errors.js';
import { decodeText } from './encoding.js';
import { lineFinder } from './lines.js';

export interface SpreadsheetRow {
  readonly line: number;
  /** Without the empty cells at the end. */
  readonly cells: readonly string[];
}

/** How many lines of title and remarks may stand above the header. */
const MOST_PREAMBLE = 10;
const STRAY_TEXT = 'text follows a closing quote; write a quote inside a cell as ""';

/**
 * Reads CSV or TSV from its header on, or else from its first row. That row tells the delimiter, unless a `sep=` line
 * does. Empty rows are left out. With `trim`, so is the whitespace around each cell.
 */
export async function readSpreadsheet(
  bytes: Buffer,
  { isHeader, trim }: { isHeader(cells: readonly string[]): boolean; readonly trim: boolean },
): Promise<SpreadsheetRow[]> {
  const { CsvError, parse } = await import('csv-parse/sync');
  const { text } = decodeText(bytes);
  const declared = /^"?sep=(.)"?[,;\t]*(?:\r\n|\n|\r|$)/i.exec(text);
  const lines = [...text.slice(0, 10_000).matchAll(/^.+/gm)].filter(([line]) => line.trim()).slice(0, MOST_PREAMBLE);
  const header = lines.find(([line]) => isHeader(line.split(/[\t;,]/).map((cell) => cell.replaceAll('"', '').trim())));
  const firstRow = (header ?? lines[0])?.[0].replace(/"[^"]*"/g, '') ?? '';
  const delimiter = declared?.[1] ?? ['\t', ';', ','].find((candidate) => firstRow.includes(candidate)) ?? '\t';
  const start = header?.index ?? declared?.[0].length ?? 0;
  const rows: SpreadsheetRow[] = [];
  let record: string[] = [];
  let line = lineFinder(text)(start);
  try {
    parse(text.slice(start), {
      delimiter,
      trim,
      raw: true,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      // This lets `5" disk` through, but also `"a"b`, where a missing quote may have swallowed whole rows.
      relax_quotes: true,
      cast(cell, { quoting, raw }) {
        if (quoting && !raw?.includes(`"${cell.replaceAll('"', '""')}"`)) throw new InputError(STRAY_TEXT, line);
        return record.push(trim ? cell.trim() : cell);
      },
      on_record(_, { raw = '' }) {
        const cells = record.slice(0, record.findLastIndex(Boolean) + 1);
        if (cells.length > 0) rows.push({ line, cells });
        // The parser's own count takes a CRLF inside a cell for two lines.
        line += raw.match(/\r\n|\n|\r/g)?.length ?? 0;
        record = [];
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(
      error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed; add the closing "' : STRAY_TEXT,
      line,
    );
  }
  return rows;
}
