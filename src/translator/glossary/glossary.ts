import { ConfigurationError, InputError, systemCode } from '../../errors.js';
import { canonicalLocale, inFull, languageOf, requireLocale, scriptOf } from '../../locales/locales.js';
import { readSpreadsheet, type SpreadsheetRow } from '../../text/spreadsheet.js';
import { localeInName, withHeader } from './headerless.js';
import { type FindTerms, honours, type Term, termFinder } from './terms.js';

export interface Glossary {
  /** Finds the terms that have a rule for a canonical locale; undefined if none has. */
  finder(to: string): FindTerms | undefined;
  terms(to: string): readonly Term[];
}

interface GlossaryEntry {
  readonly source: string;
  /** By locale. Empty for a term that is never translated. */
  readonly targets: Map<string, string>;
}

const REMARKS = /^(notes?|comments?|description|context|definition|remarks?|pos|part of speech)$/i;
const TERM_HEADING = /^(source|terms?|source[ _]term)$/i;

/** The terms are in the column headed `source`, else in that of the language `from`, else in the first. `to` is for a file with no header. */
export async function readGlossary(path: string, from?: string, to: readonly string[] = []): Promise<Glossary> {
  try {
    const isHeader = (cells: readonly string[]): boolean =>
      cells.filter(Boolean).length > 1 &&
      termColumn(cells, from ?? 'en') !== undefined &&
      cells.every((cell) => cell === '' || REMARKS.test(cell) || TERM_HEADING.test(cell) || canonicalLocale(cell));
    const { readFile } = process.getBuiltinModule('node:fs/promises');
    const read = await readSpreadsheet(await readFile(path), { isHeader, trim: true });
    const rows = startsWithTerm(read[0]?.cells ?? [], path, from) ? withHeader(read, path, { from, to }) : read;
    const headings = rows[0]?.cells ?? [];
    // The first column may have terms and no heading.
    const column = termColumn(headings, from) ?? (rows.some(({ cells }) => cells[0]) ? 0 : headings.findIndex(Boolean));
    return glossaryOf(entriesOf(rows.map((row) => withFirst(row, column))), languageOf(from ?? 'en'));
  } catch (error) {
    if (error instanceof InputError) throw new InputError(error.reason, error.line, path);
    const code = systemCode(error);
    if (code === undefined) throw error;
    const cause = code === 'ENOENT' ? 'no such file' : code;
    throw new InputError(`cannot read the glossary (${cause}); check its path`, undefined, path);
  }
}

/** Whether a first row is a term and its translation, and not two headings. */
function startsWithTerm(cells: readonly string[], path: string, from: string | undefined): boolean {
  const [term = '', translation = ''] = cells;
  const isHeading = termColumn([term, translation], from ?? 'en') !== undefined || REMARKS.test(translation);
  // In terms.de.tsv, the "Ja" beside "Yes" is not Japanese.
  const [column, named] = [canonicalLocale(translation), localeInName(path, from)];
  const isLocale =
    column &&
    !(named && cells.length === 2 && languageOf(named) !== languageOf(column) && /^\p{Lu}\p{Ll}/u.test(translation));
  return term !== '' && translation !== '' && !isHeading && !isLocale && !/^[a-z]{2}$/.test(term);
}

function termColumn(headings: readonly string[], from: string | undefined): number | undefined {
  const locales = headings.map((heading) => canonicalLocale(heading));
  return [
    headings.findIndex((heading) => TERM_HEADING.test(heading)),
    locales.findIndex((locale) => from && locale === from),
    locales.findIndex((locale) => from && locale && languageOf(locale) === languageOf(from)),
  ].find((index) => index >= 0);
}

function withFirst({ line, cells }: SpreadsheetRow, column: number): SpreadsheetRow {
  return { line, cells: [cells[column] ?? '', ...cells.toSpliced(column, 1)] };
}

