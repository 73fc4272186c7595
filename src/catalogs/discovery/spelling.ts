import type { Layout } from './layout.js';

/** `pt-rBR` and `b+sr+Latn` as ordinary tags; any other spelling as it is. */
export function plainTag(spelling: string): string {
  return spelling.startsWith('b+') ? spelling.slice(2).replaceAll('+', '-') : spelling.replace(/-r([A-Z]{2})$/, '-$1');
}

/**
 * How a locale is spelt in a new file's path: as its neighbours are, else as the framework wants, else as the
 * user typed it.
 */
export function spellLocale(locale: string, typed: string, layout: Layout, neighbours: readonly string[]): string {
  const [language = locale, ...rest] = locale.split('-');
  if (typeof layout.spelling === 'function') return layout.spelling(locale);
  if (rest.length === 0) return language;
  if (typed.includes('@')) return typed;

  const compounds = neighbours.filter((spelling) => /[-_]/.test(spelling));
  const mostly = (pattern: RegExp): boolean =>
    compounds.filter((spelling) => pattern.test(spelling)).length * 2 > compounds.length;
  const byDefault = layout.spelling ? layout.spelling === 'underscore' : typed.includes('_');
  const spelling = locale.replaceAll('-', (compounds.length > 0 ? mostly(/_/) : byDefault) ? '_' : '-');
  return mostly(/^[^A-Z\d]+$/) ? spelling.toLowerCase() : spelling;
}
