import type { Settings } from '../../config/settings.js';
import { createTransport } from '../../providers/http/transport.js';
import { inquire } from '../../providers/inquiry.js';
import type { Provider } from '../../providers/provider.js';
import { findProvider, PROVIDERS } from '../../providers/registry.js';
import { flagName } from '../flags.js';
import type { Shell } from '../shell.js';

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
  const provider = startAsking(settings, shell);
  const options = { ...settings.engine, signal: shell.signal };
  const languages = await inquire(provider, options, 'has no list of languages', (signal) =>
    provider.languages?.(signal),
  );
  shell.stopSpinner();
  const width = languages.reduce((most, { code }) => Math.max(most, code.length), 0) + 2;
  const nameWidth = languages.reduce((most, { name }) => Math.max(most, name.length), 0) + 2;
  for (const { code, name, models } of languages) {
    const pairs = models?.map(({ pair, installed }) => (installed ? `${pair} (installed)` : pair)).join(', ');
    if (json) shell.printJson({ code, name, models });
    else shell.print(code.padEnd(width) + (pairs ? name.padEnd(nameWidth) + pairs : name));
  }
}

export async function showUsage(settings: Settings, json: boolean, shell: Shell): Promise<void> {
  const provider = startAsking(settings, shell);
  const options = { ...settings.engine, signal: shell.signal };
  const { characters, limit } = await inquire(provider, options, 'does not report its usage', (signal) =>
    provider.usage?.(signal),
  );
  shell.stopSpinner();
  const grouped = (count: number): string => count.toLocaleString('en');
  if (json) shell.printJson({ provider: provider.name, characters, limit: limit ?? null });
  else if (!limit) shell.print(`${provider.name}: ${grouped(characters)} characters used`);
  else
    shell.print(
      `${provider.name}: ${grouped(characters)} of ${grouped(limit)} characters used (${Math.floor((100 * characters) / limit)}%)`,
    );
}

/** The first provider of the chain, with a spinner until the answer is printed. */
function startAsking({ engine }: Settings, shell: Shell): Provider {
  const [link] = engine.chain;
  const host = { ...engine, onNotice: (message: string) => shell.notice(message) };
  const provider = findProvider(link?.id ?? '').create(link?.settings ?? {}, createTransport(), host);
  shell.spin(() => `Asking ${provider.name}`);
  return provider;
}
