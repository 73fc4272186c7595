import type { Change, Entry, Messages } from './format.js';

/** Whether an entry holds nothing that anyone translated: the source's own text, or a setting that it has dropped. */
export function isCopy(entry: Entry, model: Entry | undefined): boolean {
  if (entry.untranslatable && !model) return true;
  return !entry.marks && Object.entries(entry.forms).every(([form, text]) => !text || text === model?.forms[form]);
}

/**
 * Whether the changes take all translations out of a list. Its copies must then go too, or the runtime would find the
 * message, and not fall back to the source.
 */
export function leavesOnlyCopies(
  list: readonly Entry[],
  changes: readonly Change[],
  modelOf: (id: string) => Entry | undefined,
): boolean {
  const byId = new Map(changes.map((change) => [change.id, change]));
  const isGone = ({ id, forms }: Entry): boolean => {
    const change = byId.get(id);
    if (change?.kind !== 'clear') return change?.kind === 'remove';
    return Object.keys(forms).every((form) => !forms[form] || change.forms.includes(form));
  };
  // Removing an obsolete item leaves the rest of a list that the source still has.
  const isSpare = (entry: Entry): boolean => {
    const model = modelOf(entry.id);
    return isCopy(entry, model) && (!model || changes.some(({ kind }) => kind === 'clear'));
  };
  const onlyDeletes = changes.every(({ kind }) => kind === 'clear' || kind === 'remove');
  return onlyDeletes && list.some(isGone) && list.every((entry) => isGone(entry) || isSpare(entry));
}

/** Of the entries that an edit lost, those that are not mere copies in a list that is now gone. */
export function withoutSpareCopies(lost: readonly Entry[], after: Messages, source: Messages): Entry[] {
  const lists = new Set(after.entries.map(({ list }) => list));
  const models = new Map(source.entries.map((entry) => [entry.id, entry]));
  return lost.filter((it) => it.list === undefined || lists.has(it.list) || !isCopy(it, models.get(it.id)));
}
