import { isTwoLetterLanguage } from '../../locales/locales.js';
import { groupBy } from '../../text/group.js';
import { stemOf } from './candidates.js';
import { isTemplate } from './templates.js';

// The last word of a domain may be a language's code. Then `shop-pro.po` looks Provençal, and `mui_cs.po` like `mui-CS`.

const BEFORE_LANGUAGE = /^(.*[/._-][a-z]{3})[-_]([a-z]{2})\.\w+$/;
/** A language may well have two regions whose codes are languages too, as in `nds_de` and `nds_nl`. */
const FEWEST_LANGUAGES = 3;

/** The starts of paths that end with a domain, as a template's name shows, or the languages that follow. */
export function domainEndsAmong(paths: readonly string[]): ReadonlySet<string> {
  const ends = paths
    .filter(isTemplate)
    .map(stemOf)
    .filter((stem) => {
      if (/[/._-][a-z]{3}$/.test(stem)) return true;
      // `app-de.pot` beside `app-fr.po` is named after a locale, unlike `post-it.pot` beside `post-it-fr.po`.
      const rest = /^(.*[-_])(?!en)[a-z]{2}$/.exec(stem)?.[1];
      return rest !== undefined && paths.every((path) => !path.startsWith(rest) || path.startsWith(stem));
    });
  const followed = paths.flatMap((path) => {
    const [, start, language = ''] = BEFORE_LANGUAGE.exec(path) ?? [];
    return start && isTwoLetterLanguage(language) ? [{ start, language }] : [];
  });
  for (const [start, own] of groupBy(followed, (file) => file.start)) {
    if (new Set(own.map(({ language }) => language)).size >= FEWEST_LANGUAGES) ends.push(start);
  }
  return new Set(ends);
}
