import type { Entry } from '../catalogs/format.js';
import { languageOf } from '../locales/locales.js';
import { SINGLE } from '../messages/message.js';
import type { Framework } from './framework.js';
import { JSON_LAYOUTS, YAML_LAYOUTS } from './generic.js';
import { railsPluralRule } from './rails-plurals.js';

/** Rails reads these as symbols, even where they are written as text. */
const SYMBOL = /^date\.order\.\d$|^number\.[\w.]+\.round_mode$/;
const NUMBER_SIGN = /^number\.(?:\w+\.)?format\.(separator|delimiter)$/;
/** The scopes in which Active Model looks for a validation message. */
const VALIDATION =
  /^(?:errors\.(?:messages|attributes)|(?:activerecord|activemodel|mongoid)\.errors\.(?:messages|models))\./;
/** Keys in those scopes that other code looks up, with arguments of its own. */
const NOT_VALIDATION = /\.format$|\.messages\.(?:record_invalid|model_invalid|not_saved)$/;

const SETTING_KEY = /(?:^|[._])(?:font(_?(?:name|family|face))?|encoding|charset)$/;

/** `report_font: times` and `csv_encoding: UTF-8` name a thing for the code. `label_font: Typeface` is a label. */
function isSetting({ id, forms }: Entry): boolean {
  const [match, fontName] = SETTING_KEY.exec(id) ?? [];
  const text = forms[SINGLE] ?? '';
  // An empty unit or delimiter is meant to be empty.
  if (id.startsWith('number.') && forms[SINGLE] === '') return true;
  if (!match || /(?:^|[._])(?:labels?|field|attributes)[._]/.test(id) || id.includes(text.toLowerCase())) return false;
  return /^[\w-]+$/.test(text) && (fontName !== undefined || !/^[A-Z][a-z]+$/.test(text));
}

/** Rails, and Ruby's I18n without it. */
export const rails: Framework = {
  name: 'Rails',
  layouts: [...YAML_LAYOUTS, ...JSON_LAYOUTS],
  /** Its messages sit under a top-level key that names the locale: `en:`, `:en:` or `{"en": {`. */
  recognises({ source, text }) {
    const key = String.raw`["']?:?${languageOf(source.locale ?? 'en')}(?:[-_]\w+)*["']? *:\s*?(?:[{#&]|$)`;
    return new RegExp(String.raw`^(?:\{\s*)?${key}`, 'im').test(text().trimStart());
  },
  dialect: {
    untranslatable(entry) {
      if (entry.id.startsWith('i18n.plural.')) return 'omit';
      return SYMBOL.test(entry.id) || isSetting(entry) ? 'copy' : undefined;
    },
  },
  pluralRule: railsPluralRule,
  localeLists: [
    {
      name: 'available_locales',
      file: /^(?:application|environment|production|i18n\w*|locales?)\.rb$/,
      list: /available_locales *\+?= *(?:%[iw])?[[(]([^\])]*)/,
    },
  ],
  localeFact(key, text, locale) {
    const sign = NUMBER_SIGN.exec(key)?.[1];
    if (!sign || /^\p{L}/u.test(text) || Intl.NumberFormat.supportedLocalesOf(locale).length === 0) return undefined;
    const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(1_234_567.5);
    return parts.find(({ type }) => type === (sign === 'separator' ? 'decimal' : 'group'))?.value;
  },
  passedArguments(key) {
    if (key.startsWith('devise.failure.')) return ['%{authentication_keys}'];
    if (key === 'errors.format') return ['%{attribute}'];
    return VALIDATION.test(key) && !NOT_VALIDATION.test(key) ? ['%{attribute}', '%{model}', '%{value}'] : [];
  },
};
