import { withBreaksOf, withEdgesOf } from '../../text/white-space.js';
import type { Recovered } from './row.js';

// What spreadsheets do to the text in a cell, and how to prevent or notice it.

/** Excel cuts a longer text short. */
export const LONGEST_CELL = 32_767;

const FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;
const ERROR = /^(?:#[\p{Lu}¿¡][\p{Lu}\d /]*[!?]|#N\/[ADV]|#NV|#{3,}|Err ?: ?\d{3})$/u;
/** As spreadsheets spell them in their own languages. */
const BOOLEANS = new Set(
  `TRUE FALSE VRAI FAUX WAHR FALSCH VERDADERO VERDADEIRO VERO FALSO WAAR ONWAAR SANT FALSKT USANN SANN SAND FALSK TOSI
  EPÄTOSI PRAWDA FAŁSZ PRAVDA NEPRAVDA IGAZ HAMIS DOĞRU YANLIŞ ИСТИНА ЛОЖЬ`.split(/\s+/),
);
const LONGEST_VALUE = 40;
/** A spreadsheet knows the months of English and of its own language. */
const MONTH_LOCALES = 'en fr de es pt it nl sv da nb fi pl cs sk hu ro tr el ru uk id'.split(' ');
let valueWords: ReadonlySet<string> | undefined;

function wordsOfValues(): ReadonlySet<string> {
  const dates = MONTH_LOCALES.flatMap((locale) =>
    (['long', 'short'] as const).flatMap((month) =>
      [{ month }, { month, day: 'numeric' } as const].flatMap((options) => {
        const { format } = new Intl.DateTimeFormat(locale, options);
        return Array.from({ length: 12 }, (_, index) => format(new Date(2001, index, 15)));
      }),
    ),
  );
  return new Set(wordsIn(`${dates.join(' ')} Mrz am pm a p e t z kr zł Kč Ft R CHF 年 月 日 時 时 分 秒 년 월 일`));
}

function wordsIn(text: string): string[] {
  return text.toLowerCase().match(/\p{L}+/gu) ?? [];
}

/** Whether a spreadsheet may read the text as a number, date or time: `007`, `1/2`, `50 %`, `1e3`, `May 5`. */
function isNumeric(text: string): boolean {
  if (text.length > LONGEST_VALUE || !/\p{Nd}/u.test(text) || /[{}<>]|%\d/.test(text)) return false;
  return wordsIn(text).every((word) => {
    valueWords ??= wordsOfValues();
    return valueWords.has(word);
  });
}

function needsGuard(text: string): boolean {
  const bare = text.trim();
  return (
    /^'/.test(text) || FORMULA.test(text) || isNumeric(bare) || ERROR.test(bare) || BOOLEANS.has(bare.toUpperCase())
  );
}

/** The text with an apostrophe before it, where a spreadsheet would otherwise compute or convert it. */
export function guarded(text: string): string {
  return needsGuard(text) ? `'${text}` : text;
}

/**
 * What the reviewer left in a cell. Spreadsheets keep a guard, or drop it, or drop it and then convert the text:
 *
 *     exported   cell        result
 *     1/2        '1/2, 1/2   unchanged
 *     1/2        '3/4        the edit 3/4
 *     1/2        02-Jan      refused, since nobody can tell an edit from a conversion
 */
export function recoverCell(cell: string, exported: string, source: string): Recovered {
  const tidy = (text: string): string => withEdgesOf(exported, source, withBreaksOf(exported, text));
  // Excel has two more spellings of a line break, and some programs put a space after each delimiter.
  const returned = cell.replace(/_x000D_\n?|\v/g, '\n').replace(/^ +(?=')/, '');
  const bare = (text: string): string => comparable(needsGuard(exported) ? text.replace(/^'+/, '') : text);
  if (cell === exported || bare(returned) === bare(exported)) return { text: exported };
  const wasGuarded = needsGuard(exported) && !exported.startsWith("'");
  const hasGuard = returned.startsWith("'") && (wasGuarded || needsGuard(returned.slice(1)));
  const text = tidy(hasGuard ? returned.slice(1) : returned);
  if (!hasGuard && isConverted(text.trim(), exported)) {
    const remedy = "if it is meant, save the file with a ' before it";
    return { reason: `a spreadsheet may have made ${JSON.stringify(text.trim())} of it; ${remedy}` };
  }
  if (isFlattened(text, exported)) {
    return { reason: 'it differs only by lost line breaks, tabs or special spaces, as a spreadsheet loses them' };
  }
  return { text };
}

/** Without what spreadsheets change on their own: control characters, kinds of line break, blanks at the ends. */
function comparable(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\t\n]/gu, '')
    .replace(/^[ \t\n]+/, '')
    .replace(/(?<![ \t\n])[ \t\n]+$/, '')
    .normalize();
}

function isConverted(text: string, exported: string): boolean {
  return (
    isNumeric(text) || ERROR.test(text) || BOOLEANS.has(text) || (text.startsWith('=') && !exported.startsWith('='))
  );
}

function isFlattened(text: string, exported: string): boolean {
  const special = (one: string): number => one.trim().match(/[^\S \r]/g)?.length ?? 0;
  const letters = (one: string): string => comparable(one).replace(/\s/g, '');
  return special(text) < special(exported) && letters(text) === letters(exported);
}
