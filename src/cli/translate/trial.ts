import { type ConfiguredProvider, resolveChain } from '../../config/chain.js';
import { DEFAULT_SECTION } from '../../config/ini.js';
import { asSwitch, environmentSource, firstValue, flagSource, sectionSource } from '../../config/sources.js';
import type { SettingsFile } from '../../config/store.js';
import type { Languages } from '../../documents/phrases.js';
import { MissingSettingError, RefusedTextError, TranslateError, UnsupportedLanguageError } from '../../errors.js';
import { languageOf } from '../../locales/locales.js';
import { createTransport } from '../../providers/http/transport.js';
import { inquire } from '../../providers/inquiry.js';
import type { Provider, Transport } from '../../providers/provider.js';
import { findProvider } from '../../providers/registry.js';
import type { Shell } from '../shell.js';
import type { TranslateFlags } from './flags.js';

/** Where a trial's requests may go. One that may not go is still built, which checks the settings. */
type TrialReach = 'nowhere' | 'this machine' | 'anywhere';

class Unsent extends TranslateError {}

/** The chain as a run would have it, from these files and the environment. */
export function configured(provider: string, files: readonly SettingsFile[]): ConfiguredProvider[] {
  const sources = {
    flags: flagSource({ provider }),
    environment: environmentSource(process.env),
    project: () => undefined,
  };
  return resolveChain({ ...sources, files }, process.env, []);
}

/** Why the answers cannot run, if they cannot. A script sends nothing, and may leave its key or model to each run. */
export async function firstFailure(
  provider: string,
  languages: Languages,
  files: readonly SettingsFile[],
  flags: TranslateFlags,
  shell: Shell,
): Promise<TranslateError | undefined> {
  const chain = configured(provider, files);
  const defaults = files.map((file) => sectionSource(file, DEFAULT_SECTION));
  const isOffline = asSwitch(firstValue([flagSource(flags), environmentSource(process.env), ...defaults], 'offline'));
  const reach = !shell.interactive ? 'nowhere' : isOffline ? 'this machine' : 'anywhere';
  shell.conceal(chain.flatMap(({ settings }) => settings.secretAccessKey ?? []));
  const lacking: TranslateError[] = [];
  for (const link of chain) {
    const { name } = findProvider(link.id);
    shell.spin(() => `Trying ${name}`);
    try {
      const wasAsked = await tryProvider(link, languages, reach, shell.signal);
      if (!wasAsked && shell.interactive) shell.notice(`Offline, so ${name} itself was not asked.`);
    } catch (error) {
      if (!(error instanceof TranslateError)) throw error;
      if (error instanceof UnsupportedLanguageError) lacking.push(error);
      else if (!shell.interactive && error instanceof MissingSettingError) shell.warn(error.message);
      else return error;
    } finally {
      shell.stopSpinner();
    }
  }
  // One provider of a chain that has the languages is enough.
  return lacking.length === chain.length ? lacking[0] : undefined;
}

/**
 * Has a provider translate one word into each target, and throws what a real run would. No model is downloaded.
 * False if the service itself was not asked.
 */
async function tryProvider(
  { id, settings }: ConfiguredProvider,
  { from, targets }: Languages,
  reach: TrialReach,
  signal: AbortSignal,
): Promise<boolean> {
  const network = createTransport();
  const transport: Transport = (request) =>
    reach === 'anywhere' || (reach === 'this machine' && provider.local)
      ? network(request)
      : Promise.reject(new Unsent());
  const provider: Provider = findProvider(id).create(settings, transport, { offline: reach !== 'anywhere' });
  const spelt = (locale: string, role: 'source' | 'target'): string => provider.language?.(locale, role) ?? locale;
  const source = from && spelt(from, 'source');
  const { localModels } = provider;
  const tryTarget = async (target: string, signal: AbortSignal): Promise<boolean> => {
    const to = spelt(target, 'target');
    if (localModels && !settings.model && reach !== 'anywhere') return false;
    if (localModels && settings.model && source) await localModels.install(source, to);
    else if (localModels || (provider.detection === 'none' && !source)) await requireListed(provider, target, signal);
    else await provider.translate({ texts: ['Hello'], from: source, to, markup: false, signal });
    return true;
  };
  let wasAsked = true;
  try {
    for (const target of targets.filter((locale) => locale !== from)) {
      const options = { signal, timeoutMs: provider.limits?.timeoutMs };
      const outcome = await inquire(provider, options, '', (limit) => tryTarget(target, limit)).catch((error) => {
        if (error instanceof Unsent || error instanceof RefusedTextError) return error instanceof RefusedTextError;
        throw error;
      });
      wasAsked &&= outcome;
    }
    return wasAsked;
  } finally {
    await Promise.all([network.close(), localModels?.close(undefined)]);
  }
}

async function requireListed(provider: Provider, target: string, signal: AbortSignal): Promise<void> {
  const codes = (await provider.languages?.(signal))?.map(({ code }) => code);
  if (!codes || codes.some((code) => languageOf(code) === languageOf(target))) return;
  throw new UnsupportedLanguageError(`${provider.name} does not have ${target}. It has ${codes.join(', ') || 'none'}.`);
}
