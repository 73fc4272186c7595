import { checkMessage } from '../messages/check/check.js';
import { whyCredits, whyOnlyStyling, whyProseBraces } from '../messages/check/excuses.js';
import { excused } from '../messages/check/mismatches.js';
import { type Forms, type Problem, SINGLE } from '../messages/message.js';
import { withoutMnemonic } from '../messages/mnemonics/translate.js';
import { positionalScheme } from '../messages/plurals/positional.js';
import { groupBy } from '../text/group.js';
import { type Glossary, glossaryViolations } from '../translator/glossary/glossary.js';
import { hasText, rulesOf, type TranslationUnit, translationOf } from './project/unit.js';

export type TextProblem = Omit<Problem, 'kind'> & { readonly kind: Problem['kind'] | 'glossary' };

/** What is wrong with these forms as the unit's translation. */
export function problemsWith(unit: TranslationUnit, forms: Forms, glossary: Glossary | undefined): TextProblem[] {
  const { message } = unit.source;
  if (!message || !hasText(unit.source)) return [];
  const problems: TextProblem[] = checkMessage(message, translationOf(unit, forms), rulesOf(unit)).map((problem) =>
    withExcuse(withNameWrittenOut(withPassedArguments(problem, unit), message.forms, forms), unit, forms),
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

function withExcuse(problem: Problem, unit: TranslationUnit, forms: Forms): Problem {
  const source = unit.source.message?.forms;
  if (problem.why || !source) return problem;
  const { syntax } = rulesOf(unit);
  const {
    path,
    source: { set },
  } = unit.target;
  const isForgiven = syntax.forgivesMarkup || set.framework.forgivesMarkup?.(path);
  const why = isForgiven ? whyOnlyStyling(problem, source, forms) : undefined;
  return excused(
    problem,
    why ?? whyProseBraces(problem, source, forms, syntax) ?? whyCredits(problem, source) ?? whySpeltOut(problem, unit),
  );
}

/** Some apps keep a plural as a list, `["%d day", "%d days"]`. Its item for one may then spell the number out. */
function whySpeltOut({ placeholder }: Problem, { source, target }: TranslationUnit): string | undefined {
  const { list } = source.entry;
  if (list === undefined || placeholder?.change !== 'lost' || placeholder.id !== '%1') return undefined;
  const items = target.source.messages.filter(({ entry }) => entry.list === list);
  const isPlural =
    items.length === 2 && items.every(({ message }) => /^[^%]*%d[^%]*$/.test(message?.forms[SINGLE] ?? ''));
  const counts = isPlural ? positionalScheme(target.locale).samples(String(items.indexOf(source))) : [];
  return counts.length > 0 && counts.every((count) => count < 2)
    ? 'the list seems to be a plural, whose number is spelt out'
    : undefined;
}

/** The app may pass more than the source shows, as its framework or the entry's comment tells. */
function withPassedArguments(problem: Problem, { source: { entry }, target }: TranslationUnit): Problem {
  if (!problem.placeholder) return problem;
  const { id, change } = problem.placeholder;
  const { framework, domain } = target.source.set;
  if (framework.passedArguments?.(entry.key, entry, domain).includes(id))
    return { ...problem, severity: 'note', why: 'the app passes it, for each language to use or not' };
  // A bare `%1` could be the start of any figure.
  const isNamed = change === 'added' && /[})%]$/.test(id) && entry.comment?.includes(id);
  return isNamed ? { ...problem, why: "the entry's comment says that the app passes it" } : problem;
}

const PRODUCT = /^(?:app|application|brand|host|product|site)_?(?:name|title)?$/i;
/** `RubyGems`, `example.org`: no word of any language. */
const PROPER_NAME = /\b[A-Za-z]+[A-Z]\w*|\b\w{2,}\.(?:com|org|net|io)\b/g;

/** A translation may have "RubyGems.org" where the source has `%{site}`. */
function withNameWrittenOut(problem: Problem, source: Forms, forms: Forms): Problem {
  if (problem.placeholder?.change !== 'lost' || !PRODUCT.test(problem.placeholder.name ?? '')) return problem;
  const original = Object.values(source).join('\n').toLowerCase();
  const names = Object.values(forms).join('\n').match(PROPER_NAME) ?? [];
  const name = names.find((word) => !new RegExp(`\\b${word.toLowerCase()}\\b`).test(original));
  return name ? { ...problem, why: 'the name seems to be written out' } : problem;
}
