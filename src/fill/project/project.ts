import { existsSync, realpathSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { type CatalogSet, targetFile } from '../../catalogs/discovery/catalog-set.js';
import { discover } from '../../catalogs/discovery/discover.js';
import { type LocaleFile, runtimeDomain, SLOT } from '../../catalogs/discovery/layout.js';
import { folderOf } from '../../catalogs/discovery/placement.js';
import { loadFormat } from '../../catalogs/files/catalog-file.js';
import { findProjectRoot, isInside } from '../../catalogs/files/project-root.js';
import { slashed } from '../../catalogs/files/walk.js';
import { isEditable } from '../../catalogs/formats/registry.js';
import { ConfigurationError, type InputError } from '../../errors.js';
import type { Framework } from '../../frameworks/framework.js';
import { FRAMEWORKS } from '../../frameworks/registry.js';
import { inFull, languageOf, requireLocale } from '../../locales/locales.js';
import { groupBy } from '../../text/group.js';
import { didYouMean } from '../../text/suggest.js';
import { addError } from './errors.js';
import { withinKeys } from './keys.js';
import { opaqueValues } from './opaque.js';
import { loadSource, type Source, splitByFormat } from './source.js';
import type { SourceMessage } from './source-text.js';
import type { Scope, Target } from './target.js';

export interface Project {
  readonly scope: Scope;
  readonly sources: readonly Source[];
  /** By canonical locale. */
  readonly targets: ReadonlyMap<string, readonly Target[]>;
  /** Sources that cannot be read. */
  readonly errors: readonly InputError[];
  readonly notices: readonly string[];
}

export async function openProject(scope: Scope): Promise<Project> {
  const asked = new Map(scope.locales.map((typed) => [requireLocale(typed), typed]));
  const sources: Source[] = [];
  const errors: InputError[] = [];
  for (const set of setsIn(scope).flatMap((found) => splitByFormat(found, found.sourceLocale))) {
    const source = await loadSource(set, set.sourceLocale).catch((error: unknown) => addError(errors, error));
    if (source && !isWordList(source, scope)) sources.push(source);
  }

  // Keys with no text and no source file mean that the source is in another locale.
  if (sources.length > 0 && errors.length === 0 && sources.every(isTextless)) throw notFound(scope);

  const found = [...new Set(sources.flatMap(ownLocales))].sort();
  // Files that may be data, such as country names in seventy languages, do not add locales to the project.
  const certain = [...new Set(sources.filter(({ set }) => !set.mayBeData).flatMap(ownLocales))].sort();
  const notices = new Set<string>(opaqueValues(sources));
  const targets: Target[] = [];
  for (const source of sources) {
    const offered = source.set.mayBeData || certain.length === 0 ? found : certain;
    const locales = asked.size > 0 ? [...asked.keys()] : (source.set.named ?? localesFor(source, offered));
    for (const locale of locales) {
      const file = targetFile(source.set, locale, asked.get(locale) ?? locale, source.file.path);
      const reason = whyNotFilled(source, locale, file);
      if (reason && asked.size > 0) notices.add(reason);
      if (reason || scope.isExcluded(file.path)) continue;
      const twin = ownLocales(source).includes(locale) ? undefined : ownLocales(source).find(isLike(locale));
      if (twin)
        notices.add(`${locale} is taken as a locale of its own. For the files that exist, use --locale ${twin}.`);
      const siblings = (): Target[] => targets.filter((other) => other.locale === locale);
      targets.push({ ...(await targetOf(scope, source, locale, file)), siblings });
    }
  }
  const planned = new Set(targets.map(({ path }) => path));
  for (const target of targets) {
    const { framework, template } = target.source.set;
    const need = framework.alsoNeeds?.(target, template, (path) => planned.has(path) || existsSync(path));
    if (need) notices.add(need);
  }
  const order = asked.size > 0 ? [...asked.keys()] : found;
  targets.sort((a, b) => order.indexOf(a.locale) - order.indexOf(b.locale));
  return { scope, sources, targets: groupBy(targets, ({ locale }) => locale), errors, notices: [...notices] };
}

function setsIn(scope: Scope): CatalogSet<Framework>[] {
  const sets = discover(scope.paths, FRAMEWORKS, scope);
  if (sets.length === 0) throw notFound(scope);
  const namesOf = (set: CatalogSet): string[] => [set.domain, runtimeDomain(set)];
  const known = new Set(sets.flatMap(namesOf));
  const unknown = scope.domains.find((domain) => !known.has(domain));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, known) || ` There are: ${[...known].slice(0, 20).join(', ')}.`;
    throw new ConfigurationError(`No catalog has the domain "${unknown}".${hint}`);
  }
  return sets.filter((set) => scope.domains.length === 0 || namesOf(set).some((name) => scope.domains.includes(name)));
}

