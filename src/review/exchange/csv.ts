import { InputError } from '../../errors.js';
import { readSpreadsheet } from '../../text/spreadsheet.js';
import { guarded, LONGEST_CELL, recoverCell } from './cells.js';
import type { ExchangeFormat, ExportedRow, ReturnedRow } from './row.js';

/** The tick is in no code page, so it shows whether the file went through one and lost its other characters too. */
const APPROVED = 'Approved (x or ✓)';
const DAMAGED_TICK = /^approved \(x or [^✓]/i;
const HEADER = ['Key', 'Form', 'Source', 'Translation', APPROVED, 'Comment', 'Doubts', 'File', 'Id'];
const AS_UTF8 = 'in Excel, save it as "CSV UTF-8"';

const YES =
  /^(?:[xyх×✓✔☑✅]\uFE0F?|1|ok|okay|yes|approved|true|oui|vrai|ja|wahr|s[iíì]|sim|verdadero|verdadeiro|vero|waar|tak|prawda|да|истина|是|はい)$/iu;
const NO = /^(?:n|no|non|nein|nee|não|nie|нет|否|いいえ|rejected)$/iu;
/** An empty check box is saved as one of these. It is no objection to an edit. */
const BLANK = /^(?:|0|-|false|faux|falsch|falso|onwaar|fałsz|ложь)$/iu;

export const csv: ExchangeFormat = {
  holds: ({ source, translation }) => Math.max(source.length, translation.length) < LONGEST_CELL,
  print(rows, delimiter) {
    const line = (cells: readonly string[]): string =>
      `${cells.map((cell) => cell && `"${guarded(cell).replaceAll('"', '""')}"`).join(delimiter)}\r\n`;
    // Without the byte-order mark, Excel reads the file in the system's code page.
    return `\uFEFF${[HEADER, ...rows.map(cellsOf)].map(line).join('')}`;
  },
  read,
  recover: recoverCell,
};

function cellsOf({ key, form, source, translation, comment, doubts, file, id }: ExportedRow): string[] {
  return [key, form, source, translation, '', comment, doubts, file, id];
}

const nameOf = (cell: string): string => cell.normalize('NFKC').replace(/\(.*/s, '').trim().toLowerCase();
const isHeader = (cells: readonly string[]): boolean =>
  ['translation', 'id'].every((name) => cells.some((cell) => nameOf(cell) === name));

async function read(bytes: Buffer): Promise<ReturnedRow[]> {
  if (['504b0304', 'd0cf11e0'].includes(bytes.toString('hex', 0, 4))) {
    throw new InputError(`is a workbook, not CSV; ${AS_UTF8}`);
  }
  const [header, ...rows] = await readSpreadsheet(bytes, { isHeader, trim: false }).catch((error: unknown) => {
    if (!(error instanceof InputError) || !error.reason.startsWith('not valid')) throw error;
    throw new InputError(`${error.reason} (${AS_UTF8})`, error.line);
  });
  if (!header || !isHeader(header.cells)) {
    const remedy = 'keep the header and the columns that tranz-fill export wrote';
    throw new InputError(`has no columns named Translation and Id; ${remedy}`, header?.line);
  }
  if (header.cells.some((cell) => DAMAGED_TICK.test(cell.normalize('NFKC').trim()))) {
    const cause = 'was opened or saved in an encoding that damaged its characters';
    throw new InputError(`${cause}; open it as UTF-8 and, ${AS_UTF8}`, header.line);
  }
  const names = header.cells.map(nameOf);
  for (const name of ['Translation', 'Approved', 'Id']) {
    const count = names.filter((found) => found === name.toLowerCase()).length;
    if (count !== 1) throw new InputError(`has ${count} columns named ${name}; it needs just one`, header.line);
  }
  return rows
    .filter(({ cells }) => !isHeader(cells))
    .map(({ line, cells }) => {
      const cell = (name: string): string => cells[names.indexOf(name)] ?? '';
      return {
        line,
        id: cell('id').trim(),
        key: cell('key'),
        source: names.includes('source') ? cell('source') : undefined,
        translation: cell('translation'),
        approved: answerIn(cell('approved').trim()),
      };
    });
}

function answerIn(cell: string): ReturnedRow['approved'] {
  if (BLANK.test(cell)) return undefined;
  return YES.test(cell) || (NO.test(cell) ? false : cell);
}
