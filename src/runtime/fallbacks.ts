import { ConfigurationError } from '../errors.js';
import { canonicalLocale } from '../locales/locales.js';

const LOCALE = /^([a-z][a-z\d_-]{0,34})(?:\.[\w-]{1,20})?(@[a-z]{1,20})?$/i;

/** One spelling for `pt_BR`, `pt-br` and `pt_BR.UTF-8`. An app may have locales that no standard knows. */
export function localeKey(spelling: string): string {
  const match = typeof spelling === 'string' ? LOCALE.exec(spelling) : null;
  if (!match) {
    throw new ConfigurationError(`${JSON.stringify(spelling)} is not a locale. Use a code such as fr or pt_BR.`);
  }
  const name = `${match[1]}${match[2] ?? ''}`;
  const [language = '', ...rest] = name.split(/[-_@]/);
  return canonicalLocale(name) ?? [language.toLowerCase(), ...rest.map(subtagCase)].join('-');
}

function subtagCase(subtag: string): string {
  return subtag.length === 4 ? subtag.charAt(0).toUpperCase() + subtag.slice(1).toLowerCase() : subtag.toUpperCase();
}

/** The locales to look in, in order: `fr-FR`, `fr`, then the configured ones. All are keys. */
export function fallbackChain(locale: string, configured: readonly string[]): string[] {
  const subtags = locale.split('-');
  const parents = subtags.map((_, dropped) => subtags.slice(0, subtags.length - dropped).join('-'));
  return [...new Set([...parents, ...configured])];
}
