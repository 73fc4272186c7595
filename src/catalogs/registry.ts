import type { Syntax } from '../messages/syntax.js';
import { androidSyntax } from '../messages/syntaxes/android.js';
import { appleSyntax } from '../messages/syntaxes/apple.js';
import { flutterSyntax } from '../messages/syntaxes/flutter.js';
import { i18nextSyntax } from '../messages/syntaxes/i18next.js';
import { icuSyntax } from '../messages/syntaxes/icu.js';
import { javaSyntax } from '../messages/syntaxes/java.js';
import { messageformatSyntax } from '../messages/syntaxes/messageformat.js';
import { plainSyntax } from '../messages/syntaxes/plain.js';
import { railsSyntax } from '../messages/syntaxes/rails.js';
import { symfonySyntax } from '../messages/syntaxes/symfony.js';
import { tranzSyntax } from '../messages/syntaxes/tranz.js';
import { vueSyntax } from '../messages/syntaxes/vue.js';
import type { Dialect } from './format.js';

export { extensionOf } from './formats/registry.js';

/** A convention for where catalogs live and how they are named. */
export interface Layout {
  /**
   * Matches the end of a path without its extension. `locale` is the part that differs between the files of one
   * set; where it is absent or `Base`, the file is the set's unsuffixed source. `domain` names the set.
   */
  readonly pattern: RegExp;
  readonly extensions: readonly string[];
  /** What stands between the rest of the name and the locale, where the pattern lets both be absent. */
  readonly separator?: string;
  /** The locale goes before the name, not after it. */
  readonly prefixed?: boolean;
  /** The catalog's own messages choose among these; the first is the default. */
  readonly syntaxes: readonly Syntax[];
  readonly dialect?: Dialect;
  /** How the framework spells a new locale. Without a rule it is spelt as the user did. */
  readonly spelling?: 'underscore' | 'hyphen' | 'android';
  /** Other kinds of file are named like this too, so a set needs a further sign of being a catalog. */
  readonly doubtful?: boolean;
  /** Only the locale names its files, as it does word lists and other data. */
  readonly bare?: boolean;
  /** The runtime merges a locale's files: all those in a folder, or those of one domain. */
  readonly merges?: 'folder' | 'domain';
  /** Files whose start matches this belong to a later layout. */
  readonly unless?: RegExp;
}

const LOCALE = '(?<locale>[a-z]{2,3}(?:[-_@][A-Za-z0-9]{2,9}){0,2})';
const ANY_CASE_LOCALE = LOCALE.replace('a-z', 'A-Za-z');
const DOMAIN = '(?<domain>[^/]+?)';
const ending = (source: string): RegExp => new RegExp(`${source}$`, 'd');

const GETTEXT = { extensions: ['po', 'mo'], syntaxes: [plainSyntax, icuSyntax], spelling: 'underscore' } as const;
const KEYED = {
  extensions: ['yml', 'yaml', 'json', 'po', 'mo', 'xlf', 'xliff'],
  dialect: { dottedKeys: true },
  spelling: 'underscore',
  merges: 'domain',
  unless: /original="ng2?\.template"|<file id="ngi18n"/,
} as const;
const RAILS = {
  extensions: ['yml', 'yaml'],
  syntaxes: [railsSyntax, i18nextSyntax, icuSyntax, vueSyntax],
  dialect: { rootKey: true, plurals: 'subkeys' },
  merges: 'folder',
} as const;
const WEB = {
  extensions: ['json'],
  syntaxes: [plainSyntax, i18nextSyntax, icuSyntax, vueSyntax],
  dialect: { rootKey: true, plurals: 'suffix' },
} as const;
const VALUES = `/values(?:-(?!car/)(?<locale>[a-z]{2,3}(?:-r[A-Z]{2})?|b\\+[\\w+]+))?/(?!donottranslate)${DOMAIN}`;
const ANDROID = {
  extensions: ['xml'],
  separator: '-',
  syntaxes: [androidSyntax],
  spelling: 'android',
  merges: 'folder',
} as const;
const XLIFF = { extensions: ['xlf', 'xliff'], syntaxes: [plainSyntax, icuSyntax] } as const;

/** Where a file fits several, the first that finds a source for it wins. */
export const LAYOUTS: readonly Layout[] = [
  { ...GETTEXT, pattern: ending(`/${ANY_CASE_LOCALE}/LC_MESSAGES/${DOMAIN}`) },
  { ...KEYED, pattern: ending(`/(?<domain>[^/]+\\+intl-icu)\\.${LOCALE}`), syntaxes: [icuSyntax] },
  { ...KEYED, pattern: ending(`/tranz/${DOMAIN}\\.${LOCALE}`), syntaxes: [tranzSyntax] },
  {
    ...KEYED,
    pattern: ending(`/translations/(?:[^/]+/)*${DOMAIN}\\.${LOCALE}`),
    syntaxes: [symfonySyntax, i18nextSyntax],
  },
  { ...ANDROID, pattern: ending(`/composeResources${VALUES}`), dialect: { compose: true } },
  { ...ANDROID, pattern: ending(VALUES) },
  {
    pattern: ending(`/(?<locale>[^/]+)\\.lproj/${DOMAIN}`),
    extensions: ['strings'],
    syntaxes: [appleSyntax],
    spelling: 'hyphen',
  },
  { pattern: ending(`/${DOMAIN}`), extensions: ['xcstrings'], syntaxes: [appleSyntax], spelling: 'hyphen' },
  {
    pattern: ending(`/(?:${DOMAIN}_)?${LOCALE}`),
    extensions: ['arb'],
    syntaxes: [flutterSyntax],
    spelling: 'underscore',
  },
  {
    pattern: ending(`/${DOMAIN}(?:_${LOCALE})?`),
    extensions: ['properties'],
    separator: '_',
    syntaxes: [javaSyntax, messageformatSyntax],
    spelling: 'underscore',
    doubtful: true,
    unless: /^unqualifiedResLocale\b/m,
  },
  // TYPO3.
  {
    ...XLIFF,
    pattern: ending(`/Private/Language/(?:[^/]+/)*(?:${LOCALE}\\.)?(?<domain>[^/]+)`),
    separator: '.',
    prefixed: true,
    spelling: 'underscore',
  },
  // Browser extensions.
  { ...WEB, pattern: ending(`/_locales/${LOCALE}/(?<domain>messages)`), spelling: 'underscore' },
  { ...XLIFF, pattern: ending(`/${DOMAIN}(?:\\.${LOCALE})?`), separator: '.', doubtful: true },
  ...[GETTEXT, RAILS, WEB, XLIFF].flatMap((family) => [
    { ...family, pattern: ending(`/${ANY_CASE_LOCALE}`), bare: family === RAILS || family === WEB },
    { ...family, pattern: ending(`/${DOMAIN}[._-]${LOCALE}`), doubtful: true },
    { ...family, pattern: ending(`/${LOCALE}/(?<domain>[^/]+)`), doubtful: true },
    { ...family, pattern: ending(`/${LOCALE}/(?<domain>[^/]+/[^/]+)`), doubtful: true },
    { ...family, pattern: ending(`/${LOCALE}/(?<domain>[^/]+/[^/]+/[^/]+)`), doubtful: true },
  ]),
];

export function isXliff(path: string): boolean {
  return /\.xli?ff?$/.test(path);
}
