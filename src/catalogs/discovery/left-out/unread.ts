import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { canonicalLocale, languageOf } from '../../../locales/locales.js';
import { groupBy } from '../../../text/group.js';
import type { Boundary } from '../../files/boundary.js';
import { readHead } from '../../files/safe-write.js';
import { extensionOf, FORMATS, formatOf } from '../../formats/registry.js';
import { CATALOGS_ONLY, languageNamed, localeNameTest, stemOf, TABLES, WORD, wordsOf } from '../candidates.js';
import type { Conventions } from '../catalog-set.js';
import type { Claim } from '../claims.js';
import { SLOT } from '../layout.js';
import { CATALOG_WORD, isFixture, isInCatalogFolder, isVendored } from '../likelihood.js';
import { folderOf, type Placement } from '../placement.js';
import { sharesKeys } from '../sample.js';
import { saysGenerated } from './generated.js';
import { type Omission, REASONS } from './omission.js';
import { contentOfNamed } from './telling-name.js';

// Finds the files that look like catalogs by their names alone, whatever their format, among those that no set took.

interface UnreadContext {
  readonly starts: readonly string[];
  readonly boundary: Boundary;
  readonly known: ReadonlyMap<string, readonly Placement[]>;
  readonly sourceLocale: string;
}

/** One way to read a locale in a path. Files with the same pattern are siblings. */
interface Sibling {
  readonly path: string;
  /** The whole path, with SLOT for the locale. */
  readonly pattern: string;
  readonly spelling: string;
}

