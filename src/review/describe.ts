import type { Doubt } from '../fill/doubts/doubts.js';
import { problemsWith } from '../fill/problems.js';
import { staleForms, type TranslationUnit } from '../fill/project/unit.js';
import type { Glossary } from '../translator/glossary/glossary.js';

/** A plural form with some of the counts that choose it. */
export function formLabel({ scheme }: TranslationUnit, form: string): string {
  const counts = scheme?.samples(form).slice(0, 3) ?? [];
  return counts.length > 0 ? `${form} (n = ${counts.join(', ')})` : form;
}

/** The doubts as sentences. A missed term is left out, as it is among the warnings. */
export function doubtSentences(doubts: readonly Doubt[]): string[] {
  return doubts.flatMap(({ kind, reason }) => (kind === 'glossary' ? [] : `It ${reason}.`));
}

/** What a reviewer should know is wrong with the unit's text. */
export function warningsAbout(unit: TranslationUnit, glossary: Glossary | undefined): string[] {
  return [
    ...(staleForms(unit).length > 0 ? ['The source has changed since this was translated.'] : []),
    ...problemsWith(unit, unit.texts, glossary).map(({ message }) => message),
  ];
}
