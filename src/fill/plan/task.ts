import { type Forms, type Message, SINGLE } from '../../messages/message.js';
import { lacksPluralForms, mayHoldForms } from '../../messages/translate/complete.js';
import type { TextPair } from '../../providers/provider.js';
import type { Glossary } from '../../translator/glossary/glossary.js';
import { repeatsSource } from '../project/copies.js';
import {
  hasText,
  isBlank,
  isForeignFuzzy,
  isUnwanted,
  isVerbatim,
  rulesOf,
  staleForms,
  type TranslationUnit,
  translationOf,
} from '../project/unit.js';
import { NOBODY } from '../state/authorship.js';

export const PSEUDO = 'Pseudo';
export const REUSE = 'Reuse';

export interface FillPolicy {
  /** Unreviewed machine text is translated again. */
  readonly redo: boolean;
  readonly refillFuzzy: boolean;
  readonly refillCopies?: boolean;
  readonly refreshStale: boolean;
  readonly completePlurals: boolean;
  /** Whether PO entries get the `fuzzy` flag. */
  readonly fuzzy: boolean;
  /** The fill is itself a pseudo-localisation, so it replaces none and reuses nothing. */
  readonly isPseudo: boolean;
  readonly glossary: Glossary | undefined;
  /** A language model is in the chain, so tasks get people's translations as examples. */
  readonly wantsExamples?: boolean | undefined;
}

/** Text to write. `by` is the provider that its mark names. A copy of the source has none, and needs no review. */
export interface NewText {
  readonly forms: Forms;
  readonly by?: string | undefined;
  /** The provider's, from 0 to 1, where it gives one. */
  readonly confidence?: number | undefined;
  readonly inPieces?: boolean | undefined;
}

export type FindExamples = (text: string) => readonly TextPair[];

export interface Task {
  readonly unit: TranslationUnit;
  readonly forms: readonly string[];
  /** `complete` adds plural forms inside a person's text. */
  readonly kind: 'translate' | 'complete' | 'copy' | 'reuse';
  /** Set where the text is known without a provider. */
  readonly newText?: NewText | undefined;
  /** The text is a person's in the parent locale. */
  readonly isFromParent?: boolean;
  /** Code in the text that other locales keep, which is treated as a placeholder. */
  readonly kept?: RegExp;
  readonly examples?: FindExamples | undefined;
}

export function needsProvider({ newText }: Task): boolean {
  return newText === undefined;
}

export function taskFor(unit: TranslationUnit, policy: FillPolicy): Task | undefined {
  const { message } = unit.source;
  if (!message || unit.inherits) return undefined;
  const forms = formsToWrite(unit, policy);
  if (forms.length === 0) {
    return policy.completePlurals && lacksInnerForms(unit) ? { unit, forms: [SINGLE], kind: 'complete' } : undefined;
  }
  return isVerbatim(unit) ? verbatimTask(unit, message, forms) : { unit, forms, kind: 'translate' };
}

/** For a source with nothing to translate, such as a number or a lone placeholder. */
function verbatimTask(unit: TranslationUnit, message: Message, forms: readonly string[]): Task | undefined {
  const fallsBack = unit.source.isOwnText && !unit.target.source.set.framework.needsEveryEntry;
  const filledWith = (textOf: (form: string) => string): Forms =>
    Object.fromEntries(forms.map((form) => [form, textOf(form)]));
  const originals = Object.values(message.forms);
  // A person's plural may have words where the source has only the number.
  const theirs = unit.scheme && unit.authors.person.map((form) => unit.texts[form] ?? '').at(-1);
  if (theirs && !originals.includes(theirs) && forms.every((form) => unit.missing.includes(form))) {
    return { unit, forms, kind: 'reuse', newText: { forms: filledWith(() => unit.texts.other ?? theirs), by: REUSE } };
  }
  const { format } = unit.target;
  const isEmpty = originals.every((text) => text === '');
  // gettext shows the id for an empty entry, so a copy would add nothing.
  if (unit.entry && (isEmpty || fallsBack) && unit.authors === NOBODY) return undefined;
  // An empty copy would hide the source's text once it has one. Code and bilingual files need all their keys.
  if (isBlank(unit.source) && unit.authors === NOBODY && !format.isImported && !format.bilingual) return undefined;
  // Elsewhere an absent key shows itself, and an empty text would be shown as it is.
  if (fallsBack && unit.authors === NOBODY && !format.idIsText) return undefined;
  const textOf = (form: string): string =>
    fallsBack && unit.authors === NOBODY ? '' : copyOf(message.forms[form] ?? message.forms.other ?? '', unit);
  return { unit, forms, kind: 'copy', newText: { forms: filledWith(textOf) } };
}

/** Of `1 |||| %{smart_count}`, the count alone. It suits every language, where two forms would show 1 for other counts. */
function copyOf(text: string, unit: TranslationUnit): string {
  const [one, other, third] = rulesOf(unit).syntax.plurals?.forms?.(text) ?? [];
  return one === '1' && other !== undefined && third === undefined && text.startsWith(one) ? other : text;
}

/** Whether its one text is an ICU or pipe plural without a form that the language needs. */
export function lacksInnerForms(unit: TranslationUnit): boolean {
  const { message } = unit.source;
  if (!message || !mayHoldForms(message.forms[SINGLE] ?? '') || !(SINGLE in unit.texts)) return false;
  return !isForeignFuzzy(unit) && lacksPluralForms(translationOf(unit), message, rulesOf(unit));
}

/** Whether the task puts plural forms where the machine wrote one text, or the reverse. */
export function reshapes({ unit, forms }: Task): boolean {
  return unit.authors !== NOBODY && SINGLE in unit.texts !== forms.includes(SINGLE);
}

/** Reused text awaits review, but a person wrote it, and after a rename and a prune it is the only copy. */
export function isRedoable(unit: TranslationUnit): boolean {
  const { machine } = unit.authors.record;
  return machine !== undefined && machine.by !== REUSE;
}

function formsToWrite(unit: TranslationUnit, policy: FillPolicy): readonly string[] {
  const { authors, needed } = unit;
  if (authors === NOBODY) return unit.missing;
  const missing = unit.missing.filter((form) => !isUnwanted(unit, form));
  if (isForeignFuzzy(unit)) return policy.refillFuzzy ? needed : [];
  if (!hasText(unit.source)) return [];
  if (policy.refillCopies && repeatsSource(unit)) return needed;
  const { machine } = authors.record;
  const stale = staleForms(unit);
  const isRedone = (machine?.by === PSEUDO && !policy.isPseudo) || (policy.redo && isRedoable(unit));
  if (stale.length === 0 && !isRedone) return missing;
  const isReplaceable = (form: string): boolean =>
    (policy.refreshStale && stale.includes(form)) ||
    (authors.machine.includes(form) && !machine?.kept && (isRedone || stale.includes(form)));
  if (Object.keys(unit.texts).every(isReplaceable)) return needed;
  return needed.filter((form) => missing.includes(form) || isReplaceable(form));
}
