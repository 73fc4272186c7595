import { commonLayouts } from '../catalogs/discovery/layout.js';
import { JAVASCRIPT } from '../catalogs/formats/javascript/format.js';
import { QT_FILE } from '../catalogs/formats/qt/format.js';
import { canonicalLocale } from '../locales/locales.js';
import type { Framework } from './framework.js';
import { WEB_JSON } from './generic.js';
import { needsOfModule } from './javascript-needs.js';
import { isOutside, OUTSIDE, sourceTextOf } from './source-code.js';

const EXPORT =
  /(?:^|;)\s*(?:export\s+default|export\s*=|module\.exports\s*=|exports\.default\s*=)\s*(?:(?:Object\.freeze|define\w*)?\(\s*)?(?:<[^>]{1,99}>\s*)?([{\w$]+)/m;
const EXPORTED_NAME = /^export\s+(?:const|let|var)\s+([\w$]+)|^export\s*\{\s*([\w$]+)/gm;
/** Fields of the locales of Moment, Day.js, date-fns, Numeral and calendars. */
const DATE_DATA =
  /\b(?:weekdaysMin|longDateFormat|relativeTime|formatDistance|formatLong|lessThanXSeconds|ordinalNumber|weekStartsOn|firstDayOfWeek|dow|doy|delimiters)["']?\s*[:,]|\bordinal\s*(?:\(|:\s*(?:function|\(|\w+\s*=>))/;
const MOST_DATE_KEYS = 120;
/** VitePress, VuePress and their kin keep each locale's menus and links in such a file. */
const SITE_SETTINGS = /\b(?:link|activeMatch)["']?\s*:\s*["'`]\^?\/|from ["'](?:vitepress|vuepress)/;
const EMPTY = /^[^{]*\{\s*\}[^{]*$/;
const OWN_CODE = /^(?:locale|lang|language|code|name|isoName|localeCode)$/;

function exportsObject(text: string): boolean {
  const main = EXPORT.exec(text)?.[1];
  const names = main ? [main] : Array.from(text.matchAll(EXPORTED_NAME), ([, own, listed]) => own ?? listed ?? '');
  const holdsObject = (name: string): boolean =>
    new RegExp(
      `(?:const|let|var)\\s+${name.replaceAll('$', '\\$')}\\s*(?::[^=]{1,2000})?=\\s*(?:[\\w.]+\\(|<[^>]{1,99}>)?\\s*\\{`,
    ).test(text);
  return names.some((name) => name.startsWith('{') || holdsObject(name));
}

/** Modules that export their messages, for vue-i18n, i18next, FormatJS and the like. */
export const javascript: Framework = {
  name: 'JavaScript',
  examples: ['{locale}.ts'],
  layouts: commonLayouts({
    ...WEB_JSON,
    extensions: JAVASCRIPT.extensions,
    dialect: { plurals: 'suffix' },
    unless: QT_FILE,
  }),
  whyPassedOver(set) {
    if (isOutside(set)) return OUTSIDE;
    const text = sourceTextOf(set);
    if (!exportsObject(text)) return 'it does not export an object';
    if (EMPTY.test(text)) return 'it holds no messages';
    if (SITE_SETTINGS.test(text)) return "it holds a site's settings";
    const isSmall = (text.match(/:\s*["'`]/g)?.length ?? 0) < MOST_DATE_KEYS;
    const hasNoSentences = (text.match(/:\s*["'`][A-Z][a-z]+ [a-z]/g)?.length ?? 0) < 10;
    return DATE_DATA.test(text) && isSmall && hasNoSentences
      ? "it holds a date or number library's locale data"
      : undefined;
  },
  /** `locale: 'en'` names the file's own locale. */
  localeFact: (key, text, locale) =>
    OWN_CODE.test(key) && /^[a-z]{2}(?:[-_][A-Za-z]{2,4})?$/.test(text) && canonicalLocale(text) ? locale : undefined,
  alsoNeeds: needsOfModule,
};
