import type { ProviderSettings } from '../providers/provider.js';
import { DEFAULT_SECTION } from './ini.js';
import type { IniChange } from './ini-edit.js';
import { asList, SETTING_NAMES, type SettingSource, type SettingValue, sectionSource } from './sources.js';
import type { SettingsFile } from './store.js';

export const DEFAULT_PROVIDER = 'mymemory';

/** A key or an endpoint is set for one provider, its owner, and never goes to another. */
export const OWNED = ['secretAccessKey', 'baseUrl'] as const;

export type Owned = (typeof OWNED)[number];

export const isOwned = (setting: string): setting is Owned => OWNED.some((owned) => owned === setting);

export const firstId = (value: SettingValue | undefined): string | undefined => asList(value)[0]?.toLowerCase();

/** Whom a key or an endpoint in `[DEFAULT]` belongs to. */
export function fileOwner(defaults: SettingSource, setting: Owned): string | undefined {
  const owner = firstId(defaults('provider')) ?? DEFAULT_PROVIDER;
  // The Python command never sent this key to MyMemory: beside that name, it is some other service's.
  return setting === 'secretAccessKey' && owner === DEFAULT_PROVIDER ? undefined : owner;
}

/** What a file holds for a provider, and in which section. */
export function storedFor(
  file: SettingsFile,
  id: string,
  setting: keyof ProviderSettings,
): { section: string; text: string } | undefined {
  const isForeign = isOwned(setting) && fileOwner(sectionSource(file, DEFAULT_SECTION), setting) !== id;
  for (const section of isForeign ? [id] : [id, DEFAULT_SECTION]) {
    const text = sectionSource(file, section)(setting)?.text;
    if (text) return { section, text };
  }
  return undefined;
}

/** A key or endpoint in [DEFAULT] would pass to a new default provider, so it moves to its owner's section. */
export function keepWithOwner(file: SettingsFile, next: string | undefined): IniChange[] {
  const defaults = sectionSource(file, DEFAULT_SECTION);
  return OWNED.flatMap((setting): IniChange[] => {
    const value = defaults(setting)?.text;
    const owner = fileOwner(defaults, setting);
    if (value === undefined || owner === next || (owner === undefined && next === DEFAULT_PROVIDER)) return [];
    const key = SETTING_NAMES[setting];
    const movable = owner !== undefined && !sectionSource(file, owner)(setting);
    const removal = { section: DEFAULT_SECTION, key, value: undefined };
    // With no place to go, it stays as a comment rather than be lost.
    return movable ? [removal, { section: owner, key, value }] : [{ ...removal, value: null }];
  });
}
