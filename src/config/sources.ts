import { dirname, resolve } from 'node:path';
import { ConfigurationError } from '../errors.js';
import { type Environment, expandHome } from '../locations.js';
import { PROVIDERS } from '../providers/registry.js';
import { didYouMean } from '../text/suggest.js';
import { DEFAULT_SECTION, isSameSection } from './ini.js';
import type { SettingsFile } from './store.js';

/** Each setting's name in files. The environment has it in capitals, after TRANSLATE_. */
export const SETTING_NAMES = {
  from: 'from_lang',
  to: 'to_lang',
  provider: 'provider',
  secretAccessKey: 'secret_access_key',
  baseUrl: 'base_url',
  region: 'region',
  pro: 'pro',
  folderId: 'folder_id',
  isIam: 'is_iam',
  email: 'email',
  model: 'model',
  formality: 'formality',
  context: 'context',
  glossary: 'glossary',
  offline: 'offline',
  concurrency: 'concurrency',
  timeout: 'timeout',
  noCache: 'no_cache',
  cacheDir: 'cache_dir',
} as const;

export type Setting = keyof typeof SETTING_NAMES;

/** Values as the command line gave them. */
export type GivenSettings = Readonly<Partial<Record<Setting, string | boolean | readonly string[] | undefined>>>;

export interface SettingValue {
  readonly text: string;
  /** Where it was set, for messages: a flag, a variable, or a file and line. */
  readonly origin: string;
  /** What a relative path in it is relative to, if not the working directory. */
  readonly folder?: string;
}

/** One place that can hold settings. An empty value is one that is not set. */
export type SettingSource = (setting: Setting) => SettingValue | undefined;

export function flagSource(given: GivenSettings): SettingSource {
  return (setting) => {
    const text = String(given[setting] ?? '').trim();
    const flag = setting === 'from' || setting === 'to' ? setting : SETTING_NAMES[setting].replaceAll('_', '-');
    return text ? { text, origin: `--${flag}` } : undefined;
  };
}

export function environmentSource(env: Environment): SettingSource {
  return (setting) => {
    const origin = `TRANSLATE_${SETTING_NAMES[setting].toUpperCase()}`;
    const text = env[origin]?.trim();
    return text ? { text, origin } : undefined;
  };
}

/** The entries of one section alone. Its name may be in any case. */
export function sectionSource({ path, sections, values }: SettingsFile, wanted: string): SettingSource {
  const names = [...sections.keys()].filter((name) => isSameSection(name, wanted));
  return (setting) => {
    const key = SETTING_NAMES[setting];
    for (const name of names) {
      const text = values[name]?.[key]?.trim();
      if (text) return { text, origin: `${path}:${sections.get(name)?.get(key)?.line}: ${key}`, folder: dirname(path) };
    }
    return undefined;
  };
}

export function firstValue(sources: readonly SettingSource[], setting: Setting): SettingValue | undefined {
  for (const source of sources) {
    const value = source(setting);
    if (value) return value;
  }
  return undefined;
}

/** Names that nothing reads are most often misspelt. */
export function unknownNames({ path, sections }: SettingsFile): string[] {
  const keys: readonly string[] = Object.values(SETTING_NAMES);
  const headers = [DEFAULT_SECTION, ...PROVIDERS.map(({ id }) => id)];
  const warnings: string[] = [];
  for (const [name, section] of sections) {
    if (!headers.some((header) => isSameSection(name, header))) {
      warnings.push(`${path}: [${name}] is not a provider, and is ignored.${didYouMean(name, headers)}`);
      continue;
    }
    for (const [key, { line }] of section) {
      // The name is not quoted: a key pasted on a line of its own, such as `abc:fx`, reads as one.
      if (!keys.includes(key)) warnings.push(`${path}:${line}: unknown setting, ignored.${didYouMean(key, keys)}`);
    }
  }
  return warnings;
}

export function asSwitch(value: SettingValue | undefined): boolean | undefined {
  if (value === undefined) return undefined;
  if (/^(1|yes|true|on)$/i.test(value.text)) return true;
  if (/^(0|no|false|off)$/i.test(value.text)) return false;
  throw new ConfigurationError(`${value.origin} takes yes or no, not "${value.text}".`);
}

export function asNumber(
  value: SettingValue | undefined,
  kind: 'whole number' | 'number',
  most: number,
): number | undefined {
  if (value === undefined) return undefined;
  const number = (kind === 'number' ? /^(\d*\.)?\d+$/ : /^\d+$/).test(value.text) ? Number(value.text) : 0;
  if (number > 0 && number <= most) return number;
  throw new ConfigurationError(`${value.origin} takes a ${kind} above 0 and up to ${most}, not "${value.text}".`);
}

export function asList(value: SettingValue | undefined): string[] {
  return [...new Set(value?.text.split(/[,\s]+/).filter(Boolean))];
}

export function asPath(value: SettingValue | undefined, env: Environment): string | undefined {
  return value && resolve(value.folder ?? '.', expandHome(value.text, env));
}

/** Runs a check on a value, and names the variable or file that the value came from if it fails. */
export function checked<Result>(value: SettingValue, check: (value: SettingValue) => Result): Result {
  try {
    return check(value);
  } catch (error) {
    if (!(error instanceof ConfigurationError) || value.origin.startsWith('--')) throw error;
    throw new ConfigurationError(`${value.origin}: ${error.message}`);
  }
}
