/** The regular plurals of a word, by its language. */
const PLURALS: Readonly<Record<string, (word: string) => string[]>> = {
  en: (word) => [
    /[^aeiou]y$/.test(word) ? `${word.slice(0, -1)}ies` : word + (/(s|x|z|ch|sh)$/.test(word) ? 'es' : 's'),
  ],
  fr: (word) => [word + (/[ae]u$/.test(word) ? 'x' : 's')],
  es: (word) => [word + (/[aeiou]$/.test(word) ? 's' : 'es')],
  pt: (word) => [word + (/[aeiou]$/.test(word) ? 's' : 'es')],
  de: (word) => ['e', 'en', 'n', 's'].map((ending) => word + ending),
  nl: (word) => ['en', 's'].map((ending) => word + ending),
};
const FALSE_PLURALS = /^(news|goods|means|does)$/i;

/** The plurals that a text may have in place of a term. Only the last word changes, as in "shopping carts". */
export function pluralsOf(term: string, language: string): string[] {
  const plurals = /\p{L}{3}$/u.test(term) ? (PLURALS[language]?.(term) ?? []) : [];
  return plurals.filter((plural) => !FALSE_PLURALS.test(plural));
}

/** Languages whose nouns have one form, so that a term can stand for its own plural. */
export const hasNoPlural = (language: string): boolean => /^(zh|yue|ja|ko|th|vi|id|ms|lo|km|my)$/.test(language);

/** Languages with cases, whose endings replace the end of a word and may change the sound before them. */
const WITH_CASES = /^(ru|uk|be|bg|mk|pl|cs|sk|sl|hr|sr|bs|lt|lv|fi|et|hu|tr|az|kk|el|is|ro|sq|hy|ka|ar|he|hi|mr|ta)$/;
const VOWEL = '[aeiouyıаеиоуыэюяіьъαεηιουω]';
const LAST_VOWELS = new RegExp(`(?<=.{3})${VOWEL}{1,2}$`, 'u');
/** A vowel that drops out, as in заголовок and заголовка, or an ending such as Lithuanian -as. */
const LAST_SYLLABLE = new RegExp(`^(.{3,})${VOWEL}(.)$`, 'u');

/** Without accents, which move or change in `Körbe` and `sesiones`. */
const bare = (text: string): string => text.normalize('NFD').replace(/[\u0300-\u036f]/g, '');

/**
 * A pattern for the forms of one word:
 *
 *     carrello (it)     carrell + a vowel                carrelli
 *     корзина (ru)      корзин + any short ending        корзину, корзинами
 *     složka (cs)       slož + another consonant too     složce, složek
 */
function formsOf(word: string, language: string): string {
  const stem = word.replace(LAST_VOWELS, '');
  const forms = [word.length > 3 ? `${word}\\p{L}*` : `${word}\\p{L}{0,2}`];
  if (!WITH_CASES.test(language)) {
    if (stem !== word) forms.push(`${stem}${VOWEL}{1,2}[sn]?`);
    if (/..al$/.test(word)) forms.push(`${word.slice(0, -1)}(?:ux|is)`);
    if (/..ao$/.test(word)) forms.push(`${word.slice(0, -2)}oes`);
    return forms.join('|');
  }
  const [, head, consonant] = LAST_SYLLABLE.exec(stem) ?? [];
  if (stem !== word) forms.push(`${stem}(?:${VOWEL}\\p{L}{0,3})?`);
  if (stem.length > 4) forms.push(`${stem.slice(0, -1)}[\\p{L}\\p{M}]{1,4}`);
  if (head) forms.push(`${head}${/[sς]/.test(consonant ?? '') ? VOWEL : consonant}\\p{L}{0,3}`);
  return forms.join('|');
}

const patterns = new Map<string, RegExp>();

/** Whether a text has some form of each word of a term, in order. Both are in lower case. */
export function hasFormOf(text: string, term: string, language: string): boolean {
  const key = `${language} ${term}`;
  let pattern = patterns.get(key);
  if (!pattern) {
    const words = bare(term).split(/[ '-]/);
    const isWords = words.every((word) => /^[\p{L}\p{M}]+$/u.test(word));
    const forms = isWords ? words.map((word) => `(?:${formsOf(word, language)})`).join("[ '-]") : '(?!)';
    pattern = new RegExp(`(?<!\\p{L})${forms}(?!\\p{L})`, 'u');
    patterns.set(key, pattern);
  }
  return pattern.test(bare(text));
}
