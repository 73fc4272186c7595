import { basename, posix } from 'node:path';
import { SLOT } from '../catalogs/discovery/layout.js';
import { folderOf } from '../catalogs/discovery/placement.js';
import { plainTag } from '../catalogs/discovery/spelling.js';
import { readHead } from '../catalogs/files/safe-write.js';
import { shownPath, slashed, walkFiles } from '../catalogs/files/walk.js';
import { canonicalLocale } from '../locales/locales.js';
import { groupBy } from '../text/group.js';
import { memoize } from '../text/memoize.js';
import type { Project } from './project/project.js';
import type { Target } from './project/target.js';

/** A step that the app needs before it loads a new locale. We change no code and no settings, so the user takes it. */
export interface Need {
  readonly locale: string;
  readonly message: string;
}

/** A place that names a set's locales. */
interface Mention {
  readonly path: string;
  readonly name?: string;
  readonly locales: ReadonlySet<string>;
}

const CODE =
  /\.(?:[cm]?[jt]sx?|vue|svelte|astro|py|rb|php|go|rs|java|kts?|swift|dart|cs|cpp|c|h|exs?|json|ya?ml|toml|xml|ini|cfg|gradle|plist)$/;
const TELLING_PATH = /i18n|l10n|intl|local|lang|transl|messages|config|settings|const/i;
const ENTRY_POINT = /^(?:app|main|index|root|layout|middleware|__init__|package|build|info|hugo)\./i;
const NO_PART_OF_APP =
  /(?:^|[/._-])(?:tests?|specs?|__tests__|e2e|fixtures|mocks?|stories|docs?|examples?|min|lock|generated|migrations?)[/._-]|\/\./i;
const LOCALE = '[a-z]{2,3}(?:[-_@][A-Za-z\\d]{2,9}){0,2}';
/** In quotes, in a path, in an element or as a Ruby symbol. */
const QUOTED = new RegExp(`(?<=["'\`/>:_.])${LOCALE}(?=["'\`/<,\\]]|\\.\\w+["'\`])`, 'g');
const BARE = new RegExp(`(?<![\\w-])${LOCALE}(?![\\w-])`, 'g');
/** An item of a YAML list, or a key of a map. */
const ITEM = new RegExp(`(?<=^[ \\t]{0,16}(?:- |\\[languages\\.)?)${LOCALE}(?=[,:\\]]|\\r?$)`, 'gm');
const MOST_READ = 1000;
const MOST_BYTES = 1 << 17;
const MOST_LIST_BYTES = 1 << 23;
const MOST_NAMED = 3;

/** What the app needs for the locales that these targets add to their sets. It reads code as text, and only for those. */
export function needsOf(project: Project, written: readonly Target[]): Need[] {
  const added = written.filter(({ source, locale }) => !source.set.files.some((file) => file.locale === locale));
  const needs = project.needs.filter(({ locale }) => written.some((target) => target.locale === locale));
  const catalogs = new Set(
    project.sources.flatMap(({ set }) => set.files.flatMap(({ path, locale }) => (locale ? path : []))),
  );
  const patterns = added.flatMap(({ source }) => source.set.framework.localeLists ?? []).map(({ file }) => file);
  const listFiles = [...new Set(patterns)];
  const accept = (name: string): boolean => CODE.test(name) || listFiles.some((file) => file.test(name));
  const filesIn = memoize((root: string) =>
    walkFiles(root, { accept })
      .map(slashed)
      .filter((path) => !catalogs.has(path)),
  );
  const textOf = memoize((path: string) => readHead(path, MOST_BYTES));
  const localesIn = memoize((path: string) =>
    localesAmong([QUOTED, ITEM].flatMap((item) => textOf(path).match(item) ?? [])),
  );

  const byPlace = groupBy(added, ({ source: { set } }) => set.framework.name + folderOf(set.template));
  const listings = [...byPlace.values()].map((targets) => {
    const [{ root, source }] = targets;
    const folder = folderOf(source.set.template);
    const near = nearestFirst(filesIn(root), folder).filter((path) => !NO_PART_OF_APP.test(path.slice(root.length)));
    const siblings = new Set(
      targets.flatMap((target) => target.source.set.files.flatMap(({ locale }) => locale ?? [])),
    );
    const isLikely = (path: string): boolean =>
      CODE.test(path) && (TELLING_PATH.test(path.slice(root.length)) || ENTRY_POINT.test(basename(path)));
    const isListing = (path: string): boolean => {
      if (importsSource(textOf(path), path, targets[0])) return true;
      const named = [...siblings].filter((locale) => localesIn(path).has(locale)).length;
      return named >= Math.max(Math.min(3, siblings.size), siblings.size / 2, 2);
    };
    const general = near.filter(isLikely).slice(0, MOST_READ).filter(isListing);
    const own = [...declaredListings(targets[0]), ...frameworkListings(targets[0], near, siblings)];
    const others = general.filter((path) => !own.some((listing) => listing.path === path));
    return { targets, own, others: others.map((path) => ({ path, locales: localesIn(path) })) };
  });

  for (const { targets, own, others } of listings) {
    for (const [locale, [{ spelling }]] of groupBy(targets, (target) => target.locale)) {
      const lacks = ({ path, locales }: Mention): boolean =>
        !locales.has(locale) && !needs.some((need) => need.locale === locale && need.message.includes(shownPath(path)));
      for (const { path, name } of own.filter(lacks)) {
        const place = name ? `${name} in ${shownPath(path)}` : shownPath(path);
        const code = basename(path).includes('.') ? locale : spelling;
        needs.push({ locale, message: `Add ${code} to ${place}, or the app will not have it.` });
      }
      const paths = others
        .filter(lacks)
        .slice(0, MOST_NAMED)
        .map(({ path }) => shownPath(path));
      const [verb, where] = paths.length > 1 ? ['name', 'in each'] : ['names', 'there'];
      if (paths.length > 0)
        needs.push({
          locale,
          message: `${paths.join(', ')} ${verb} the other locales but not ${locale}; the app may need it ${where}.`,
        });
    }
  }
  return needs;
}

