import type { Settings } from '../../config/settings.js';
import { asList, checked } from '../../config/sources.js';
import type { Languages } from '../../documents/phrases.js';
import { ConfigurationError } from '../../errors.js';
import { requireLocale } from '../../locales/locales.js';
import type { Shell } from '../shell.js';

/** Asks for the target where none is set and there is someone to ask. */
export async function chooseLanguages({ from, to }: Settings, shell: Shell): Promise<Languages> {
  const source = from && checked(from, ({ text }) => sourceLocale(text));
  if (to) return { from: source, targets: checked(to, ({ text }) => targetLocales(text)) };
  if (!shell.interactive) {
    throw new ConfigurationError(
      'No target language. Pass --to (-t), as in "-t fr", or store one with --generate-config-file.',
    );
  }
  const { terminalQuestions } = await import('./questions.js');
  const answer = await terminalQuestions(shell)({ message: 'Translate to', check: targetLocales });
  return { from: source, targets: targetLocales(answer) };
}

export function sourceLocale(text: string): string | undefined {
  return /^auto(detect)?$/i.test(text) ? undefined : requireLocale(text);
}

export function targetLocales(text: string): string[] {
  const locales = asList({ text, origin: '' }).map(requireLocale);
  if (locales.length === 0) throw new ConfigurationError('Name a language to translate into, such as fr.');
  return [...new Set(locales)];
}
