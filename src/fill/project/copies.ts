import { languageOf } from '../../locales/locales.js';
import type { Snapshot } from './snapshot.js';
import { isVerbatim, type TranslationUnit } from './unit.js';

// Translation platforms export the source's text for what nobody has translated, and there it looks like a translation.

const PHRASE = /\p{L} \p{Ll}/u;
const FEWEST = 5;
const LEAST_SHARE = 0.02;

/** A translation that only repeats the source's words, and that no reviewer has accepted as it is. */
export function repeatsSource(unit: TranslationUnit): boolean {
  const { authors, texts, source, target } = unit;
  if (!source.message || authors.person.length === 0 || authors.record.person?.approved) return false;
  const { forms } = source.message;
  for (const form in texts) {
    if (texts[form] !== forms[form] && texts[form] !== forms.other && texts[form] !== forms.one) return false;
  }
  return languageOf(target.locale) !== languageOf(target.source.locale) && !isVerbatim(unit);
}

/** A file's repeated phrases, if they are too many to be meant. A word such as "Blog" is often the same in both languages. */
export function repeatedPhrases({ target, units }: Snapshot): TranslationUnit[] {
  const found = units.filter((unit) => repeatsSource(unit) && PHRASE.test(Object.values(unit.texts).join('\n')));
  const areMany = found.length >= Math.max(FEWEST, units.length * LEAST_SHARE);
  return areMany || target.source.set.framework.copiedBy ? found : [];
}
