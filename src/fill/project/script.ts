import type { CatalogSet } from '../../catalogs/discovery/catalog-set.js';
import type { LocaleFile } from '../../catalogs/discovery/layout.js';
import { sampleOf } from '../../catalogs/discovery/sample.js';
import { areTwins } from '../../locales/locales.js';
import { memoize } from '../../text/memoize.js';

// `zh` is usually Simplified and `sr` Cyrillic, but some projects keep the other script under those names.

interface Scripts {
  /** The locale that names the unusual script. */
  readonly other: string;
  /** Letters that are common in one script and that the other lacks. */
  readonly ofOther: RegExp;
  readonly ofUsual: RegExp;
}

const SERBIAN = { ofOther: /[šđčćž]/g, ofUsual: /[шђчћж]/g };
const SCRIPTS: ReadonlyMap<string, Scripts> = new Map(
  Object.entries({
    zh: {
      other: 'zh-Hant',
      ofOther: /[這個們來時為說設錄擇項務錯誤刪戶碼載頁認顯確開關請無發輸視圖間類應]/g,
      ofUsual: /[这个们来时为说设录择项务错误删户码载页认显确开关请无发输视图间类应]/g,
    },
    sr: { other: 'sr-Latn', ...SERBIAN },
    'sr-RS': { other: 'sr-Latn-RS', ...SERBIAN },
    uz: { other: 'uz-Cyrl', ofOther: /[ўқғҳ]/g, ofUsual: /[og][ʻ‘'][a-z]/g },
  }),
);
/** A translator's name, or a menu of languages, has fewer. */
const FEWEST_LETTERS = 4;
const MOST_SAMPLES = 5;

/** Undefined where the file has too little text to tell. */
function isInOther({ path }: LocaleFile, { ofOther, ofUsual }: Scripts): boolean | undefined {
  const text = sampleOf(path);
  const [other = 0, usual = 0] = [ofOther, ofUsual].map((letters) => text.match(letters)?.length);
  if (other >= FEWEST_LETTERS && other > 2 * usual) return true;
  return usual > 0 ? false : undefined;
}

const writtenIn = memoize(
  ({ files, neighbours }: CatalogSet) =>
    memoize((locale: string) => {
      const scripts = SCRIPTS.get(locale);
      // A script that has a file of its own leaves the bare name to the usual one.
      if (!scripts || files.some((own) => own.locale && areTwins(own.locale, scripts.other))) return locale;
      for (const file of [...files, ...neighbours].filter((own) => own.locale === locale).slice(0, MOST_SAMPLES)) {
        const isOther = isInOther(file, scripts);
        if (isOther !== undefined) return isOther ? scripts.other : locale;
      }
      return locale;
    }),
  new WeakMap(),
);

/** Whether the name is used for either script. */
export const leavesScriptOpen = (locale: string): boolean => SCRIPTS.has(locale);

/** A locale with the script that a set, or else its neighbours, write it in: `sr-Latn` where `sr` is in Latin letters. */
export const asWritten = (set: CatalogSet, locale: string): string => writtenIn(set)(locale);