function notFound(scope: Scope): ConfigurationError {
  const places = scope.paths.map((path) => relative('.', path) || 'this folder').join(', ');
  return new ConfigurationError(
    `No catalog with the source locale ${scope.sourceLocale} was found in ${places}; check the path and --source-locale.\n` +
      `Looked for ${[...new Set(FRAMEWORKS.flatMap(({ examples }) => examples ?? []))].join(', ')}.`,
  );
}

function isTextless({ set, textFile, messages }: Source): boolean {
  return set.framework.textOfKey !== undefined && !textFile && !messages.some(({ message }) => message);
}

function isWordList({ set, messages, file }: Source, { paths }: Scope): boolean {
  if (!set.mayBeData || paths.includes(file.path)) return false;
  return messages.length > 0 && messages.every(({ entry }) => entry.list !== undefined);
}

/** Regional variants of the source's language hold only what differs, so they are filled only when asked for. */
function ownLocales({ set, locale: from }: Source): string[] {
  return set.files.flatMap(({ path, locale }) =>
    locale !== undefined && isEditable(path) && languageOf(locale) !== languageOf(from) ? [locale] : [],
  );
}

/** A set's own locales, and those of the rest of the project that it does not have under another name. */
function localesFor(source: Source, found: readonly string[]): string[] {
  const locales = [...new Set(ownLocales(source))];
  const near = new Set(source.set.neighbours.map(({ locale }) => locale));
  const compiled = new Set(source.set.files.map(({ locale }) => locale));
  for (const locale of found.toSorted((a, b) => Number(near.has(b)) - Number(near.has(a)))) {
    if (!compiled.has(locale) && !locales.some(isLike(locale))) locales.push(locale);
  }
  return locales;
}

/** `ru` is like `ru-RU`, and `zh-Hans` like `zh-CN`. */
function isLike(locale: string): (other: string) => boolean {
  return (other) => languageOf(other) === languageOf(locale) && inFull(other) === inFull(locale);
}

function whyNotFilled(
  { set, file, textFile, locale: from }: Source,
  locale: string,
  target: LocaleFile,
): string | undefined {
  if (locale === from) return `${locale} is the source locale, so there is nothing to fill; see --source-locale.`;
  if (!existsSync(target.path))
    return set.framework.whyUnloadable?.({ path: target.path, locale, spelling: target.spelling ?? locale });
  if (!set.template.includes(SLOT)) return undefined;
  const shown = relative('.', target.path);
  if (target.path === textFile?.path) return `${shown} is the source, so it is not filled.`;
  const real = slashed(realpathSync(target.path));
  if (real === target.path) return undefined;
  const others = [file, ...set.files].filter(({ path }) => path !== target.path);
  // Through a linked folder every file has another real path, so the link is the one whose name differs.
  const original = others.find(({ path }) => existsSync(path) && slashed(realpathSync(path)) === real);
  const isLink = original && !real.endsWith(target.path.slice(folderOf(set.template).length));
  return isLink ? `${shown} is a link to ${relative('.', original.path)}, so it is not filled by itself.` : undefined;
}

async function targetOf(
  scope: Scope,
  source: Source,
  locale: string,
  file: LocaleFile,
): Promise<Omit<Target, 'siblings'>> {
  const { set } = source;
  const root = rootOf(resolve(folderOf(set.template)), scope.paths);
  const peers = [...set.files, ...set.peers].filter(
    (peer) => peer.locale === locale && peer.path !== file.path && isEditable(peer.path),
  );
  return {
    scope,
    source,
    root,
    path: file.path,
    name: slashed(relative(root, file.path)),
    locale,
    spelling: file.spelling ?? locale,
    format: await loadFormat(file.path, source.file.path),
    peers: await Promise.all(peers.map(async ({ path }) => ({ path, format: await loadFormat(path) }))),
  };
}

/** With no sign of a project, the working directory; for catalogs outside that, the folder that was named. */
function rootOf(folder: string, paths: readonly string[]): string {
  return findProjectRoot(folder) ?? [resolve('.'), ...paths].find((path) => isInside(path, folder)) ?? folder;
}

/** Stubs and bare keywords, which have nothing to be translated from yet. */
export function awaitingText({ scope, sources }: Project): readonly SourceMessage[] {
  const all = sources.flatMap(({ messages }) => messages.filter(({ message }) => !message));
  return withinKeys(scope, all, ({ entry }) => entry);
}
