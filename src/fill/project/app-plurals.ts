import { shownPath } from '../../catalogs/files/paths.js';
import { vueRules } from '../../frameworks/vue-plurals.js';
import { SINGLE } from '../../messages/message.js';
import { vueScheme } from '../../messages/plurals/vue.js';
import type { MessageRules } from '../../messages/syntax.js';
import { splitVue, vueSyntax, vueWith } from '../../messages/syntaxes/vue.js';
import { memoize } from '../../text/memoize.js';
import { collecting } from './errors.js';
import { readTarget } from './read-target.js';
import type { Source } from './source/source.js';
import type { Target } from './target.js';
import { rulesOf, type TranslationUnit } from './unit.js';

// vue-i18n leaves a language's plural rule to the app. Its code is read only once there is a plural to write.

const rulesIn = memoize(
  ({ file, set }: Source) =>
    vueRules(
      file.path,
      set.files.map(({ locale }) => locale),
    ),
  new WeakMap(),
);

const formsIn = (text: string | undefined): number => (text?.includes('|') ? splitVue(text).length : 1);

const isPlural = (unit: TranslationUnit): boolean =>
  formsIn(unit.source.message?.forms[SINGLE]) > 1 && rulesOf(unit).syntax === vueSyntax;

/** The unit's rules, with the app's own choice of plural forms if it has one. */
export function rulesToWrite(unit: TranslationUnit): MessageRules {
  if (!isPlural(unit)) return rulesOf(unit);
  const { source, locale } = unit.target;
  const { ruleFor } = rulesIn(source);
  return { ...rulesOf(unit), syntax: vueWith(ruleFor(source.locale), ruleFor(locale)) };
}

/** Why the app may not pick the forms that a fill writes for the unit. It follows the entry's name. */
export function whyFormsUnsure(unit: TranslationUnit): string | undefined {
  if (!isPlural(unit)) return undefined;
  const { target } = unit;
  const { ruleFor, placeFor } = rulesIn(target.source);
  if (vueScheme(ruleFor(target.locale), target.locale, formsIn(unit.source.message?.forms[SINGLE]))) return undefined;
  const place = placeFor(target.locale);
  if (place) return `has the source's plural forms, which may not suit the app's rule in ${shownPath(place)}`;
  return hasMoreForms(target)
    ? "has fewer plural forms than the file's other plurals, for which no rule was found in the app's code"
    : undefined;
}

/** Whether many of the file's plurals have more forms than their sources. A few may by mistake. */
const hasMoreForms = memoize((target: Target): boolean => {
  const originals = new Map(target.source.messages.map(({ entry, message }) => [entry.id, message?.forms[SINGLE]]));
  const entries = collecting([], () => readTarget(target))?.catalog.entries ?? [];
  const plurals = entries.filter(({ id }) => formsIn(originals.get(id)) > 1);
  const longer = plurals.filter(({ id, forms }) => formsIn(forms[SINGLE]) > formsIn(originals.get(id)));
  return longer.length > 1 && longer.length >= plurals.length / 4;
}, new WeakMap());
