import type { Settings } from '../../config/settings.js';
import { ConfigurationError, NetworkError } from '../../errors.js';
import { createTransport } from '../../providers/http/transport.js';
import type { Provider } from '../../providers/provider.js';
import { findProvider, PROVIDERS } from '../../providers/registry.js';
import { flagName } from '../flags.js';
import type { Shell } from '../shell.js';

const DEFAULT_TIMEOUT_MS = 30_000;

export function listProviders(json: boolean, shell: Shell): void {
  const rows = PROVIDERS.map(({ id, name, summary, settings }) => {
    const flags = (need: string): string[] =>
      Object.entries(settings).flatMap(([setting, its]) => (its === need ? `--${flagName(setting)}` : []));
    return { id, name, summary, required: flags('required'), optional: flags('optional') };
  });
  const width = Math.max(...rows.map(({ id }) => id.length)) + 2;
  for (const row of rows) {
    if (json) shell.printJson(row);
    else {
      const needs = row.required.length > 0 ? shell.paint('dim', `  (needs ${row.required.join(', ')})`) : '';
      shell.print(shell.paint('bold', row.id.padEnd(width)) + row.summary + needs);
    }
  }
}

export async function listLanguages(settings: Settings, json: boolean, shell: Shell): Promise<void> {
  const languages = await inquire(settings, shell, 'has no list of languages', (provider, signal) =>
    provider.languages?.(signal),
  );
  const width = languages.reduce((most, { code }) => Math.max(most, code.length), 0) + 2;
  for (const { code, name } of languages) {
    if (json) shell.printJson({ code, name });
    else shell.print(code.padEnd(width) + name);
  }
}

export async function showUsage(settings: Settings, json: boolean, shell: Shell): Promise<void> {
  const { provider, characters, limit } = await inquire(
    settings,
    shell,
    'does not report its usage',
    (provider, signal) => provider.usage?.(signal).then((usage) => ({ provider: provider.name, ...usage })),
  );
  const grouped = (count: number): string => count.toLocaleString('en');
  if (json) shell.printJson({ provider, characters, limit: limit ?? null });
  else if (!limit) shell.print(`${provider}: ${grouped(characters)} characters used`);
  else
    shell.print(
      `${provider}: ${grouped(characters)} of ${grouped(limit)} characters used (${Math.floor((100 * characters) / limit)}%)`,
    );
}

/** Asks the first provider of the chain one question. */
async function inquire<Answer>(
  { engine }: Settings,
  shell: Shell,
  inability: string,
  ask: (provider: Provider, signal: AbortSignal) => Promise<Answer> | undefined,
): Promise<Answer> {
  const [link] = engine.chain;
  const provider = findProvider(link?.id ?? '').create(link?.settings ?? {}, createTransport());
  if (engine.offline && !provider.local) {
    throw new ConfigurationError(`${provider.name} is not on this machine. Leave out --offline, or use -p apertium.`);
  }
  const timeoutMs = engine.timeoutMs ?? DEFAULT_TIMEOUT_MS;
  const deadline = AbortSignal.timeout(timeoutMs);
  const spinner = shell.spinner(`Asking ${provider.name}`);
  try {
    const answer = await ask(provider, AbortSignal.any([shell.signal, deadline]));
    if (answer === undefined)
      throw new ConfigurationError(`${provider.name} ${inability}. Choose another provider with -p.`);
    return answer;
  } catch (error) {
    if (!deadline.aborted) throw error;
    throw new NetworkError(`${provider.name} did not answer in ${timeoutMs / 1000} s. Try again, or raise --timeout.`);
  } finally {
    spinner.stop();
  }
}
