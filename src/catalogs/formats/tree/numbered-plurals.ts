import { languageOf } from '../../../locales/locales.js';
import type { PluralScheme } from '../../../messages/message.js';
import { defaultPluralForms, gettextScheme } from '../../../messages/plurals/gettext.js';
import type { FileContext } from '../../format.js';
import { type Outline, textOf } from './outline.js';
import type { PluralGroup } from './plurals.js';

// i18next's JSON up to v3: `key` and `key_plural`, or `key_0`, `key_1` … in languages with another number of forms.
const PLURAL = '_plural';

/** Where its table differs from gettext's. */
const RULES: readonly (readonly [languages: string, forms: number, rule: string])[] = [
  ['ay cgg fa ht ka ky tt ug', 1, '0'],
  ['ach arn br fil mfe mi oc pt tg tl tr uz', 2, 'n>1'],
  ['bn gu hi hy kn nso pa se si yo', 2, 'n!=1'],
  ['cy', 4, 'n==1 ? 0 : n==2 ? 1 : n==8 || n==11 ? 3 : 2'],
  ['he', 4, 'n==1 ? 0 : n==2 ? 1 : n>10 && n%10==0 ? 2 : 3'],
  ['mt', 4, 'n==1 ? 0 : n==0 || (n%100>=2 && n%100<=10) ? 1 : n%100>=11 && n%100<=19 ? 2 : 3'],
  ['sl', 4, 'n%100==1 ? 1 : n%100==2 ? 2 : n%100==3 || n%100==4 ? 3 : 0'],
];

export function numberedScheme(locale: string): PluralScheme {
  const own = RULES.find(([languages]) => languages.split(' ').includes(languageOf(locale)));
  return gettextScheme(own ? `nplurals=${own[1]}; plural=${own[2]};` : defaultPluralForms(locale));
}

/** What follows the key, for each form that a target in this locale has. */
export function numberedSuffixes(locale: string): Readonly<Record<string, string>> {
  const { forms } = numberedScheme(locale);
  return Object.fromEntries(
    forms.map((form) => [form, forms.length > 2 || forms.length === 1 ? `_${form}` : form === '0' ? '' : PLURAL]),
  );
}

/** A source's pairs that show a count, or what a target has of its source's pairs. */
export function numberedGroups({ leaves }: Outline, { source, locale, dialect }: FileContext): PluralGroup[] {
  if (dialect.plurals !== 'suffix') return [];
  const ids = source
    ? source.entries.flatMap(({ id, plural }) => (plural === 'indexed' && id.endsWith(PLURAL) ? id : []))
    : [...leaves.keys()].filter((id) => id.endsWith(PLURAL) && /\{\{-?\s*\w*count/i.test(textOf(leaves.get(id)) ?? ''));
  if (ids.length === 0) return [];
  const usual = source ? numberedSuffixes(locale) : { one: '', other: PLURAL };
  return ids.flatMap((id) => {
    const stem = id.slice(0, -PLURAL.length);
    // In next-translate, `key_0` beside `key_plural` is the text for exactly 0.
    if (!source && leaves.has(`${stem}_0`)) return [];
    // With one form, the bare key that i18next falls back to serves as well.
    const isBare = Object.keys(usual).length === 1 && !leaves.has(`${stem}_0`) && textOf(leaves.get(stem));
    const suffixes = isBare ? { 0: '' } : usual;
    const forms = new Map(
      Object.entries(suffixes).flatMap(([form, suffix]) => {
        const place = leaves.get(stem + suffix);
        return place ? [[form, place] as const] : [];
      }),
    );
    return forms.size >= (source ? 1 : 2) ? [{ id, stem, kind: 'numbered', forms, suffixes }] : [];
  });
}
