import { languageOf } from '../../locales/locales.js';
import { UNSPACED } from '../masking/spacing.js';
import { hasFormOf, hasNoPlural, pluralsOf } from './inflection.js';

export interface Term {
  readonly source: string;
  /** The same as `source` for a term that is never translated. */
  readonly target: string;
}

/** A term as a text spells it, and what must stand for it there. */
export interface TermMatch extends Term {
  readonly start: number;
  readonly end: number;
  /** Set where the text has the term's plural: the term as the glossary has it. `target` is then no plural. */
  readonly singular?: string | undefined;
}

export type FindTerms = (text: string) => readonly TermMatch[];

/** A word; a character of a script without spaces, since its words cannot be told apart; or a sign. */
const TOKEN = new RegExp(`(?:(?!${UNSPACED.source})[\\p{L}\\p{M}\\p{N}_])+|\\S`, 'gu');

const tokensOf = (text: string): RegExpExecArray[] => [...text.matchAll(TOKEN)];
const tidy = (text: string): string => text.normalize().replace(/\s+/g, ' ').replaceAll('’', "'");
const fold = (text: string): string => tidy(text).toLowerCase();
const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

type IndexedTerm = Term & Pick<TermMatch, 'singular'>;

/**
 * Finds terms as whole words, the longest first, in a time that does not grow with the glossary. Given the language
 * `from`, it finds the plurals of translated terms too, unless the glossary has its own rows for them.
 */
export function termFinder(terms: readonly Term[], language: string, from?: string): FindTerms {
  const listed = new Set(terms.map(({ source }) => fold(source)));
  const plurals = terms.flatMap(({ source: singular, target }) =>
    (from && singular !== target ? pluralsOf(singular, from) : [])
      .filter((source) => !listed.has(fold(source)))
      .map((source) => ({ source, target, singular })),
  );
  const byText = new Map<string, IndexedTerm[]>();
  const longest = new Map<string, number>();
  for (const term of [...terms, ...plurals]) {
    const tokens = tokensOf(term.source);
    const head = fold(tokens[0]?.[0] ?? '');
    longest.set(head, Math.max(tokens.length, longest.get(head) ?? 0));
    byText.set(fold(term.source), [...(byText.get(fold(term.source)) ?? []), term]);
  }
  return (text) => {
    const tokens = tokensOf(text);
    const matches: TermMatch[] = [];
    for (const [at, { 0: head, index: start }] of tokens.entries()) {
      if (start < (matches.at(-1)?.end ?? 0)) continue;
      for (const tail of tokens.slice(at, at + (longest.get(fold(head)) ?? 0)).reverse()) {
        const end = tail.index + tail[0].length;
        const source = text.slice(start, end);
        const candidates = byText.get(fold(source)) ?? [];
        const term = candidates.find((known) => tidy(known.source) === tidy(source)) ?? candidates.find(takesAnyCase);
        if (!term) continue;
        matches.push({ start, end, source, target: spelt(term, source, language), singular: term.singular });
        break;
      }
    }
    return matches;
  };
}

/** Whether the translation of a term can be put in as it stands. */
export const fitsAsItIs = ({ singular }: TermMatch, to: string): boolean => !singular || hasNoPlural(languageOf(to));

/** Finds the terms that a note lists, in any part of its text. */
export function termsIn(terms: readonly (readonly [source: string, target: string])[], to: string): FindTerms {
  return termFinder(
    terms.map(([source, target]) => ({ source, target })),
    languageOf(to),
  );
}

/** Names and acronyms match only as written: "Apple" is not "apple", nor "IT" "it". */
function takesAnyCase({ source, target }: Term): boolean {
  return !(source === target ? /\p{Lu}/u : /\p{L}\p{Lu}/u).test(source);
}

function spelt({ source, target }: Term, found: string, language: string): string {
  if (source === target) return found;
  if (tidy(found) === tidy(source)) return target;
  if (found.length > 1 && found === found.toUpperCase()) return target.toLocaleUpperCase(language);
  if (found === capitalised(found)) return capitalised(target);
  // A capital that only heads the glossary's cell goes, except where nouns have one.
  const isHeading = source === capitalised(source) && !/^(de|lb)$/.test(language) && !/.\p{Lu}/u.test(target);
  return isHeading ? target.toLocaleLowerCase(language) : target;
}

/** Whether a translation uses a term. It may inflect or compound it, unless the term is short enough to be an accident. */
export function honours(translation: string, { source, target }: Term, to: string): boolean {
  const [text, term] = [fold(translation), fold(target)];
  if (!/^[a-z]{1,3}$/.test(term))
    return text.includes(term) || (source !== target && hasFormOf(text, term, languageOf(to)));
  return new RegExp(`(?<![\\p{sc=Latn}])${term}`, 'u').test(text);
}
