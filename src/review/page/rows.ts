import { problemsWith } from '../../fill/problems.js';
import { rulesOf, staleForms, type TranslationUnit, translationOf } from '../../fill/project/unit.js';
import { directionOf, localeName } from '../../locales/locales.js';
import { type Forms, SINGLE } from '../../messages/message.js';
import { renderSamples } from '../../messages/samples.js';
import { memoize } from '../../text/memoize.js';
import type { Glossary } from '../../translator/glossary/glossary.js';
import { mayReject } from '../verdicts.js';
import { fieldsOf, type PlacedField, withValues } from './fields.js';
import type { ReviewItem } from './item.js';
import type { EditPreview, ShownLocale, ShownProblem, ShownRow, TypedEdit } from './protocol.js';

export const shownLocale = memoize(
  (code: string): ShownLocale => ({ code, name: localeName(code) ?? code, direction: directionOf(code) }),
);

export function rowOf(item: ReviewItem, glossary: Glossary | undefined): ShownRow {
  const { id, revision, state, history } = item;
  // A rejected text is gone from its file, and is still shown so that the reviewer can think again.
  const unit = (state === 'rejected' && history.at(-1)?.before) || item.unit;
  const { target, source, authors, texts } = unit;
  const original = source.message ?? { forms: {} };
  const fields = targetFields(unit, editableForms(unit), false);
  const isOpen = state === 'open';
  return {
    id,
    revision,
    state,
    key: source.entry.key,
    keyIsText: Object.values(original.forms).includes(source.entry.key),
    place: unit.entry ? `${target.name}:${unit.entry.line}` : target.name,
    author: authors.machine.length > 0 ? authors.record.machine?.by || 'a machine' : 'a person',
    comments: [...new Set([source.entry.context, source.entry.comment || unit.entry?.comment])].flatMap(
      (text) => text || [],
    ),
    from: shownLocale(target.source.locale),
    to: shownLocale(target.locale),
    source: fieldsOf(original, target.source.locale, rulesOf(unit)),
    fields,
    isDivided: isDivided(unit, fields),
    samples: samplesOf(unit, texts),
    // A missed term is among the problems.
    doubts: isOpen ? item.doubts.flatMap(({ kind, reason }) => (kind === 'glossary' ? [] : `It ${reason}.`)) : [],
    problems: isOpen ? shownProblems(unit, texts, glossary) : [],
    isStale: isOpen && staleForms(unit).length > 0,
    mayReject: isOpen && mayReject(unit),
    mayUndo: history.length > 0,
  };
}

export function targetFields(unit: TranslationUnit, forms: Forms, isWhole: boolean): PlacedField[] {
  return fieldsOf(translationOf(unit, forms), unit.target.locale, rulesOf(unit), isWhole);
}

/** The forms that have text, and an empty one for each that the locale still needs, in the locale's order. */
function editableForms({ texts, missing, scheme }: TranslationUnit): Forms {
  const names = SINGLE in texts ? [SINGLE] : [...Object.keys(texts), ...missing];
  const rank = (form: string): number => scheme?.forms.indexOf(form) ?? 0;
  return Object.fromEntries(names.toSorted((a, b) => rank(a) - rank(b)).map((form) => [form, texts[form] ?? '']));
}

/** All forms after the edit, empty ones too. Undefined if the entry no longer has the fields that were edited. */
function typedForms(unit: TranslationUnit, { values, isWhole }: TypedEdit): Forms | undefined {
  const forms = editableForms(unit);
  const fields = targetFields(unit, forms, isWhole);
  return fields.length === values.length ? withValues(forms, fields, values) : undefined;
}

const RESHAPED = 'its forms were changed in the file meanwhile; cancel, and edit it again';

const OVERFLOWING = 'a form holds a sign that divides forms; to add or remove forms, choose "Edit as one text"';

const isBlank = (text: string): boolean => text.trim() === '';

/** What to save, or the reason against it. A form that was missing may stay so. */
export function formsToSave(unit: TranslationUnit, edit: TypedEdit): Forms | string {
  const typed = typedForms(unit, edit);
  if (!typed) return RESHAPED;
  const before = targetFields(unit, editableForms(unit), edit.isWhole);
  // Only the words that all forms share can be done without.
  const isEmptied = before.some(
    ({ value, label }, index) => isBlank(edit.values[index] ?? '') && !isBlank(value) && label !== '',
  );
  if (isEmptied || edit.values.every(isBlank)) return before.length > 1 ? 'a form is empty' : 'the text is empty';
  const forms = Object.fromEntries(
    Object.entries(typed).filter(([form, text]) => !isBlank(text) || form in unit.texts),
  );
  const hasError = problemsWith(unit, forms, undefined).some(({ severity }) => severity === 'error');
  if (hasError || !isDivided(unit, before)) return forms;
  const labelsOf = (fields: readonly PlacedField[]): string => fields.flatMap(({ label }) => label || []).join('\n');
  return labelsOf(targetFields(unit, typed, false)) === labelsOf(before) ? forms : OVERFLOWING;
}

function isDivided({ texts }: TranslationUnit, fields: readonly PlacedField[]): boolean {
  return fields.some(({ form, value }) => value !== (texts[form] ?? ''));
}

export function previewOf(unit: TranslationUnit, edit: TypedEdit, glossary: Glossary | undefined): EditPreview {
  const typed = typedForms(unit, edit) ?? {};
  const forms = formsToSave(unit, edit);
  const isRefused = typeof forms === 'string';
  return {
    fields: targetFields(unit, typed, edit.isWhole),
    whole: targetFields(unit, typed, true),
    samples: isRefused ? [] : samplesOf(unit, forms),
    problems: isRefused ? [{ isError: true, message: forms }] : shownProblems(unit, forms, glossary),
  };
}

/** A person may depart from the glossary. */
function shownProblems(unit: TranslationUnit, forms: Forms, glossary: Glossary | undefined): ShownProblem[] {
  return problemsWith(unit, forms, glossary).map(({ kind, severity, message }) => ({
    isError: severity === 'error' && kind !== 'glossary',
    message,
  }));
}

function samplesOf(unit: TranslationUnit, forms: Forms): string[] {
  return renderSamples(translationOf(unit, forms), unit.target.locale, rulesOf(unit).syntax).map(({ text }) => text);
}
