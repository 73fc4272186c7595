import type { FormField, ShownLocale, ShownProblem, ShownText } from '../protocol.js';
import { type DomChild, h } from './dom.js';

export const plainText = ({ texts }: FormField): string => texts.map(({ text }) => text).join('');

export const hasError = (problems: readonly ShownProblem[]): boolean => problems.some(({ isError }) => isError);

export const inLocale = ({ code, direction }: ShownLocale) => ({ class: 'text', lang: code, dir: direction });

/** Placeholders are isolated, so that their braces keep their order in right-to-left text. */
export function textElement(texts: readonly ShownText[], locale: ShownLocale): HTMLElement {
  const parts = texts.map(({ text, kind }) => {
    if (kind === 'added' || kind === 'removed') return h(kind === 'added' ? 'ins' : 'del', {}, text);
    return kind ? h('bdi', { class: kind, dir: 'ltr' }, text) : text;
  });
  return h('div', inLocale(locale), ...parts);
}

/** Each field's name and sample counts, beside what `content` makes of it. */
export function formsElement(
  fields: readonly FormField[],
  content: (field: FormField, index: number) => DomChild,
): HTMLElement {
  if (fields.every(({ label }) => label === '')) return h('div', {}, ...fields.map(content));
  const cells = fields.flatMap((field, index) => [
    h('div', { class: 'form-name' }, h('b', {}, field.label), field.counts && ` (${field.counts})`),
    content(field, index),
  ]);
  return h('div', { class: 'forms' }, ...cells);
}

export function messageElement(fields: readonly FormField[], locale: ShownLocale): HTMLElement {
  return formsElement(fields, ({ texts }) =>
    texts.length > 0 ? textElement(texts, locale) : h('div', { class: 'faint' }, 'No text'),
  );
}

/** A key or a path, which may go on in the next line after a dot or a slash. */
export const breakable = (name: string): DomChild[] => name.split(/(?<=[./])/).flatMap((part) => [part, h('wbr')]);

export function remarksElement(problems: readonly ShownProblem[], language?: string): DomChild {
  const items = problems.map(({ isError, message }) =>
    h('li', { class: isError && 'error' }, isError && h('b', {}, 'Error: '), message),
  );
  if (language) items.unshift(h('li', { class: 'language' }, language));
  return items.length > 0 && h('ul', { class: 'remarks' }, ...items);
}
