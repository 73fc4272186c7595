import { posix } from 'node:path';
import { canonicalLocale, languageOf } from '../../locales/locales.js';
import { groupBy } from '../../text/group.js';
import { readHead } from '../files/safe-write.js';
import { FORMATS, formatOf } from '../formats/registry.js';
import type { CatalogSet, Conventions } from './catalog-set.js';
import { joinDistantSources, type Sourceless } from './distant-source.js';
import { evidenceOf } from './evidence.js';
import { type Layout, type LocaleFile, SLOT } from './layout.js';
import { looksLikeCatalog } from './likelihood.js';
import type { Placement } from './placement.js';
import { isTemplate, placeLoneTemplate, sharedBeside, sharesMessages, templateFor } from './templates.js';

/** A set, before it is known which of its files were asked for. */
export type Claim<F> = Placement & Pick<CatalogSet, 'files' | 'sourceLocale'> & { readonly framework: F };

interface AskedSource {
  readonly sourceLocale: string;
  readonly isSourceGiven?: boolean | undefined;
}

/** Enough to pass a licence at the top of a file. */
const HEAD_BYTES = 4096;
const TEMPLATED = new Set(FORMATS.filter(({ template }) => template).map(({ editedAs }) => editedAs));

/** Each layout in turn takes the files that form a set with a source, for the first framework that recognises it. */
export function claimFiles<F extends Conventions>(
  known: ReadonlyMap<string, Placement[]>,
  frameworks: readonly F[],
  usersOf: ReadonlyMap<Layout, readonly F[]>,
  asked: AskedSource,
  starts: readonly string[],
): Claim<F>[] {
  const byLayout = groupBy([...known.values()].flat(), ({ layout }) => layout);
  const templates = [...known.keys()].filter(isTemplate);
  const claimed = new Set<string>();
  const claims: Claim<F>[] = [];
  const sourceless: Sourceless[] = [];
  for (const [layout, users] of usersOf) {
    for (const group of groupsOf(byLayout.get(layout) ?? [])) {
      const first = group.find(({ file }) => file.locale !== undefined && layout.declared) ?? group[0];
      const files = group.map(({ file }) => file).filter(({ path }) => !claimed.has(path));
      const template =
        templates.length > 0 && lacksTemplate(files)
          ? (templateFor(first, templates) ?? sharedBeside(first, files, templates))
          : undefined;
      if (template) files.push({ path: template });
      if (files.length === 0 || layout.takes?.(files) === false || !looksLikeCatalog(first, files, starts)) continue;
      const sourceLocale = sourceLocaleOf(layout, files, asked);
      const own = sourceAmong(files, sourceLocale);
      const able = own ? users : users.filter(({ textOfKey }) => textOfKey);
      const source = own ?? files[0];
      if (!source) continue;
      const evidence = evidenceOf(source, files);
      const framework = able.find((user) => user.recognises?.(evidence) ?? true) ?? (layout.declared && able.at(-1));
      if (!framework) {
        if (!own) sourceless.push({ ...first, files });
        continue;
      }
      for (const { path } of files) claimed.add(path);
      claims.push({ ...first, framework, files, sourceLocale });
    }
  }
  joinDistantSources(
    claims,
    sourceless.filter(({ files }) => !files.some(({ path }) => claimed.has(path))),
  );
  const flat = new Set(
    claims.filter(({ file }) => templates.length > 0 && takesTemplate(file.path)).map(({ template }) => template),
  );
  for (const path of templates.filter((template) => !claimed.has(template))) {
    // Beside `po/{locale}.po`, a second template has no place of its own that the build would read.
    if (joinDistantSets(path, claims) || flat.has(`${posix.dirname(path)}/${SLOT}`)) continue;
    const [claim] = frameworks.flatMap((framework) => {
      const placement = placeLoneTemplate(path, templates, framework);
      return placement ? { ...placement, framework, files: [placement.file], sourceLocale: asked.sourceLocale } : [];
    });
    if (claim) claims.push(claim);
  }
  return claims;
}

