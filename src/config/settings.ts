import { resolve } from 'node:path';
import { ConfigurationError } from '../errors.js';
import { defaultCacheDir, type Environment, expandHome, legacyConfigPath, userConfigPath } from '../locations.js';
import type { EngineOptions } from '../translator/engine-contract.js';
import { type ConfiguredProvider, resolveChain } from './chain.js';
import { DEFAULT_SECTION } from './ini.js';
import type { ProjectSettings } from './project.js';
import {
  asNumber,
  asPath,
  asSwitch,
  environmentSource,
  firstValue,
  flagSource,
  type GivenSettings,
  type Setting,
  type SettingSource,
  type SettingValue,
  sectionSource,
  unknownNames,
} from './sources.js';
import { readSettings, type SettingsFile } from './store.js';

export type SettingFlags = GivenSettings & { readonly config?: string | undefined };

export interface Settings {
  /** Unchecked, as only translate-cli uses them. */
  readonly from: SettingValue | undefined;
  readonly to: SettingValue | undefined;
  readonly engine: EngineOptions & { readonly chain: readonly ConfiguredProvider[] };
  readonly glossaryPath: string | undefined;
  /** Where the cache is, even if this run does not use it. */
  readonly cacheDir: string;
  /** The keys in use, which must not show in any message. */
  readonly secrets: readonly string[];
  readonly warnings: readonly string[];
}

const MOST_REQUESTS = 256;
const LONGEST_TIMEOUT_SECONDS = 86_400;

/** Flag, then environment, then the project's tranz.ini, then the user's config.ini, then the Python package's file. */
export function loadSettings(given: SettingFlags, env: Environment, projectSettings?: ProjectSettings): Settings {
  const files = readUserFiles(given, env);
  const warnings = files.flatMap(unknownNames);
  const flags = flagSource(given);
  const environment = environmentSource(env);
  const project: SettingSource = projectSettings?.source ?? (() => undefined);
  const chain = resolveChain({ flags, environment, project, files }, env, warnings);
  // As in configparser, the first provider's section overrides [DEFAULT], so it can hold its own concurrency.
  const sections = files.flatMap((file) => [chain[0]?.id ?? '', DEFAULT_SECTION].map((id) => sectionSource(file, id)));
  const value = (setting: Setting): SettingValue | undefined =>
    firstValue([flags, environment, project, ...sections], setting);
  const cacheDir = asPath(value('cacheDir'), env) ?? defaultCacheDir(env);
  const timeout = asNumber(value('timeout'), 'number', LONGEST_TIMEOUT_SECONDS);
  return {
    from: value('from'),
    to: value('to'),
    engine: {
      chain,
      context: value('context')?.text,
      offline: asSwitch(value('offline')),
      concurrency: asNumber(value('concurrency'), 'whole number', MOST_REQUESTS),
      timeoutMs: timeout && Math.ceil(timeout * 1000),
      cacheDir: asSwitch(value('noCache')) ? undefined : cacheDir,
      dataDir: cacheDir,
    },
    glossaryPath: asPath(value('glossary'), env),
    cacheDir,
    secrets: chain.flatMap(({ settings }) => settings.secretAccessKey ?? []),
    warnings,
  };
}

/** The file that `--config` or TRANSLATE_CONFIG names. */
export function namedConfigPath(given: SettingFlags, env: Environment): string | undefined {
  const path = given.config || env.TRANSLATE_CONFIG;
  return path ? resolve(expandHome(path, env)) : undefined;
}

function readUserFiles(given: SettingFlags, env: Environment): SettingsFile[] {
  const named = namedConfigPath(given, env);
  if (named === undefined)
    return [userConfigPath(env), legacyConfigPath(env)].flatMap((path) => readSettings(path) ?? []);
  const file = readSettings(named);
  if (file) return [file];
  throw new ConfigurationError(
    `${named}: no such settings file. Check the name, or make it with translate-cli --generate-config-file.`,
  );
}
