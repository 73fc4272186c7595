import { isAbsolute } from 'node:path';
import { shownPath } from '../../../catalogs/files/paths.js';
import type { InputError } from '../../../errors.js';
import type { Shell } from '../../shell.js';

const LONGEST_KEY = 70;
/** Longer lists are for --verbose and --json. */
const MOST_LISTED = 20;

/** From the working directory, with forward slashes. */
export function shown(path: string): string {
  return isAbsolute(path) ? shownPath(path) || '.' : path;
}

/** On one line, and cut short: in gettext a key can be a whole paragraph. */
export function quoted(key: string): string {
  return JSON.stringify(key.length > LONGEST_KEY ? `${key.slice(0, LONGEST_KEY - 1)}…` : key);
}

export function figure(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${figure(count)} ${count === 1 ? one : many}`;
}

export function abridged<T>(items: readonly T[], print: (item: T) => string, shell: Shell): string[] {
  if (shell.verbose || items.length <= MOST_LISTED + 1) return items.map(print);
  return [...items.slice(0, MOST_LISTED).map(print), `… and ${items.length - MOST_LISTED} more; --verbose lists all.`];
}

type Rows = readonly (readonly (string | number)[])[];

const COLUMN_GAP = '  ';
const textOf = (cell: string | number): string => (typeof cell === 'number' ? figure(cell) : cell);

function columnWidths(heads: readonly string[], rows: Rows): number[] {
  return heads.map((head, column) =>
    rows.reduce((width, row) => Math.max(width, textOf(row[column] ?? '').length), head.length),
  );
}

/** Where a further column would start. */
export function tableWidth(heads: readonly string[], rows: Rows): number {
  return columnWidths(heads, rows).reduce((sum, width) => sum + width + COLUMN_GAP.length, 0);
}

/** Numbers are set to the right of their column, and text to the left. */
export function printTable(heads: readonly string[], rows: Rows, shell: Shell): void {
  const widths = columnWidths(heads, rows);
  const line = (row: readonly (string | number)[]): string =>
    row
      .map((cell, column) =>
        textOf(cell)[typeof rows[0]?.[column] === 'number' ? 'padStart' : 'padEnd'](widths[column] ?? 0),
      )
      .join(COLUMN_GAP)
      .trimEnd();
  shell.print(shell.paint('bold', line(heads)));
  for (const row of rows) shell.print(line(row));
}

export interface ErrorJson {
  readonly path: string | undefined;
  readonly line: number | undefined;
  readonly message: string;
}

export function errorJson({ path, line, reason }: InputError): ErrorJson {
  return { path: path && shown(path), line, message: reason };
}

/** Says what could not be read or written, and gives the exit status: 2 if there was any such file. */
export function reportErrors(errors: readonly InputError[], otherwise: number, shell: Shell): number {
  const lines = errors.map(errorJson).map(({ path, line, message }) => {
    return path === undefined ? message : `${path}${line ? `:${line}` : ''}: ${message}`;
  });
  for (const line of new Set(lines)) shell.error(line);
  return errors.length > 0 ? 2 : otherwise;
}
