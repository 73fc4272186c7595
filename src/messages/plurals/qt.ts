import { languageOf } from '../../locales/locales.js';
import type { PluralScheme } from '../message.js';
import { gettextScheme } from './gettext.js';

const ENDS_IN_ONE = 'n%10==1 && n%100!=11';
const NOT_TEEN = '(n%100<10 || n%100>=20)';

/** The number of forms, the rule and its languages. Qt's table is older than CLDR, and often differs from it. */
const RULES: readonly (readonly [number, string, string])[] = [
  [
    2,
    'n != 1',
    `aa ab af am as ay az ba bg bn ca co da de el en eo es et eu fi fo fur fy gl gu ha he hi ia ie it ka kk kl km kn ks
    ku kw ky la lb ln lo mg ml mn mr nb ne nl nn no nso oc or pa ps pt qu rm rn rw sd si sn so sq ss st sv sw ta te tg tk
    tn to ts ug ur uz vo wo xh yi zu`,
  ],
  [2, 'n > 1', 'br fil fr hy pt-BR ti tl wa'],
  [2, `${ENDS_IN_ONE} ? 0 : 1`, 'is'],
  [3, `${ENDS_IN_ONE} ? 0 : n != 0 ? 1 : 2`, 'lv'],
  [3, 'n==1 ? 0 : n==2 ? 1 : 2', 'dv ga gv ik iu mi sa se sm'],
  [3, 'n==1 ? 0 : n>=2 && n<=4 ? 1 : 2', 'cs sk'],
  [3, 'n%10==1 ? 0 : n%10==2 ? 1 : 2', 'mk'],
  [3, `${ENDS_IN_ONE} ? 0 : n%10!=0 && ${NOT_TEEN} ? 1 : 2`, 'lt'],
  [3, `${ENDS_IN_ONE} ? 0 : n%10>=2 && n%10<=4 && ${NOT_TEEN} ? 1 : 2`, 'be bs hr ru sr uk'],
  [3, `n==1 ? 0 : n%10>=2 && n%10<=4 && ${NOT_TEEN} ? 1 : 2`, 'pl'],
  [3, 'n==1 ? 0 : n==0 || (n%100>0 && n%100<20) ? 1 : 2', 'ro'],
  [4, 'n==1 || n==11 ? 0 : n==2 || n==12 ? 1 : n>2 && n<20 ? 2 : 3', 'gd'],
  [4, 'n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3', 'sl'],
  [4, 'n==1 ? 0 : n==0 || (n%100>=1 && n%100<=10) ? 1 : n%100>=11 && n%100<=19 ? 2 : 3', 'mt'],
  [5, 'n==0 ? 0 : n==1 ? 1 : n>=2 && n<=5 ? 2 : n==6 ? 3 : 4', 'cy'],
  [6, 'n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5', 'ar'],
];

/** The numerus forms that `lrelease` keeps for a locale. Every language that is not listed has one. */
export function qtScheme(locale: string): PluralScheme {
  const ruleOf = (name: string) => RULES.find(([, , languages]) => languages.split(/\s+/).includes(name));
  const [count, rule] = ruleOf(locale) ?? ruleOf(languageOf(locale)) ?? [1, '0'];
  return gettextScheme(`nplurals=${count}; plural=(${rule});`);
}
