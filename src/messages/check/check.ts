import { ICU_CHOICE } from '../icu/parser.js';
import { piecesOf } from '../icu/tree.js';
import { type Message, type Problem, SINGLE } from '../message.js';
import { isSmallForm } from '../plurals/counts.js';
import { isSplit, overriddenCount, sourceForms } from '../plurals/split-forms.js';
import { inlineElements, isProse, readingOf, textOf } from '../reading.js';
import type { MessageRules, Reading } from '../syntax.js';
import type { Piece } from '../tokens/pieces.js';
import { error, excused, note } from './mismatches.js';
import { checkSingle, checkVariants, type Variant } from './variants.js';

/** What is wrong with a translation, be it a person's or a machine's. Forms that are empty or absent are passed over. */
export function checkMessage(source: Message, translated: Message, rules: MessageRules): Problem[] {
  const [original, text] = [textOf(source), textOf(translated)];
  if (original === '' || text === '') return [];
  const isQuoted = rules.syntax.quotesApostrophes && text.includes("'");
  if (isProse(original, rules.syntax) && isProse(text, rules.syntax) && rules.protect.length === 0 && !isQuoted)
    return foreignForms(translated, rules.to);
  const inline = inlineElements([...(source.inline ?? []), ...(translated.inline ?? [])]);
  // A translation may need a plural where its source does not.
  const guide = !isSplit(source) && rules.syntax.mayBeIcu && ICU_CHOICE.test(text) ? translated : source;
  const reading = { ...readingOf(guide, rules.syntax, rules.protect), inline };
  const problems =
    isSplit(source) || isSplit(translated)
      ? checkSplit(source, translated, reading)
      : (reading.syntax.plurals?.check(original, text, reading, rules) ?? checkSingle(original, text, reading));
  const distinct = new Map(problems.map((problem) => [problem.message, problem]));
  return [...distinct.values(), ...foreignForms(translated, rules.to)];
}

/** Forms that no count selects. `one` is not among them, since runtimes with no rule for a language use English's. */
function foreignForms({ forms, scheme }: Message, locale: string): Problem[] {
  if (!scheme) return [];
  const isForeign = (form: string): boolean =>
    form !== SINGLE &&
    form !== 'one' &&
    !scheme.forms.includes(form) &&
    overriddenCount(form, scheme.forms) === undefined;
  return Object.keys(forms)
    .filter((form) => forms[form] !== '' && isForeign(form))
    .map((form) =>
      /^\d/.test(form)
        ? excused(
            error('plural', `there is a form ${form}, but Plural-Forms declares only ${scheme.forms.length}`),
            'it is never shown, though msgfmt --check refuses it',
          )
        : note('plural', `no count takes the form "${form}" in ${locale}`, 'it is never shown'),
    );
}

function checkSplit(source: Message, { forms, scheme }: Message, reading: Reading): Problem[] {
  const originals: (readonly Piece[])[] = [];
  const models = sourceForms(source, (text) => {
    const pieces = piecesOf(text, reading);
    originals.push(pieces);
    return pieces;
  });
  const variants = Object.entries(forms).map(([form, text]): Variant => {
    if (form === SINGLE) return { text };
    const own = overriddenCount(form, scheme?.forms ?? []);
    // A runtime with no rule for the language gives `one` to 1.
    const isSpareOne = form === 'one' && !scheme?.forms.includes(form);
    const counts = own !== undefined ? [own] : isSpareOne ? [1] : scheme?.samples(form);
    const isSmall = own !== undefined || isSpareOne || (scheme ? isSmallForm(scheme, form) : form !== 'other');
    return { text, label: form, counts, isSmall };
  });
  return checkVariants(
    originals,
    models,
    variants.filter(({ text }) => text !== ''),
    reading,
  );
}
