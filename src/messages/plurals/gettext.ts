import { memoize } from '../../text/memoize.js';
import type { PluralScheme } from '../message.js';
import { cldrScheme } from './cldr.js';
import { malformedPluralForms, parsePluralExpression } from './expression.js';
import { indexedForms, sampledScheme } from './samples.js';

/** No language has more than six. */
export const MAX_PLURAL_FORMS = 32;

/** What gettext goes by in a catalog that declares no rule. */
export const GERMANIC_PLURAL_FORMS = 'nplurals=2; plural=(n != 1);';

/** The scheme that the value of a `Plural-Forms` header field declares. Throws InputError if it is malformed. */
export const gettextScheme = memoize(parseScheme);

function parseScheme(pluralForms: string): PluralScheme {
  const count = Number(/\bnplurals\s*=\s*(\d+)/.exec(pluralForms)?.[1]);
  if (!(count >= 1 && count <= MAX_PLURAL_FORMS)) {
    throw malformedPluralForms(`nplurals is not a number from 1 to ${MAX_PLURAL_FORMS}`);
  }
  const rule = /\bplural\s*=([^;]*)/.exec(pluralForms)?.[1];
  if (rule === undefined) throw malformedPluralForms('"plural=" is missing');
  const expression = parsePluralExpression(rule);
  return sampledScheme(indexedForms(count), (n) => {
    const index = expression(BigInt(Number.isFinite(n) ? Math.trunc(Math.abs(n)) : 0));
    // As in GNU gettext, an index past the last form means the first.
    return index < count ? String(index) : '0';
  });
}

const forms = (count: number, rule: string): string => `nplurals=${count}; plural=(${rule});`;

const ENDS_IN_ONE = 'n%10==1 && n%100!=11';
const ENDS_IN_TWO_TO_FOUR = 'n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20)';

/** Every way in which CLDR divides whole numbers, so a language's rule is found by behaviour and needs no row. */
const RULES = [
  GERMANIC_PLURAL_FORMS,
  'nplurals=1; plural=0;',
  forms(2, 'n > 1'),
  forms(2, 'n%10!=1 || n%100==11'),
  forms(2, 'n%10==4 || n%10==6 || n%10==9'),
  forms(2, 'n>=2 && (n<11 || n>99)'),
  forms(3, `${ENDS_IN_ONE} ? 0 : ${ENDS_IN_TWO_TO_FOUR} ? 1 : 2`),
  forms(3, `n==1 ? 0 : ${ENDS_IN_TWO_TO_FOUR} ? 1 : 2`),
  forms(3, 'n==1 ? 0 : n>=2 && n<=4 ? 1 : 2'),
  forms(3, `${ENDS_IN_ONE} ? 0 : n%10>=2 && (n%100<10 || n%100>=20) ? 1 : 2`),
  forms(3, 'n==1 ? 0 : n==0 || (n%100>0 && n%100<20) ? 1 : 2'),
  forms(3, 'n==1 ? 0 : n==2 ? 1 : 2'),
  forms(3, 'n==0 ? 0 : n==1 ? 1 : 2'),
  forms(3, 'n<=1 ? 0 : n<=10 ? 1 : 2'),
  forms(3, 'n%10==0 || (n%100>=11 && n%100<=19) ? 0 : n%10==1 ? 1 : 2'),
  forms(4, 'n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3'),
  forms(4, 'n==1 || n==11 ? 0 : n==2 || n==12 ? 1 : n>2 && n<20 ? 2 : 3'),
  forms(4, 'n%10==1 ? 0 : n%10==2 ? 1 : n%20==0 ? 2 : 3'),
  forms(4, `${ENDS_IN_ONE} ? 0 : n==2 ? 1 : n%10>=2 && (n%100<10 || n%100>=20) ? 2 : 3`),
  forms(
    4,
    'n%100/10==1 || n%100/10==7 || n%100/10==9 ? 3 : n%10==1 ? 0 : n%10==2 ? 1 : n%10==3 || n%10==4 || n%10==9 ? 2 : 3',
  ),
  forms(5, 'n==1 ? 0 : n==2 ? 1 : n>=3 && n<=6 ? 2 : n>=7 && n<=10 ? 3 : 4'),
  forms(5, 'n==1 ? 0 : n==2 ? 1 : n==0 || (n%100>=3 && n%100<=10) ? 2 : n%100>=11 && n%100<=19 ? 3 : 4'),
  forms(6, 'n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5'),
  forms(6, 'n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n==3 ? 3 : n==6 ? 4 : 5'),
  forms(6, 'n==0 ? 0 : n==1 ? 1 : n%20==2 ? 2 : n%20==3 ? 3 : n%20==1 ? 4 : 5'),
];

/** Where catalogs have long followed GNU's table rather than CLDR. */
const CUSTOMARY = new Map([
  ['he', GERMANIC_PLURAL_FORMS],
  ['lv', forms(3, `${ENDS_IN_ONE} ? 0 : n != 0 ? 1 : 2`)],
  ['pt', GERMANIC_PLURAL_FORMS],
  ['pt-BR', forms(2, 'n > 1')],
]);

/** The value of `Plural-Forms` for a new catalog in this locale. */
export const defaultPluralForms = memoize(
  (locale: string) =>
    CUSTOMARY.get(locale) ?? CUSTOMARY.get(locale.split('-')[0] ?? '') ?? ruleLike(cldrScheme(locale)),
);

function ruleLike(cldr: PluralScheme): string {
  const categories = Array.from({ length: 200 }, (_, n) => cldr.select(n));
  const reached = cldr.forms.filter((form) => categories.includes(form));
  const agrees = (rule: string): boolean => {
    const scheme = gettextScheme(rule);
    return categories.every((category, n) => reached[Number(scheme.select(n))] === category);
  };
  return RULES.find(agrees) ?? GERMANIC_PLURAL_FORMS;
}
