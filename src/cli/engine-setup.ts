import type { Settings } from '../config/settings.js';
import type { Engine } from '../translator/engine.js';
import type { EngineOptions } from '../translator/engine-contract.js';
import type { Glossary } from '../translator/glossary/glossary.js';
import { downloadBar } from './download-bar.js';
import type { Shell } from './shell.js';

/** Tells the user what the settings have to say, and keeps their keys out of all later messages. */
export function adoptSettings(settings: Settings, shell: Shell): void {
  shell.conceal(settings.secrets);
  for (const warning of settings.warnings) shell.warn(warning);
}

export async function openGlossary(
  { glossaryPath }: Settings,
  from: string | undefined,
  to: readonly string[],
): Promise<Glossary | undefined> {
  if (glossaryPath === undefined) return undefined;
  return (await import('../translator/glossary/glossary.js')).readGlossary(glossaryPath, from, to);
}

/** The engine that the settings describe, reporting to the shell and stopped by it. The caller closes it. */
export async function openEngine(
  settings: Settings,
  shell: Shell,
  overrides: Partial<EngineOptions> = {},
): Promise<Engine> {
  const { Engine } = await import('../translator/engine.js');
  return new Engine({
    ...settings.engine,
    signal: shell.signal,
    onNotice: (message) => shell.notice(message),
    onDownload: (progress) => shell.overlaySpinner(progress && downloadBar(progress)),
    onTrace: shell.verbose ? (message) => shell.trace(message) : undefined,
    ...overrides,
  });
}

export async function emptyCache(settings: Settings, shell: Shell): Promise<void> {
  const { clearCache } = await import('../translator/cache/cache.js');
  await clearCache(settings.cacheDir);
  shell.notice(`Emptied the cache in ${settings.cacheDir}.`);
}