/** Where some locales spell `Menu.strings` as `menu.strings`, and none has both, they are one set under the commoner name. */
function groupsOf(placements: readonly Placement[]): [Placement, ...Placement[]][] {
  return [...groupBy(placements, ({ template }) => template.toLowerCase()).values()].flatMap((alike) => {
    const groups = [...groupBy(alike, ({ template }) => template).values()];
    if (groups.length === 1 || new Set(alike.map(({ file }) => file.spelling)).size < alike.length) return groups;
    const [first = alike[0], ...rest] = groups.sort((a, b) => b.length - a.length).flat();
    return [[first, ...rest]];
  });
}

/** A catalog is made only from a template of its own format. */
export function takesTemplate(path: string): boolean {
  const format = formatOf(path);
  return format !== undefined && TEMPLATED.has(format.editedAs ?? format);
}

function lacksTemplate(files: readonly LocaleFile[]): boolean {
  return files.slice(0, 1).some(({ path }) => takesTemplate(path)) && !files.some(({ path }) => isTemplate(path));
}

/**
 * Gives `babel/messages.pot` to `app/translations/{locale}/LC_MESSAGES/messages.po`, and `site.pot` to
 * `locales/{locale}.po` below it, where their messages agree. False if no set is its own.
 */
function joinDistantSets<F>(path: string, claims: Claim<F>[]): boolean {
  const own = claims.filter(({ domain, template, files }) => {
    const isOfDomain = path.includes(`/${domain}.`);
    const isBelow = template.startsWith(`${posix.dirname(path)}/`) && posix.basename(template).includes(SLOT);
    return (isOfDomain || isBelow) && lacksTemplate(files) && (sharesMessages(path, files) ?? isOfDomain);
  });
  for (const claim of own) claims[claims.indexOf(claim)] = { ...claim, files: [...claim.files, { path }] };
  return own.length > 0;
}

/** What the user gave; else what the settings say; else what the files say of themselves; else the default. */
function sourceLocaleOf({ declared }: Layout, files: readonly LocaleFile[], asked: AskedSource): string {
  const { sourceLocale, isSourceGiven } = asked;
  if (declared?.isStated && declared.sourceLocale) return declared.sourceLocale;
  if (isSourceGiven) return sourceLocale;
  const stated = declared?.sourceLocale ?? declaredIn(files, languageOf(sourceLocale));
  if (stated === undefined) return sourceLocale;
  // Angular writes `en-US` by default, which is no reason to stop calling the source `en`.
  const isOther = languageOf(stated) !== languageOf(sourceLocale) || files.some(({ locale }) => locale === stated);
  return isOther ? stated : sourceLocale;
}

/** A file with no locale in its path speaks for the set. Translations do so only if all agree and none is the usual source. */
function declaredIn(files: readonly LocaleFile[], usual: string): string | undefined {
  const unsuffixed = files.filter(({ locale }) => locale === undefined);
  if (unsuffixed.length === 0 && files.some(({ locale = '' }) => languageOf(locale) === usual)) return undefined;
  const [first, ...others] = (unsuffixed.length > 0 ? unsuffixed : files).map(({ path }) => {
    const pattern = formatOf(path)?.sourceLanguage;
    return pattern && canonicalLocale(pattern.exec(readHead(path, HEAD_BYTES))?.[1] ?? '');
  });
  return others.every((other) => other === first) ? first : undefined;
}

function sourceAmong(files: readonly LocaleFile[], sourceLocale: string): LocaleFile | undefined {
  return (
    files.find(({ locale }) => locale === sourceLocale) ??
    files.find(({ locale }) => locale === undefined || languageOf(locale) === languageOf(sourceLocale)) ??
    files.find(({ path }) => formatOf(path)?.bilingual)
  );
}