const DOCUMENTS = wordsOf('md mdx markdown rst adoc docbook html htm txt srt vtt');
const COMPILED = wordsOf('qm gmo');
const TABLE_HEADER = /^"?(?:keys?|id)?"?[,;\t].*\b(?:en|english)\b/i;
const TEXT_IN_ENGLISH = /^[ \t]*"?en(?:[-_]US)?"? ?[:=] *[^\s{[]/gm;
const OBJECT_IN_ENGLISH =
  /(?:\bconst en(?:US)?(?:: \w+)? =|[\s"']en(?:[-_]US)?["']?:) \{\s+(?:\w+: \{\s+)?(?:["']?[\w.-]+["']?: ["'].*\s+){5}/;
const ROOT_IN_ENGLISH = /^["']?en(?:[-_]US)?["']?:(?: &\w+)? *\r?$/m;
/** Codes that are seldom anything but a language, unlike `id`, `is` or `to`. */
const WIDELY_USED = wordsOf('de fr es zh ja ru pt ko nl pl it tr uk ar sv cs');
const SUBTAGS =
  /^(?:[-_](?:[A-Z][a-z]{3}|han[st]|latn))?(?:[-_](?:r?[A-Z]{2}|[a-z]{2}|\d{3}))?(?:@[a-z]+)?(?![A-Za-z\d])/;
const LOCALE_SHAPE = /^[a-z]{2,3}(?:[-_@]\w+)*$/i;
/** They stand beside locales and are none: MediaWiki's notes, Android's cars, and placeholders for tests. */
const NO_LANGUAGE = /^(?:qq[qx]|car|xx|dev|raw|any|all)\b|pseudo/i;
/** Copies of the source, and what describes it. */
const NO_TRANSLATION = /^en\b|^en_|template|schema|example|sample|default|source|base|empty|index|\.d$/i;

export function unreadAmong(
  paths: readonly string[],
  claims: readonly Claim<Conventions>[],
  context: UnreadContext,
): Omission[] {
  const { starts, boundary } = context;
  const free = new Set(paths);
  const groups: { readonly pattern: string; readonly paths: string[]; readonly reason: string }[] = [];
  const take = (pattern: string, own: string[], reason: string): void => {
    for (const path of own) free.delete(path);
    groups.push({ pattern, paths: own, reason });
  };

  const byFolder = groupBy(claims, ({ template }) => folderOf(template));
  for (const path of paths) if (hasUnknownLocale(path, byFolder)) take(path, [path], REASONS.name);

  const mayNameLocale = localeNameTest(boundary);
  const likely = [...free].filter((path) => mayNameLocale(posix.basename(path), posix.dirname(path)));
  const siblings = groupBy(
    likely.flatMap((path) => siblingsOf(path, boundary)),
    ({ pattern }) => pattern,
  );
  const builtFrom = new Set(
    claims.filter(({ file }) => formatOf(file.path)?.bilingual).map(({ template }) => template),
  );
  const outputs = [...new Set(claims.flatMap(({ framework }) => framework.outputs ?? []))];
  for (const [pattern, all] of [...siblings].sort(([, a], [, b]) => b.length - a.length)) {
    const group = all.filter(({ path }) => free.has(path));
    const [first] = group;
    if (!first || !areNamedByLocale(pattern, group, context)) continue;
    const isBuilt = builtFrom.has(stemOf(pattern)) || outputs.some((output) => output.test(first.path));
    take(
      pattern,
      group.map(({ path }) => path),
      isBuilt ? REASONS.built : whyUnread(group, context),
    );
  }
  for (const path of [...free]) {
    if (starts.includes(path) || isCatalogByItself(path)) take(path, [path], whyUnread([{ path }], context));
    else {
      const content = contentOfNamed(path);
      if (content) take(path, [path], content === 'locales' ? REASONS.everyLocale : whyUnread([{ path }], context));
    }
  }

  return [...groupBy(groups, ({ pattern, reason }) => `${reason}${SLOT}${foldedPattern(pattern)}`).values()].map(
    (alike) => {
      const [{ pattern, reason: own }] = alike;
      const all = alike.flatMap((group) => group.paths);
      const isForeign = isVendored(pattern, starts) ? REASONS.vendored : isFixture(pattern, starts) && REASONS.fixture;
      const reason = isForeign || own;
      const isPassed = isForeign || own === REASONS.built || own === REASONS.document;
      const place = (alike.length > 1 ? foldedPattern(pattern) : pattern).replaceAll(SLOT, '{locale}');
      return {
        place: all.length === 1 ? (all[0] ?? place) : place,
        paths: all,
        kind: isPassed ? 'passed' : 'unread',
        reason,
        isQuiet: own === REASONS.built || isForeign === REASONS.fixture || (!!isForeign && all.length === 1),
      };
    },
  );
}

/** `lang/SLOT/admin/users.csv` as `lang/SLOT/**.csv`, so that the files of one folder of locales count as one place. */
function foldedPattern(pattern: string): string {
  const end = pattern.indexOf('/', pattern.indexOf(SLOT));
  return pattern.includes(SLOT) && end > 0 ? `${pattern.slice(0, end)}/**${posix.extname(pattern)}` : pattern;
}

/** `locales/cn.json` beside `locales/en.json`, or a file of any name that has the same keys. */
function hasUnknownLocale(path: string, byFolder: ReadonlyMap<string, readonly Claim<Conventions>[]>): boolean {
  const above = [posix.dirname(path)];
  while (above.length < 4) above.push(posix.dirname(above.at(-1) ?? ''));
  return above.some((folder) =>
    byFolder.get(folder)?.some(({ template, file, files, layout }) => {
      const model = formatOf(file.path)?.bilingual && formatOf(path)?.bilingual ? path : file.path;
      const [before = '', after, more] = `${template}.${extensionOf(model)}`.split(SLOT);
      if (after === undefined || more !== undefined || !path.startsWith(before) || !path.endsWith(after)) return false;
      const name = path.slice(before.length, -after.length);
      if (name.includes('/') || NO_LANGUAGE.test(name) || canonicalLocale(name)) return false;
      if (LOCALE_SHAPE.test(name) && (!layout.bare || isInCatalogFolder(template) || name.length === 2)) return true;
      // A file with no locale may have other variants, as Android's `values` has `values-night`.
      return !layout.addSlot && !NO_TRANSLATION.test(name) && sharesKeys(path, files);
    }),
  );
}

/** `app-de-at.rc` may be `app-{de}-at.rc`, `app-{de-at}.rc`, `{app}-de-at.rc` and more. The largest group decides. */
function siblingsOf(path: string, boundary: Boundary): Sibling[] {
  const stem = stemOf(path);
  const from = path.length - boundary.inner(path).length;
  return [...stem.slice(from).matchAll(WORD)].flatMap(({ 0: word, index }) => {
    if (!/^[a-z]{3}$/.test(word) && !languageNamed(word)) return [];
    const start = from + index;
    const subtags = SUBTAGS.exec(stem.slice(start + word.length))?.[0] ?? '';
    return [...new Set([word + subtags, word])].map((spelling) => {
      const after = path.slice(start + spelling.length).replace(new RegExp(`(?<=[/._-])${spelling}(?=\\.)`), SLOT);
      return { path, pattern: path.slice(0, start) + SLOT + after, spelling };
    });
  });
}

/** Tells `en.rc` and `de.rc` from `is.js` and `to.js`. */
function areNamedByLocale(
  pattern: string,
  group: readonly Sibling[],
  { boundary, sourceLocale }: UnreadContext,
): boolean {
  const languages = new Set(group.flatMap(({ spelling }) => languageNamed(spelling.split(/[-_@]/, 1).join('')) ?? []));
  if (languages.size === 0) return false;
  const hasSource = languages.has('en') || languages.has(languageOf(sourceLocale));
  const isRegional = group.some(({ spelling }) => /^[a-z]{2}[-_](?:[A-Z]{2}|Han[st])$/.test(spelling));
  const wide = [...languages].filter((language) => WIDELY_USED.has(language)).length;
  if (wide >= 3 || (hasSource && languages.size > 1 && (wide > 0 || isRegional))) return true;
  const inner = boundary.inner(pattern);
  const isInFolder = CATALOG_WORD.test(inner.slice(0, inner.indexOf(SLOT)).split('/').slice(-3).join('/'));
  if (hasSource) return isInFolder && (languages.size > 1 || inner.includes(`/${SLOT}`) || isRegional);
  if (wide + Number(isRegional) + Number(isInFolder) < 2) return false;
  return languages.size > 1 || isRegional || existsSync(pattern.replace(/[-_./]\0/, ''));
}

/** It is of a format that only catalogs have, or is a table with a column for each language. */
function isCatalogByItself(path: string): boolean {
  const extension = extensionOf(path);
  if (/pseudo/i.test(posix.basename(path))) return false;
  if (TABLES.has(extension)) return TABLE_HEADER.test(readHead(path));
  const formats = FORMATS.filter(({ extensions }) => extensions.includes(extension));
  if (formats.length === 0) return CATALOGS_ONLY.has(extension);
  if (holdsEveryLocale(path) || hasLocaleAtRoot(path)) return true;
  return formats.every((format) => format.bilingual && !format.claims);
}

/**
 * `locales/app.yml`, in which each message has a text for `en` and for other locales, as rust-i18n keeps them,
 * or `i18n.js` with an object of texts for each locale.
 */
function holdsEveryLocale(path: string): boolean {
  const isModule = formatOf(path)?.isCode === true && CATALOG_WORD.test(posix.basename(path));
  const isInFolder = isInCatalogFolder(`${posix.dirname(path)}/${SLOT}`);
  if (!isModule && !isInFolder) return false;
  const head = readHead(path, 4096);
  if (isModule && OBJECT_IN_ENGLISH.test(head)) return true;
  return isInFolder && (head.match(TEXT_IN_ENGLISH)?.length ?? 0) >= 2;
}

/** `config/locales/i18n.yml`, which names its locales by its root keys alone. Rails loads it whatever it is called. */
function hasLocaleAtRoot(path: string): boolean {
  return isInCatalogFolder(`${posix.dirname(path)}/${SLOT}`) && ROOT_IN_ENGLISH.test(readHead(path, 4096));
}

function whyUnread(group: readonly { path: string }[], { known, sourceLocale }: UnreadContext): string {
  const path = group[0]?.path ?? '';
  const extension = extensionOf(path).toLowerCase();
  if (COMPILED.has(extension) || path.includes('.min.') || saysGenerated(path)) return REASONS.built;
  if (DOCUMENTS.has(extension)) return REASONS.document;
  const format = formatOf(path);
  if (!format || format.keysOnly) return REASONS.format;
  if (group.length === 1 && holdsEveryLocale(path)) return REASONS.everyLocale;
  const locales = group.flatMap((file) => known.get(file.path) ?? []).flatMap(({ file }) => file.locale ?? []);
  const lacksSource = locales.length > 0 && !locales.some((locale) => languageOf(locale) === languageOf(sourceLocale));
  return lacksSource ? REASONS.noSource(sourceLocale) : REASONS.layout;
}
