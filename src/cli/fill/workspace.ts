import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { findProjectRoot } from '../../catalogs/files/project-root.js';
import { pathMatcher } from '../../catalogs/files/walk.js';
import { statedLayouts } from '../../config/layouts.js';
import { type ProjectSettings, readProjectSettings } from '../../config/project.js';
import { asPath, environmentSource, firstValue, flagSource } from '../../config/sources.js';
import { ConfigurationError, type InputError } from '../../errors.js';
import { coverageLines } from '../../fill/project/coverage.js';
import { mainSourceLocale, openProject, type Project, unmatchedKeys } from '../../fill/project/project.js';
import type { Scope } from '../../fill/project/target.js';
import { requireLocale } from '../../locales/locales.js';
import { syntaxNamed } from '../../messages/syntaxes/registry.js';
import { protectPattern } from '../../text/patterns.js';
import { type Glossary, readGlossary } from '../../translator/glossary/glossary.js';
import type { Shell } from '../shell.js';
import type { ScopeFlags } from './flags.js';

/** Where a command runs: what its flags and the project's tranz.ini say together. */
export interface Workspace {
  readonly root: string;
  readonly settings: ProjectSettings;
  readonly scope: Scope;
}

export function workspaceOf(flags: ScopeFlags, words: readonly string[], shell: Shell): Workspace {
  const absent = words.find((word) => !existsSync(word));
  if (absent !== undefined) throw new ConfigurationError(`${absent}: no such file or folder.`);
  const named = words.map((word) => resolve(word));
  const here = resolve('.');
  const root = findProjectRoot(named[0] ?? here) ?? here;
  const settings = readProjectSettings(root);
  for (const warning of settings.warnings) shell.warn(warning);
  const exclusions = [pathMatcher(here, flags.exclude), pathMatcher(root, settings.exclude)];
  const stated = statedLayouts(root, settings);
  const unaliased = (name: string): string => stated.aliases.get(name.toLowerCase()) ?? name;
  const scope: Scope = {
    paths: named.length > 0 ? named : settings.paths.length > 0 ? settings.paths : [here],
    sourceLocale: requireLocale(unaliased(flags.sourceLocale ?? settings.sourceLocale ?? 'en')),
    isSourceGiven: (flags.sourceLocale ?? settings.sourceLocale) !== undefined,
    locales: (flags.locale.length > 0 ? flags.locale : settings.locales).map(unaliased),
    isLocaleExact: flags.exactLocale || settings.exactLocale,
    stated,
    domains: flags.domain,
    isExcluded: (path) => exclusions.some((matches) => matches(path)),
    keys: flags.key,
    excludedKeys: [...settings.excludeKeys, ...flags.excludeKey],
    syntax: syntaxNamed(flags.syntax) ?? settings.syntax,
    protect: [...settings.protect, ...flags.protect.map(protectPattern)],
  };
  return { root, settings, scope };
}

/** The project, and a list of the errors so far for the command to add to. */
/** `wantsObsolete` is for a command whose `--key` names keys that the source no longer has. */
export async function loadProject(
  { scope }: Workspace,
  shell: Shell,
  wantsObsolete = false,
): Promise<[Project, InputError[]]> {
  const project = await openProject(scope);
  for (const notice of [...project.notices, ...coverageLines(project.omissions)]) shell.notice(notice);
  for (const glob of wantsObsolete || project.errors.length > 0 ? [] : unmatchedKeys(project)) {
    shell.warn(`No key of the source matches --key "${glob}". A pattern is the whole key, and * stands for any text.`);
  }
  return [project, [...project.errors]];
}

/** For the commands that read no user settings, so that they give the same result on every machine. */
export async function projectGlossary(
  { settings }: Workspace,
  project: Project,
  glossary: string | undefined,
): Promise<Glossary | undefined> {
  const sources = [flagSource({ glossary }), environmentSource(process.env), settings.source];
  const path = asPath(firstValue(sources, 'glossary'), process.env);
  return path === undefined ? undefined : readGlossary(path, mainSourceLocale(project), [...project.targets.keys()]);
}
