import { scriptOf } from '../locales/locales.js';

const TRADITIONAL_REGIONS = ['TW', 'HK', 'MO'];
const SPANISH_OF_SPAIN = ['ES', 'GQ', 'EA', 'IC', 'PH'];

/** A service's codes, by `language-REGION`, `language-Script` or `language`. Other languages keep their own code. */
export type Spellings = Readonly<Record<string, string>>;

/** The service's code for a canonical locale. A region that it does not know is dropped: de-AT is de. */
export function spell(locale: string, role: 'source' | 'target', spellings: Spellings): string {
  const [language = locale, ...rest] = locale.split('-');
  const region = rest.find((part) => /^([A-Z]{2}|\d{3})$/.test(part));
  const script = rest.find((part) => /^[A-Z][a-z]{3}$/.test(part)) ?? impliedScript(language, region);
  const area = language === 'es' && region && !SPANISH_OF_SPAIN.includes(region) ? '419' : undefined;
  for (const subtag of [script, region, area]) {
    const code = subtag && spellings[`${language}-${subtag}`];
    if (code) return code;
  }
  // Dropping the script would fill sr-Latn with Cyrillic: the service is asked for it, and may refuse.
  if (role === 'target' && script && script !== scriptOf(language)) {
    return `${language}-${script}`;
  }
  return spellings[language] ?? language;
}

function impliedScript(language: string, region: string | undefined): string | undefined {
  if (language !== 'zh') return undefined;
  return TRADITIONAL_REGIONS.includes(region ?? '') ? 'Hant' : 'Hans';
}