function localesAmong(words: readonly string[]): Set<string> {
  return new Set([...new Set(words)].flatMap((word) => canonicalLocale(plainTag(word)) ?? []));
}

/** By how much of its path each shares with the folder, so that one app of a monorepo finds its own files first. */
function nearestFirst(paths: readonly string[], folder: string): string[] {
  const above = [folder];
  while (above.at(-1)?.includes('/', 1)) above.push(posix.dirname(above.at(-1) ?? ''));
  const byDistance = groupBy(paths, (path) => above.findIndex((place) => path.startsWith(`${place}/`)) >>> 0);
  return [...byDistance].sort(([a], [b]) => a - b).flatMap(([, alike]) => alike);
}

/** Whether the text has the path of the source's file, as in `import en from './locales/en.json'`. */
function importsSource(text: string, path: string, { source }: Target): boolean {
  const { template, files } = source.set;
  const spelling = files.find((file) => file.path === source.file.path)?.spelling;
  if (spelling === undefined || !template.includes(SLOT) || !/\.(?:[cm]?[jt]sx?|vue|svelte)$/.test(path)) return false;
  const from = posix.relative(posix.dirname(path), template.replaceAll(SLOT, spelling));
  const specifier = from.startsWith('../') ? from : `./${from}`;
  return [specifier, `${specifier}${posix.extname(source.file.path)}`].some((end) =>
    [`'${end}'`, `"${end}"`].some((quoted) => text.includes(quoted)),
  );
}

function declaredListings({ source }: Target): Mention[] {
  const { by, locales } = source.set.layout.declared ?? {};
  return by && locales ? [{ path: by, name: 'the locales', locales: localesAmong(locales) }] : [];
}

/** The nearest of each of the framework's lists. One that the code computes names no locale, and needs nothing. */
function frameworkListings({ source }: Target, near: readonly string[], siblings: ReadonlySet<string>): Mention[] {
  return (source.set.framework.localeLists ?? []).flatMap(({ name, file, list, isBeside }) => {
    for (const path of near) {
      if (!file.test(basename(path)) || (isBeside && posix.dirname(path) !== folderOf(source.set.template))) continue;
      const text = readHead(path, MOST_LIST_BYTES).replace(/(?:^|\s)(?:#|\/\/).*|<!--[\s\S]*?-->/g, '');
      const items = list ? list.exec(text)?.[1] : text;
      const locales = localesAmong(items?.match(BARE) ?? []);
      const isWrittenOut = !list || [source.locale, ...siblings].some((locale) => locales.has(locale));
      if (isWrittenOut) return [{ path, ...(name && { name }), locales }];
    }
    return [];
  });
}
