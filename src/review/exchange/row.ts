import { relative } from 'node:path';
import { slashed } from '../../catalogs/files/paths.js';
import { projectFolders } from '../../catalogs/files/project-root.js';
import type { Target } from '../../fill/project/target.js';
import type { TranslationUnit } from '../../fill/project/unit.js';
import { hashText } from '../../fill/state/hash.js';
import { canonicalLocale } from '../../locales/locales.js';
import { memoize } from '../../text/memoize.js';

/** One form of one entry, as a reviewer gets it. */
export interface ExportedRow {
  readonly id: string;
  readonly file: string;
  readonly key: string;
  /** A plural form with sample counts, or empty. */
  readonly form: string;
  readonly source: string;
  readonly translation: string;
  /** What developers wrote for translators. */
  readonly comment: string;
  readonly doubts: string;
  readonly sourceLocale: string;
  readonly locale: string;
}

/** A row as the reviewer sent it back. */
export interface ReturnedRow {
  readonly line: number;
  readonly id: string;
  readonly key: string;
  /** Undefined where it was left out. */
  readonly source: string | undefined;
  readonly translation: string;
  /** The reviewer's yes or no; what they wrote, if it is neither; undefined if they wrote nothing. */
  readonly approved: boolean | string | undefined;
}

/** What a returned text says, given the exported one: the reviewer's text, or why that cannot be known. */
export type Recovered =
  { readonly text: string; readonly reason?: undefined } | { readonly text?: undefined; readonly reason: string };

/** A kind of file that reviewers get. */
export interface ExchangeFormat {
  /** Whether the format has a way to write the row's texts. */
  holds(row: ExportedRow): boolean;
  print(rows: readonly ExportedRow[], delimiter: string): string;
  read(bytes: Buffer): Promise<ReturnedRow[]>;
  /** Undoes what the reviewer's program did to a text. `source` is the text that it translates. */
  recover(returned: string, exported: string, source: string): Recovered;
}

/** All that an import needs to know of the export, so that nothing has to be kept in between. */
export interface RowId {
  readonly locale: string;
  readonly place: string;
  readonly form: string;
  readonly sourceHash: string;
  readonly textHash: string;
}

const ROW_ID = /^([\w-]+)\.([\w-]{8})\.(.*)\.([\w-]{8})\.([\w-]{8})$/;

/** As in `pl.Xq3_aB9k.few.0dPz-71m.LLw2c8Ue`. It starts with letters, so no spreadsheet takes it for a value. */
export function printRowId(unit: TranslationUnit, form: string): string {
  return [unit.target.locale, placeHash(unit), form, unit.source.hash, hashText(unit.texts[form] ?? '')].join('.');
}

export function parseRowId(id: string): RowId | undefined {
  const [, locale = '', place = '', form = '', sourceHash = '', textHash = ''] = ROW_ID.exec(id) ?? [];
  return canonicalLocale(locale) === undefined ? undefined : { locale, place, form, sourceHash, textHash };
}

/** From the top of the repository, so that it is the same in every clone and from every folder. */
export const fileOf = memoize(
  ({ root, path }: Target): string => slashed(relative(projectFolders(root).at(-1) ?? root, path)),
  new WeakMap(),
);

export function placeHash({ target, source }: TranslationUnit): string {
  return hashText(`${target.locale}\0${fileOf(target)}\0${source.entry.id}`);
}
