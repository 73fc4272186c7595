import { type Forms, type Message, SINGLE } from '../../messages/message.js';
import { lacksPluralForms } from '../../messages/translate/complete.js';
import type { Glossary } from '../../translator/glossary/glossary.js';
import { hasText, type Item, isForeignFuzzy, isVerbatim, rulesOf, staleForms, translationOf } from '../project/item.js';
import { NOBODY } from '../state/authorship.js';

export const PSEUDO = 'Pseudo';
export const REUSE = 'Reuse';

export interface FillPolicy {
  readonly refillFuzzy: boolean;
  readonly refreshStale: boolean;
  readonly completePlurals: boolean;
  /** Whether PO entries get the `fuzzy` flag. */
  readonly fuzzy: boolean;
  /** The fill is itself a pseudo-localisation, so it replaces none and reuses nothing. */
  readonly isPseudo: boolean;
  readonly glossary: Glossary | undefined;
}

/** Forms for an item. Without `by` they are the source's own, which need no review. */
export interface Filling {
  readonly forms: Forms;
  readonly by?: string | undefined;
}

export interface Task {
  readonly item: Item;
  readonly forms: readonly string[];
  /** `complete` adds plural forms inside a person's text. */
  readonly way: 'translate' | 'complete' | 'copy' | 'reuse';
  /** What needs no provider. */
  readonly filling?: Filling | undefined;
}

export function needsProvider({ filling }: Task): boolean {
  return filling === undefined;
}

export function taskFor(item: Item, policy: FillPolicy): Task | undefined {
  const { message } = item.source;
  if (!message) return undefined;
  const forms = formsToWrite(item, policy);
  if (forms.length === 0) {
    return policy.completePlurals && lacksInnerForms(item) ? { item, forms: [SINGLE], way: 'complete' } : undefined;
  }
  return isVerbatim(item) ? verbatimTask(item, message, forms) : { item, forms, way: 'translate' };
}

/** For a source with nothing to translate. */
function verbatimTask(item: Item, message: Message, forms: readonly string[]): Task | undefined {
  const filledWith = (textOf: (form: string) => string): Forms =>
    Object.fromEntries(forms.map((form) => [form, textOf(form)]));
  const originals = Object.values(message.forms);
  // A person's plural may have words where the source has only the number.
  const theirs = item.scheme && item.authors.person.map((form) => item.texts[form] ?? '').at(-1);
  if (theirs && !originals.includes(theirs) && forms.every((form) => item.missing.includes(form))) {
    return { item, forms, way: 'reuse', filling: { forms: filledWith(() => item.texts.other ?? theirs), by: REUSE } };
  }
  const isEmpty = originals.every((text) => text === '');
  // gettext falls back to the id, so there an empty entry says all that a copy would.
  if (item.entry && (isEmpty || item.source.isOwnText) && item.authors === NOBODY) return undefined;
  const textOf = (form: string): string =>
    item.source.isOwnText && item.authors === NOBODY ? '' : (message.forms[form] ?? message.forms.other ?? '');
  return { item, forms, way: 'copy', filling: { forms: filledWith(textOf) } };
}

/** Whether its one text is an ICU or pipe plural without a form that the language needs. */
export function lacksInnerForms(item: Item): boolean {
  const { message } = item.source;
  if (!message || !/\||plural|ordinal/.test(message.forms[SINGLE] ?? '') || !(SINGLE in item.texts)) return false;
  return !isForeignFuzzy(item) && lacksPluralForms(translationOf(item), message, rulesOf(item));
}

/** Whether the task puts plural forms where the machine wrote one text, or the reverse. */
export function reshapes({ item, forms }: Task): boolean {
  return item.authors !== NOBODY && SINGLE in item.texts !== forms.includes(SINGLE);
}

function formsToWrite(item: Item, policy: FillPolicy): readonly string[] {
  const { authors, needed, missing } = item;
  if (authors === NOBODY) return missing;
  if (isForeignFuzzy(item)) return policy.refillFuzzy ? needed : [];
  if (!hasText(item.source)) return [];
  const { machine } = authors.record;
  const stale = staleForms(item);
  const isPseudo = machine?.by === PSEUDO && !policy.isPseudo;
  if (stale.length === 0 && !isPseudo) return missing;
  const isReplaceable = (form: string): boolean =>
    (policy.refreshStale && stale.includes(form)) ||
    (authors.machine.includes(form) && !machine?.kept && (isPseudo || stale.includes(form)));
  if (Object.keys(item.texts).every(isReplaceable)) return needed;
  return needed.filter((form) => missing.includes(form) || isReplaceable(form));
}
