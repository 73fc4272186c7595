import { basename } from 'node:path';
import { InputError } from '../../errors.js';
import { canonicalLocale, languageOf } from '../../locales/locales.js';
import type { SpreadsheetRow } from '../../text/spreadsheet.js';

/** What a run knows of a glossary's languages. */
export interface GlossaryLanguages {
  readonly from: string | undefined;
  /** The locales that the run was asked for. */
  readonly to: readonly string[];
}

/**
 * Gives DeepL's layout a header. Its rows are a term and a translation, and may go on with their two languages.
 * Otherwise the target is the one in the file's name, as in `terms.de.tsv` and `en-de.tsv`, or else the run's only one.
 */
export function withHeader(rows: readonly SpreadsheetRow[], path: string, run: GlossaryLanguages): SpreadsheetRow[] {
  const columns: string[] = [];
  const usual = localeInName(path, run.from) ?? (run.to.length === 1 ? canonicalLocale(run.to[0] ?? '') : undefined);
  const terms = rows.flatMap(({ line, cells: [term = '', translation = '', from, to, ...rest] }) => {
    if (from && !(canonicalLocale(from) && canonicalLocale(to ?? '') && rest.length === 0))
      throw new InputError('the first row must name the columns, as in "en,fr,de"', line);
    if (from && run.from && languageOf(from.toLowerCase()) !== languageOf(run.from)) return [];
    const locale = to ?? usual;
    if (!locale) {
      throw new InputError(
        'nothing says which language these translations are in; add a first row such as "en,de", or name the file as in "terms.de.tsv"',
        line,
      );
    }
    if (!columns.includes(locale)) columns.push(locale);
    return { line, cells: [term, ...columns.map((column) => (column === locale ? translation : ''))] };
  });
  return [{ line: 1, cells: ['source', ...columns] }, ...terms];
}

export function localeInName(path: string, from: string | undefined): string | undefined {
  const [, first, second] = /(?:^|[-_.])([a-z]{2})(?:[-_]([a-z]{2}|han[st]))?\.\w+$/i.exec(basename(path)) ?? [];
  const source = languageOf(from ?? 'en');
  const spelling = first?.toLowerCase() === source ? second : [first, second].filter(Boolean).join('-');
  return second?.toLowerCase() === source ? undefined : canonicalLocale(spelling ?? '');
}