function entriesOf(rows: readonly SpreadsheetRow[]): GlossaryEntry[] {
  const [header] = rows;
  if (!header) return [];
  const locales = header.cells.slice(1).map((heading) => columnLocale(heading, header.line));
  // A bare list of terms needs no header.
  const [heading = ''] = header.cells;
  const hasHeader =
    locales.length > 0 || TERM_HEADING.test(heading) || (/^[a-z]{2}([-_]|$)/.test(heading) && canonicalLocale(heading));
  const entries = new Map<string, GlossaryEntry>();
  for (const { line, cells } of rows.slice(hasHeader ? 1 : 0)) {
    const [source = '', ...translations] = cells.map((cell) => cell.replace(/[ \p{Cc}]+/gu, ' ').trim());
    if (source === '') throw new InputError('this row has no term in the source column', line);
    if (translations.length > locales.length) {
      throw new InputError(
        'this row has more cells than the header; name each column, and quote cells that hold the delimiter',
        line,
      );
    }
    const entry = entries.get(source) ?? { source, targets: new Map() };
    entries.set(source, entry);
    for (const [column, target] of translations.entries()) {
      const locale = locales[column];
      if (!locale || !target) continue;
      if ((entry.targets.get(locale) ?? target) !== target) {
        throw new InputError(`"${source}" already has another translation for ${locale}; keep one of them`, line);
      }
      entry.targets.set(locale, target);
    }
  }
  return [...entries.values()];
}

function columnLocale(heading: string, line: number): string | undefined {
  if (heading === '' || REMARKS.test(heading)) return undefined;
  try {
    return requireLocale(heading);
  } catch (error) {
    if (!(error instanceof ConfigurationError)) throw error;
    throw new InputError(`the first row must name the columns, as in "en,fr,de". ${error.message}`, line);
  }
}

function glossaryOf(entries: readonly GlossaryEntry[], from: string): Glossary {
  const columns = [...new Set(entries.flatMap(({ targets }) => [...targets.keys()]))];
  const finders = new Map<string, FindTerms | undefined>();
  const terms = (to: string): Term[] => {
    const usable = columnsFor(to, columns);
    return entries.flatMap(({ source, targets }) => {
      const target = targets.size === 0 ? source : usable.map((locale) => targets.get(locale)).find(Boolean);
      return target ? [{ source, target }] : [];
    });
  };
  return {
    terms,
    finder(to) {
      if (!finders.has(to)) {
        const own = terms(to);
        finders.set(to, own.length > 0 ? termFinder(own, languageOf(to), from) : undefined);
      }
      return finders.get(to);
    },
  };
}

/** The locale's own column, then one that means the same (`fr-FR` for `fr`), then its language's in the same script. */
function columnsFor(to: string, columns: readonly string[]): string[] {
  const related = columns.filter((column) => languageOf(column) === languageOf(to) && column !== to);
  return [
    to,
    ...related.filter((column) => inFull(column) === inFull(to)),
    ...related.filter((column) => !new Intl.Locale(column).region && scriptOf(column) === scriptOf(to)),
  ];
}

/** Names inside placeholders, tags, addresses and code are not words of the text. */
const NOT_PROSE =
  /\{\{[^{}]*\}\}|\{[^{}\s]*\}|\{\s*\w+\s*,|%\(\w+\)|%\w+%|\$t\([^()]*\)|@:[\w.]+|<[^<>]*>|`[^`]*`|\bhttps?:\/\/\S+/g;

/** Each term of the source that the translation does not render as the glossary says. A plural may be another word. */
export function glossaryViolations(
  glossary: Glossary,
  sourceText: string,
  translatedText: string,
  to: string,
): { readonly message: string; readonly isPlural: boolean }[] {
  const matches = glossary.finder(to)?.(sourceText.replace(NOT_PROSE, '\0')) ?? [];
  const prose = translatedText.replace(NOT_PROSE, '\0');
  const broken = new Map(
    matches.filter((match) => !honours(prose, match, to)).map((match) => [match.source.toLowerCase(), match]),
  );
  return [...broken.values()].map(({ source, target, singular }) => ({
    message:
      source === target
        ? `the glossary says that "${source}" is never translated`
        : `the glossary translates "${singular ?? source}" as "${target}"`,
    isPlural: singular !== undefined,
  }));
}
