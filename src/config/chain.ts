import { ConfigurationError } from '../errors.js';
import type { ProviderDefinition, ProviderSettings } from '../providers/provider.js';
import { findProvider } from '../providers/registry.js';
import { DEFAULT_SECTION, type IniFile } from './ini.js';
import { asList, asSwitch, checked, firstValue, type Source, sectionSource, type Value } from './sources.js';

export const DEFAULT_PROVIDER = 'mymemory';

export interface ConfiguredProvider {
  readonly id: string;
  readonly settings: ProviderSettings;
}

/** In order of precedence. */
export interface Sources {
  readonly flags: Source;
  readonly environment: Source;
  readonly project: Source;
  readonly files: readonly IniFile[];
}

/** Each is set for one provider, and never goes to another. */
const OWNED = ['secretAccessKey', 'baseUrl'] as const;
const TEXTS = ['region', 'email', 'folderId', 'model', 'formality'] as const;
const SWITCHES = ['pro', 'isIam'] as const;

type Owned = (typeof OWNED)[number];

export function resolveChain(sources: Sources, warnings: string[]): ConfiguredProvider[] {
  const { flags, environment, project, files } = sources;
  const defaults = files.map((file) => sectionSource(file, DEFAULT_SECTION));
  const definitions = providersIn(firstValue([flags, environment, project, ...defaults], 'provider'));
  const projectChose = !firstValue([flags, environment], 'provider') && project('provider') !== undefined;
  // A cloned project must not redirect a key meant for the user's own provider by naming another.
  const usual = projectChose ? firstId(firstValue(defaults, 'provider')) : undefined;
  const commandOwner = usual === undefined || usual === DEFAULT_PROVIDER ? definitions[0]?.id : usual;

  for (const setting of [...OWNED, ...TEXTS, ...SWITCHES]) {
    const value = flags(setting);
    const users = isOwned(setting) ? definitions.slice(0, 1) : definitions;
    if (value && value.text !== 'false' && !users.some(({ settings }) => settings[setting])) {
      warnings.push(`${value.origin} is ignored: ${users.map(({ name }) => name).join(' and ')} cannot use it.`);
    }
  }

  return definitions.map((definition, position) => {
    const { id } = definition;
    const withheld = new Map<Owned, string>();
    const ownedBy = (source: Source, ownerOf: (setting: Owned) => string | undefined): Source => {
      return (setting) => {
        const value = source(setting);
        if (!value || !isOwned(setting) || ownerOf(setting) === id) return value;
        if (!withheld.has(setting)) withheld.set(setting, whyWithheld(value, ownerOf(setting), id));
        return undefined;
      };
    };
    const own = [
      ownedBy(flags, () => commandOwner),
      ownedBy(environment, () => commandOwner),
      project,
      ...files.flatMap((file) => {
        const shared = sectionSource(file, DEFAULT_SECTION);
        return [sectionSource(file, id), ownedBy(shared, (setting) => fileOwner(shared, setting))];
      }),
    ];
    const settings = settingsFor(definition, own);
    for (const [setting, reason] of position === 0 ? withheld : []) {
      const need = definition.settings[setting];
      const surprising =
        need === 'required' || (need && commandOwner !== id && (flags(setting) ?? environment(setting)));
      if (surprising && settings[setting] === undefined) warnings.push(reason);
    }
    return { id, settings };
  });
}

export function providersIn(value: Value | undefined): ProviderDefinition[] {
  const named = value ? checked(value, () => asList(value).map((id) => findProvider(id.toLowerCase()))) : [];
  return named.length > 0 ? [...new Set(named)] : [findProvider(DEFAULT_PROVIDER)];
}

/** Whom a key or an endpoint in `[DEFAULT]` belongs to. */
export function fileOwner(defaults: Source, setting: Owned): string | undefined {
  const owner = firstId(defaults('provider')) ?? DEFAULT_PROVIDER;
  // The Python command never sent this key to MyMemory: beside that name, it is some other service's.
  return setting === 'secretAccessKey' && owner === DEFAULT_PROVIDER ? undefined : owner;
}

function settingsFor({ settings: used }: ProviderDefinition, sources: readonly Source[]): ProviderSettings {
  const settings: { -readonly [Name in keyof ProviderSettings]: ProviderSettings[Name] } = {};
  for (const setting of [...OWNED, ...TEXTS]) {
    const value = used[setting] && firstValue(sources, setting);
    if (value) settings[setting] = setting === 'baseUrl' ? asEndpoint(value) : value.text;
  }
  for (const setting of SWITCHES) {
    const value = used[setting] && firstValue(sources, setting);
    if (value) settings[setting] = asSwitch(value);
  }
  return settings;
}

export function asEndpoint({ text, origin }: Value): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text;
  // The value is not quoted, as it may hold a password.
  throw new ConfigurationError(`${origin} takes an address that starts with https:// or http://.`);
}

function whyWithheld({ origin, folder }: Value, owner: string | undefined, id: string): string {
  const remedy = folder === undefined ? `pass --provider ${id}` : `put it in a section named [${id}]`;
  return `${origin} ${owner ? `belongs to ${owner}` : `is not set for ${id}`}. If it is meant for ${id}, ${remedy}.`;
}

function firstId(value: Value | undefined): string | undefined {
  return asList(value)[0]?.toLowerCase();
}

function isOwned(setting: string): setting is Owned {
  return setting === 'secretAccessKey' || setting === 'baseUrl';
}
