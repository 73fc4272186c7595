import { ConfigurationError } from '../errors.js';
import type { Environment } from '../locations.js';
import type { ProviderDefinition, ProviderSettings } from '../providers/provider.js';
import { findProvider, PROVIDERS } from '../providers/registry.js';
import { DEFAULT_SECTION } from './ini.js';
import { DEFAULT_PROVIDER, fileOwner, firstId, isOwned, OWNED, type Owned } from './owners.js';
import {
  asList,
  asPath,
  asSwitch,
  checked,
  firstValue,
  type SettingSource,
  type SettingValue,
  sectionSource,
} from './sources.js';
import type { SettingsFile } from './store.js';

export interface ConfiguredProvider {
  readonly id: string;
  readonly settings: ProviderSettings;
}

/** In order of precedence. */
export interface SettingSources {
  readonly flags: SettingSource;
  readonly environment: SettingSource;
  readonly project: SettingSource;
  readonly files: readonly SettingsFile[];
}

const TEXTS = ['region', 'email', 'folderId', 'model', 'formality'] as const;
const SWITCHES = ['pro', 'isIam'] as const;

export function resolveChain(sources: SettingSources, env: Environment, warnings: string[]): ConfiguredProvider[] {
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
    const models = setting === 'model' ? users.flatMap((user) => user.models ?? []) : [];
    if (!value || value.text === 'false' || models.includes(value.text)) continue;
    if (users.some(({ settings }) => settings[setting])) continue;
    const choices = models.length > 0 ? ` Choose from ${models.join(', ')}.` : '';
    warnings.push(
      `${value.origin} is ignored: ${users.map(({ name }) => name).join(' and ')} cannot use it.${choices}`,
    );
  }

  return definitions.map((definition, position) => {
    const { id } = definition;
    const withheld = new Map<Owned, string>();
    const ownedBy = (source: SettingSource, ownerOf: (setting: Owned) => string | undefined): SettingSource => {
      return (setting) => {
        const value = source(setting);
        if (!value || !isOwned(setting) || ownerOf(setting) === id) return value;
        if (!withheld.has(setting)) withheld.set(setting, whyWithheld(value, ownerOf(setting), id));
        return undefined;
      };
    };
    // A `model` that is set beside a language model is its name, not a folder for another provider.
    const unlessNamed = (source: SettingSource): SettingSource => {
      const beside = (): ProviderDefinition[] =>
        PROVIDERS.filter((other) => definitions.includes(other) || asList(source('provider')).includes(other.id));
      const isName = (): boolean => beside().some(({ settings, modelIsFolder }) => settings.model && !modelIsFolder);
      return (setting) => (setting === 'model' && definition.modelIsFolder && isName() ? undefined : source(setting));
    };
    const own = [
      ownedBy(unlessNamed(flags), () => commandOwner),
      ownedBy(unlessNamed(environment), () => commandOwner),
      unlessNamed(project),
      ...files.flatMap((file) => {
        const shared = sectionSource(file, DEFAULT_SECTION);
        return [sectionSource(file, id), ownedBy(unlessNamed(shared), (setting) => fileOwner(shared, setting))];
      }),
    ];
    const settings = settingsFor(
      definition,
      own.map((source) => withOwnModels(source, definition)),
      env,
    );
    for (const [setting, reason] of position === 0 ? withheld : []) {
      const need = definition.settings[setting];
      const surprising =
        need === 'required' || (need && commandOwner !== id && (flags(setting) ?? environment(setting)));
      if (surprising && settings[setting] === undefined) warnings.push(reason);
    }
    return { id, settings };
  });
}

export function providersIn(value: SettingValue | undefined): ProviderDefinition[] {
  const named = value ? checked(value, () => asList(value).map((id) => findProvider(id.toLowerCase()))) : [];
  return named.length > 0 ? [...new Set(named)] : [findProvider(DEFAULT_PROVIDER)];
}

/** A model from one provider's fixed list goes to that provider alone, and that provider takes no other. */
function withOwnModels(source: SettingSource, definition: ProviderDefinition): SettingSource {
  return (setting) => {
    const value = source(setting);
    if (setting !== 'model' || !value) return value;
    const owner = PROVIDERS.find(({ models }) => models?.includes(value.text));
    return (owner ? owner === definition : !definition.models) ? value : undefined;
  };
}

function settingsFor(
  { settings: used, modelIsFolder, models, usualKey }: ProviderDefinition,
  sources: readonly SettingSource[],
  env: Environment,
): ProviderSettings {
  const settings: { -readonly [Name in keyof ProviderSettings]: ProviderSettings[Name] } = {};
  for (const setting of [...OWNED, ...TEXTS]) {
    const value = used[setting] && firstValue(sources, setting);
    if (value) settings[setting] = setting === 'baseUrl' ? asEndpoint(value) : value.text;
  }
  if (modelIsFolder && settings.model) settings.model = asPath(firstValue(sources, 'model'), env);
  const model = models && firstValue(sources, 'model');
  if (model) settings.model = model.text;
  const key = usualKey && !settings.secretAccessKey && keyForOwnEndpoint(usualKey, settings.baseUrl, env);
  if (key) settings.secretAccessKey = key;
  for (const setting of SWITCHES) {
    const value = used[setting] && firstValue(sources, setting);
    if (value) settings[setting] = asSwitch(value);
  }
  return settings;
}

/** A key such as OPENAI_API_KEY goes to its service alone, and not even there if it is set up for another server. */
function keyForOwnEndpoint(
  { variable, urlVariable, origins }: NonNullable<ProviderDefinition['usualKey']>,
  baseUrl: string | undefined,
  env: Environment,
): string | undefined {
  const isOwn = (url: string | undefined): boolean =>
    !url || (URL.canParse(url) && origins.includes(new URL(url).origin));
  return isOwn(baseUrl) && isOwn(env[urlVariable]?.trim()) ? env[variable]?.trim() : undefined;
}

export function asEndpoint({ text, origin }: SettingValue): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text;
  // The value is not quoted, as it may hold a password.
  throw new ConfigurationError(`${origin} takes an address that starts with https:// or http://.`);
}

function whyWithheld({ origin, folder }: SettingValue, owner: string | undefined, id: string): string {
  const remedy = folder === undefined ? `pass --provider ${id}` : `put it in a section named [${id}]`;
  return `${origin} ${owner ? `belongs to ${owner}` : `is not set for ${id}`}. If it is meant for ${id}, ${remedy}.`;
}
