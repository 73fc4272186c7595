import { checkMessage } from '../messages/check/check.js';
import { type Forms, type Problem, SINGLE } from '../messages/message.js';
import { withoutMnemonic } from '../messages/mnemonics/translate.js';
import { groupBy } from '../text/group.js';
import { type Glossary, glossaryViolations } from '../translator/glossary/glossary.js';
import { withExcuse } from './excuses.js';
import { hasText, rulesOf, type TranslationUnit, translationOf } from './project/unit.js';

export type TextProblem = Omit<Problem, 'kind'> & { readonly kind: Problem['kind'] | 'glossary' };

/** What is wrong with these forms as the unit's translation. */
export function problemsWith(unit: TranslationUnit, forms: Forms, glossary: Glossary | undefined): TextProblem[] {
  const { message } = unit.source;
  if (!message || !hasText(unit.source)) return [];
  const problems: TextProblem[] = checkMessage(message, translationOf(unit, forms), rulesOf(unit)).map((problem) =>
    withExcuse(problem, unit, forms),
  );
  if (!glossary) return problems;
  const violations = Object.entries(forms).flatMap(([form, text]) => {
    const isSingular = unit.scheme?.select(1) === form && unit.scheme.select(2) !== form;
    const original = message.forms[SINGLE] ?? (isSingular ? message.forms.one : undefined) ?? message.forms.other;
    const shown = (label = ''): string => withoutMnemonic(label, rulesOf(unit));
    return glossaryViolations(glossary, shown(original), shown(text), unit.target.locale);
  });
  for (const [message, same] of groupBy(violations, (violation) => violation.message))
    problems.push({ kind: 'glossary', severity: same.every(({ isPlural }) => isPlural) ? 'note' : 'error', message });
  return problems;
}

/** The problems that keep these forms from being saved, in words. */
export function errorsIn(unit: TranslationUnit, forms: Forms): string[] {
  return problemsWith(unit, forms, undefined).flatMap(({ severity, message }) => (severity === 'error' ? message : []));
}

/** The glossary's terms that these forms do not use, in words. A person may still save them. */
export function missedTerms(unit: TranslationUnit, forms: Forms, glossary: Glossary | undefined): string[] {
  const problems = glossary ? problemsWith(unit, forms, glossary) : [];
  return problems.flatMap(({ kind, message }) => (kind === 'glossary' ? message : []));
}
