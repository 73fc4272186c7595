import { DOMAIN, ending, type Layout, SLOT } from '../catalogs/discovery/layout.js';
import { REASONS } from '../catalogs/discovery/left-out/omission.js';
import { readHead } from '../catalogs/files/safe-write.js';
import { androidSyntax } from '../messages/syntaxes/android.js';
import type { Framework } from './framework.js';

// Android looks these languages up under their retired codes.
const RETIRED_CODES: ReadonlyMap<string, string> = new Map(Object.entries({ he: 'iw', id: 'in', yi: 'ji' }));
const VALUES_FILE = /(?:^|_)(?:arrays?|config|constants|defaults|keys|preferences|values)$/;
const FEWEST_LOCALES_TO_TELL = 3;
const OTHER_RESOURCE = /<(?:color|dimen|style|bool|integer|attr|declare-styleable)\b/;
const NEEDS_NO_TRANSLATION = /<resources\b[^>]*\stools:ignore="[^"]*\bMissingTranslation/;
const WRAPPER_PATH = /^(.*?)(?:\/platforms|\/src-tauri\/gen)?\/android\/app\/src\/[^/]+\/res\/values\/[^/]+$/i;
const WRAPPER_KEY =
  /^(?:app_name|(?:launcher|activity|package)_name|(?:title_activity_main|main_activity_title)|custom_url_scheme|expo_\w+)$/;
const WRAPPED = ['package.json', 'pubspec.yaml'];
const MAKES_WRAPPER = /"(?:@capacitor\/android|cordova-android|react-native|@tauri-apps\/cli)"|sdk: flutter/;
const DEBUG_PATH = /\/src\/(?:debug|\w+Debug)\/res\/values\/[^/]+$/;
const PLAIN_STRING = /<string\s(?![^>]*translatable="false")[^>]*>[^@<][^<]*/g;
const MORE_THAN_PLAIN = /<(?:plurals|string-array)\b|<string\s[^>]*[^/]><(?!\/)/;
const ID_STRING = /\bname="\w+_(?:id|key)"[^>]*>[a-z\d][\w.-]*$/;
const MOST_BYTES = 1 << 16;

/** `pt-BR` as `pt-rBR`, and `sr-Latn` as `b+sr+Latn`. */
export function qualifierOf(locale: string, codes?: ReadonlyMap<string, string>): string {
  const [language = locale, ...rest] = locale.split('-');
  const code = codes?.get(language) ?? language;
  if (rest.length === 0) return code;
  return /^[A-Z]{2}$/.test(rest.join()) ? `${code}-r${rest[0]}` : ['b', language, ...rest].join('+');
}

export const VALUES_PATH = `/values(?:-(?!car/)(?<locale>[a-z]{2,3}(?:-r[A-Z]{2})?|b\\+[\\w+]+))?/(?!donottranslate)${DOMAIN}`;
export const VALUES: Layout = {
  pattern: ending(VALUES_PATH),
  extensions: ['xml'],
  syntaxes: [androidSyntax],
  addSlot: (stem) => stem.replace(/\/[^/]*$/, `-${SLOT}$&`),
  spelling: (locale) => qualifierOf(locale, RETIRED_CODES),
  merges: 'folder',
};

export const android: Framework = {
  name: 'Android',
  examples: ['values/*.xml'],
  layouts: [VALUES],
  localeLists: [
    { file: /^locales?_config\.xml$/ },
    {
      name: 'the list of languages',
      file: /^build\.gradle(?:\.kts)?$/,
      list: /\b(?:resConfigs?|resourceConfigurations|localeFilters)\b([^\n[(]*(?:[[(][^\])]*)?)/,
    },
  ],
  whyPassedOver({ domain, files, peers, neighbours }) {
    const [file, translation] = files;
    if (!file || translation) return undefined;
    const text = readHead(file.path, MOST_BYTES);
    if (text.length < MOST_BYTES && OTHER_RESOURCE.test(text) && !/<(?:string|plurals)\b|"string"/.test(text))
      return 'it holds no text';
    const isAlone = !peers.some(({ locale }) => locale);
    if (isAlone && isWrapper(file.path, text)) return 'it belongs to a native wrapper that has never been translated';
    if (domain !== 'strings' && NEEDS_NO_TRANSLATION.test(text)) return REASONS.needless;
    if (isAlone && holdsOnlyName(text)) return REASONS.appName;
    const isDebug = isAlone && DEBUG_PATH.test(file.path);
    if (!isDebug && !VALUES_FILE.test(domain) && !(isAlone && holdsIds(text))) return undefined;
    if (new Set(neighbours.flatMap(({ locale }) => locale ?? [])).size < FEWEST_LOCALES_TO_TELL) return undefined;
    return isDebug ? 'no locale has it, and only debug builds do' : 'no locale has it, so it holds values for the code';
  },
};

function holdsOnlyName(text: string): boolean {
  const strings = text.match(PLAIN_STRING) ?? [];
  const isName = (string: string): boolean => string.includes('name="app_name"');
  return text.length < MOST_BYTES && strings.length > 0 && strings.every(isName) && !MORE_THAN_PLAIN.test(text);
}

/** At least half of its strings are like `<string name="pack_id">classic</string>`. */
function holdsIds(text: string): boolean {
  const strings = text.match(PLAIN_STRING) ?? [];
  const ids = strings.filter((string) => ID_STRING.test(string)).length;
  return ids > 0 && ids * 2 >= strings.length && !/<(?:plurals|string-array)\b/.test(text);
}

/** The Android project that Capacitor, Cordova, React Native, Flutter or Tauri makes around an app whose text lies elsewhere. */
function isWrapper(path: string, text: string): boolean {
  const [, app] = WRAPPER_PATH.exec(path) ?? [];
  if (app === undefined) return false;
  const names = text.match(/(?<=<string\s[^>]{0,100}\bname=")[^"]+/g) ?? [];
  return (
    names.every((name) => WRAPPER_KEY.test(name)) ||
    WRAPPED.some((manifest) => MAKES_WRAPPER.test(readHead(`${app}/${manifest}`, MOST_BYTES)))
  );
}
