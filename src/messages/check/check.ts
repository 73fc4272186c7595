import { parseIcu } from '../icu/parser.js';
import { flatten, piecesOf } from '../icu/tree.js';
import { type Message, type Problem, SINGLE } from '../message.js';
import { isSmallForm } from '../plurals/counts.js';
import {
  MAX_FORMS,
  pipeForms,
  pipeSyntaxOf,
  pluralParts,
  positionalOf,
  splitVue,
  unservedCounts,
} from '../plurals/pipe-message.js';
import { pipeScheme } from '../plurals/pipe-rules.js';
import { intervalSamples, type PipeSyntax, splitPipes } from '../plurals/pipes.js';
import { formsWith, isSplit, overriddenCount, sourceForms } from '../plurals/split-forms.js';
import { ICU_CHOICE, inlineElements, isProse, type Reading, readingOf, textOf, withoutIcu } from '../reading.js';
import type { MessageRules } from '../syntax.js';
import { argumentsIn, type Piece } from '../tokens/pieces.js';
import { checkIcu } from './icu.js';
import { error, note } from './mismatches.js';
import { syntaxFaults } from './syntax.js';
import { checkVariants, onlyModel, type Variant } from './variants.js';

/** What is wrong with a translation, be it a person's or a machine's. Forms that are empty or absent are passed over. */
export function checkMessage(source: Message, translated: Message, rules: MessageRules): Problem[] {
  const [original, text] = [textOf(source), textOf(translated)];
  if (original === '' || text === '') return [];
  if (isProse(original) && isProse(text) && rules.protect.length === 0) return foreignForms(translated, rules.to);
  const inline = inlineElements([...(source.inline ?? []), ...(translated.inline ?? [])]);
  // A translation may need a plural where its source does not.
  const guide = !isSplit(source) && rules.syntax.name === 'plain' && ICU_CHOICE.test(text) ? translated : source;
  const reading = { ...readingOf(guide, rules.syntax, rules.protect), inline };
  const problems =
    isSplit(source) || isSplit(translated)
      ? checkSplit(source, translated, reading)
      : checkText(original, text, reading, rules);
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
        ? error('plural', `there is a form ${form}, but Plural-Forms declares only ${scheme.forms.length}`)
        : note('plural', `no count takes the form "${form}" in ${locale}`),
    );
}

function checkText(original: string, text: string, reading: Reading, rules: MessageRules): Problem[] {
  if (reading.grammar.icu) return checkIcuText(original, text, reading, rules);

  if (reading.syntax === 'vue') return checkVue(original, text, reading);
  const syntax = pipeSyntaxOf(reading);
  const gainsForms = /%count%|\{count\b/.test(original) && !original.includes('|') && text.includes('|');
  if (syntax && (gainsForms || pluralParts(original, syntax)))
    return checkPipes(original, text, syntax, reading, rules);
  const pieces = piecesOf(original, reading);
  return checkVariants([pieces], onlyModel(pieces), [{ text }], reading);
}

function checkIcuText(original: string, text: string, reading: Reading, rules: MessageRules): Problem[] {
  const strict = { ...reading, strict: true };
  const meant = parseIcu(original, reading).nodes;
  if (!meant) return ICU_CHOICE.test(original) ? [] : checkText(original, text, withoutIcu(reading), rules);
  // Where apostrophes hide the source's own arguments, the runtime cannot be one that reads them so.
  const read = parseIcu(original, strict).nodes;
  const isSound = read !== undefined && argumentsIn(flatten(read)).length === argumentsIn(flatten(meant)).length;
  const { nodes, fault } = parseIcu(text, isSound ? strict : reading);
  if (!nodes) return [error('syntax', `not a valid message: ${fault}`)];
  return [
    ...checkIcu(meant, nodes, reading, rules),
    ...(isSound ? syntaxFaults(flatten(nodes), [flatten(read)], reading) : []),
  ];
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
    const counts = own === undefined ? scheme?.samples(form) : [own];
    const isSmall = own !== undefined || (scheme ? isSmallForm(scheme, form) : form !== 'other');
    return { text, label: form, counts, isSmall };
  });
  return checkVariants(
    originals,
    models,
    variants.filter(({ text }) => text !== ''),
    reading,
  );
}

function checkPipes(
  original: string,
  text: string,
  syntax: PipeSyntax,
  reading: Reading,
  rules: MessageRules,
): Problem[] {
  const [sourceParts, parts] = [splitPipes(original, syntax), splitPipes(text, syntax)];
  const models = pipeForms(sourceParts, rules.from, syntax, (form) => piecesOf(form, reading));
  const scheme = pipeScheme(rules.to, syntax);
  let index = 0;
  const variants = parts.map(({ raw, interval, prefix }): Variant => {
    if (parts.length === 1 && !interval) return { text: raw };
    if (interval) {
      const counts = intervalSamples(interval);
      return { text: raw, label: prefix.trim(), counts, isSmall: counts.length <= 2 };
    }
    const form = String(index++);
    return { text: raw, label: String(index), counts: scheme.samples(form), isSmall: isSmallForm(scheme, form) };
  });
  const problems = checkVariants([...models.pieces.values()], models, variants, reading);
  const [unserved] = unservedCounts(sourceParts, parts, rules, syntax);
  const [has, needs] = [positionalOf(parts).length, scheme.forms.length];
  const tally = `${rules.to} takes ${needs} plural form${needs === 1 ? '' : 's'}, and this has ${has}`;
  if (unserved !== undefined)
    problems.push(error('plural', `no form for a count of ${unserved}${has ? `: ${tally}` : ''}`));
  else if (has > needs || (has < needs && parts.length === 1 && sourceParts.length > 1))
    problems.push(note('plural', tally));
  return problems;
}

/** An app may give vue-i18n any rule, so nothing is known of a form but that the last is the general one. */
function checkVue(original: string, text: string, reading: Reading): Problem[] {
  const originals = splitVue(original).map((form) => piecesOf(form, reading));
  if (originals.length > MAX_FORMS) return [];
  const general = originals.at(-1) ?? [];
  const texts = splitVue(text);
  const singular = originals[originals.length > 2 ? 1 : 0] ?? [];
  const isPlural = originals.length > 1 || texts.length > 1;
  const models = isPlural ? formsWith(() => singular, general) : onlyModel(general);
  const variants = texts.map((form, index): Variant => {
    const label = texts.length > 1 ? String(index + 1) : undefined;
    const counterpart = texts.length === originals.length ? originals[index] : originals[0];
    return index === texts.length - 1
      ? { text: form, label }
      : { text: form, label, isSmall: true, model: counterpart };
  });
  const problems = checkVariants(originals, models, variants, reading);
  if (originals.length === 1 && texts.length > 1 && argumentsIn(general).length === 0) {
    problems.push(note('plural', "a pipe divides this into plural forms; write {'|'} to show one"));
  }
  return problems;
}
