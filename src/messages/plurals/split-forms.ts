import { type Message, SINGLE } from '../message.js';
import type { Piece } from '../tokens/pieces.js';
import { findCount, type SourceForms, shows } from './counts.js';

export const isSplit = ({ forms }: Message): boolean => !Object.hasOwn(forms, SINGLE);

/** The count that a form such as Rails' `zero` or `1` is for, where the scheme itself has no such form. */
export function overriddenCount(form: string, schemeForms: readonly string[]): number | undefined {
  if (schemeForms.includes(form)) return undefined;
  if (form === 'zero') return 0;
  return /^\d+$/.test(form) && schemeForms.includes('other') ? Number(form) : undefined;
}

/** The forms of a message that its file splits by number, each read once. */
export function sourceForms(source: Message, read: (text: string) => readonly Piece[]): SourceForms<Piece> {
  const filled = Object.entries(source.forms).filter(([, text]) => text !== '');
  const forms = new Map(filled.map(([form, text]) => [form, read(text)]));
  const schemeForms = source.scheme?.forms ?? ['one', 'other'];
  const overrides = new Map([...forms].map(([form, pieces]) => [overriddenCount(form, schemeForms), pieces]));
  const general = forms.get('other') ?? [...forms.values()].at(-1) ?? [];
  const textFor = (count: number): readonly Piece[] =>
    overrides.get(count) ?? forms.get(source.scheme?.select(count) ?? (count === 1 ? 'one' : 'other')) ?? general;
  return formsWith(textFor, general);
}

export function formsWith(textFor: (count: number) => readonly Piece[], general: readonly Piece[]): SourceForms<Piece> {
  const count = findCount(general, textFor(1));
  // Among unnumbered arguments, another takes the place of a count that is left out.
  const isSame = (piece: Piece): boolean =>
    typeof piece === 'string' || piece.id !== count?.id || piece.type === undefined || piece.type === count.type;
  return {
    textFor,
    general,
    count,
    showsCount: (pieces) => count !== undefined && shows(pieces, count.id) && pieces.every(isSame),
  };
}
