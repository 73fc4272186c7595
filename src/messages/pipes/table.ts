import { memoize } from '../../text/memoize.js';
import type { PluralScheme } from '../message.js';
import { indexedForms, sampledScheme } from '../plurals/samples.js';

/** `tests` are tried in order, each with the count and its last one and two digits; the last form takes the rest. */
export interface PluralFamily {
  readonly languages: string;
  readonly tests: readonly ((n: number, units: number, hundred: number) => boolean)[];
}

/**
 * A runtime's own plural table. `languageOf` gives the name to try for a locale that is not listed, and `operands` the
 * count and the number whose last digits are tested. A language that is not listed has a single form.
 */
export function pluralTable(
  families: readonly PluralFamily[],
  languageOf: (locale: string) => string,
  operands = (count: number): [number, number] => [count, Math.trunc(count)],
): (locale: string) => PluralScheme {
  const find = (name: string): PluralFamily | undefined =>
    families.find(({ languages }) => languages.split(' ').includes(name));
  return memoize((locale) => {
    const name = locale.replaceAll('_', '-');
    const tests = (find(name) ?? find(languageOf(name)))?.tests ?? [];
    return sampledScheme(indexedForms(tests.length + 1), (count) => {
      const [n, digits] = operands(count);
      const index = tests.findIndex((test) => test(n, digits % 10, digits % 100));
      return String(index < 0 ? tests.length : index);
    });
  });
}
