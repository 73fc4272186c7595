import type { PluralScheme } from '../message.js';
import { indexedForms, sampledScheme } from './samples.js';

/** The runtime that chooses among pipe forms: Symfony, or python_translate. Their tables differ a little. */
export type PipeSyntax = 'symfony' | 'tranz';

/** `tests` are tried in order, each with the count and its last one and two digits; the last form takes the rest. */
interface Family {
  readonly languages: string;
  readonly tests: readonly ((n: number, units: number, hundred: number) => boolean)[];
}

const within = (n: number, low: number, high: number): boolean => n >= low && n <= high;
const is = (count: number): ((n: number) => boolean) => {
  return (n) => n === count;
};
const endsInOne = (_: number, units: number, hundred: number): boolean => units === 1 && hundred !== 11;
const endsInFew = (_: number, units: number, hundred: number): boolean =>
  within(units, 2, 4) && (hundred < 10 || hundred >= 20);

const SYMFONY: readonly Family[] = [
  {
    languages:
      'af bg bn ca da de el en en-US-POSIX eo es et eu fa fi fo fur fy gl gu ha he hu is it ku lb ml mn mr nah nb ne ' +
      'nl nn no oc om or pa pap ps pt so sq sv sw ta te tk ur zu',
    tests: [is(1)],
  },
  { languages: 'am bh fil fr gun hi hy ln mg nso pt-BR ti wa', tests: [(n) => n < 2] },
  { languages: 'be bs hr ru sh sr uk', tests: [endsInOne, endsInFew] },
  { languages: 'cs sk', tests: [is(1), (n) => within(n, 2, 4)] },
  { languages: 'ga', tests: [is(1), is(2)] },
  { languages: 'lt', tests: [endsInOne, (_, units, hundred) => units >= 2 && (hundred < 10 || hundred >= 20)] },
  { languages: 'sl', tests: [(_, _u, h) => h === 1, (_, _u, h) => h === 2, (_, _u, h) => h === 3 || h === 4] },
  { languages: 'mk', tests: [(_, units) => units === 1] },
  { languages: 'mt', tests: [is(1), (n, _, h) => n === 0 || (h > 1 && h < 11), (_, _u, h) => h > 10 && h < 20] },
  { languages: 'lv', tests: [is(0), endsInOne] },
  { languages: 'pl', tests: [is(1), endsInFew] },
  { languages: 'cy', tests: [is(1), is(2), (n) => n === 8 || n === 11] },
  { languages: 'ro', tests: [is(1), (n, _, hundred) => n === 0 || (hundred > 0 && hundred < 20)] },
  { languages: 'ar', tests: [is(0), is(1), is(2), (_, _u, h) => within(h, 3, 10), (_, _u, h) => within(h, 11, 99)] },
];

/** Where python_translate departs from Symfony. Its Lithuanian and Latvian are faulty, but they are what users get. */
const TRANZ: readonly Family[] = [
  { languages: 'hy oc sh', tests: [] },
  { languages: 'az', tests: [is(1)] },
  { languages: 'am bh fil fr gun hi ln mg nso pt-BR ti wa', tests: [(n) => n === 0 || n === 1] },
  { languages: 'lt', tests: [endsInOne, (_, units, hundred) => (units >= 2 && hundred < 10) || hundred >= 20] },
  { languages: 'lv', tests: [is(0), (_, units) => units !== 1] },
  ...SYMFONY,
];

const schemes = new Map<string, PluralScheme>();

/** The positional forms that the runtime indexes for this locale. One that it does not know has a single form. */
export function pipeScheme(locale: string, syntax: PipeSyntax): PluralScheme {
  const key = `${syntax} ${locale}`;
  let scheme = schemes.get(key);
  if (!scheme) {
    const tests = testsFor(locale.replaceAll('_', '-'), syntax);
    scheme = sampledScheme(indexedForms(tests.length + 1), (count) => {
      const n = syntax === 'symfony' ? Math.abs(count) : count;
      // PHP's remainder drops the fraction first; Python's keeps it, and is never negative.
      const digits = syntax === 'symfony' ? Math.trunc(n) : n - 100 * Math.floor(n / 100);
      const index = tests.findIndex((test) => test(n, digits % 10, digits % 100));
      return String(index < 0 ? tests.length : index);
    });
    schemes.set(key, scheme);
  }
  return scheme;
}

function testsFor(locale: string, syntax: PipeSyntax): Family['tests'] {
  const families = syntax === 'symfony' ? SYMFONY : TRANZ;
  const find = (name: string): Family | undefined =>
    families.find(({ languages }) => languages.split(' ').includes(name));
  // Symfony drops only the last subtag, so to it sr_Latn_RS is a language that it does not know.
  const language = locale.replace(syntax === 'symfony' ? /-[^-]*$/ : /-.*/, '');
  return (find(locale) ?? find(language))?.tests ?? [];
}
