import { createInterface } from 'node:readline';
import type { Languages } from '../../documents/phrases.js';
import { AuthenticationError, ConfigurationError, TranslateError } from '../../errors.js';
import type { Shell } from '../shell.js';

/** Translates each line typed, until Ctrl-D. A line that fails does not end the session. */
export async function runPrompt(
  languages: Languages,
  translated: (text: string) => Promise<string>,
  restart: () => Promise<void>,
  shell: Shell,
): Promise<void> {
  shell.notice('Type a line to translate it. Ctrl-D ends.');
  const prompt = `${languages.from ?? 'auto'} → ${languages.targets.join(',')}> `;
  const reader = createInterface({ input: process.stdin, output: process.stderr, prompt, signal: shell.signal });
  let open = true;
  reader.on('close', () => {
    open = false;
  });
  // The terminal is in raw mode, where Ctrl-C is only a key.
  reader.on('SIGINT', () => process.emit('SIGINT'));
  reader.prompt();
  try {
    for await (const line of reader) {
      try {
        if (line.trim()) await shell.write(await translated(line));
      } catch (error) {
        const lasting = error instanceof ConfigurationError || error instanceof AuthenticationError;
        if (lasting || !(error instanceof TranslateError)) throw error;
        shell.error(error.message);
        await restart();
      }
      if (open) reader.prompt();
    }
    process.stderr.write('\n');
  } finally {
    reader.close();
  }
}
